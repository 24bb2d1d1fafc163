package dev.vane.spark.rounds;

import dev.vane.engine.run.Progress;
import dev.vane.spark.output.ResultTables;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;

/**
 * Raises a proven lower bound and peels at it, until the last node holds the rest.
 *
 * <p>A vertex with no more edges left than the bound can take them all, since no orientation stays below the bound. So
 * the optimum is the larger of the bound and the optimum of the core that remains. The witness in the result's tables
 * always proves the bound.
 */
public final class Rounds {
    /** Peeling has stalled if, at the pace of its last round, it would need more than this many. */
    private static final int PATIENCE = 32;

    /**
     * How a run has ended.
     *
     * @param core what was left for the last node
     * @param finished false if that was too much, so that the result is incomplete
     */
    public record Outcome(
            long vertices, long edges, int rounds, int lowerBound, int upperBound, Capacity core, boolean finished) {}

    private final Capacity capacity;
    private final LastNode node;
    private final ResultTables result;
    private final Progress progress;
    private final Consumer<String> log;
    private int rounds;
    private int bound;

    public Rounds(Capacity capacity, LastNode node, ResultTables result, Progress progress, Consumer<String> log) {
        this.capacity = capacity;
        this.node = node;
        this.result = result;
        this.progress = progress;
        this.log = log;
    }

    /** Closes the graph. */
    public Outcome run(Remainder graph) {
        Census whole = graph.census();
        Remainder rest = graph;
        int upperBound = Integer.MAX_VALUE;
        boolean stalled = false;
        while (!stalled && !capacity.holds(rest.census())) {
            raiseBound(rest);
            Census before = rest.census();
            rest = peel(rest);
            if (isSlow(before, rest.census())) {
                int peeledAt = bound;
                upperBound = Math.min(upperBound, probe(rest));
                stalled = bound == peeledAt;
            }
        }
        try (Remainder core = rest) {
            if (!stalled) {
                finish(core);
            }
            Capacity size = new Capacity(core.census().edges(), core.census().vertices());
            return new Outcome(
                    whole.vertices(), whole.edges(), rounds, bound, stalled ? upperBound : bound, size, !stalled);
        }
    }

    private void raiseBound(Remainder rest) {
        Census.Level level = rest.census().best();
        if (level.bound() > bound) {
            int degree = level.degree();
            prove(level.bound(), rest.counted().map(block -> block.verticesFrom(degree)));
        }
    }

    private void prove(int higherBound, JavaRDD<long[]> witness) {
        result.replaceWitness(witness);
        bound = higherBound;
    }

    /** Closes the graph. Each block is peeled twice, with the same outcome, so that its arcs need no cache. */
    private Remainder peel(Remainder graph) {
        try (graph) {
            progress.phase("round " + ++rounds, Progress.UNKNOWN);
            int limit = bound;
            result.addEdges(graph.counted().map(block -> new LocalPeel(block, limit).arcs()));
            return logged("peeled at " + limit, graph.after(block -> new LocalPeel(block, limit).rest()));
        }
    }

    private Remainder logged(String step, Remainder rest) {
        log.accept("round " + rounds + ": " + step + ", which leaves "
                + rest.census().edges() + " edges and " + rest.census().vertices() + " vertices");
        return rest;
    }

    private boolean isSlow(Census before, Census after) {
        long excess = after.edges() - capacity.roomFor(after);
        return after.best().bound() <= bound && excess > PATIENCE * (before.edges() - after.edges());
    }

    /**
     * Looks for a dense part that the degrees have hidden: halves the edges by dropping the vertices of lowest degree,
     * and solves what first fits the node. That directs no edge, but may raise the bound. Had the dropped vertices taken
     * their edges, all would have a direction, and that gives the upper bound that it returns.
     */
    private int probe(Remainder graph) {
        int mostTaken = 0;
        Remainder top = graph;
        while (!capacity.holds(top.census())) {
            progress.phase("round " + ++rounds, Progress.UNKNOWN);
            Census census = top.census();
            int degree = census.degreeThatLeaves(Math.max(capacity.roomFor(census), census.edges() / 2));
            mostTaken = Math.max(mostTaken, degree - 1);
            Remainder before = top;
            top = logged("tried only degrees from " + degree, before.after(block -> block.edgesFrom(degree)));
            if (!before.equals(graph)) {
                before.close();
            }
            raiseBound(top);
        }
        try (Remainder core = top) {
            node.solve(core, this::raiseBound);
        }
        return Math.max(mostTaken, bound);
    }

    private void raiseBound(LastNode.Answer answer) {
        // A graph without edges needs its empty witness too.
        if (answer.optimum() > bound || bound == 0) {
            prove(answer.optimum(), answer.witness().get());
        }
    }

    private void finish(Remainder core) {
        node.solve(core, answer -> {
            raiseBound(answer);
            result.addEdges(answer.arcs().get());
        });
    }
}
