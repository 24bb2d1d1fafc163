package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Tests in one sweep that the lists are sound and that the two slots of every edge agree on its direction.
 *
 * <p>A slot of the edge between u and a higher v adds A(u) B(v) to a sum if it is at the tail, and else takes it away.
 * A(v) and B(v) are products of two random keys, chosen by the two halves of v. So the sum is a polynomial of degree 4
 * in the keys, with a term of its own for each edge, and it is the zero polynomial exactly if each edge has one slot of
 * each kind. Otherwise it vanishes modulo the prime 2^61 - 1 with a chance of at most 4 in 2^60, by the lemma of
 * Schwartz and Zippel. Two sums with keys of their own make that 2^-116.
 *
 * <p>In a multigraph the copies of an edge share a term, which vanishes if half of its slots are tails. So the test is made
 * a second time with the lower ends as tails, to show that both ends list equally many. Weights get such a test too, as the factors of the terms.
 */
final class Fingerprint {
    private static final int BITS = 61;
    private static final long PRIME = (1L << BITS) - 1;
    private static final int GRAIN = 1 << 16;
    private static final long EVERY_OTHER = 0x5555_5555_5555_5555L;

    private final Csr graph;
    private final @Nullable BitArray tails;
    private final @Nullable BitArray members;
    private final Factor lower;
    private final Factor higher;

    /** Without {@code tails}, the lower end counts as the tail. */
    Fingerprint(Csr graph, @Nullable BitArray tails, @Nullable BitArray members) {
        this.graph = graph;
        this.tails = tails;
        this.members = members;
        lower = new Factor(graph.vertexCount());
        higher = new Factor(graph.vertexCount());
    }

    /** The number of edges among the members, or empty if something is certainly wrong. */
    OptionalLong run(Job job) {
        Sums all = new Sums();
        job.progress().phase("checking edges", graph.slotCount());
        job.workers().forRanges(graph.slotCount(), GRAIN, (worker, from, to) -> {
            graph.approach(from);
            Sums own = new Sums();
            for (int vertex = graph.firstVertexFrom(from + 1) - 1; graph.begin(vertex) < to; vertex++) {
                addSlots(vertex, Math.max(from, graph.begin(vertex)), Math.min(to, graph.end(vertex)), own);
            }
            all.add(own);
            job.progress().advance(to - from);
        });
        boolean sound = !all.disorder && all.directions.vanish() && all.lists.vanish() && all.weights.vanish();
        return sound ? OptionalLong.of(all.memberSlots / 2) : OptionalLong.empty();
    }

    private void addSlots(int vertex, long from, long to, Sums sums) {
        long middle = from + countLower(vertex, from, to, sums);
        if (tails != null) {
            addPart(vertex, from, middle, lower, tails, 0, sums.directions);
            addPart(vertex, middle, to, higher, tails, 0, sums.directions);
        }
        if (tails == null || graph.isMultigraph()) {
            long above = middle;
            while (above < to && graph.neighbour(above) == vertex) {
                above++;
            }
            addPart(vertex, from, middle, lower, null, 0, sums.lists);
            addPart(vertex, middle, above, higher, null, EVERY_OTHER, sums.lists);
            addPart(vertex, above, to, higher, null, -1, sums.lists);
        }
        if (graph.isWeighted()) {
            addWeights(vertex, from, middle, lower, sums.weights);
            addWeights(vertex, middle, to, higher, sums.weights);
        }
        if (members != null && members.get(vertex)) {
            sums.memberSlots += countMembers(members, from, to);
        }
    }

    private long countMembers(BitArray set, long from, long to) {
        long count = 0;
        for (long slot = from; slot < to; slot++) {
            count += set.bit(graph.neighbour(slot));
        }
        return count;
    }

    /** Also checks that the neighbours ascend, and that there is no repeat or loop that the graph must not have. */
    private int countLower(int vertex, long from, long to, Sums sums) {
        int previous = from > graph.begin(vertex) ? graph.neighbour(from - 1) : -1;
        int leastStep = graph.isMultigraph() ? 0 : 1;
        int leastDistance = graph.hasLoops() ? 0 : 1;
        int faults = 0;
        int count = 0;
        for (long slot = from; slot < to; slot++) {
            int neighbour = graph.neighbour(slot);
            faults |= (neighbour - previous - leastStep) | ((neighbour ^ vertex) - leastDistance);
            count += (neighbour - vertex) >>> 31;
            previous = neighbour;
        }
        sums.disorder |= faults < 0;
        return count;
    }

    /**
     * For slots whose neighbours are all lower or none, so that the vertex's own factor is needed only once. Without bits,
     * every word of them is taken to be the pattern.
     */
    private void addPart(
            int vertex, long from, long to, Factor others, @Nullable BitArray bits, long pattern, Pair sums) {
        if (from == to) {
            return;
        }
        long first = 0;
        long second = 0;
        long[] lowKeys = others.lowKeys;
        long[] highKeys = others.highKeys;
        int lowBits = others.lowBits;
        for (long slot = from; slot < to; ) {
            long signs = bits != null ? bits.window(slot, to) : Long.rotateRight(pattern, (int) slot);
            for (long end = Math.min(to, slot + BitArray.WINDOW); slot < end; slot++, signs >>>= 1) {
                int neighbour = graph.neighbour(slot);
                int high = neighbour >>> lowBits;
                int low = 2 * (neighbour - (high << lowBits));
                // The complement of a key's 61 bits is its negative.
                long negate = ((signs & 1) - 1) & PRIME;
                first = fold(first + times(lowKeys[low] ^ negate, highKeys[2 * high]));
                second = fold(second + times(lowKeys[low + 1] ^ negate, highKeys[2 * high + 1]));
            }
        }
        Factor own = others == lower ? higher : lower;
        sums.add(times(first, own.of(vertex, 0)), times(second, own.of(vertex, 1)));
    }

    private void addWeights(int vertex, long from, long to, Factor others, Pair sums) {
        long negate = others == lower ? PRIME : 0;
        long first = 0;
        long second = 0;
        for (long slot = from; slot < to; slot++) {
            first = fold(first + times(others.of(graph.neighbour(slot), 0), graph.weight(slot) ^ negate));
            second = fold(second + times(others.of(graph.neighbour(slot), 1), graph.weight(slot) ^ negate));
        }
        Factor own = others == lower ? higher : lower;
        sums.add(times(first, own.of(vertex, 0)), times(second, own.of(vertex, 1)));
    }

    /** For factors below 2^61 + 8: a number with the product's residue, at most slightly above 2^62. */
    private static long times(long one, long other) {
        long low = one * other;
        return (low & PRIME) + (low >>> BITS | Math.multiplyHigh(one, other) << (Long.SIZE - BITS));
    }

    /** A number below 2^61 + 8 with the same residue. */
    private static long fold(long number) {
        return (number & PRIME) + (number >>> BITS);
    }

    /** A or B. Each half of an id has a key for the first sum and one for the second. */
    private static final class Factor {
        final int lowBits;
        final long[] lowKeys;
        final long[] highKeys;

        Factor(int vertices) {
            lowBits = (Integer.SIZE - Integer.numberOfLeadingZeros(vertices)) / 2;
            lowKeys = freshKeys(2 << lowBits);
            highKeys = freshKeys(2 * ((vertices >>> lowBits) + 1));
        }

        long of(int vertex, int sum) {
            return fold(times(
                    lowKeys[2 * (vertex & ((1 << lowBits) - 1)) + sum], highKeys[2 * (vertex >>> lowBits) + sum]));
        }

        private static long[] freshKeys(int count) {
            long[] keys = new long[count];
            ByteBuffer.wrap(randomBytes(count * Long.BYTES)).asLongBuffer().get(keys);
            for (int index = 0; index < count; index++) {
                keys[index] &= PRIME;
            }
            return keys;
        }

        /** The JDK's generator is slow to start. */
        private static byte[] randomBytes(int count) {
            byte[] bytes = new byte[count];
            try (DataInputStream device = new DataInputStream(new FileInputStream("/dev/urandom"))) {
                device.readFully(bytes);
            } catch (IOException noDevice) {
                new SecureRandom().nextBytes(bytes);
            }
            return bytes;
        }
    }

    /** The two sums of one test. */
    private static final class Pair {
        long first;
        long second;

        void add(long toFirst, long toSecond) {
            first = fold(first + toFirst);
            second = fold(second + toSecond);
        }

        boolean vanish() {
            return first % PRIME == 0 && second % PRIME == 0;
        }
    }

    private static final class Sums {
        final Pair directions = new Pair();
        final Pair lists = new Pair();
        final Pair weights = new Pair();
        long memberSlots;
        boolean disorder;

        synchronized void add(Sums other) {
            directions.add(other.directions.first, other.directions.second);
            lists.add(other.lists.first, other.lists.second);
            weights.add(other.weights.first, other.weights.second);
            memberSlots += other.memberSlots;
            disorder |= other.disorder;
        }
    }
}
