package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.generate.Family;
import dev.vane.converter.generate.Recipe;
import dev.vane.converter.generate.Recipe.IdOrder;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        description = "Makes a seeded synthetic graph.",
        footer = "  vane generate kron --vertices 1048576 -o kron.csr")
final class GenerateCommand extends Subcommand {
    @Parameters(
            paramLabel = "FAMILY",
            description = "Like real data: grid, road, rgg, urand, kron, social, hubs, kmer, mesh, dual, stencil."
                    + " Worst cases: path, cycle, clique-chain, dense-spots, torus, bipartite, nested-cores.")
    @SuppressWarnings("NullAway.Init")
    private String family;

    @Option(names = "--vertices", paramLabel = "N", required = true, description = "The number of vertices.")
    private long vertices;

    @Option(
            names = "--edges",
            paramLabel = "M",
            description = "For urand, kron, social, rgg and bipartite: the edges to aim for."
                    + " Loops and repeats are dropped, so a few less remain.")
    private @Nullable Long edges;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same file. Default: 1.")
    private long seed = 1;

    @Option(names = "--shuffle", description = "Number the vertices in a random order.")
    private boolean shuffle;

    @Option(names = "--reverse", description = "Number the vertices backwards.")
    private boolean reverse;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "GRAPH.csr",
            required = true,
            description = "The graph file to write.")
    @SuppressWarnings("NullAway.Init")
    private Path output;

    @Override
    protected Report run(Job job) {
        OptionalLong edgeCount = edges == null ? OptionalLong.empty() : OptionalLong.of(edges);
        BuildSummary graph = new Recipe(Family.named(family), vertices, edgeCount, seed, order()).write(output, job);
        return new Report()
                .add("family", family)
                .add("seed", seed)
                .add("vertices", graph.vertices())
                .add("edges", graph.edges())
                .add("peak_offheap_bytes", job.memory().peak())
                .add("total_seconds", totalSeconds());
    }

    private IdOrder order() {
        if (shuffle && reverse) {
            throw JobException.usage("--shuffle and --reverse exclude each other; leave one out");
        }
        if (shuffle) {
            return IdOrder.SHUFFLED;
        }
        return reverse ? IdOrder.REVERSED : IdOrder.NATURAL;
    }
}
