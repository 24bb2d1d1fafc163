package dev.vane.engine.cliffs;

import java.util.Map;
import java.util.SplittableRandom;

/** A kind of graph that can be made at any size. Its parameters are drawn beforehand, so all sizes are of one kind. */
record Composition(String name, Maker maker) {
    private static final int LEAST_EDGES = 30;
    private static final int MOST_OPERATIONS = 4;
    private static final int MOST_SURPLUS = 1_000_000;
    private static final int MULTIGRAPH_EVERY = Integer.getInteger("vane.cliffs.multigraphs", 4);

    /** Several products and lifts of even the smallest base may be far larger than was asked for. */
    static final class Oversized extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    interface Maker {
        /** The graph has roughly that many edges. */
        Sketch make(int edges, SplittableRandom random);
    }

    /** The {@code samples} are real graphs, by their names, and serve as further bases. */
    static Composition draw(long seed, Map<String, Sketch> samples) {
        SplittableRandom random = new SplittableRandom(seed);
        Composition simple = draw(1 + random.nextInt(MOST_OPERATIONS), random, samples);
        return seed % MULTIGRAPH_EVERY == MULTIGRAPH_EVERY - 1 ? Repetitions.draw(simple, random) : simple;
    }

    static Composition draw(int operations, SplittableRandom random, Map<String, Sketch> samples) {
        return operations == 0
                ? Bases.draw(random, samples)
                : Operations.draw(
                        draw(operations - 1, random, samples), () -> draw(operations / 2, random, samples), random);
    }

    Sketch make(double edges, SplittableRandom random) {
        Sketch graph = maker.make((int) Math.max(LEAST_EDGES, edges), random);
        if (graph.edges() > 8 * edges + MOST_SURPLUS) {
            throw new Oversized();
        }
        return graph;
    }

    static int oneOf(SplittableRandom random, int... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
