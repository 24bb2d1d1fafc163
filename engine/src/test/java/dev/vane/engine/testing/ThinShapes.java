package dev.vane.engine.testing;

import java.util.SplittableRandom;

/** Graphs that are long and narrow. */
public final class ThinShapes {
    private ThinShapes() {}

    /** Rings in a row, and some random edges. A width of 1 gives a path, and one of 2 a ladder. */
    public static SmallGraph tube(int width, int length, int chords) {
        SmallGraph tube = new SmallGraph("tube", width * length);
        for (int vertex = 0; vertex < width * length; vertex++) {
            tube.edge(vertex, vertex / width * width + (vertex + 1) % width)
                    .edge(vertex, vertex < width ? vertex : vertex - width);
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int chord = 0; chord < chords; chord++) {
            tube.edge(random.nextInt(width * length), random.nextInt(width * length));
        }
        return tube;
    }

    /** A few branches, and chains between them. */
    public static SmallGraph chains(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int branches = 1 + random.nextInt(20);
        int longest = 2 << random.nextInt(2, 10);
        SmallGraph graph = new SmallGraph("chains", branches + longest * branches * random.nextInt(1, 3));
        for (int first = branches, last; first < graph.vertexCount(); first = last + 1) {
            last = Math.min(graph.vertexCount() - 1, first + random.nextInt(random.nextBoolean() ? 6 : longest));
            for (int vertex = first; vertex < last; vertex++) {
                graph.edge(vertex, vertex + 1);
            }
            switch (random.nextInt(10)) {
                case 0 -> graph.edge(first, last);
                case 1 -> graph.edge(first, random.nextInt(branches));
                default -> graph.edge(first, random.nextInt(branches)).edge(last, random.nextInt(branches));
            }
        }
        return random.nextBoolean() ? graph.shuffled(seed) : graph;
    }
}
