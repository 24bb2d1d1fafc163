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
 */
final class Fingerprint {
    private static final int BITS = 61;
    private static final long PRIME = (1L << BITS) - 1;
    private static final int GRAIN = 1 << 16;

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
        boolean sound = !all.disorder && all.first % PRIME == 0 && all.second % PRIME == 0;
        return sound ? OptionalLong.of(all.memberSlots / 2) : OptionalLong.empty();
    }

    private void addSlots(int vertex, long from, long to, Sums sums) {
        long middle = from + countLower(vertex, from, to, sums);
        addPart(vertex, from, middle, lower, higher, sums);
        addPart(vertex, middle, to, higher, lower, sums);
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

    /** Also checks that the neighbours ascend and that the vertex is not among them. */
    private int countLower(int vertex, long from, long to, Sums sums) {
        int previous = from > graph.begin(vertex) ? graph.neighbour(from - 1) : -1;
        int faults = 0;
        int count = 0;
        for (long slot = from; slot < to; slot++) {
            int neighbour = graph.neighbour(slot);
            faults |= (neighbour - previous - 1) | ((neighbour ^ vertex) - 1);
            count += (neighbour - vertex) >>> 31;
            previous = neighbour;
        }
        sums.disorder |= faults < 0;
        return count;
    }

    /** For slots whose neighbours are all lower or all higher, so that the vertex's own factor is needed only once. */
    private void addPart(int vertex, long from, long to, Factor others, Factor own, Sums sums) {
        if (from == to) {
            return;
        }
        long first = 0;
        long second = 0;
        long[] lowKeys = others.lowKeys;
        long[] highKeys = others.highKeys;
        int lowBits = others.lowBits;
        for (long slot = from; slot < to; ) {
            long signs = tails != null ? tails.window(slot, to) : own == lower ? -1 : 0;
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
        sums.first = fold(sums.first + times(first, own.of(vertex, 0)));
        sums.second = fold(sums.second + times(second, own.of(vertex, 1)));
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

    private static final class Sums {
        long first;
        long second;
        long memberSlots;
        boolean disorder;

        synchronized void add(Sums other) {
            first = fold(first + other.first);
            second = fold(second + other.second);
            memberSlots += other.memberSlots;
            disorder |= other.disorder;
        }
    }
}
