package dev.vane.converter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.export.Compression;
import dev.vane.converter.export.Export;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportKind;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
    private static final String[] NAME_PARTS = {
        "a",
        "7",
        "007",
        "7.0",
        "-",
        " ",
        "\t",
        "\n",
        "\r",
        "\"",
        ",",
        ";",
        "|",
        "#",
        "%",
        "\\",
        "é",
        "東",
        "\uFEFF",
        "source",
        "target",
        "# vertex\t",
        "<html>"
    };

    @TempDir
    Path folder;

    @Test
    void everyGraphExportConvertsBackToTheSameGraph() throws IOException {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 7919L);
            Converted graph = randomGraph(random, seed % 3);
            Path file = Files.move(folder.resolve("out.csr"), folder.resolve("graph" + seed));
            Compression compression = List.of(Compression.values()).get(random.nextInt(Compression.values().length));

            Converted listed = convertBack(file, ExportKind.EDGELIST, compression, "g.txt");
            assertThat(listed.hash()).as("seed %d", seed).isEqualTo(graph.hash());
            assertThat(listed.summary().graph().loops()).isZero();
            assertSameByPosition(convertBack(file, ExportKind.MTX, compression, "g"), graph, 1);
            assertSameByPosition(convertBack(file, ExportKind.METIS, compression, "g.graph"), graph, 1);
            assertSameByPosition(convertBack(file, ExportKind.BINARY_UU, compression, "g"), graph, 0);
            if (!graph.edges().isEmpty()) {
                assertSameByPosition(convertBack(file, ExportKind.METIS, compression, "g"), graph, 1);
            }
        }
    }

    /** Loops leave vertices without edges. */
    private Converted randomGraph(Random random, int kindOfName) {
        String[] names = new String[1 + random.nextInt(30)];
        Arrays.setAll(
                names,
                index -> kindOfName == 0
                        ? Integer.toString(index)
                        : kindOfName == 1 ? Long.toString(random.nextLong()) : randomText(random));
        StringBuilder text = new StringBuilder("# Vane edge list: 0 vertices, 0 edges\n");
        for (int left = 1 + random.nextInt(60); left > 0; left--) {
            String first = names[random.nextInt(names.length)];
            text.append(first)
                    .append('\t')
                    .append(random.nextInt(5) == 0 ? first : names[random.nextInt(names.length)])
                    .append('\n');
        }
        return Converted.from(folder, "source", text.toString());
    }

    private static String randomText(Random random) {
        StringBuilder name = new StringBuilder();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            name.append(NAME_PARTS[random.nextInt(NAME_PARTS.length)]);
        }
        return '"' + name.toString().replace("\"", "\"\"") + '"';
    }

    private Converted convertBack(Path path, ExportKind kind, Compression compression, String name) {
        ByteArrayOutputStream export = new ByteArrayOutputStream();
        try (GraphFile file = GraphFile.open(path);
                Job job = Job.of(1)) {
            new Export(kind, new ExportFormat(ExportFormat.Kind.TEXT, compression), null)
                    .write(file, List.of(file), ExportTarget.of(name, export), job);
        }
        return Converted.from(folder, name, export.toByteArray(), ReadOptions.DEFAULTS);
    }

    private static void assertSameByPosition(Converted found, Converted original, int firstId) {
        UnaryOperator<String> position =
                name -> Integer.toString(firstId + original.names().indexOf(name));
        assertThat(found.names())
                .isEqualTo(original.names().stream().map(position).toList());
        assertThat(found.edges())
                .isEqualTo(original.edges().stream()
                        .map(edge -> Converted.edge(position.apply(edge.get(0)), position.apply(edge.get(1))))
                        .collect(Collectors.toSet()));
    }
}
