package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.run.Job;

/**
 * Directs all undecided edges in one sweep, by a rule that both ends of an edge work out alike. Each vertex thus writes
 * only its own bits, and the costly search for an edge's other slot is left to the few edges that must be turned.
 *
 * <p>The end with the lower <em>price</em> takes the edge, after a noise that is hashed from the edge has been added.
 * Prices grow with the logarithm of the degree, at the rate that gives similar vertices the same expected load and
 * gives hubs nothing. If a sample shows that "the lower id takes it" already fits, as on lattices, that rule is used.
 */
final class FirstDirections {
    private static final byte CLOSED = 0;
    private static final int NOISE_BITS = 7;
    private static final int PRICE_PER_LOG = 1 << (NOISE_BITS - 2);
    private static final long MIX = 0x9E37_79B9_7F4A_7C15L;
    private static final long ID_OFFSET = 0x5851_F42D_4C95_7F2DL;
    private static final int SAMPLED_RUNS = 61;
    private static final int RUN_LENGTH = 16;
    private static final int GRAIN = 1 << 16;

    private final Csr graph;
    private final BitArray tails;
    private final ByteArray prices;
    private final int limit;
    private final Job job;
    private long assumedBits;

    /** Overwrites {@code classes}, the degree class of each vertex, with the prices. */
    FirstDirections(Csr graph, BitArray tails, ByteArray classes, int limit, Job job) {
        this.graph = graph;
        this.tails = tails;
        this.prices = classes;
        this.limit = limit;
        this.job = job;
    }

    /** For a graph that was not peeled, whose bits hold nothing yet. */
    void directAll(DegreeClasses degrees, SlotPieces pieces) {
        assumedBits = -1;
        boolean hubFree = degrees.sizeFrom(DegreeClasses.firstClassAbove(4 * limit + 4)) == 0;
        if (hubFree && idOrderFits()) {
            pieces.visitWords("directing edges", this::directWordByIds);
            return;
        }
        byte[] priceOfClass = new byte[DegreeClasses.COUNT];
        for (int degreeClass = 0; degreeClass < priceOfClass.length; degreeClass++) {
            priceOfClass[degreeClass] = priceOf(DegreeClasses.leastDegree(degreeClass));
        }
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                translate(first, (int) Math.min(Long.SIZE, to - first), priceOfClass);
            }
        });
        pieces.visitWords("directing edges", this::directWord);
    }

    private void translate(long first, int count, byte[] priceOfClass) {
        for (int index = 0; index < count; index++) {
            prices.set(first + index, priceOfClass[prices.get(first + index)]);
        }
    }

    /** For a peeled graph. */
    void directOpen(BitArray open, SlotPieces pieces) {
        byte[] priceOfDegree = new byte[1024];
        for (int degree = 0; degree < priceOfDegree.length; degree++) {
            priceOfDegree[degree] = priceOf(degree);
        }
        job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
            prices.fill(from, to, CLOSED);
            for (long vertex = open.nextSet(from, to); vertex < to; vertex = open.nextSet(vertex + 1, to)) {
                long degree = tails.count(graph.begin((int) vertex), graph.end((int) vertex));
                prices.set(vertex, degree < priceOfDegree.length ? priceOfDegree[(int) degree] : priceOf(degree));
            }
        });
        pieces.visitWords("directing edges", this::directWord);
    }

    private byte priceOf(long degree) {
        double price = PRICE_PER_LOG * (1 + Math.log((double) degree / limit));
        return (byte) Math.max(1, Math.min(255, Math.round(price)));
    }

    private boolean idOrderFits() {
        int vertices = graph.vertexCount();
        long excess = 0;
        for (int run = 0; run < SAMPLED_RUNS; run++) {
            int first = (int) ((2L * run + 1) * vertices / (2 * SAMPLED_RUNS));
            for (int vertex = first; vertex - first < RUN_LENGTH && vertex < vertices; vertex++) {
                long lastTaken = graph.end(vertex) - limit - 1;
                excess += lastTaken >= graph.begin(vertex) && graph.neighbour(lastTaken) > vertex ? 1 : 0;
            }
        }
        return excess < SAMPLED_RUNS * RUN_LENGTH / 32;
    }

    private int directWordByIds(long slot, int count, int[] starts, int at, int vertex) {
        long bits = 0;
        for (int index = 0; index < count; index++) {
            vertex = Math.max(vertex, starts[at + index]);
            bits |= (long) ((vertex - graph.neighbour(slot + index)) >>> 31) << index;
        }
        tails.setWord(slot >>> 6, bits);
        return vertex;
    }

    private int directWord(long slot, int count, int[] starts, int at, int vertex) {
        long bits = 0;
        for (int index = 0; index < count; index++) {
            vertex = Math.max(vertex, starts[at + index]);
            int neighbour = graph.neighbour(slot + index);
            int price = prices.getUnsigned(vertex);
            // The noise is odd, so there is no tie, and the two ends see it with opposite signs.
            int noise = (int) ((vertex + ID_OFFSET) * (neighbour + ID_OFFSET) * MIX >> (Long.SIZE - NOISE_BITS)) | 1;
            int sign = (vertex - neighbour) >> 31;
            int margin = 2 * (price - prices.getUnsigned(neighbour)) + ((noise ^ sign) - sign);
            bits |= (long) ((margin | (price - 1)) >>> 31) << index;
        }
        tails.setWord(slot >>> 6, bits & (tails.word(slot >>> 6) | assumedBits));
        return vertex;
    }
}
