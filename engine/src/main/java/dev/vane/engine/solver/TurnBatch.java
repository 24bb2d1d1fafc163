package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.parallel.StopSignal;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Edges that are to be turned, collected so that their opposite slots can be looked up in file order instead of at
 * random. Nothing changes before {@link #apply}, and an edge may be added once at most.
 */
final class TurnBatch {
    private static final int BYTES_PER_TURN = 2 * Long.BYTES + Integer.BYTES;
    private static final int BLOCK = 128;
    private static final int BUCKET_BITS = 10;
    private static final int BUCKETS = 1 << BUCKET_BITS;
    private static final int BUCKETS_PER_STRETCH = BUCKETS / 16;
    private static final int GRAIN = 1 << 13;
    private static final long UNUSED = -1;

    /** Fills blocks of the batch for one thread. */
    final class Writer {
        private final int[] perBucket = new int[BUCKETS];
        private long next;
        private long end;

        boolean hasRoom() {
            return next < end || reserved.get() < turns.length();
        }

        /** False if the batch is full. */
        boolean add(int tail, long slot, int head) {
            if (next == end && !reserveBlock()) {
                return false;
            }
            turns.set(next, (long) head << Integer.SIZE | tail);
            placesInList.set(next++, (int) (slot - graph.begin(tail)));
            return true;
        }

        private boolean reserveBlock() {
            long first = reserved.getAndAdd(BLOCK);
            if (first >= turns.length()) {
                return false;
            }
            next = first;
            end = first + BLOCK;
            return true;
        }
    }

    private final Flow flow;
    private final Csr graph;
    private final Job job;
    private final Arena arena;
    private final LongArray turns;
    private final IntArray placesInList;
    private final AtomicLong reserved = new AtomicLong();
    private final Writer[] writers;
    private final int bucketShift;
    private int doneBuckets;

    @SuppressWarnings("UnusedVariable") // Keeps the loads that only fetch a cache line from being optimised away.
    private long fetched;

    /** Has room for the expected turns, or for as many as the free memory holds. */
    TurnBatch(Flow flow, long expectedTurns, Job job, Arena arena) {
        this.flow = flow;
        this.job = job;
        this.arena = arena;
        graph = flow.graph;
        long affordable = Math.min(1 << 30, job.memory().available() / BYTES_PER_TURN);
        long capacity = Math.max(1, Math.min(expectedTurns / BLOCK + job.threads(), affordable / BLOCK)) * BLOCK;
        turns = arena.rawLongs(capacity);
        placesInList = arena.rawInts(capacity);
        writers = new Writer[job.threads()];
        for (int worker = 0; worker < writers.length; worker++) {
            writers[worker] = new Writer();
        }
        bucketShift = Integer.SIZE
                + Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(graph.vertexCount()) - BUCKET_BITS);
    }

    long capacity() {
        return turns.length();
    }

    Writer writer(int worker) {
        return writers[worker];
    }

    void apply() {
        for (Writer writer : writers) {
            turns.fill(writer.next, writer.end, UNUSED);
        }
        long length = Math.min(turns.length(), reserved.get());
        LongArray sorted = sortByHead(length);
        job.progress().phase("turning edges", sorted.length());
        StopSignal stop = job.workers().stopSignal();
        try {
            while (doneBuckets < BUCKETS) {
                stop.check();
                stop.ignoreDuring(() -> takeAtHeads(sorted, doneBuckets, doneBuckets + BUCKETS_PER_STRETCH));
                doneBuckets += BUCKETS_PER_STRETCH;
            }
        } finally {
            // Also after a stop, each edge must be left with one direction.
            stop.ignoreDuring(() -> job.workers().forRanges(length, GRAIN, (worker, from, to) -> {
                for (long first = from; first < to; first += BLOCK) {
                    releaseAtTails(first);
                }
            }));
        }
    }

    private void takeAtHeads(LongArray sorted, int fromBucket, int toBucket) {
        // After the sort, the last writer's cursors are at the ends of the buckets.
        int[] ends = writers[writers.length - 1].perBucket;
        long start = fromBucket == 0 ? 0 : ends[fromBucket - 1];
        long count = ends[toBucket - 1] - start;
        job.workers().forRanges(count, Math.max(BLOCK, job.workers().grain(count, GRAIN)), (worker, from, to) -> {
            long bucket = sorted.get(start + from) >>> bucketShift;
            graph.approach(graph.begin((int) (bucket << (bucketShift - Integer.SIZE))));
            for (long first = from; first < to; first += BLOCK) {
                fetchHeads(sorted, start + first, (int) Math.min(BLOCK, to - first));
                takeBlock(sorted, start + first, (int) Math.min(BLOCK, to - first));
            }
            job.progress().advance(to - from);
        });
    }

    /** A counting sort into buckets of heads. Each worker counts and then moves the same share of the turns. */
    private LongArray sortByHead(long length) {
        long share = (length / BLOCK / writers.length + 1) * BLOCK;
        job.workers().forRanges(length, share, (worker, from, to) -> {
            for (long first = from; first < to; first += BLOCK) {
                countBlock(first, writers[(int) (from / share)].perBucket);
            }
        });
        int count = 0;
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            for (Writer writer : writers) {
                count += writer.perBucket[bucket];
                writer.perBucket[bucket] = count - writer.perBucket[bucket];
            }
        }
        LongArray sorted = arena.rawLongs(count);
        job.workers().forRanges(length, share, (worker, from, to) -> {
            for (long first = from; first < to; first += BLOCK) {
                moveBlock(first, writers[(int) (from / share)].perBucket, sorted);
            }
        });
        return sorted;
    }

    private void countBlock(long first, int[] perBucket) {
        for (long index = first; index != first + BLOCK && turns.get(index) != UNUSED; index++) {
            perBucket[(int) (turns.get(index) >>> bucketShift)]++;
        }
    }

    private void moveBlock(long first, int[] nextInBucket, LongArray sorted) {
        for (long index = first; index != first + BLOCK && turns.get(index) != UNUSED; index++) {
            sorted.set(nextInBucket[(int) (turns.get(index) >>> bucketShift)]++, turns.get(index));
        }
    }

    /** Starts the cache misses of a whole block at once; the atomic operations that follow would take them in turn. */
    private void fetchHeads(LongArray sorted, long first, int count) {
        long sum = 0;
        for (int index = 0; index < count; index++) {
            int head = (int) (sorted.get(first + index) >>> Integer.SIZE);
            long begin = Math.min(graph.begin(head), graph.slotCount() - 1);
            long last = Math.max(begin, graph.end(head) - 1);
            sum += graph.neighbour(begin) + graph.neighbour((begin + last) >>> 1) + graph.neighbour(last);
        }
        fetched = sum;
    }

    private void takeBlock(LongArray sorted, long first, int count) {
        for (int index = 0; index < count; index++) {
            long turn = sorted.get(first + index);
            int head = (int) (turn >>> Integer.SIZE);
            flow.tails.setAtomically(flow.slotOfEdge(head, (int) turn));
            flow.addLoad(head);
        }
    }

    private void releaseAtTails(long first) {
        for (long index = first; index != first + BLOCK && turns.get(index) != UNUSED; index++) {
            int tail = (int) turns.get(index);
            if (turns.get(index) >>> bucketShift < doneBuckets) {
                flow.tails.unsetAtomically(graph.begin(tail) + placesInList.get(index));
                flow.removeLoad(tail);
            }
        }
    }
}
