package dev.vane.engine.testing;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded graphs that are too large for {@link SmallGraph}, and that lead the default solver down each of its paths. */
public final class LargeShapes {
    public static final int KINDS = 9;
    public static final int SPHERE = 1 << 16;

    private final Random random;
    private final int vertices;
    private final int[] ids;
    private final LongStream.Builder arcs = LongStream.builder();

    private LargeShapes(long seed, int vertices) {
        this.random = new Random(seed * 7919 + 1);
        this.vertices = vertices;
        ids = IntStream.range(0, vertices).toArray();
        if (seed / KINDS % 2 == 0) {
            for (int index = vertices - 1; index > 0; index--) {
                int other = random.nextInt(index + 1);
                int id = ids[other];
                ids[other] = ids[index];
                ids[index] = id;
            }
        }
    }

    /** The seed picks the kind, and whether the ids are shuffled. At least 100 vertices. */
    public static Csr make(long seed, int vertices, Arena arena) {
        LargeShapes shape = new LargeShapes(seed, vertices);
        switch ((int) (seed % KINDS)) {
            case 0 -> shape.triangulatedTorus();
            case 1 -> shape.uniform(vertices, vertices * (2L + shape.random.nextInt(4)) - shape.random.nextInt(50));
            case 2 -> shape.heavyTail();
            case 3 -> shape.deepTree();
            case 4 -> shape.denseSpots();
            case 5 -> shape.risingDensity();
            case 6 -> shape.meshWithExtraEdges();
            case 7 -> shape.starWithCore();
            default -> shape.unionOfCycles();
        }
        return shape.toCsr(arena);
    }

    /**
     * A triangulated sphere of {@link #SPHERE} vertices in Z-order, with six places to spare. It follows {@code others}
     * vertices, which are isolated or a path.
     */
    public static Csr sphere(int others, boolean withPath, Arena arena) {
        LargeShapes shape = new LargeShapes(KINDS, others + SPHERE);
        for (int vertex = 1; withPath && vertex < others; vertex++) {
            shape.edge(vertex - 1, vertex);
        }
        int width = 256;
        for (int vertex = 0; vertex < SPHERE; vertex++) {
            shape.ids[others + vertex] = others + 2 * spreadBits(vertex / width) + spreadBits(vertex % width);
        }
        for (int ring = others; ring < others + SPHERE; ring += width) {
            for (int place = 0; place < width; place++) {
                shape.edge(ring + place, ring + (place + 1) % width);
                if (ring == others || ring + width == others + SPHERE) {
                    shape.edge(ring + place, ring + (width - place) % width);
                    shape.edge(ring + place, ring + width - 1 - place);
                }
            }
            // A random zigzag to the ring before, which stays near the straight one.
            for (int own = 0, below = 0; ring > others && own + below < 2 * width; ) {
                shape.edge(ring + own % width, ring - width + below % width);
                boolean ownMoves = below == width || (own < width && shape.random.nextInt(8) < 4 + below - own);
                own += ownMoves ? 1 : 0;
                below += ownMoves ? 0 : 1;
            }
        }
        return shape.toCsr(arena);
    }

    private static int spreadBits(int number) {
        return Integer.parseInt(Integer.toBinaryString(number), 4);
    }

    private void edge(int first, int second) {
        if (first != second) {
            arcs.add((long) ids[first] << 32 | ids[second]).add((long) ids[second] << 32 | ids[first]);
        }
    }

    private void uniform(int among, long edges) {
        for (long edge = 0; edge < edges; edge++) {
            edge(random.nextInt(among), random.nextInt(among));
        }
    }

    /** Exactly three edges per vertex, so not one place is spare. */
    private void triangulatedTorus() {
        int width = (int) Math.sqrt(vertices);
        int height = vertices / width;
        for (int vertex = 0; vertex < width * height; vertex++) {
            int right = vertex - vertex % width + (vertex + 1) % width;
            int below = (vertex + width) % (width * height);
            edge(vertex, right);
            edge(vertex, below);
            if (random.nextBoolean()) {
                edge(right, below);
            } else {
                edge(vertex, (right + width) % (width * height));
            }
        }
    }

    private void meshWithExtraEdges() {
        triangulatedTorus();
        uniform(vertices, random.nextInt(3));
    }

    private void heavyTail() {
        for (long edge = 0; edge < 5L * vertices; edge++) {
            edge(popular(), popular());
        }
    }

    private int popular() {
        return (int) (vertices * Math.pow(random.nextDouble(), 3));
    }

    private void deepTree() {
        for (int vertex = 1; vertex < vertices; vertex++) {
            edge(vertex, random.nextInt(100) == 0 ? random.nextInt(vertex) : vertex - 1);
        }
        uniform(vertices, random.nextInt(3));
    }

    private void denseSpots() {
        uniform(vertices, 2L * vertices);
        for (int first = 0; first + 30 < vertices; first += 30 + random.nextInt(300)) {
            for (int edge = 100 + random.nextInt(60); edge > 0; edge--) {
                edge(first + random.nextInt(30), first + random.nextInt(30));
            }
        }
    }

    /** A dense part that is large and has no sharp border. */
    private void risingDensity() {
        for (long edge = 0; edge < 9L * vertices; edge++) {
            int vertex = Math.min(random.nextInt(vertices), random.nextInt(vertices * 2));
            edge(vertex, Math.floorMod(vertex + random.nextInt(vertices / 8), vertices));
        }
    }

    private void starWithCore() {
        for (int vertex = 1; vertex < vertices; vertex++) {
            edge(0, vertex);
        }
        uniform(vertices / 20, vertices / 3);
    }

    private void unionOfCycles() {
        for (int step : new int[] {1, 2 + random.nextInt(vertices / 3)}) {
            for (int vertex = 0; vertex < vertices; vertex++) {
                edge(vertex, (vertex + step) % vertices);
            }
        }
    }

    private Csr toCsr(Arena arena) {
        long[] sorted = arcs.build().toArray();
        Arrays.sort(sorted);
        LongArray offsets = arena.longs(vertices + 1L);
        IntArray neighbours = arena.ints(sorted.length);
        int slots = 0;
        for (int index = 0; index < sorted.length; index++) {
            if (index == 0 || sorted[index] != sorted[index - 1]) {
                neighbours.set(slots++, (int) sorted[index]);
                offsets.set((sorted[index] >> 32) + 1, slots);
            }
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            offsets.set(vertex + 1L, Math.max(offsets.get(vertex), offsets.get(vertex + 1L)));
        }
        return new Csr(offsets, neighbours.slice(0, slots));
    }

    /** Null if the orientation is whole and its witness proves it optimal; else what is wrong. */
    public static String faultIn(Csr graph, Solution orientation) {
        int[] nextInList = new int[graph.vertexCount()];
        long largest = 0;
        long members = 0;
        long inside = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            long outDegree = 0;
            boolean member = orientation.witness().members().get(vertex);
            for (long slot = graph.begin(vertex), end; slot < graph.end(vertex); slot = end) {
                int other = graph.neighbour(slot);
                for (end = slot + 1; end < graph.end(vertex) && graph.neighbour(end) == other; ) {
                    end++;
                }
                long taken = orientation.tails().count(slot, end);
                outDegree += taken;
                if (other >= vertex) {
                    long back = graph.begin(other) + nextInList[other];
                    nextInList[other] += (int) (end - slot);
                    if (taken + orientation.tails().count(back, back + end - slot) != end - slot) {
                        return "edge " + vertex + "-" + other + " has no direction or two";
                    }
                    long copies = other == vertex ? taken : end - slot;
                    inside += member && orientation.witness().members().get(other) ? copies : 0;
                }
            }
            largest = Math.max(largest, outDegree);
            members += member ? 1 : 0;
        }
        boolean proven = members == orientation.witness().vertices()
                && inside == orientation.witness().edges()
                && inside > (largest - 1) * members
                && largest == orientation.maxOutDegree();
        return proven
                ? null
                : "largest out-degree " + largest + ", witness " + inside + "/" + members + ", claimed " + orientation;
    }
}
