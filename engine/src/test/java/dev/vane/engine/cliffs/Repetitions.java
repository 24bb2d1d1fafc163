package dev.vane.engine.cliffs;

import static dev.vane.engine.cliffs.Composition.oneOf;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Ways to make a multigraph of a graph, as the last operation. */
final class Repetitions {
    private enum Spread {
        EVEN,
        RANDOM,
        RISING,
        HEAPED
    }

    private Repetitions() {}

    static Composition draw(Composition inner, SplittableRandom random) {
        Spread spread = Spread.values()[random.nextInt(Spread.values().length)];
        Composition usual = random.nextInt(4) == 0
                ? fold(inner, oneOf(random, 2, 30, 1000), random.nextBoolean())
                : repeat(inner, oneOf(random, 1, 2, 10, 200), oneOf(random, 0, 0, 1, 20), spread);
        return random.nextInt(4) == 1 ? pile(inner, oneOf(random, 1, 5, 1000), random.nextBoolean()) : usual;
    }

    /** One edge, or a loop at a hub, in so many times as many copies as there are other edges. */
    private static Composition pile(Composition inner, int times, boolean isLoop) {
        return new Composition(inner.name() + " > pile " + times + (isLoop ? " loops" : ""), (edges, random) -> {
            Sketch graph = inner.make(Math.max(1000, edges / (1.0 + times)), random);
            Sketch result = new Sketch(graph.vertices, true);
            int[] degrees = new int[graph.vertices];
            graph.forEach((first, second) -> {
                result.edge(first, second);
                degrees[first]++;
                degrees[second]++;
            });
            int hub = IntStream.range(0, degrees.length)
                    .reduce(0, (one, other) -> degrees[one] < degrees[other] ? other : one);
            add(result, hub, isLoop ? hub : (hub + 1) % graph.vertices, (long) (edges * times / (1.0 + times)));
            return result;
        });
    }

    /** So many vertices become one: neighbouring ids, or distant ones. */
    private static Composition fold(Composition inner, int size, boolean near) {
        return new Composition(inner.name() + " > fold " + size + (near ? " near" : ""), (edges, random) -> {
            Sketch graph = inner.make(edges, random);
            Sketch result = new Sketch(graph.vertices / size + 1, true);
            IntUnaryOperator name = vertex -> near ? vertex / size : vertex % result.vertices;
            graph.forEach((first, second) -> result.edge(name.applyAsInt(first), name.applyAsInt(second)));
            return result;
        });
    }

    /** Each edge gets about so many copies, and each vertex about so many loops. */
    private static Composition repeat(Composition inner, int copies, int loops, Spread spread) {
        String name = inner.name() + " > repeat " + copies + " with " + loops + " loops, "
                + spread.name().toLowerCase(Locale.ROOT);
        return new Composition(name, (edges, random) -> {
            Sketch graph = inner.make(edges / (copies + loops / 2.0), random);
            Sketch result = new Sketch(graph.vertices, true);
            graph.forEach((first, second) ->
                    add(result, first, second, Math.max(1, count(copies, spread, first, graph, random))));
            for (int vertex = 0; vertex < graph.vertices; vertex++) {
                add(result, vertex, vertex, count(loops, spread, vertex, graph, random));
            }
            return result;
        });
    }

    private static long count(int mean, Spread spread, int vertex, Sketch graph, SplittableRandom random) {
        return switch (spread) {
            case EVEN -> mean;
            case RANDOM -> random.nextInt(2 * mean + 1);
            case RISING -> Math.round(2.0 * mean * vertex / graph.vertices);
            case HEAPED -> random.nextInt(100) == 0 ? 100L * mean : 0;
        };
    }

    private static void add(Sketch graph, int first, int second, long copies) {
        for (long copy = 0; copy < copies; copy++) {
            graph.edge(first, second);
        }
    }
}
