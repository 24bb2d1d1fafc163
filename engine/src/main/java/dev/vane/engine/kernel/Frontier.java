package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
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
        default void visit(int[] vertices, int count, Lane lane) {
            for (int index = 0; index != count; index++) {
                lane.reach(vertices[index]);
            }
        }

        /** Is told the vertices of a new level, as {@code first + i} for each set bit i. Returns a number to add up. */
        long enter(int worker, int first, long bits);
    }

    /** Changes only between levels. */
    public final BitArray unreached;

    private final Workspace space;
    private final Csr graph;
    private final Search search;
    private final PerWorker<Lane> lanes;
    private final Workers.RangeTask enterRange = this::enterRange;
    private final Workers.RangeTask expandRange = this::expandRange;
    private Level current;
    private Level next;
    private long size;
    private long sum;
    private boolean shared;

    /** A vertex set with a list of its words that are not zero, so that a small one is quick to go through. */
    private record Level(BitArray members, IntArray words, AtomicLong wordCount) {
        Level(long vertices, Arena arena) {
            this(arena.bits(vertices), arena.rawInts(vertices / Long.SIZE + 1), new AtomicLong());
        }
    }

    public Frontier(Workspace space, BitArray unreached, Search search, Arena arena) {
        this.space = space;
        this.search = search;
        graph = space.graph;
        this.unreached = unreached;
        current = new Level(graph.vertexCount(), arena);
        next = new Level(graph.vertexCount(), arena);
        lanes = new PerWorker<>(space.job, Lane::new);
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
        space.job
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
            entries += search.enter(worker, word << 6, bits);
        }
        add(vertices, entries);
    }

    private synchronized void add(long vertices, long number) {
        size += vertices;
        sum += number;
    }

    /** The first word of the current level that is not zero. */
    public int lowestWord() {
        int lowest = Integer.MAX_VALUE;
        for (long index = 0; index < current.wordCount.get(); index++) {
            lowest = Math.min(lowest, current.words.get(index));
        }
        return lowest;
    }

    /** Enters vertices that the leading thread has added to a word of the current level. */
    public void widen(int word, long before, long added) {
        if (added == 0) {
            return;
        } else if (before == 0) {
            current.words.set(current.wordCount.getAndIncrement(), word);
        }
        unreached.setWord(word, unreached.word(word) & ~added);
        size += Long.bitCount(added);
        search.enter(0, word << 6, added);
    }

    /** Follows the edges of the current level, and returns the sum of the search's results. */
    public long expand() {
        // A level of hubs is small, and yet worth sharing out.
        int word = size == 0 ? -1 : current.words.get(0);
        long sampled = word < 0 ? 0 : graph.degree(word << 6 | Bits.first(current.members.word(word)));
        return expand(size * Math.max(sampled, graph.slotCount() / graph.vertexCount()));
    }

    /** The same for a level that is known to have about so many slots. */
    public long expand(long slots) {
        long words = current.wordCount.get();
        long tasks = (slots + 8 * size) / LEAST_SLOTS_PER_TASK;
        long grain =
                words / Math.max(1, Math.min(tasks, 16L * space.job.workers().sharing())) + 1;
        sum = 0;
        shared = Math.min(grain, WORDS_PER_TASK) < words && space.job.workers().sharing() > 1;
        space.job.workers().forRanges(search.getClass(), words, Math.min(grain, WORDS_PER_TASK), expandRange);
        return sum;
    }

    /** Whether several threads may be expanding the level. */
    public boolean isShared() {
        return shared;
    }

    private void expandRange(int worker, long from, long to) {
        Lane lane = lanes.of(worker);
        lane.worker = worker;
        long result = 0;
        for (long index = from; index < to; ) {
            index = lane.takeBatch(index, to);
            lane.batch.fetch();
            result += search.follow(lane.batch, lane);
        }
        lane.finish();
        add(0, result);
    }

    /** One thread's buffers. */
    public final class Lane {
        public final int[] found = new int[BUFFER];
        public int foundCount;

        /** Set while it follows edges. */
        public int worker;

        private final ListBatch batch = new ListBatch(space, BATCH + Long.SIZE);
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
                for (long bits = current.members.word(word); bits != 0; bits = Bits.rest(bits)) {
                    batch.vertices[count++] = word << 6 | Bits.first(bits);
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

        /** Finds the unreached neighbours at the slots {@code first + i}, for each set bit i. Returns their number. */
        public int findUnreached(long first, long slots) {
            int before = makeRoom(slots);
            int count = before;
            for (long bits = slots; bits != 0; bits = Bits.rest(bits)) {
                int neighbour = graph.neighbour(first + Bits.first(bits));
                found[count] = neighbour;
                count += (int) unreached.bit(neighbour);
            }
            foundCount = count;
            return count - before;
        }

        /** Ends a task that has found vertices. */
        private void finish() {
            show();
            space.trace.read(slotsRead);
            slotsRead = 0;
        }

        private void show() {
            search.visit(found, foundCount, this);
            foundCount = 0;
        }
    }
}
