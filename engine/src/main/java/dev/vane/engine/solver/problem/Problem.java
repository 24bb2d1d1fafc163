package dev.vane.engine.solver.problem;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One graph that is being solved: the input, or the copy of a part of it.
 *
 * <p>A <em>closed</em> vertex has its final bits, at most as many set ones as the bound, and is the tail of all its edges
 * to <em>open</em> vertices. Until the open part is directed, its edges are <em>undecided</em> and have both bits set.
 */
public final class Problem implements AutoCloseable {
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
    private static final int VERTICES_PER_SCARCE_PLACE = 32;
    private static final int UNKNOWN = -1;

    /** A smaller graph is solved before its loops are optimised, and the compiler makes better use of a second core. */
    private static final int EDGES_FOR_THREADS = 1_500_000;

    private static final int EDGES_OF_A_LONG_JOB = 100_000_000;

    public final Csr graph;
    public final BitArray tails;
    public final BitArray open;
    public final LowerBound bound;
    public final Job job;
    public final Trace trace;
    public final SlotPieces pieces;

    /** Whether the lists are read from a disk, where a random access costs as much as a long stretch. */
    public final boolean streaming;

    private final Arena arena;
    private @Nullable Census census;
    private boolean whole;
    private int largestLoad = UNKNOWN;
    private long excess;

    /** All vertices, until a census of the whole has told better. */
    private long verticesWithEdges;

    public Problem(Csr graph, BitArray tails, LowerBound bound, boolean streaming, Job job, Trace trace) {
        this.graph = graph;
        this.tails = tails;
        this.bound = bound;
        this.streaming = streaming;
        this.job = job;
        this.trace = trace;
        verticesWithEdges = graph.vertexCount();
        arena = job.newArena();
        open = arena.rawBits(graph.vertexCount());
        pieces = new SlotPieces(graph, job, trace, arena);
    }

    /** The problem of an input graph, with its bits and witness in {@code result}. The caller ends {@link #fitThreads}. */
    public static Problem of(Csr graph, Job job, Trace trace, Arena result) {
        MemoryPlan.requireLean(graph, job);
        MemoryPlan.fitBudgetToMachine(graph, job);
        fitThreads(graph, job);
        LowerBound bound = new LowerBound(
                result.rawBits(graph.vertexCount()), 0, job.workers().stopSignal());
        return new Problem(
                graph, result.rawBits(graph.slotCount()), bound, MemoryPlan.mustStream(graph, job), job, trace);
    }

    public static void fitThreads(Csr graph, Job job) {
        job.workers().keepToOneThread(graph.edgeCount() < EDGES_FOR_THREADS);
        if (graph.edgeCount() >= EDGES_OF_A_LONG_JOB) {
            job.workers().shortenHeadStarts();
        }
    }

    /** Makes every vertex open and every edge undecided. */
    public void openAll() {
        if (!whole) {
            changed();
        }
        job.workers().stopSignal().ignoreDuring(() -> {
            setAll(open);
            setAll(tails);
        });
        whole = true;
        largestLoad = UNKNOWN;
        excess = graph.edgeCount();
    }

    public void setAll(BitArray bits) {
        ByteArray bytes = bits.asBytes();
        job.workers().forRanges(bytes.length(), FILLING_GRAIN, (worker, from, to) -> bytes.fill(from, to, (byte) -1));
        long last = bits.wordCount() - 1;
        bits.setWord(last, BitArray.maskOf(last, 0, bits.length()));
    }

    /** Makes every edge between open vertices undecided, whatever their bits were. */
    public void reopen() {
        SlotPieces.ListVisitor setBits = (vertex, from, to, none) -> {
            for (long word = from >>> 6; word << 6 < to; word++) {
                tails.setWord(word, tails.word(word) | BitArray.maskOf(word, from, to));
            }
            return none;
        };
        pieces.forEach("resuming", (worker, piece) -> pieces.visitLists(piece, open, 0, setBits));
        PeelSweep.closeAllBut(open, this, "resuming");
    }

    /** Whoever changes bits for good must call this, since it drops what was counted from them. */
    public void changed() {
        whole = false;
        largestLoad = UNKNOWN;
        if (census != null) {
            arena.free(census.classes);
            census = null;
        }
    }

    /** True from {@link #openAll} to the next change. */
    public boolean isWhole() {
        return whole;
    }

    /** Valid until the next change. */
    public Census census() {
        if (census == null) {
            census = new Census(this, arena);
            excess = census.edges();
            verticesWithEdges = whole ? census.sizeFrom(1) : verticesWithEdges;
        }
        return census;
    }

    public long openEdges() {
        return whole ? graph.edgeCount() : census().edges();
    }

    /** Whether the bound leaves so few free places that excess may have far to go. */
    public boolean roomIsScarce() {
        return bound.value() * verticesWithEdges - graph.edgeCount() <= verticesWithEdges / VERTICES_PER_SCARCE_PLACE;
    }

    /** Whether directions should leave as little excess as they can, whatever that costs. */
    public boolean excessIsDear() {
        return streaming || roomIsScarce();
    }

    /** For the trace, which counts the undecided edges as excess until the loads are counted. */
    public void setExcess(long units) {
        excess = units;
    }

    public void endStep(String name) {
        trace.end(name, bound.value(), excess);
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

    /** The same for a task that reads lists. What the threads read side by side stays small at any degree. */
    public long sweep(String phase, WordSum task) {
        job.progress().phase(phase, graph.vertexCount());
        long grain = (SLOTS_PER_RANGE * (long) graph.vertexCount() / graph.slotCount() | 63) + 1;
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

    /** Each vertex's number of set bits. */
    public IntArray countLoads(Arena target) {
        IntArray loads = target.rawInts(graph.vertexCount());
        sumWords((worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                loads.set(vertex, (int) tails.count(graph.begin(vertex), graph.end(vertex)));
            }
            return 0;
        });
        return loads;
    }

    /** Counts the most set bits that any vertex has. */
    public int largestLoad() {
        if (largestLoad == UNKNOWN) {
            AtomicInteger largest = new AtomicInteger();
            sumWords((worker, first, count) -> {
                int load = largestLoad(first, count, largest.get());
                for (int seen = largest.get(); seen < load && !largest.compareAndSet(seen, load); ) {
                    seen = largest.get();
                }
                return 0;
            });
            largestLoad = largest.get();
        }
        return largestLoad;
    }

    private int largestLoad(int first, int count, int floor) {
        LongArray offsets = graph.offsets();
        int largest = floor;
        long begin = offsets.get(first);
        int left = count;
        long vertex = first;
        do {
            long end = offsets.get(++vertex);
            largest = Math.max(largest, (int) tails.count(begin, end));
            begin = end;
        } while (--left != 0);
        return largest;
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

    /** The slot of an edge that is known from the neighbour's list. */
    public static long slotOfEdge(Csr graph, int vertex, int neighbour) {
        long slot = graph.slotOf(vertex, neighbour);
        if (slot >= graph.end(vertex) || graph.neighbour(slot) != neighbour) {
            throw malformedGraph();
        }
        return slot;
    }

    /** Checks an index that is within its limit only if the lists are symmetric. */
    public static long below(long index, long limit) {
        if (index < 0 || index >= limit) {
            throw malformedGraph();
        }
        return index;
    }

    public static JobException malformedGraph() {
        return JobException.badInput(
                "the graph's lists are not sorted and symmetric; 'vane verify' shows where; convert the graph again");
    }

    @Override
    public void close() {
        arena.close();
    }
}
