package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource;
import java.util.function.IntUnaryOperator;

/** A graph given by a rule that is applied once to each step, such as a vertex or a random draw. */
record RuleGraph(int vertexCount, long steps, long edgeEstimate, Rule rule) implements EdgeSource {
    private static final long EDGES_PER_CHUNK = 1 << 16;

    /** Gives the edges of one step, and the same ones every time. */
    @FunctionalInterface
    interface Rule {
        void apply(long step, Sink sink);
    }

    /** A {@link Rule} whose steps are the vertices. */
    @FunctionalInterface
    interface VertexRule {
        void apply(int vertex, Sink sink);
    }

    static RuleGraph perVertex(int vertices, double edgesPerVertex, VertexRule rule) {
        long edges = (long) Math.ceil(vertices * edgesPerVertex);
        return new RuleGraph(vertices, vertices, edges, (step, sink) -> rule.apply((int) step, sink));
    }

    static RuleGraph perEdge(int vertices, long edges, Rule rule) {
        return new RuleGraph(vertices, edges, edges, rule);
    }

    /** The same graph with other ids. */
    RuleGraph renamed(IntUnaryOperator newId) {
        return new RuleGraph(
                vertexCount,
                steps,
                edgeEstimate,
                (step, sink) -> rule.apply(
                        step, (first, second) -> sink.edge(newId.applyAsInt(first), newId.applyAsInt(second))));
    }

    RuleGraph shuffled(Dice dice) {
        return renamed(new Permutation(vertexCount, dice)::apply);
    }

    @Override
    public long chunkCount() {
        return (steps + stepsPerChunk() - 1) / stepsPerChunk();
    }

    @Override
    public void read(int worker, long chunk, Sink sink) {
        long from = chunk * stepsPerChunk();
        long to = Math.min(steps, from + stepsPerChunk());
        for (long step = from; step < to; step++) {
            rule.apply(step, sink);
        }
    }

    private long stepsPerChunk() {
        return Math.max(1, EDGES_PER_CHUNK / (1 + edgeEstimate / (steps + 1)));
    }
}
