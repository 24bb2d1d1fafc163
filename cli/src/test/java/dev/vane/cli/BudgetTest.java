package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under any budget, a command gives the right answer, or asks for an amount with which it then does. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BudgetTest extends WithFiles {
    private static final Pattern AMOUNT = Pattern.compile("at least (\\d+) MiB");

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"path, 2", "urand, 12000", "kron, 16384", "road, 60000", "mesh, 40000", "kmer, 60000"})
    void eachCommandEndsOrAsksForEnough(String family, int vertices) throws IOException {
        if (vertices == 2) {
            vane("convert", write("g.txt", "a b\n"), "-o", graph).succeeded();
        } else {
            vane("generate", family, "--vertices", vertices, "--shuffle", "-o", graph)
                    .succeeded();
        }
        Path densest = folder.resolve("g.densest");
        Path cores = folder.resolve("cores.parquet");
        Path arcs = folder.resolve("arcs.tsv.gz");
        sweep("max_out_degree", "orient", graph, "-o", result);
        sweep("subgraph_edges", "densest", graph, "-o", densest);
        sweep("max_core_vertices", "cores", graph, "-o", cores);
        sweep("max_out_degree", "verify", graph, result, "--exhaustive");
        sweep("subgraph_edges", "verify", graph, densest);
        sweep("max_core_vertices", "verify", graph, "--cores", cores);
        sweep("edges", "export", graph, result, "--as", "edges", "-o", arcs);
        sweep("max_out_degree", "verify", graph, "--edges", arcs);
        sweep("edges", "info", graph);
        sweep("sum_of_squares", "orient", graph, "--balanced", "-o", result);
        sweep("sum_of_squares", "verify", graph, result);
        sweep(
                "edges",
                "export",
                graph,
                result,
                "--as",
                "edges",
                "--within",
                "core=2",
                "-o",
                folder.resolve("core.npz"));
    }

    /** Raises the budget in seeded steps until a few in a row have been enough. */
    private void sweep(String key, Object... words) {
        String expected = run("1g", words).succeeded().json(key);
        int enough = 0;
        for (long budget = 1; enough < 3; budget += budget / (1 + random.nextInt(3)) + 40_000) {
            Run run = run(budget, words);
            enough = run.exitCode() == 0 ? enough + 1 : 0;
            String what = List.of(words) + " with " + budget + " bytes: " + run.err();
            if (run.exitCode() != 0) {
                Matcher amount = AMOUNT.matcher(run.failed(71).err());
                assertThat(amount.find()).as(what).isTrue();
                run = run(amount.group(1) + "m", words);
                assertThat(run.exitCode()).as("%s and then %s", what, run.err()).isZero();
            }
            assertThat(run.json(key)).as(what).isEqualTo(expected);
        }
    }

    private static Run run(Object budget, Object... words) {
        Stream<Object> options = Stream.of("--memory", budget, "--threads", 2, "--json", "--quiet");
        return vane(Stream.concat(Stream.of(words), options).toArray());
    }
}
