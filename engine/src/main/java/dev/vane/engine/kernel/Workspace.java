package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** A graph that a job works on, with the means to go through it on all threads. */
public class Workspace implements AutoCloseable {
    /** An odd number whose multiples are well mixed in their high bits. */
    public static final long MIX = 0x9E37_79B9_7F4A_7C15L;

    public static final int LONG_LIST = 64;

    /** A vertex costs a pass about as much as this many slots. */
    private static final int SLOTS_PER_VERTEX = 4;

    private static final int LARGEST_GRAIN = 1 << 14;
    private static final int SLOTS_PER_RANGE = 1 << 18;
    private static final int FILLING_GRAIN = 2 << 20;
    private static final int LEAST_PLACES = 15;
    private static final long SLOTS_PER_PLACE = 1 << 26;
    private static final int CACHED_BYTES = 8 << 20;

    /** A smaller graph is solved before its loops are optimised, and the compiler makes better use of a second core. */
    private static final int EDGES_FOR_THREADS = 1_500_000;

    private static final int EDGES_OF_A_LONG_JOB = 100_000_000;

    public final Csr graph;
    public final Job job;
    public final Trace trace;
    public final SlotPieces pieces;

    /** Whether the lists are read from a disk, where a random access costs as much as a long stretch. */
    public final boolean streaming;

    final Arena arena;

    public Workspace(Csr graph, boolean streaming, Job job, Trace trace) {
        this.graph = graph;
        this.streaming = streaming;
        this.job = job;
        this.trace = trace;
        arena = job.newArena();
        pieces = new SlotPieces(graph, job, trace, arena);
    }

    /** Holds until the caller lifts {@code keepToOneThread}. */
    public static void fitThreads(Csr graph, Job job) {
        job.workers().keepToOneThread(graph.edgeCount() < EDGES_FOR_THREADS);
        if (graph.edgeCount() >= EDGES_OF_A_LONG_JOB) {
            job.workers().shortenHeadStarts();
        }
    }

    public void setAll(BitArray bits) {
        ByteArray bytes = bits.asBytes();
        job.workers().forRanges(bytes.length(), FILLING_GRAIN, (worker, from, to) -> bytes.fill(from, to, (byte) -1));
        long last = bits.wordCount() - 1;
        if (last >= 0) {
            bits.setWord(last, BitArray.maskOf(last, 0, bits.length()));
        }
    }

    /**
     * One of {@code count} slots that are spread over the graph. On a disk they come in a few groups, since each place costs
     * a whole read-ahead window and a sample must stay a small part of a pass.
     */
    public long sampledSlot(int index, int count) {
        long places = streaming ? Math.min(count, Math.max(LEAST_PLACES, graph.slotCount() / SLOTS_PER_PLACE)) : count;
        long place = index * places / count;
        long spread = Math.min(SLOTS_PER_RANGE, graph.slotCount() / places / 2);
        return (4 * place + 1) * graph.slotCount() / (4 * places) + (((((index + 1) * MIX) >>> 33) * spread) >>> 31);
    }

    public static boolean outgrowsCache(ByteArray array) {
        return array.length() > CACHED_BYTES;
    }

    /**
     * Brings the bytes at {@code neighbour >>> shift} for a few hundred slots into the cache, unless the neighbours are
     * near the vertex. A loop that does nothing else has twice as many cache misses under way.
     */
    public void fetchNeighbours(ByteArray array, int shift, int vertex, long from, long to) {
        if (outgrowsCache(array) && Math.abs(graph.neighbour((from + to) / 2) - vertex) >>> shift > CACHED_BYTES / 8) {
            long sum = 0;
            for (int index = 0, count = (int) (to - from); index < count; index++) {
                sum += array.get(graph.neighbour(from + index) >>> shift);
            }
            OffHeapArray.use(sum);
        }
    }

    /** Work on the up to 64 vertices of one word of a vertex set, with a result to add up. */
    @FunctionalInterface
    public interface WordSum {
        long run(int worker, int first, int count);
    }

    /** Runs the task for all vertices in parallel. */
    public long sumWords(WordSum task) {
        return sumWords(LARGEST_GRAIN, false, task);
    }

    /** Runs the task for each member in parallel. */
    public void forEach(BitArray members, IntConsumer task) {
        sumWords((worker, first, count) -> {
            for (long bits = members.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                task.accept(first + Bits.first(bits));
            }
            return 0;
        });
    }

    /** Makes the target those members that pass the test, and returns it. */
    public BitArray select(BitArray members, IntPredicate test, BitArray target) {
        sumWords((worker, first, count) -> {
            long word = 0;
            for (long bits = members.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                word |= test.test(first + Bits.first(bits)) ? Long.lowestOneBit(bits) : 0;
            }
            target.setWord(first >>> 6, word);
            return 0;
        });
        return target;
    }

    /** The same as {@link #sumWords} for a task that reads lists. What the threads read side by side stays small at any degree. */
    public long sweep(String phase, WordSum task) {
        job.progress().phase(phase, graph.vertexCount());
        long grain = (SLOTS_PER_RANGE * (long) graph.vertexCount() / Math.max(1, graph.slotCount()) | 63) + 1;
        return sumWords(Math.min(LARGEST_GRAIN, grain), true, task);
    }

    private long sumWords(long largestGrain, boolean readsLists, WordSum task) {
        AtomicLong total = new AtomicLong();
        long grain = job.workers().grain(graph.vertexCount(), largestGrain);
        job.workers().forRanges(task.getClass(), graph.vertexCount(), grain, (worker, from, to) -> {
            if (readsLists) {
                graph.approach(graph.begin((int) from));
                job.progress().advance(to - from);
            }
            long sum = 0;
            for (long first = from; first < to; first += Long.SIZE) {
                sum += task.run(worker, (int) first, (int) Math.min(Long.SIZE, to - first));
            }
            total.addAndGet(sum);
        });
        return total.get();
    }

    /** The length of an array that has an entry for each list of at least {@link #LONG_LIST} slots. */
    public long longListEntries() {
        return Math.min(graph.vertexCount(), graph.slotCount() / LONG_LIST);
    }

    /** The entry of a long list in such an array. */
    public long longListEntry(int vertex) {
        return graph.vertexCount() <= graph.slotCount() / LONG_LIST ? vertex : graph.begin(vertex) / LONG_LIST;
    }

    /** A measure of the time that a pass takes up to this vertex. */
    public long costBelow(int vertex) {
        return graph.begin(vertex) + (long) SLOTS_PER_VERTEX * vertex;
    }

    @Override
    public void close() {
        arena.close();
    }
}
