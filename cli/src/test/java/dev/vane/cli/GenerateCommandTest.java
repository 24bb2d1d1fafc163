package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import dev.vane.converter.generate.Family;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenerateCommandTest {
    @TempDir
    Path folder;

    @Test
    void everyFamilyIsInTheHelpAndGivesAWholeFile() {
        String help = Run.vane("generate", "--help").succeeded().out().replaceAll("\\s", "");
        for (String family : Stream.of(Family.values()).map(Family::toString).toList()) {
            assertThat(help).contains(family);
            Run made = generate("g.csr", family + " --vertices 101 --json").succeeded();
            Run info = Run.vane("info", folder.resolve("g.csr"), "--json").succeeded();
            assertThat(info.json("vertices")).isEqualTo(made.json("vertices")).isEqualTo("101");
            assertThat(info.json("edges")).isEqualTo(made.json("edges")).isNotEqualTo("0");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"kron --vertices 100000", "rgg --vertices 200000 --shuffle"})
    void threadsAndMemoryDoNotChangeTheBytes(String graph) {
        generate("roomy.csr", graph + " --threads 1").succeeded();
        generate("tight.csr", graph + " --threads 3 --memory 8m").succeeded();
        assertThat(folder.resolve("tight.csr")).hasSameBinaryContentAs(folder.resolve("roomy.csr"));
    }

    @Test
    void eachOptionChangesTheGraph() {
        List<String> options = List.of("--seed 1", "--seed -2", "--edges 300", "--shuffle", "--reverse");
        assertThat(options.stream().map(option -> {
                    generate("g.csr", "urand --vertices 100 " + option).succeeded();
                    return Run.vane("info", folder.resolve("g.csr")).succeeded().out();
                }))
                .doesNotHaveDuplicates();
    }

    @Test
    void aGraphMayHaveNoEdges() {
        assertThat(generate("g.csr", "urand --vertices 1 --json").succeeded().json("edges"))
                .isEqualTo("0");
        assertThat(generate("g.csr", "rgg --vertices 50 --edges 0 --json")
                        .succeeded()
                        .json("edges"))
                .isEqualTo("0");
    }

    @Test
    void aRefusalLeavesNothingBehind() {
        generate("g.csr", "lattice --vertices 10").failed(2, "there is no family 'lattice'", "grid");
        generate("g.csr", "urand --vertices 10 --edges 100").failed(2, "from 0 to 45");
        generate("g.csr", "path --vertices 10 --shuffle --reverse").failed(2, "exclude each other");
        generate("g.csr", "path").failed(2, "--vertices");
        generate("missing/g.csr", "path --vertices 10").failed(74, "cannot write");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aGraphLargerThanTheDiskIsRefusedAtOnce() {
        assumeThat(folder.toFile().getTotalSpace()).isBetween(1L, 8_000_000_000_000L);
        generate("g.csr", "urand --vertices 2000000000 --edges 1000000000000").failed(74, "MiB are needed");
        assertThat(folder).isEmptyDirectory();
    }

    private Run generate(String output, String words) {
        Stream<Object> start = Stream.of("generate", "-o", folder.resolve(output));
        return Run.vane(Stream.concat(start, Stream.of(words.split(" "))).toArray());
    }
}
