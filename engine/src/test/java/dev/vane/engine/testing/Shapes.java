package dev.vane.engine.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Graphs that have tripped orientation algorithms, or easily could. */
public final class Shapes {
    private static final int KINDS = 16;

    private Shapes() {}

    /** One or two of each kind, all small enough for the oracle. */
    public static List<SmallGraph> named() {
        return List.of(
                noEdges(0),
                noEdges(70),
                path(2),
                path(3000),
                cycle(3),
                cycle(1000),
                star(300),
                star(300).reversed(),
                clique(7),
                clique(40),
                manyComponents(60, 1),
                grid(20, 30),
                torus(16, 16),
                torus(15, 17).shuffled(1),
                triangulatedMesh(25, 25, 2),
                triangulatedMesh(20, 20, 3).shuffled(2),
                completeBipartite(12, 12),
                completeBipartite(3, 200),
                cliqueChain(12, 7),
                nestedCores(5, 14),
                nestedCores(6, 10).reversed(),
                integerDensity(200, 3),
                integerDensity(64, 12).shuffled(3),
                justAboveInteger(500, 1),
                justAboveInteger(200, 3).shuffled(4),
                justAboveInteger(64, 12),
                uniform(300, 2400, 4),
                planted(400, 800, 20, 5),
                planted(120, 1500, 45, 6).shuffled(5),
                heavyTail(400, 6, 7),
                heavyTail(150, 25, 8).reversed());
    }

    /** A graph of any kind with at most {@code maxVertices} vertices, sometimes under other ids. */
    public static SmallGraph random(long seed, int maxVertices) {
        // Random's first draws are much alike for neighbouring seeds.
        Random random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        SmallGraph graph = ofAnyKind(1 + random.nextInt(maxVertices), random);
        return switch (random.nextInt(3)) {
            case 0 -> graph;
            case 1 -> graph.reversed();
            default -> graph.shuffled(seed);
        };
    }

    private static SmallGraph ofAnyKind(int vertices, Random random) {
        int few = 1 + random.nextInt(Math.min(vertices, 14));
        long seed = random.nextInt(1_000_000);
        return switch (random.nextInt(KINDS)) {
            case 0 -> random.nextBoolean() ? star(vertices - 1) : path(vertices);
            case 1 -> random.nextBoolean() ? cycle(vertices) : clique(Math.min(vertices, 3 * few));
            case 2 -> manyComponents(vertices / 8, seed);
            case 3 -> random.nextBoolean() ? grid(few, vertices / few) : torus(few, vertices / few);
            case 4 -> triangulatedMesh(few, vertices / few, seed);
            case 5 -> completeBipartite(few, vertices - few);
            case 6 -> cliqueChain(vertices / few, few);
            case 7 -> nestedCores(few, vertices / few);
            case 8 -> integerDensity(vertices, few);
            case 9 -> justAboveInteger(vertices, few);
            case 10, 11 -> planted(vertices, random.nextInt(4 * vertices), Math.min(vertices, 3 * few), seed);
            case 12, 13 -> heavyTail(vertices, few, seed);
            default -> uniform(vertices, random.nextInt(1 + few * vertices), seed);
        };
    }

    public static SmallGraph noEdges(int vertices) {
        return new SmallGraph(vertices + " isolated vertices", vertices);
    }

    /** The centre is vertex 0. */
    public static SmallGraph star(int leaves) {
        return completeBipartite(1, leaves);
    }

    public static SmallGraph clique(int vertices) {
        return new SmallGraph("clique of " + vertices, vertices).clique(0, vertices);
    }

    public static SmallGraph path(int vertices) {
        return grid(1, vertices);
    }

    public static SmallGraph cycle(int vertices) {
        return integerDensity(vertices, 1);
    }

    /** Blocks of eight vertices, from empty to complete. */
    public static SmallGraph manyComponents(int blocks, long seed) {
        SmallGraph graph = new SmallGraph(blocks + " blocks, seed " + seed, 8 * blocks);
        Random random = new Random(seed);
        for (int block = 0; block < blocks; block++) {
            scatter(graph, 8 * block, 8, random.nextInt(1 << random.nextInt(8)), random);
        }
        return graph;
    }

    public static SmallGraph grid(int rows, int columns) {
        return lattice("grid", rows, columns, false);
    }

    public static SmallGraph torus(int rows, int columns) {
        return lattice("torus", rows, columns, true);
    }

    /** Planar, with a density just below 3, so that hardly any place stays free. */
    public static SmallGraph triangulatedMesh(int rows, int columns, long seed) {
        SmallGraph graph = lattice("mesh, seed " + seed + ",", rows, columns, false);
        Random random = new Random(seed);
        for (int corner = 0; corner < (rows - 1) * columns; corner++) {
            if (corner % columns + 1 < columns) {
                int slant = random.nextInt(2);
                graph.edge(corner + slant, corner + columns + 1 - slant);
            }
        }
        return graph;
    }

    private static SmallGraph lattice(String kind, int rows, int columns, boolean wrapped) {
        SmallGraph graph = new SmallGraph(kind + " " + rows + " by " + columns, rows * columns);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                if (wrapped || column + 1 < columns) {
                    graph.edge(row * columns + column, row * columns + (column + 1) % columns);
                }
                if (wrapped || row + 1 < rows) {
                    graph.edge(row * columns + column, (row + 1) % rows * columns + column);
                }
            }
        }
        return graph;
    }

    public static SmallGraph completeBipartite(int left, int right) {
        SmallGraph graph = new SmallGraph("complete bipartite " + left + " by " + right, left + right);
        for (int pair = 0; pair < left * right; pair++) {
            graph.edge(pair % left, left + pair / left);
        }
        return graph;
    }

    /** Equal cliques, each joined to the next by one edge. */
    public static SmallGraph cliqueChain(int cliques, int size) {
        SmallGraph graph = new SmallGraph("chain of " + cliques + " cliques of " + size, cliques * size);
        for (int first = 0; first < cliques * size; first += size) {
            graph.clique(first, first + size).edge(Math.max(0, first - 1), first);
        }
        return graph;
    }

    /** Shells of rising density, each tied to the one before. */
    public static SmallGraph nestedCores(int shells, int size) {
        SmallGraph graph = new SmallGraph(shells + " nested cores of " + size, shells * size);
        for (int vertex = 0; vertex < shells * size; vertex++) {
            int shell = vertex / size;
            for (int step = 1; step <= shell + 1; step++) {
                graph.edge(vertex, shell * size + (vertex + step) % size);
            }
            graph.edge(vertex, shell == 0 ? vertex : vertex - size);
        }
        return graph;
    }

    /** A ring whose vertices each reach the next {@code density}: every vertex needs exactly that many out-edges. */
    public static SmallGraph integerDensity(int vertices, int density) {
        return ring("ring", vertices, density);
    }

    /** One edge more than {@link #integerDensity}, so that only a large set proves the optimum. */
    public static SmallGraph justAboveInteger(int vertices, int density) {
        return ring("ring with a chord", vertices, density).edge(0, vertices / 2);
    }

    private static SmallGraph ring(String kind, int vertices, int reach) {
        SmallGraph graph = new SmallGraph(kind + " of " + vertices + ", reach " + reach, vertices);
        for (int vertex = 0; vertex < vertices; vertex++) {
            for (int step = 1; step <= reach; step++) {
                graph.edge(vertex, (vertex + step) % vertices);
            }
        }
        return graph;
    }

    /** At most {@code edges} edges, since some draws repeat. */
    public static SmallGraph uniform(int vertices, int edges, long seed) {
        return planted(vertices, edges, 0, seed);
    }

    /** A uniform graph in which a run of {@code spot} vertices is about two thirds complete. */
    public static SmallGraph planted(int vertices, int edges, int spot, long seed) {
        String name = "random " + vertices + " by " + edges + ", dense spot of " + spot + ", seed " + seed;
        SmallGraph graph = new SmallGraph(name, vertices);
        Random random = new Random(seed);
        scatter(graph, 0, vertices, edges, random);
        scatter(graph, random.nextInt(vertices - spot + 1), spot, spot * spot / 2, random);
        return graph;
    }

    /** Preferential attachment: each vertex brings up to {@code 2 * meanEdges} edges. */
    public static SmallGraph heavyTail(int vertices, int meanEdges, long seed) {
        SmallGraph graph = new SmallGraph("heavy tail " + vertices + " by " + meanEdges + ", seed " + seed, vertices);
        Random random = new Random(seed);
        List<Integer> ends = new ArrayList<>(List.of(0));
        for (int vertex = 1; vertex < vertices; vertex++) {
            for (int left = random.nextInt(2 * meanEdges + 1); left > 0; left--) {
                int other = ends.get(random.nextInt(ends.size()));
                graph.edge(vertex, other);
                ends.add(other);
                ends.add(vertex);
            }
        }
        return graph;
    }

    private static void scatter(SmallGraph graph, int first, int vertices, int draws, Random random) {
        for (int draw = 0; draw < draws; draw++) {
            graph.edge(first + random.nextInt(vertices), first + random.nextInt(vertices));
        }
    }
}
