package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;

/**
 * Each vertex's degree in seven bits, exact below 32 and in quarter octaves above, with the size of each class. Sets
 * such as "all vertices above a degree" then cost an eighth of a pass over the offsets.
 */
final class DegreeClasses {
    static final int COUNT = 128;

    private static final int EXACT = 32;
    private static final int GRAIN = 1 << 16;
    private static final int BLOCK = 256;

    /** Each class has several counters, so that a run of equal degrees does not wait on one. */
    private static final int TALLIES = 4;

    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
    private static final long GATHER_LOW_BITS = 0x0102_0408_1020_4080L;

    private static final byte[] SMALL_CLASSES = new byte[256];

    static {
        for (int degree = 0; degree < SMALL_CLASSES.length; degree++) {
            SMALL_CLASSES[degree] = (byte) classOf(degree);
        }
    }

    private final Csr graph;
    private final Job job;
    private final ByteArray classes;
    private final long[] sizes = new long[COUNT];

    DegreeClasses(Csr graph, Job job, Arena arena) {
        this.graph = graph;
        this.job = job;
        int vertices = graph.vertexCount();
        classes = arena.rawBytes(BitArray.bytesFor(vertices) * Byte.SIZE);
        classes.fill(vertices, classes.length(), (byte) 0);
        job.progress().phase("reading degrees", vertices);
        job.workers().forRanges(vertices, GRAIN, (worker, from, to) -> classify(from, to));
    }

    private void classify(long from, long to) {
        int[] counts = new int[TALLIES * COUNT];
        for (long first = from; first < to; first += BLOCK) {
            classify(first, Math.min(to, first + BLOCK), counts);
        }
        synchronized (sizes) {
            for (int index = 0; index < counts.length; index++) {
                sizes[index / TALLIES] += counts[index];
            }
        }
        job.progress().advance(to - from);
    }

    private void classify(long first, long to, int[] counts) {
        LongArray offsets = graph.offsets();
        long vertex = first;
        long begin = offsets.get(vertex);
        do {
            long end = offsets.get(vertex + 1);
            int degree = (int) (end - begin);
            int degreeClass = degree < SMALL_CLASSES.length ? SMALL_CLASSES[degree] : classOf(degree);
            classes.set(vertex, (byte) degreeClass);
            counts[degreeClass * TALLIES + ((int) vertex & (TALLIES - 1))]++;
            begin = end;
        } while (++vertex != to);
    }

    static int classOf(int degree) {
        int octave = 31 - Integer.numberOfLeadingZeros(degree | EXACT);
        int coarse = EXACT + 4 * (octave - 5) + ((degree >>> (octave - 2)) & 3);
        return Math.min(Math.min(degree, coarse), COUNT - 1);
    }

    /** The least degree in a class. */
    static int leastDegree(int degreeClass) {
        int step = degreeClass - EXACT;
        return step < 0 ? degreeClass : (4 + (step & 3)) << (step / 4 + 3);
    }

    /** The lowest class that may hold a degree above {@code limit}. */
    static int firstClassAbove(int limit) {
        return classOf(limit + 1);
    }

    long size(int degreeClass) {
        return sizes[degreeClass];
    }

    /** The slots of a class; above the exact classes, up to a fifth too few. */
    long volume(int degreeClass) {
        return sizes[degreeClass] * leastDegree(degreeClass);
    }

    long volumeBelow(int degreeClass) {
        long volume = 0;
        for (int lower = 0; lower < degreeClass; lower++) {
            volume += volume(lower);
        }
        return volume;
    }

    long sizeFrom(int degreeClass) {
        long size = 0;
        for (int higher = degreeClass; higher < COUNT; higher++) {
            size += sizes[higher];
        }
        return size;
    }

    /** The mean degree at the end of a random edge. */
    double meanNeighbourDegree() {
        double squares = 0;
        for (int degreeClass = 1; degreeClass < COUNT; degreeClass++) {
            squares += (double) volume(degreeClass) * leastDegree(degreeClass);
        }
        return squares / (double) volumeBelow(COUNT);
    }

    /** The variance of the positive degrees, divided by the square of their mean. */
    double relativeVariance() {
        return meanNeighbourDegree() * (double) sizeFrom(1) / (double) volumeBelow(COUNT) - 1;
    }

    /** One byte per vertex, and zeros up to a multiple of 64. */
    ByteArray bytes() {
        return classes;
    }

    /** Makes {@code set} the vertices of this class, which is not 0, and of all higher ones. */
    void select(int leastClass, BitArray set) {
        long headroom = (COUNT - leastClass) * EACH_BYTE;
        job.workers().forRanges(set.wordCount(), GRAIN / Long.SIZE, (worker, from, to) -> {
            for (long word = from; word < to; word++) {
                set.setWord(word, selectWord(word, headroom));
            }
        });
    }

    /** Eight vertices at a time: adding the headroom sets the top bit of exactly the selected bytes. */
    private long selectWord(long word, long headroom) {
        long bits = 0;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            long selected = ((classes.getLong(word * Long.SIZE + shift) + headroom) >>> 7) & EACH_BYTE;
            bits |= (selected * GATHER_LOW_BITS) >>> 56 << shift;
        }
        return bits;
    }
}
