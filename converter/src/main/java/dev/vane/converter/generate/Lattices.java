package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource.Sink;

/**
 * Graphs on a square or cubic lattice, numbered row by row. A vertex links back to lower ids, so any number of vertices
 * works: the last row is just shorter.
 */
final class Lattices {
    private static final int VERTICES_PER_JUNCTION = 6;
    private static final double SECOND_STREET_CHANCE = 0.4;
    private static final int STENCIL_EDGES_PER_VERTEX = 13;

    private Lattices() {}

    static RuleGraph grid(int vertices) {
        int width = side(vertices);
        return RuleGraph.perVertex(vertices, 2, (vertex, sink) -> linkWestAndNorth(vertex, width, sink));
    }

    /** A grid with one random diagonal in each cell. */
    static RuleGraph mesh(int vertices, Dice dice) {
        int width = side(vertices);
        return RuleGraph.perVertex(vertices, 3, (vertex, sink) -> {
            linkWestAndNorth(vertex, width, sink);
            if (vertex >= width && vertex % width > 0) {
                int rising = dice.below(vertex, 2);
                sink.edge(vertex - rising, vertex - width - 1 + rising);
            }
        });
    }

    /** The triangles of a mesh. Cell c holds the upper triangle 2c and the lower one 2c + 1. */
    static RuleGraph dual(int vertices, Dice dice) {
        int width = side((vertices + 1L) / 2);
        return RuleGraph.perVertex(vertices, 1.5, (vertex, sink) -> {
            int cell = vertex / 2;
            if (vertex % 2 == 1) {
                sink.edge(vertex, vertex - 1);
            } else if (cell >= width) {
                sink.edge(vertex, 2 * (cell - width) + 1);
            }
            // The diagonal decides which triangle has the cell's west side; the other one has its east side.
            if (cell % width > 0 && vertex % 2 == dice.below(cell, 2)) {
                sink.edge(vertex, 2 * cell - 1 - dice.below(cell - 1, 2));
            }
        });
    }

    /** Each row runs on into the next and the last into the first, so that every degree is 4 at any size. */
    static RuleGraph torus(int vertices) {
        int width = (int) Math.sqrt(vertices);
        return RuleGraph.perVertex(vertices, 2, (vertex, sink) -> {
            sink.edge(vertex, Math.floorMod(vertex - 1, vertices));
            sink.edge(vertex, Math.floorMod(vertex - width, vertices));
        });
    }

    /** The 27-point stencil: a vertex touches all others of the 3 by 3 by 3 cube around it. */
    static RuleGraph stencil(int vertices) {
        int side = (int) Math.ceil(StrictMath.cbrt(vertices));
        return RuleGraph.perVertex(vertices, STENCIL_EDGES_PER_VERTEX, (vertex, sink) -> {
            int column = vertex % side;
            int row = vertex / side % side;
            int layer = vertex / side / side;
            for (int place = 0; place < STENCIL_EDGES_PER_VERTEX; place++) {
                int x = column + place % 3 - 1;
                int y = row + place / 3 % 3 - 1;
                int z = layer + place / 9 - 1;
                if (x >= 0 && x < side && y >= 0 && y < side && z >= 0) {
                    sink.edge(vertex, (z * side + y) * side + x);
                }
            }
        });
    }

    /**
     * Junctions on a lattice, each followed by the vertices along its streets to the west and north. One of the two
     * always goes through, which keeps the graph connected; the other may be a shorter dead end.
     */
    static RuleGraph road(int vertices, Dice dice) {
        long junctions = (vertices - 1L) / VERTICES_PER_JUNCTION + 1;
        int width = side(junctions);
        return new RuleGraph(vertices, junctions, vertices + junctions, (step, sink) -> {
            int junction = (int) step * VERTICES_PER_JUNCTION;
            int west = step % width > 0 ? junction - VERTICES_PER_JUNCTION : -1;
            int north = step >= width ? junction - VERTICES_PER_JUNCTION * width : -1;
            boolean westFirst = north < 0 || (west >= 0 && dice.below(3 * step, 2) == 0);
            boolean deadEnd = dice.fraction(3 * step + 1) >= SECOND_STREET_CHANCE;
            int bends = Math.min(VERTICES_PER_JUNCTION, vertices - junction) - 1;
            int secondBends = dice.below(3 * step + 2, (deadEnd ? bends * 2 / 3 : bends) + 1);
            int second = westFirst ? north : west;
            street(junction, junction + 1, bends - secondBends, westFirst ? west : north, sink);
            street(junction, junction + 1 + bends - secondBends, secondBends, deadEnd ? -1 : second, sink);
        });
    }

    /** A path from a junction through consecutive ids to {@code goal}, unless that is negative. */
    private static void street(int junction, int firstBend, int bends, int goal, Sink sink) {
        int last = junction;
        for (int bend = firstBend; bend < firstBend + bends; bend++) {
            sink.edge(last, bend);
            last = bend;
        }
        if (goal >= 0) {
            sink.edge(last, goal);
        }
    }

    private static void linkWestAndNorth(int vertex, int width, Sink sink) {
        if (vertex % width > 0) {
            sink.edge(vertex, vertex - 1);
        }
        if (vertex >= width) {
            sink.edge(vertex, vertex - width);
        }
    }

    private static int side(long area) {
        return (int) Math.ceil(Math.sqrt((double) area));
    }
}
