package dev.vane.engine.kernel;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;

/**
 * The open vertices by their undecided edges. Each has its <em>class</em> in seven bits, exact below 32 and in eighths of
 * an octave above, so that a set such as "all above some degree" costs an eighth of a pass over the offsets.
 */
public final class Census {
    public static final int CLASSES = 128;

    private static final int EXACT = 32;

    /** Each class has several counters, so that a run of equal degrees does not wait on one. */
    private static final int TALLIES = 4;

    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
    private static final long GATHER_LOW_BITS = 0x0102_0408_1020_4080L;

    /** Those of closed vertices are not set. */
    public final ByteArray classes;

    private final Problem problem;
    private final long edges;
    private final long[] sizes = new long[CLASSES];

    /** Also offers the open part, without the vertices that have no edge in it, as the witness. */
    Census(Problem problem, Arena arena) {
        this.problem = problem;
        classes = arena.rawBytes(problem.open.wordCount() * Long.SIZE);
        PerWorker<int[]> counts = new PerWorker<>(problem.job, () -> new int[TALLIES * CLASSES]);
        long slots = problem.sumWords((worker, first, count) -> problem.isWhole()
                ? classifyAll(first, count, counts.of(worker))
                : classifyOpen(first, counts.of(worker)));
        for (int[] tallies : counts.all()) {
            for (int index = 0; index < tallies.length; index++) {
                sizes[index / TALLIES] += tallies[index];
            }
        }
        edges = slots / 2;
        problem.bound.offer(sizeFrom(1), edges, members -> select(1, members));
    }

    public long edges() {
        return edges;
    }

    private long classifyAll(int first, int count, int[] tallies) {
        LongArray offsets = problem.graph.offsets();
        long vertex = first;
        long begin = offsets.get(vertex);
        do {
            long end = offsets.get(vertex + 1);
            classify(vertex, (int) (end - begin), tallies);
            begin = end;
        } while (++vertex != (long) first + count);
        return begin - offsets.get(first);
    }

    private long classifyOpen(int first, int[] tallies) {
        long slots = 0;
        for (long bits = problem.open.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            long degree = problem.tails.count(problem.graph.begin(vertex), problem.graph.end(vertex));
            classify(vertex, (int) degree, tallies);
            slots += degree;
        }
        return slots;
    }

    private void classify(long vertex, int degree, int[] tallies) {
        int degreeClass = classOf(degree);
        classes.set(vertex, (byte) degreeClass);
        tallies[degreeClass * TALLIES + ((int) vertex & (TALLIES - 1))]++;
    }

    public static int classOf(int degree) {
        return degree < EXACT ? degree : coarseClassOf(degree);
    }

    private static int coarseClassOf(int degree) {
        int octave = 31 - Integer.numberOfLeadingZeros(degree);
        return Math.min(EXACT + 8 * (octave - 5) + ((degree >>> (octave - 3)) & 7), CLASSES - 1);
    }

    public static long leastDegree(int degreeClass) {
        int step = degreeClass - EXACT;
        return step < 0 ? degreeClass : (8L + (step & 7)) << (step / 8 + 2);
    }

    /** For a class other than 0. */
    public long size(int degreeClass) {
        return sizes[degreeClass];
    }

    public long sizeFrom(int degreeClass) {
        long size = 0;
        for (int higher = degreeClass; higher < CLASSES; higher++) {
            size += sizes[higher];
        }
        return size;
    }

    /** The slots of all lower classes; above the exact ones, up to a ninth too few. */
    public long slotsBelow(int degreeClass) {
        long slots = 0;
        for (int lower = 1; lower < degreeClass; lower++) {
            slots += sizes[lower] * leastDegree(lower);
        }
        return slots;
    }

    /** Makes {@code set} the open vertices of this class, which is not 0, and of all higher ones. */
    public void select(int leastClass, BitArray set) {
        long headroom = (CLASSES - leastClass) * EACH_BYTE;
        problem.sumWords((worker, first, count) -> {
            long open = problem.open.word(first >>> 6);
            long bits = 0;
            // Eight vertices at a time: adding the headroom sets the top bit of exactly the selected bytes.
            for (int shift = 0; shift != Long.SIZE && open != 0; shift += Byte.SIZE) {
                long selected = (((classes.getLong((long) first + shift) & (CLASSES - 1) * EACH_BYTE) + headroom) >>> 7)
                        & EACH_BYTE;
                bits |= (selected * GATHER_LOW_BITS) >>> 56 << shift;
            }
            set.setWord(first >>> 6, bits & open);
            return 0;
        });
    }
}
