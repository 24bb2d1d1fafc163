package dev.vane.engine.cores;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Frontier;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Peels level by level: at level k, vertices with at most k neighbours left fall until there are none. The level at which a
 * vertex falls is its core number, and the order in which they fall is a degeneracy order. A vertex is looked at once for
 * each level up to its own, which its edges pay for.
 *
 * <p>The vertices of a <em>round</em> fall together. If they are few, they tell their neighbours. If they are many, each
 * vertex that stays counts what it has lost, which reads the file in order and changes nothing shared. Long lists are
 * told by {@link RangeTeller}s, and only short ones by atomic operations.
 */
final class Peeling implements Frontier.Search {
    private static final int WORDS_PER_TASK = 1 << 9;
    private static final int BUFFER = 1 << 10;

    // The costs of a slot and of a vertex, where counting a slot costs 1.
    private static final int TELLING_A_SLOT = 6;
    private static final int TELLING_A_SLOT_IN_RANGES = 2;
    private static final int TELLING_A_VERTEX = 12;
    private static final int COUNTING_A_VERTEX = 6;

    /** A round with fewer vertices has no use for a second thread. */
    private static final int NARROW = 1 << 12;

    private static final int ROUNDS_BEFORE_A_RUN = 8;
    private static final int LEVELS_WITH_RUNS = 32;
    private static final int MISSES_PER_FALL = 3;

    private final Workspace space;
    private final Csr graph;
    private final IntArray degrees;
    private final IntArray order;
    private final Frontier frontier;
    private final BitArray staying;
    private final PerWorker<Falls> falls;
    private final PerWorker<RangeTeller> tellers;

    /** The words of the staying set that had members when they were last listed. */
    private final IntArray liveWords;

    private final AtomicLong nextPlace = new AtomicLong();
    private long liveWordCount;
    private long stayingWhenListed;
    private long stayingCount;

    /** At most so many are in the lists of the staying vertices and of the round. */
    private long slotsLeft;

    private int level;

    private Peeling(Workspace space, BitArray members, CoreNumbers cores, Arena arena) {
        this.space = space;
        graph = space.graph;
        degrees = cores.numbers();
        order = cores.order();
        frontier = new Frontier(space, members, this, arena);
        staying = members;
        falls = new PerWorker<>(space.job, Falls::new);
        tellers = new PerWorker<>(space.job, () -> new RangeTeller(space, degrees));
        liveWords = arena.rawInts(members.wordCount());
        for (long word = 0; word < members.wordCount(); word++) {
            liveWords.set(liveWordCount, (int) word);
            liveWordCount += members.word(word) == 0 ? 0 : 1;
            stayingCount += Long.bitCount(members.word(word));
        }
        stayingWhenListed = stayingCount;
        slotsLeft = graph.slotCount();
    }

    /** The sets of its search. */
    static long bytesFor(long vertices) {
        return vertices / 2;
    }

    /**
     * Peels the {@code members}, and so empties that set. Their numbers begin as the lengths of their lists, and may count further
     * neighbours that never fall. They get the places before {@code end} in the order. Returns the first place of those that
     * fall at level {@code least} or later; the numbers of the others mean nothing.
     */
    static long run(Workspace space, BitArray members, int least, long end, CoreNumbers cores) {
        try (Arena arena = space.job.newArena()) {
            countLoopsOnce(space, members, cores.numbers());
            return new Peeling(space, members, cores, arena).run(least, end);
        }
    }

    private static void countLoopsOnce(Workspace space, BitArray members, IntArray degrees) {
        if (space.graph.hasLoops()) {
            space.sweep("counting loops", (worker, first, count) -> {
                for (long bits = members.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                    int vertex = first + Bits.first(bits);
                    degrees.set(vertex, degrees.get(vertex) - space.graph.loopsAt(vertex));
                }
                return 0;
            });
        }
    }

    private long run(int least, long end) {
        space.job.progress().phase("peeling", stayingCount);
        nextPlace.set(end - stayingCount);
        long first = nextPlace.get();
        for (int next = Math.max(0, least - 1); stayingCount > 0; ) {
            level = next;
            next = Math.max(level + 1, findLowest());
            peelLevel();
            first = level < least ? nextPlace.get() : first;
        }
        space.trace.end("peel", level, 0);
        return first;
    }

    private void peelLevel() {
        long runsFrom = ROUNDS_BEFORE_A_RUN;
        double slotsPerVertex = level;
        for (long round = 0; frontier.advance() > 0; round++) {
            flushFalls();
            if (round >= runsFrom && frontier.size() < NARROW && level < LEVELS_WITH_RUNS) {
                runThroughIds();
                runsFrom = 2 * round;
            }
            stayingCount -= frontier.size();
            if (2 * stayingCount < stayingWhenListed) {
                dropEmptyWords();
            }
            long slots = removeRound(Math.min(slotsLeft, (long) (slotsPerVertex * (double) frontier.size())));
            slotsLeft -= slots;
            slotsPerVertex = (double) slots / (double) frontier.size();
        }
    }

    /** The round has about so many slots. Returns how many they were. */
    private long removeRound(long slots) {
        int ranges = RangeTeller.rangesFor(space, frontier.size(), slots);
        long countedSlots = stayingCount == 0 ? 0 : slotsLeft - slots;
        if ((ranges > 0 ? TELLING_A_SLOT_IN_RANGES : TELLING_A_SLOT) * slots + TELLING_A_VERTEX * frontier.size()
                > countedSlots + COUNTING_A_VERTEX * stayingCount) {
            return slotsLeft - countLosses();
        } else if (ranges == 0) {
            return frontier.expand(slots);
        }
        IntArray round = order.slice(nextPlace.get() - frontier.size(), frontier.size());
        long told = space.job
                .workers()
                .sumRanges(
                        ranges,
                        1,
                        (worker, range, next) ->
                                tellers.of(worker).tell(round, (int) range, ranges, level, frontier.lane(worker)));
        space.trace.read(told);
        return told;
    }

    private void dropEmptyWords() {
        long kept = 0;
        for (long index = 0; index < liveWordCount; index++) {
            int word = liveWords.get(index);
            liveWords.set(kept, word);
            kept += staying.word(word) == 0 ? 0 : 1;
        }
        liveWordCount = kept;
        stayingWhenListed = stayingCount;
    }

    /** Makes those that fall at this level the first round, and returns the least degree. */
    private int findLowest() {
        AtomicInteger least = new AtomicInteger(Integer.MAX_VALUE);
        space.job.workers().forRanges(Peeling.class, liveWordCount, WORDS_PER_TASK, (worker, from, to) -> {
            int own = Integer.MAX_VALUE;
            for (long index = from; index != to; index++) {
                own = Math.min(own, findLowest(liveWords.get(index) << 6, frontier.lane(worker)));
            }
            least.accumulateAndGet(own, Math::min);
        });
        space.trace.read(stayingCount);
        return least.get();
    }

    private int findLowest(int first, Frontier.Lane lane) {
        int least = Integer.MAX_VALUE;
        long falling = 0;
        for (long bits = staying.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int degree = degrees.get(first + Bits.first(bits));
            falling |= Bits.firstIf(~Bits.maskIfBelow(level, degree), bits);
            least = Math.min(least, degree);
        }
        lane.reachAll(first, falling);
        return least;
    }

    /** Returns the slots of the staying vertices. */
    private long countLosses() {
        Workers workers = space.job.workers();
        long grain = Math.min(WORDS_PER_TASK, liveWordCount / (16L * workers.sharing()) + 1);
        long slots = workers.sumRanges(liveWordCount, grain, (worker, from, to) -> {
            graph.approach(graph.begin(liveWords.get(from) << 6));
            long sum = 0;
            for (long index = from; index != to; index++) {
                sum += countLosses(liveWords.get(index) << 6, frontier.lane(worker));
            }
            return sum;
        });
        space.trace.read(slots);
        return slots;
    }

    private long countLosses(int first, Frontier.Lane lane) {
        BitArray round = frontier.level();
        long falling = 0;
        long slots = 0;
        for (long bits = staying.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            long begin = graph.begin(vertex);
            long end = graph.end(vertex);
            int above = degrees.get(vertex) - neighboursIn(round, begin, end) - level - 1;
            degrees.set(vertex, level + ((above + 1) & ~Bits.maskIfBelow(above, 0)));
            falling |= Bits.firstIf(Bits.maskIfBelow(above, 0), bits);
            slots += end - begin;
        }
        lane.reachAll(first, falling);
        return slots;
    }

    private int neighboursIn(BitArray set, long begin, long end) {
        Csr lists = graph;
        long count = 0;
        for (int index = 0, slots = (int) (end - begin); index < slots; index++) {
            count += set.bit(lists.neighbour(begin + index));
        }
        return (int) count;
    }

    /**
     * Widens a narrow round by going up the ids from its lowest vertex, for as long as many fall in turn. A mesh or a path in
     * its natural order falls so in one go, where it would take thousands of rounds.
     */
    private void runThroughIds() {
        long read = 0;
        long credit = frontier.size() + Long.SIZE;
        for (long word = frontier.lowestWord(); word < staying.wordCount() && credit > 0; word++) {
            long before = frontier.level().word(word);
            read += runThrough((int) word << 6, staying.word(word));
            long added = frontier.level().word(word) & ~before;
            credit += (MISSES_PER_FALL + 1L) * Long.bitCount(added) - Long.bitCount(staying.word(word)) - 1;
            degrees.setAt(word << 6, added, level);
            frontier.widen((int) word, before, added);
            if (word % WORDS_PER_TASK == 0) {
                space.job.workers().stopSignal().check();
            }
        }
        flushFalls();
        space.trace.read(read);
    }

    /** Adds to the round those of the candidates that fall. Returns their slots. */
    private long runThrough(int first, long candidates) {
        BitArray round = frontier.level();
        long word = round.word(first >>> 6);
        long slots = 0;
        for (long bits = candidates; bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            long begin = graph.begin(vertex);
            long end = graph.end(vertex);
            word |= Bits.firstIf(~Bits.maskIfBelow(level, degrees.get(vertex) - neighboursIn(round, begin, end)), bits);
            round.setWord(first >>> 6, word);
            slots += end - begin;
        }
        return slots;
    }

    /** Returns the slots. */
    @Override
    public long follow(ListBatch batch, Frontier.Lane lane) {
        long slots = 0;
        for (int index = 0; index != batch.count; index++) {
            slots += batch.ends[index] - batch.begins[index];
            for (long first = batch.begins[index]; first < batch.ends[index]; first += BitArray.WINDOW) {
                followSlots(first, Math.min(batch.ends[index], first + BitArray.WINDOW), lane);
            }
        }
        return slots;
    }

    private void followSlots(long from, long to, Frontier.Lane lane) {
        int count = lane.makeRoom(BitArray.windowMask(from, to));
        for (long slot = from; slot != to; slot++) {
            int neighbour = graph.neighbour(slot);
            lane.found[count] = neighbour;
            count += (int) staying.bit(neighbour);
        }
        lane.foundCount = count;
    }

    @Override
    public void visit(int[] vertices, int count, Frontier.Lane lane) {
        degrees.fetch(vertices, count);
        int fallen = frontier.isShared() ? lowerAtomically(vertices, count) : lower(vertices, count);
        for (int index = 0; index != fallen; index++) {
            lane.reach(vertices[index]);
        }
    }

    /** Takes an edge from each, down to the level. Moves those that come to it to the front, and returns their number. */
    private int lower(int[] vertices, int count) {
        int fallen = 0;
        for (int index = 0; index != count; index++) {
            int vertex = vertices[index];
            int above = degrees.get(vertex) - level;
            degrees.set(vertex, level + Bits.countDown(above));
            vertices[fallen] = vertex;
            fallen += Bits.oneIfOne(above);
        }
        return fallen;
    }

    private int lowerAtomically(int[] vertices, int count) {
        int fallen = 0;
        for (int index = 0; index != count; index++) {
            int vertex = vertices[index];
            if (degrees.get(vertex) > level) {
                int above = degrees.getAndAdd(vertex, -1) - level;
                vertices[fallen] = vertex;
                fallen += above == 1 ? 1 : 0;
                if (above <= 0) {
                    degrees.getAndAdd(vertex, 1);
                }
            }
        }
        return fallen;
    }

    @Override
    public long enter(int worker, int first, long bits) {
        falls.of(worker).add(first, bits);
        return Long.bitCount(bits);
    }

    private void flushFalls() {
        for (int index = 0; index < falls.all().size(); index++) {
            falls.all().get(index).flush();
        }
    }

    /** One thread's fallen vertices, on their way into the order. */
    private final class Falls {
        private final int[] vertices = new int[BUFFER + Long.SIZE];
        private int count;
        private int unreported;

        void add(int first, long bits) {
            int end = count;
            for (long rest = bits; rest != 0; rest = Bits.rest(rest)) {
                vertices[end++] = first + Bits.first(rest);
            }
            count = end;
            if (end >= BUFFER) {
                flush();
            }
        }

        void flush() {
            if (count > 0) {
                order.copyFrom(vertices, nextPlace.getAndAdd(count), count);
                unreported += count;
                count = 0;
            }
            if (unreported >= BUFFER) {
                space.job.progress().advance(unreported);
                unreported = 0;
            }
        }
    }
}
