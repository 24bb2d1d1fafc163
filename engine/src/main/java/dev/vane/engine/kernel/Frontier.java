package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A search that goes level by level on all threads. Its sets are bits, which stay in the cache, and a level's lists are
 * read in batches, one kind of access at a time, so that the processor waits for many cache misses at once.
 */
public final class Frontier {
    private static final int BATCH = 32;
    private static final int BUFFER = 256;

    // On a narrower level, threads spend more time passing the sets' cache lines to each other than they save.
    private static final int LEAST_SLOTS_PER_TASK = 1 << 15;
    private static final int WORDS_PER_ENTRY = 1 << 13;

    private static final int WORDS_PER_TASK = 1 << 10;

    /** What a search does. Any thread may call it. */
    public interface Search {
        /** Puts unreached neighbours of these vertices into the lane's {@link Lane#found}. Returns a number to add up. */
        long follow(ListBatch batch, Lane lane);

        /** Is shown what it has found, and says which of them are now reached. */
        void visit(int[] vertices, int count, Lane lane);

        /** Is told the vertices of a new level, as {@code first + i} for each set bit i. Returns a number to add up. */
        long enter(int first, long bits);
    }

    /** Changes only between levels. */
    public final BitArray unreached;

    private final Problem problem;
    private final Csr graph;
    private final Search search;
    private final PerWorker<Lane> lanes;
    private final Workers.RangeTask enterRange = this::enterRange;
    private final Workers.RangeTask expandRange = this::expandRange;
    private Level current;
    private Level next;
    private long size;
    private long sum;

    /** A vertex set with a list of its words that are not zero, so that a small one is quick to go through. */
    private record Level(BitArray members, IntArray words, AtomicLong wordCount) {
        Level(long vertices, Arena arena) {
            this(arena.bits(vertices), arena.rawInts(vertices / Long.SIZE + 1), new AtomicLong());
        }
    }

    public Frontier(Problem problem, Search search, Arena arena) {
        this.problem = problem;
        this.search = search;
        graph = problem.graph;
        unreached = arena.rawBits(graph.vertexCount());
        current = new Level(graph.vertexCount(), arena);
        next = new Level(graph.vertexCount(), arena);
        lanes = new PerWorker<>(problem.job, Lane::new);
    }

    public Lane lane(int worker) {
        return lanes.of(worker);
    }

    /** The vertices of the current level. */
    public BitArray level() {
        return current.members;
    }

    public long size() {
        return size;
    }

    /** Makes the vertices that were reached since the last call the current level. Returns the sum of their entries. */
    public long advance() {
        for (int index = 0; index < lanes.all().size(); index++) {
            lanes.all().get(index).flush();
        }
        Level done = current;
        current = next;
        next = done;
        size = 0;
        sum = 0;
        problem.job
                .workers()
                .forRanges(
                        Frontier.class,
                        Math.max(current.wordCount.get(), done.wordCount.get()),
                        WORDS_PER_ENTRY,
                        enterRange);
        done.wordCount.set(0);
        return sum;
    }

    private void enterRange(int worker, long from, long to) {
        long vertices = 0;
        long entries = 0;
        for (long index = from, end = Math.min(to, next.wordCount.get()); index < end; index++) {
            next.members.setWord(next.words.get(index), 0);
        }
        for (long index = from, end = Math.min(to, current.wordCount.get()); index < end; index++) {
            int word = current.words.get(index);
            long bits = current.members.word(word);
            unreached.setWord(word, unreached.word(word) & ~bits);
            vertices += Long.bitCount(bits);
            entries += search.enter(word << 6, bits);
        }
        add(vertices, entries);
    }

    private synchronized void add(long vertices, long number) {
        size += vertices;
        sum += number;
    }

    /** Follows the edges of the current level, and returns the sum of the search's results. */
    public long expand() {
        long words = current.wordCount.get();
        long tasks = size * (graph.slotCount() / graph.vertexCount() + 8) / LEAST_SLOTS_PER_TASK;
        long grain =
                words / Math.max(1, Math.min(tasks, 16L * problem.job.workers().sharing())) + 1;
        sum = 0;
        problem.job.workers().forRanges(search.getClass(), words, Math.min(grain, WORDS_PER_TASK), expandRange);
        return sum;
    }

    private void expandRange(int worker, long from, long to) {
        Lane lane = lanes.of(worker);
        long result = 0;
        for (long index = from; index < to; ) {
            index = lane.takeBatch(index, to);
            lane.batch.fetch();
            result += search.follow(lane.batch, lane);
        }
        lane.show();
        problem.trace.read(lane.slotsRead);
        add(0, result);
        lane.slotsRead = 0;
    }

    /** One thread's buffers. */
    public final class Lane {
        public final int[] found = new int[BUFFER];
        public int foundCount;

        private final ListBatch batch = new ListBatch(problem, BATCH + Long.SIZE);
        private final int[] newWords = new int[BUFFER];
        private int newWordCount;
        private long slotsRead;

        /** Any number of threads may reach the same vertex. */
        public void reach(int vertex) {
            if (!next.members.get(vertex) && next.members.orWordAtomically(vertex >>> 6, 1L << vertex) == 0) {
                list(vertex >>> 6);
            }
        }

        /** Reaches {@code first + i} for each set bit i. No other call for this level may be for that word. */
        public void reachAll(int first, long bits) {
            if (bits != 0) {
                next.members.setWord(first >>> 6, bits);
                list(first >>> 6);
            }
        }

        private void list(int word) {
            newWords[newWordCount++] = word;
            if (newWordCount == BUFFER) {
                flush();
            }
        }

        private void flush() {
            if (newWordCount > 0) {
                next.words.copyFrom(newWords, next.wordCount.getAndAdd(newWordCount), newWordCount);
                newWordCount = 0;
            }
        }

        private long takeBatch(long from, long to) {
            int count = 0;
            long index = from;
            for (; index < to && count < BATCH; index++) {
                int word = current.words.get(index);
                for (long bits = current.members.word(word); bits != 0; bits &= bits - 1) {
                    batch.vertices[count++] = word << 6 | Long.numberOfTrailingZeros(bits);
                }
            }
            batch.count = count;
            return index;
        }

        /** Call it before following the slots of these bits. Returns {@link #foundCount}. */
        public int makeRoom(long bits) {
            slotsRead += Long.bitCount(bits);
            if (foundCount > BUFFER - Long.SIZE) {
                show();
            }
            return foundCount;
        }

        private void show() {
            search.visit(found, foundCount, this);
            foundCount = 0;
        }
    }
}
