package dev.vane.engine.cores;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Census;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Subgraph;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import java.util.Arrays;

/**
 * Finds the core numbers of a file that is larger than memory, from the highest down, after Cheng et al. (ICDE 2011).
 * Peeling the file itself would read it once for each round.
 *
 * <p>Each vertex has an upper limit on its number, its <em>cap</em>, which is at first its degree. The unfinished
 * vertices with a cap of at least some value form a <em>band</em>. Their edges among each other are copied to memory,
 * and those to finished vertices are only counted. Peeling that copy gives every number of at least that value, since
 * no other vertex can lie in so high a core.
 */
final class Bands {
    private static final int SAMPLED_SLOTS = 1 << 14;
    private static final int LEAST_LOWERED_SHARE = 16;

    /** The share of the room that a band may fill according to the sample. */
    private static final double FIRST_TRUST = 0.9;

    private final Workspace space;
    private final Csr graph;
    private final BitArray unfinished;
    private final CoreNumbers cores;
    private final BitArray band;

    /** As classes of a {@link Census}. */
    private final ByteArray caps;

    /** The vertices whose numbers are in this class or a higher one are finished, and no others. */
    private int ceiling;

    private long unfinishedCount;

    private Bands(Workspace space, BitArray unfinished, CoreNumbers cores, Arena arena) {
        this.space = space;
        this.unfinished = unfinished;
        this.cores = cores;
        graph = space.graph;
        band = arena.rawBits(graph.vertexCount());
        caps = arena.rawBytes(graph.vertexCount());
        ceiling =
                graph.isMultigraph() ? Census.CLASSES : Census.classOf((int) Math.sqrt((double) graph.slotCount())) + 1;
        unfinishedCount = graph.vertexCount();
        space.sumWords((worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                caps.set(vertex, (byte) Census.classOf(graph.degree(vertex)));
            }
            return 0;
        });
    }

    /** Takes the vertices that it finishes out of the set. Returns how many are left, to be peeled in the file itself. */
    static long finishWhatFits(Workspace space, BitArray unfinished, CoreNumbers cores) {
        long left = space.graph.vertexCount();
        if (roomForSlots(space) * Integer.BYTES > 2 * left) {
            try (Arena arena = space.job.newArena()) {
                left = new Bands(space, unfinished, cores, arena).run();
            }
        }
        // In a job of little more than the JVM, even a tiny file counts as not staying in memory.
        if (left > 0 && space.graph.slotCount() > space.job.machine().memoryLimit() / 2 / Integer.BYTES) {
            space.job
                    .progress()
                    .warn("a core does not fit the budget, so it is peeled on the disk, which may take "
                            + "hundreds of passes; give the job more memory to make it faster");
        }
        return left;
    }

    private static long roomForSlots(Workspace space) {
        Csr graph = space.graph;
        long others = MemoryPlan.csrBytes(graph.vertexCount(), 0)
                + Subgraph.bytesWithIds(space)
                + Peeling.bytesFor(graph.vertexCount())
                + MemoryPlan.fixedBytes(graph.edgeCount(), space.job.threads());
        return (space.job.memory().available() - others) / Integer.BYTES;
    }

    /** Each turn lowers the ceiling, the trust in the sample, or the size of the next band by a fixed share. */
    private long run() {
        long room = roomForSlots(space);
        double trust = FIRST_TRUST;
        double refusedSlots = Double.POSITIVE_INFINITY;
        while (unfinishedCount > 0) {
            double[] slotsFrom = estimateBands();
            int lowest = ceiling;
            while (lowest > 0 && slotsFrom[lowest - 1] <= trust * (double) room) {
                lowest--;
            }
            if (lowest == ceiling) {
                if (slotsFrom[ceiling - 1] > refusedSlots - refusedSlots / LEAST_LOWERED_SHARE) {
                    break;
                }
                refusedSlots = slotsFrom[ceiling - 1];
                lowerCaps();
            } else if (finishFrom(lowest, room)) {
                ceiling = lowest;
                refusedSlots = Double.POSITIVE_INFINITY;
            } else {
                trust /= 2;
            }
        }
        return unfinishedCount;
    }

    /** For each class, the slots within its band. No band seems smaller than one sampled slot. */
    private double[] estimateBands() {
        double weight = (double) graph.slotCount() / SAMPLED_SLOTS;
        double[] slots = new double[Census.CLASSES + 1];
        slots[ceiling] = weight;
        for (int index = 0; index < SAMPLED_SLOTS; index++) {
            long slot = space.sampledSlot(index, SAMPLED_SLOTS);
            int vertex = space.pieces.vertexAt(slot);
            int neighbour = graph.neighbour(slot);
            if (unfinished.get(vertex) && unfinished.get(neighbour)) {
                slots[Math.min(ceiling - 1, Math.min(caps.get(vertex), caps.get(neighbour)))] += weight;
            }
        }
        for (int lower = ceiling - 1; lower >= 0; lower--) {
            slots[lower] += slots[lower + 1];
        }
        return slots;
    }

    /** A vertex has the number k only if k of its neighbours have as much. */
    private void lowerCaps() {
        PerWorker<int[]> tallies = new PerWorker<>(space.job, () -> new int[Census.CLASSES]);
        space.trace.read(space.sweep("narrowing the bands", (worker, first, count) -> {
            long slots = 0;
            for (long bits = unfinished.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                slots += lowerCap(first + Bits.first(bits), tallies.of(worker));
            }
            return slots;
        }));
        space.trace.end("narrow", 0, 0);
    }

    private int lowerCap(int vertex, int[] tally) {
        int cap = Math.min(ceiling - 1, caps.get(vertex));
        Arrays.fill(tally, 0, cap + 1, 0);
        for (long slot = graph.begin(vertex), end = graph.end(vertex); slot != end; slot++) {
            tally[Math.min(cap, caps.get(graph.neighbour(slot)))]++;
        }
        for (int asHigh = tally[cap]; asHigh < Census.leastDegree(cap); ) {
            asHigh += tally[--cap];
        }
        caps.set(vertex, (byte) cap);
        return graph.degree(vertex);
    }

    /** False if the band has more slots than there is room for. */
    private boolean finishFrom(int lowest, long room) {
        space.sumWords((worker, first, count) -> {
            long bits = 0;
            for (int index = 0; index != count; index++) {
                bits |= Bits.oneIfBelow(lowest - 1L, caps.get(first + index)) << index;
            }
            band.setWord(first >>> 6, bits & unfinished.word(first >>> 6));
            cores.numbers().setAt(first, band.word(first >>> 6), 0);
            return 0;
        });
        try (Arena arena = space.job.newArena()) {
            Subgraph part = Subgraph.inducedWithIds(space, band, arena);
            IntArray lists = arena.rawInts(Math.min(room, part.memberSlots()));
            long slots = part.fill("copying a band", lists, this::countNeighbours);
            space.trace.end("band-copy", 0, 0);
            if (slots < 0) {
                return false;
            }
            Csr copy = new Csr(
                    part.offsets, arena.resize(lists, slots * Integer.BYTES).ints(0, slots), graph.kind(), null);
            try (Workspace inner = new Workspace(copy, false, space.job, space.trace)) {
                int least = (int) Census.leastDegree(lowest);
                noteFinished(Peeling.run(inner, band, least, unfinishedCount, cores));
            }
            return true;
        }
    }

    /** Adds those that are in the band or finished to the vertex's number. A long list may be shared with other threads. */
    private long countNeighbours(int vertex, long from, long to, long carry) {
        long count = to - from;
        for (long slot = from; slot != to; slot++) {
            int neighbour = graph.neighbour(slot);
            count += band.bit(neighbour) - unfinished.bit(neighbour);
        }
        cores.numbers().getAndAdd(vertex, (int) count);
        return carry;
    }

    private void noteFinished(long first) {
        space.job.workers().forRanges(unfinishedCount - first, 1 << 16, (worker, from, to) -> {
            for (long place = first + from; place < first + to; place++) {
                unfinished.unsetAtomically(cores.order().get(place));
            }
        });
        unfinishedCount = first;
    }
}
