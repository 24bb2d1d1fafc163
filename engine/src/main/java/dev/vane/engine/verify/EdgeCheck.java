package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Hands each slot that names a higher vertex to a {@link PairCheck}, once, in an order that suits disks and caches. Of a run
 * it hands over the first.
 *
 * <p>A sweep takes as many {@link VertexBlocks} as the budget has room for, files the arcs that point into them in one bucket
 * for each block, and then checks bucket after bucket. An arc that finds no room is checked at once, so the verdict
 * never depends on the sizes of the buckets.
 */
final class EdgeCheck {
    /** A budget that would need more sweeps than this is too small to help, and the page cache has to do. */
    private static final int MAX_SWEEPS = 64;

    private static final int GRAIN = 1 << 14;
    private static final int MAX_TRAY = 16;
    private static final int COUNTS_SHARE = 4;

    private final Csr graph;
    private final @Nullable BitArray tails;
    private final @Nullable BitArray members;
    private final Job job;
    private final VertexBlocks blocks;
    private final long[] arcsBefore;
    private final AtomicLongArray bucketEnds;
    private final int traySize;
    private final Sender[] senders;
    private final LongArray buckets;

    EdgeCheck(
            Csr graph, @Nullable BitArray tails, @Nullable BitArray members, Findings findings, Job job, Arena arena) {
        this.graph = graph;
        this.tails = tails;
        this.members = members;
        this.job = job;
        blocks = VertexBlocks.of(graph);
        arcsBefore = new ListCheck(graph, findings).run(blocks, job);
        bucketEnds = new AtomicLongArray(blocks.count());
        long room = Math.min(job.memory().available(), job.machine().safeBytes()) / Long.BYTES;
        long countsPerWorker = Math.min(blocks.first(1), room / COUNTS_SHARE / job.threads());
        room -= (countsPerWorker + 1) / 2 * job.threads();
        long trays = (long) job.threads() * blocks.count();
        traySize = (int) Math.min(MAX_TRAY, room / 2 / Math.max(1, trays));
        senders = new Sender[job.threads()];
        for (int worker = 0; worker < senders.length; worker++) {
            PairCheck check = new PairCheck(graph, tails, members, findings);
            LongArray ownTrays = arena.rawLongs((long) traySize * blocks.count());
            senders[worker] = new Sender(check, ownTrays, arena.rawInts(countsPerWorker));
        }
        buckets = arena.rawLongs(traySize == 0 ? 0 : Math.min(room - trays * traySize, arcsBefore[blocks.count()]));
    }

    /** Returns the number of edges whose two slots it has found. */
    long run() {
        for (int first = 0, round = 1; first < blocks.count(); round++) {
            int end = endOfSweep(first);
            String sweep = end - first == blocks.count() ? "" : ", sweep " + round;
            fillBuckets(first, end, "sorting edges" + sweep);
            checkBuckets(first, end, "checking edges" + sweep);
            first = end;
        }
        return Arrays.stream(senders).mapToLong(sender -> sender.check.pairs()).sum();
    }

    /** After {@link #run}: the number of edges among the members. */
    long inside() {
        return Arrays.stream(senders).mapToLong(sender -> sender.check.inside()).sum();
    }

    private int endOfSweep(int first) {
        long arcs = Math.max(buckets.length(), arcsBefore[blocks.count()] / MAX_SWEEPS);
        int end = first + 1;
        while (end < blocks.count() && arcsBefore[end + 1] - arcsBefore[first] <= arcs) {
            end++;
        }
        return end;
    }

    private long bucketStart(int block, int first) {
        return Math.min(buckets.length(), arcsBefore[block] - arcsBefore[first]);
    }

    private void fillBuckets(int first, int end, String phase) {
        for (int block = first; block < end; block++) {
            bucketEnds.set(block, bucketStart(block, first));
        }
        long slots = graph.begin(blocks.first(end));
        job.progress().phase(phase, slots);
        job.workers().forRanges(slots, GRAIN, (worker, from, to) -> {
            graph.approach(from);
            for (int vertex = graph.firstVertexFrom(from + 1) - 1; graph.begin(vertex) < to; vertex++) {
                senders[worker].send(
                        vertex, Math.max(from, graph.begin(vertex)), Math.min(to, graph.end(vertex)), first, end);
            }
            job.progress().advance(to - from);
        });
        job.workers().forRanges(senders.length, 1, (worker, sender, next) -> {
            for (int block = first; block < end; block++) {
                senders[(int) sender].emptyTray(block, first);
            }
        });
    }

    private void checkBuckets(int first, int end, String phase) {
        job.progress().phase(phase, end - first);
        job.workers().forRanges(end - first, 1, (worker, index, next) -> {
            int block = first + (int) index;
            long filled = Math.min(bucketEnds.get(block), bucketStart(block + 1, first));
            senders[worker].checkBucket(block, bucketStart(block, first), filled);
            job.progress().advance(1);
        });
    }

    /** One worker's side. It gathers a few arcs for each bucket in a tray, to write whole cache lines. */
    private final class Sender {
        private final PairCheck check;
        private final LongArray trays;
        private final IntArray arcsSeen;
        private final byte[] counts;

        Sender(PairCheck check, LongArray trays, IntArray arcsSeen) {
            this.check = check;
            this.trays = trays;
            this.arcsSeen = arcsSeen;
            this.counts = new byte[blocks.count()];
        }

        void checkBucket(int block, long from, long to) {
            int first = blocks.first(block);
            graph.approach(graph.begin(first));
            check.preload(first, blocks.first(block + 1));
            if (arcsSeen.length() < blocks.first(block + 1) - first) {
                check.check(buckets, from, to);
            } else {
                arcsSeen.clear();
                check.checkInOrder(buckets, from, to, first, arcsSeen);
            }
        }

        /** Sends those of the vertex's slots that name a higher vertex in the blocks of this sweep. */
        void send(int vertex, long from, long to, int first, int end) {
            int least = Math.max(vertex + 1, blocks.first(first));
            int limit = blocks.first(end);
            long member = members == null ? 0 : members.bit(vertex);
            for (long slot = from; slot < to; slot++) {
                int neighbour = graph.neighbour(slot);
                if (neighbour >= limit) {
                    return;
                }
                if (graph.isMultigraph() && slot > graph.begin(vertex) && graph.neighbour(slot - 1) == neighbour) {
                    continue;
                }
                if (neighbour == vertex && vertex >= blocks.first(first)) {
                    check.checkLoops(vertex);
                } else if (neighbour >= least) {
                    add(Arc.of(vertex, neighbour, tails == null ? 0 : tails.bit(slot), member), first);
                }
            }
        }

        private void add(long arc, int first) {
            if (traySize == 0) {
                check.check(arc);
                return;
            }
            int block = blocks.blockOf(Arc.higher(arc));
            trays.set((long) block * traySize + counts[block]++, arc);
            if (counts[block] == traySize) {
                emptyTray(block, first);
            }
        }

        void emptyTray(int block, int first) {
            int count = counts[block];
            counts[block] = 0;
            long tray = (long) block * traySize;
            long target = bucketEnds.getAndAdd(block, count);
            int fitting = (int) Math.max(0, Math.min(count, bucketStart(block + 1, first) - target));
            for (int index = 0; index < fitting; index++) {
                buckets.set(target + index, trays.get(tray + index));
            }
            check.check(trays, tray + fitting, tray + count);
        }
    }
}
