package dev.vane.engine.solver.layers;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.OwnedBits;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.parallel.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Lets each vertex in turn hand out-edges to heads that have at least two less, the lightest first. A few such sweeps bring most
 * loads near their final values, at a fraction of what a flow pays for each edge, and leave the flows only the long paths.
 */
final class Smoothing {
    private static final int VERTICES_PER_LETTER = 4;
    private static final int EDGES_PER_LETTER = 32;
    private static final int LETTERS_PER_CLAIM = 128;
    private static final int SLOTS_PER_RANGE = 1 << 15;
    private static final int BUFFER = 1024;
    private static final int SAMPLED_SLOTS = 2048;

    /** A sweep pays if one in so many movable edges could be turned. */
    private static final int EDGES_PER_TURN = 64;

    private final Problem problem;
    private final Csr graph;
    private final IntArray loads;
    private final Mail mail;
    private final long capacity;
    private final PerWorker<Lane> lanes;
    private final AtomicLong nextVertex = new AtomicLong();
    private final AtomicLong quota = new AtomicLong();

    private Smoothing(Partition parts, Arena arena) {
        problem = parts.problem;
        graph = problem.graph;
        loads = parts.loads;
        capacity =
                Mail.capacity(problem, graph.vertexCount() / VERTICES_PER_LETTER, graph.edgeCount() / EDGES_PER_LETTER)
                        + 4L * LETTERS_PER_CLAIM;
        mail = new Mail(problem, capacity, problem.job.workers().sharing(), arena);
        lanes = new PerWorker<>(problem.job, Lane::new);
    }

    static void run(Partition parts, long movableEdges) {
        try (Arena arena = parts.problem.job.newArena()) {
            Smoothing smoothing = null;
            for (long turned = movableEdges, before = Long.MAX_VALUE; turned < before - before / 8 && pays(parts); ) {
                smoothing = smoothing == null ? new Smoothing(parts, arena) : smoothing;
                before = turned;
                turned = smoothing.sweep();
                parts.problem.endStep("smooth");
            }
        }
    }

    /** Whether enough of the movable edges in a sample could be turned. */
    private static boolean pays(Partition parts) {
        Problem problem = parts.problem;
        int count = (int) Math.min(SAMPLED_SLOTS, problem.graph.slotCount());
        int edges = 0;
        int steep = 0;
        for (int index = 0; index < count; index++) {
            long slot = problem.sampledSlot(index, count);
            if (problem.outEdges(slot, slot + 1) != 0) {
                edges++;
                steep += parts.loads.get(problem.pieces.vertexAt(slot)) - parts.loads.get(problem.graph.neighbour(slot))
                                > 1
                        ? 1
                        : 0;
            }
        }
        return steep > edges / EDGES_PER_TURN;
    }

    /** Returns the number of turned edges. The mail is delivered whenever it is half full. */
    private long sweep() {
        Workers workers = problem.job.workers();
        problem.job.progress().phase("smoothing loads", graph.vertexCount());
        long grain =
                (Math.min(SLOTS_PER_RANGE, capacity / workers.sharing()) * graph.vertexCount() / graph.slotCount() | 63)
                        + 1;
        for (nextVertex.set(0);
                nextVertex.get() < graph.vertexCount();
                workers.stopSignal().check()) {
            mail.open(capacity);
            quota.set(capacity);
            workers.stopSignal().ignoreDuring(() -> {
                workers.forRanges(
                        Smoothing.class,
                        workers.sharing(),
                        1,
                        (worker, index, next) -> lanes.of(worker).takeRanges(grain, mail.sender(worker)));
                mail.forEachBox(Lane.class, (worker, box) -> lanes.of(worker).receive(box));
            });
        }
        long turned = 0;
        for (Lane lane : lanes.all()) {
            turned += lane.turned;
            problem.trace.read(lane.slotsRead + lane.turned);
            lane.turned = lane.slotsRead = 0;
        }
        return turned;
    }

    /** One thread's work. Loads change at once, and a head gets its bit by mail. */
    private final class Lane implements Mail.Reader {
        private final OwnedBits owned = new OwnedBits(problem);
        private final ListBatch batch = new ListBatch(problem, Mail.CHUNK);
        private final int[] places = new int[BUFFER + BitArray.WINDOW];
        private final int[] gaps = new int[places.length];
        private final int[] withGap = new int[places.length + 2];
        private int credit;
        long turned;
        long slotsRead;

        void takeRanges(long grain, Mail.Sender sender) {
            credit = 0;
            for (long from;
                    quota.get() > capacity / 2 && (from = nextVertex.getAndAdd(grain)) < graph.vertexCount(); ) {
                int to = (int) Math.min(graph.vertexCount(), from + grain);
                owned.take((int) from, to);
                for (long first = from; first < to; first += Long.SIZE) {
                    smoothAmong((int) first, sender);
                }
                problem.job.progress().advance(to - from);
            }
        }

        /** Brings the loads of the heads into the cache, or of as many as the buffer takes. */
        private void fetchHeads(int first) {
            long from = graph.begin(first);
            long end = graph.begin((int) Math.min(graph.vertexCount(), (long) first + Long.SIZE));
            int count = 0;
            for (; from < end && count < BUFFER; from += BitArray.WINDOW) {
                for (long bits = problem.outEdges(from, end); bits != 0; bits = Bits.rest(bits)) {
                    places[count++] = graph.neighbour(from + Bits.first(bits));
                }
            }
            loads.fetch(places, count);
        }

        private void smoothAmong(int first, Mail.Sender sender) {
            fetchHeads(first);
            for (long bits = problem.open.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                int load = loads.get(vertex);
                for (long from = graph.begin(vertex), end = graph.end(vertex); from < end && load > 1; ) {
                    int count = 0;
                    long start = from;
                    for (; from < end && count < BUFFER; from += BitArray.WINDOW) {
                        count = listLighter(load, start, from, problem.outEdges(from, end), count);
                    }
                    load = count == 0 ? load : handOut(vertex, load, start, count, sender);
                }
            }
        }

        /** No store depends on a look-up until all are made, so they overlap. */
        private int listLighter(int load, long start, long from, long outEdges, int count) {
            slotsRead += Long.bitCount(outEdges);
            long lighter = 0;
            for (long bits = outEdges; bits != 0; bits = Bits.rest(bits)) {
                long gap = (long) load - loads.get(graph.neighbour(from + Bits.first(bits)));
                lighter |= Bits.firstIf(Bits.maskIfBelow(1, gap), bits);
            }
            for (; lighter != 0; lighter = Bits.rest(lighter)) {
                long slot = from + Bits.first(lighter);
                places[count] = (int) (slot - start);
                gaps[count++] = Math.max(2, load - loads.get(graph.neighbour(slot)));
            }
            return count;
        }

        /** Returns the load that is left. */
        private int handOut(int vertex, int load, long start, int count, Mail.Sender sender) {
            int least = count == 1 ? 2 : leastGap(count);
            int left = load;
            for (int index = count - 1; index >= 0; index--) {
                long slot = start + places[index];
                int head = graph.neighbour(slot);
                if (gaps[index] >= least && left - loads.get(head) > 1 && problem.tails.get(slot) && hasCredit()) {
                    credit--;
                    left--;
                    loads.getAndAdd(head, 1);
                    owned.clear(Runs.slotToClear(problem, vertex, slot), 1);
                    sender.send(Mail.letter(head, vertex));
                }
            }
            turned += load - left;
            return loads.getAndAdd(vertex, left - load) + left - load;
        }

        /** The greatest g for which g - 1 heads have at least g less. Those are the ones to get an edge. */
        private int leastGap(int count) {
            Arrays.fill(withGap, 0, count + 2, 0);
            for (int index = 0; index != count; index++) {
                withGap[Math.min(count + 1, gaps[index])]++;
            }
            int gap = count + 1;
            for (int heads = withGap[gap]; heads < gap - 1; heads += withGap[gap]) {
                gap--;
            }
            return gap;
        }

        private boolean hasCredit() {
            return credit > 0
                    || (quota.get() > 0
                            && (credit = quota.addAndGet(-LETTERS_PER_CLAIM) < 0 ? 0 : LETTERS_PER_CLAIM) > 0);
        }

        void receive(int box) {
            owned.take(mail.firstVertex(box), mail.firstVertex(box + 1));
            mail.empty(box, this);
        }

        @Override
        public void read(LongArray letters, int from, int to) {
            batch.count = to - from;
            for (int index = from; index != to; index++) {
                batch.vertices[index - from] = Mail.vertexOf(letters.get(index));
            }
            batch.fetch();
            for (int index = from; index != to; index++) {
                int head = batch.vertices[index - from];
                owned.set(Runs.slotToSet(problem, head, Problem.slotOfEdge(graph, head, (int) letters.get(index))));
            }
        }
    }
}
