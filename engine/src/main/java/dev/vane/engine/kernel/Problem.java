package dev.vane.engine.kernel;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.RunBits;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph whose edges are being directed: the input, or the copy of a part of it.
 *
 * <p>A <em>closed</em> vertex has its final bits, at most as many set ones as the bound, and is the tail of all its edges
 * to <em>open</em> vertices. Until the open part is directed, its edges are <em>undecided</em> and have both bits set.
 * A loop may keep both until {@link Runs#settleLoops}, even at a closed vertex.
 */
public final class Problem extends Workspace {
    private static final int VERTICES_PER_SCARCE_PLACE = 32;
    private static final int UNKNOWN = -1;

    public final BitArray tails;
    public final BitArray open;
    public final LowerBound bound;
    final RunBits packedTails;

    private @Nullable Census census;
    private @Nullable BitArray movable;
    private IntSupplier reportedBound;
    private boolean whole;
    private int largestLoad = UNKNOWN;
    private long excess;

    /** All vertices, until a census of the whole has told better. */
    private long verticesWithEdges;

    public Problem(Csr graph, BitArray tails, LowerBound bound, boolean streaming, Job job, Trace trace) {
        super(graph, streaming, job, trace);
        this.tails = tails;
        this.bound = bound;
        reportedBound = bound::value;
        packedTails = new RunBits(graph, tails, 0);
        verticesWithEdges = graph.vertexCount();
        open = arena.rawBits(graph.vertexCount());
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

    /** Makes every edge between open vertices undecided, whatever their bits were. */
    public void reopen() {
        pieces.forEachWord("resuming", open, (word, mask) -> tails.setWord(word, tails.word(word) | mask));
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

    /** From now on only edges with these slots are turned. They join open vertices, and are no loops. */
    public void restrictTo(BitArray slots) {
        movable = slots;
    }

    /** Null if any edge may be turned. */
    @Nullable
    BitArray movable() {
        return movable;
    }

    /** The out-edges that may be turned, in one {@link BitArray#window} of slots. */
    public long outEdges(long from, long to) {
        return movable == null ? tails.window(from, to) : tails.window(from, to) & movable.window(from, to);
    }

    /** The in-edges that may be turned, likewise. */
    public long inEdges(long from, long to) {
        return ~tails.window(from, to) & (movable == null ? BitArray.windowMask(from, to) : movable.window(from, to));
    }

    /** For the trace, which counts the undecided edges as excess until the loads are counted. */
    public void setExcess(long units) {
        excess = units;
    }

    /** For a problem whose bound only stands for the limits of its vertices. */
    public void reportBoundAs(IntSupplier reported) {
        reportedBound = reported;
    }

    public void endStep(String name) {
        trace.end(name, reportedBound.getAsInt(), excess);
    }

    /** The weight at the vertex's set bits, or without weights their number. */
    public long weightAtTails(int vertex) {
        long end = graph.end(vertex);
        LongArray weights = graph.weights();
        if (weights == null) {
            return tails.count(graph.begin(vertex), end);
        }
        long sum = 0;
        for (long first = graph.begin(vertex); first < end; first += BitArray.WINDOW) {
            for (long bits = tails.window(first, end); bits != 0; bits = Bits.rest(bits)) {
                sum += weights.get(first + Bits.first(bits));
            }
        }
        return sum;
    }

    /** Each vertex's number of set bits. */
    public IntArray countLoads(Arena target) {
        return countLoads(target.rawInts(graph.vertexCount()));
    }

    /** The same into an array, which it returns. */
    public IntArray countLoads(IntArray loads) {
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

    /** The first slot of an edge that is known from the neighbour's list. */
    public static long slotOfEdge(Csr graph, int vertex, int neighbour) {
        return checkedSlot(graph, graph.slotOf(vertex, neighbour), graph.end(vertex), neighbour);
    }

    /** What a search for such an edge has found, in a list that ends here. */
    public static long checkedSlot(Csr graph, long slot, long end, int neighbour) {
        if (slot >= end || graph.neighbour(slot) != neighbour) {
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
}
