package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.generate.Family;
import dev.vane.converter.generate.Recipe;
import dev.vane.converter.generate.Recipe.IdOrder;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.OptionalLong;

final class GenerateCommand extends Subcommand {
    private final Argument<Family> family = arguments
            .add(
                    "FAMILY",
                    Family::named,
                    "Like real data: grid, road, rgg, urand, kron, social, hubs, kmer, mesh, dual, stencil."
                            + " Worst cases: path, cycle, clique-chain, dense-spots, torus, bipartite, nested-cores.")
            .required();
    private final Argument<Long> vertices = arguments
            .add("--vertices N", Argument.LONG, "The number of vertices.")
            .required();
    private final Argument<Long> edges = arguments.add(
            "--edges M",
            Argument.LONG,
            "For urand, kron, social, rgg and bipartite: the edges to aim for."
                    + " Loops and repeats are dropped, so a few less remain.");
    private final Argument<Long> seed =
            arguments.add("--seed S", Argument.LONG, "The same seed gives the same file. Default: 1.");
    private final Argument<Boolean> shuffle = arguments.flag("--shuffle", "Number the vertices in a random order.");
    private final Argument<Boolean> reverse = arguments.flag("--reverse", "Number the vertices backwards.");
    private final Argument<Path> output = arguments
            .add("-o --output GRAPH.csr", Argument.PATH, "The graph file to write.")
            .required();

    GenerateCommand() {
        super("Makes a seeded synthetic graph.", "vane generate kron --vertices 1048576 -o kron.csr");
    }

    @Override
    protected Report run(Job job) {
        if (shuffle.isGiven() && reverse.isGiven()) {
            throw JobException.usage("--shuffle and --reverse exclude each other; leave one out");
        }
        IdOrder order = shuffle.isGiven() ? IdOrder.SHUFFLED : reverse.isGiven() ? IdOrder.REVERSED : IdOrder.NATURAL;
        OptionalLong edgeCount = edges.isGiven() ? OptionalLong.of(edges.value()) : OptionalLong.empty();
        BuildSummary graph =
                new Recipe(family.value(), vertices.value(), edgeCount, seed.or(1L), order).write(output.value(), job);
        return stopwatch()
                .close(new Report()
                        .add("family", family.value())
                        .add("seed", seed.or(1L))
                        .add("vertices", graph.vertices())
                        .add("edges", graph.edges())
                        .add("peak_offheap_bytes", job.memory().peak()));
    }
}
