package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.vane.Cores;
import dev.vane.Densest;
import dev.vane.Graph;
import dev.vane.Options;
import dev.vane.Orientation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files an output may take the place of. */
class ReplacingTest extends WithFiles {
    private Path table;
    private Map<String, Path> others;

    @BeforeEach
    void makeOneOfEachKind() throws IOException {
        orientText(DIAMOND);
        table = folder.resolve("g.txt");
        others = Map.of(
                "table", write("table.csv", "source,target\n1,2\n"),
                "graph", Files.copy(graph, folder.resolve("other.csr")),
                "result", Files.copy(result, folder.resolve("other.orient")),
                "densest", folder.resolve("other.densest"),
                "checkpoint", write("other.checkpoint", "VANE-CKP, cut short"),
                "empty", write("empty", ""));
        vane("densest", graph, "-o", others.get("densest")).succeeded();
    }

    @ParameterizedTest
    @CsvSource({
        "convert g.txt -o, graph",
        "convert g.txt --skip-existing -o, graph",
        "generate path --vertices 5 -o, graph",
        "orient g.csr -o, result",
        "orient g.csr --skip-existing -o, result",
        "densest g.csr -o, densest",
        "orient g.csr --checkpoint, checkpoint",
        "orient g.csr -o g.orient --skip-existing --checkpoint, checkpoint",
        "export g.csr g.orient --as edges -o, table",
        "cores g.csr -o, table",
        "bench g.csr --algorithm dfs --repeat 1 --profile, table"
    })
    void onlyAFileOfTheSameKindOrAnEmptyOneIsReplaced(String command, String ownKind) throws IOException {
        List<String> names = fileNames();
        for (Map.Entry<String, Path> other : others.entrySet()) {
            if (!List.of(ownKind, "empty").contains(other.getKey())) {
                byte[] before = Files.readAllBytes(other.getValue());
                run(command, other.getValue()).failed(2, other.getValue() + ": ", "would replace");
                assertThat(other.getValue()).hasBinaryContent(before);
            }
        }
        assertThat(fileNames()).isEqualTo(names);
        run(command, others.get(ownKind)).succeeded();
        run(command, others.get("empty")).succeeded();
    }

    @ParameterizedTest
    @CsvSource({"convert g.bad -o", "orient g.bad -o", "densest g.bad -o", "orient g.bad --checkpoint"})
    void theRefusalComesBeforeTheInputIsRead(String command) throws IOException {
        write("g.bad", "\37\213 is no gzip");
        run(command, others.get("table")).failed(2, "would replace");
    }

    @Test
    void aShardIsNoCheckpoint() throws IOException {
        Path shards = Files.createDirectory(folder.resolve("shards"));
        Path shard = write("shards/part-00000", "1 2\n");
        write("shards/part-00001", "2 3\n");
        vane("orient", shards, "--checkpoint", shard).failed(2, "is also the input");
        assertThat(shard).hasContent("1 2");
    }

    @Test
    void theGraphOfATextIsKeptInAnEmptyFile() throws IOException {
        Path kept = write("new.csr", "");
        vane("orient", table, "-o", folder.resolve("new.orient")).succeeded();
        assertThat(kept).hasSameBinaryContentAs(graph);
    }

    @Test
    void theApiRefusesTheSame() {
        Options options = Options.defaults();
        Path otherGraph = others.get("graph");
        try (Graph opened = Graph.open(graph, options)) {
            Orientation orientation = opened.orient(options);
            Densest densest = opened.densest(options);
            Cores cores = opened.cores(options);
            List<Runnable> calls = List.of(
                    () -> opened.save(table, options),
                    () -> opened.orient(options.withCheckpoint(table, Duration.ofMinutes(1))),
                    () -> orientation.save(table, options),
                    () -> orientation.save(others.get("densest"), options),
                    () -> densest.save(result, options),
                    () -> cores.export(otherGraph, options),
                    () -> orientation.export("edges", otherGraph, options),
                    () -> orientation.exportTails(List.of(folder.resolve("missing")), otherGraph, options));
            calls.forEach(call ->
                    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining("would replace"));
        }
        assertThat(table).hasContent(DIAMOND);
        assertThat(otherGraph).hasSameBinaryContentAs(graph);
    }

    /** A word that starts with "g." is a file in the folder. */
    private Run run(String command, Path last) {
        Stream<Object> words =
                Stream.of(command.split(" ")).map(word -> word.startsWith("g.") ? folder.resolve(word) : word);
        return vane(Stream.concat(words, Stream.of(last)).toArray());
    }
}
