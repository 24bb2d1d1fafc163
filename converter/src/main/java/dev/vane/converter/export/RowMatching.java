package dev.vane.converter.export;

import dev.vane.converter.scratch.Spool;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.RunBits;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.parallel.Turns;
import dev.vane.engine.run.Job;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;

/**
 * Gives each row of a table an edge of the graph, and so its tail. The k-th row with two ends gets the k-th copy of their
 * edge, so the answers depend on neither threads nor memory.
 *
 * <p>One end of each edge <em>keeps</em> its rows: a bit for each of its slots tells which have been given out. Workers take chunks of rows,
 * and search for their slots side by side. The bits are cut into bins, and the chunks take turns at each bin. If bits or lists do
 * not fit the memory, there are several passes.
 */
final class RowMatching {
    /** In the place of a tail. */
    static final int NOBODY = -1;

    static final long SKIPPED = answer(NOBODY);

    /** Is taken from the answer of a row that has got no edge of its own. */
    private static final long EXTRA = 1L << Integer.SIZE;

    private static final int SLOT_BITS = 42;
    private static final long SLOT_MASK = (1L << SLOT_BITS) - 1;
    private static final int MOST_PASSES = 64;
    private static final int BATCH = 128;

    /** So many slots lie in two or three cache lines. */
    private static final int SHORT_LIST = 32;

    private static final int BINS_PER_THREAD = 2;

    /** The share of the job's memory that the lists of one pass may fill. */
    private static final int CACHED_SHARE = 3;

    private final Csr graph;
    private final BitArray tails;
    private final boolean eachRowCounts;
    private final Function<String, JobException> mismatch;
    private final Job job;
    private final LongAdder edges = new LongAdder();
    private final LongAdder loops = new LongAdder();

    /** Unless {@code eachRowCounts}, a repeat gets the same answer as the first row, and a loop needs no edge. */
    RowMatching(Csr graph, BitArray tails, boolean eachRowCounts, Function<String, JobException> mismatch, Job job) {
        this.graph = graph;
        this.tails = tails;
        this.eachRowCounts = eachRowCounts;
        this.mismatch = mismatch;
        this.job = job;
    }

    /** Has the keeping end in its high half. That is the one with the shorter list, which is quicker to search. */
    static long question(Csr graph, int first, int second) {
        long one = (long) graph.degree(first) << Integer.SIZE | first;
        long other = (long) graph.degree(second) << Integer.SIZE | second;
        int keeper = (int) Bits.choose(Bits.maskIfBelow(one, other), first, second);
        return (long) keeper << Integer.SIZE | (first ^ second ^ keeper);
    }

    private static long answer(int tail) {
        return -2L - tail;
    }

    static int tailOf(long answer) {
        return (int) (-2 - answer);
    }

    /** Whether its row is a repeat that has been merged, or a loop that has been dropped. */
    static boolean isExtra(long answer) {
        return -2 - answer >= EXTRA;
    }

    /** Turns each question into its answer. Returns the number of loops that needed no edge. */
    long run(Spool rows) {
        long affordable =
                Math.min(job.memory().available() / 2, job.machine().memoryLimit() / CACHED_SHARE / Integer.SIZE);
        long passSlots = Math.max(
                graph.slotCount() / MOST_PASSES, Math.min(graph.slotCount() / Byte.SIZE + 1, affordable) * Byte.SIZE);
        int first = 0;
        do {
            int end = Math.min(
                    graph.vertexCount(), Math.max(first + 1, graph.firstVertexFrom(graph.begin(first) + passSlots)));
            try (Arena arena = job.newArena()) {
                new Pass(first, end, rows.chunkValues(), arena).run(rows);
            }
            first = end;
        } while (first < graph.vertexCount());
        if (edges.sum() != graph.edgeCount()) {
            throw mismatch.apply("it has only " + edges + " of the " + graph.edgeCount() + " edges");
        }
        return loops.sum();
    }

    /** The rows that some of the vertices keep. */
    private final class Pass {
        private final int first;
        private final int end;
        private final int chunkRows;
        private final Arena arena;
        private final RunBits given;

        /** A bin has the rows whose first slots lie in one range of so many bits. */
        private final int binBits;

        private final Turns[] bins;

        Pass(int first, int end, int chunkRows, Arena arena) {
            this.first = first;
            this.end = end;
            this.chunkRows = chunkRows;
            this.arena = arena;
            long slots = graph.begin(end) - graph.begin(first);
            given = new RunBits(graph, arena.bits(slots), graph.begin(first));
            binBits = Long.SIZE
                    - Long.numberOfLeadingZeros(
                            slots / BINS_PER_THREAD / job.workers().sharing() | 63);
            bins = new Turns[(int) (slots >>> binBits) + 1];
            Arrays.setAll(bins, bin -> new Turns());
        }

        void run(Spool rows) {
            Deque<Lane> idle = new ConcurrentLinkedDeque<>();
            rows.rewrite(
                    "matching rows",
                    (firstRow, chunk) -> {
                        Lane lane = Objects.requireNonNullElseGet(idle.poll(), Lane::new);
                        lane.answer(firstRow, chunk);
                        idle.push(lane);
                    },
                    () -> Arrays.stream(bins).forEach(Turns::abandon));
            job.workers()
                    .countAsSerial(Arrays.stream(bins)
                            .mapToLong(Turns::takeNanos)
                            .max()
                            .orElse(0));
        }

        /** One worker's buffers. */
        private final class Lane {
            /** For each row of the chunk that wants an edge, its place above its first slot; as they were found, and by their bins. */
            private final LongArray found = arena.rawLongs(chunkRows);

            private final LongArray binned = arena.rawLongs(chunkRows);
            private int foundCount;

            // A batch of rows: their places in the chunk, their ends, and the slots that are still to be searched.
            private final int[] places = new int[BATCH];
            private final int[] keepers = new int[BATCH];
            private final int[] others = new int[BATCH];
            private final long[] slots = new long[BATCH];
            private final int[] widths = new int[BATCH];
            private final int[] searching = new int[BATCH];

            void answer(long firstRow, LongArray chunk) {
                foundCount = 0;
                for (int index = 0; index < chunk.length(); index += BATCH) {
                    int count = pickOwn(chunk, index, (int) Math.min(chunk.length(), index + BATCH));
                    findSlots(count);
                    noteSlots(count, firstRow, chunk);
                }
                int[] ends = sortIntoBins();
                for (int bin = 0; bin < bins.length; bin++) {
                    LongArray claims =
                            binned.slice(bin == 0 ? 0 : ends[bin - 1], ends[bin] - (bin == 0 ? 0L : ends[bin - 1]));
                    bins[bin].take(firstRow / chunkRows, () -> claimAll(claims, firstRow, chunk));
                }
            }

            private int pickOwn(LongArray chunk, int from, int to) {
                int count = 0;
                for (int index = from; index < to; index++) {
                    long row = chunk.get(index);
                    int keeper = (int) (row >> Integer.SIZE);
                    places[count] = index;
                    keepers[count] = keeper;
                    others[count] = (int) row;
                    count += Bits.oneIfWithin(keeper, first, end) & ~Bits.maskIfBelow(keeper, 0);
                }
                return count;
            }

            /** Each search ends at the first slot of its run, if there is one. Those in long lists advance in step, so that their cache misses overlap. */
            private void findSlots(int count) {
                graph.offsets().fetch(keepers, count);
                int longOnes = 0;
                for (int index = 0; index < count; index++) {
                    long begin = graph.begin(keepers[index]);
                    widths[index] = (int) (graph.end(keepers[index]) - begin);
                    slots[index] = widths[index] == 0 ? 0 : begin;
                    searching[longOnes] = index;
                    longOnes += Bits.oneIfBelow(SHORT_LIST, widths[index]);
                }
                while (longOnes > 0) {
                    longOnes = halveLongSearches(longOnes);
                }
                if (graph.slotCount() > 0) {
                    fetchShortLists(count);
                    finishSearches(count);
                }
            }

            /** Returns how many are still long. */
            private int halveLongSearches(int count) {
                IntArray neighbours = graph.neighbours();
                long sum = 0;
                for (int next = 0; next < count; next++) {
                    sum += neighbours.get(slots[searching[next]] + (widths[searching[next]] >> 1) - 1);
                }
                OffHeapArray.use(sum);
                int left = 0;
                for (int next = 0; next < count; next++) {
                    int index = searching[next];
                    int half = widths[index] >> 1;
                    slots[index] += half & Bits.maskIfBelow(neighbours.get(slots[index] + half - 1), others[index]);
                    widths[index] -= half;
                    searching[left] = index;
                    left += Bits.oneIfBelow(SHORT_LIST, widths[index]);
                }
                return left;
            }

            private void fetchShortLists(int count) {
                IntArray neighbours = graph.neighbours();
                long sum = 0;
                for (int index = 0; index < count; index++) {
                    long slot = slots[index];
                    sum += neighbours.get(slot)
                            + neighbours.get(slot + Math.max(0, widths[index] - 1))
                            + tails.word(slot >>> 6);
                }
                OffHeapArray.use(sum);
            }

            /** All take the same number of steps, so that no branch is mispredicted. */
            private void finishSearches(int count) {
                IntArray neighbours = graph.neighbours();
                for (int index = 0; index < count; index++) {
                    long first = slots[index];
                    int other = others[index];
                    int last = Math.max(0, widths[index] - 1);
                    int below = 0;
                    for (int step = SHORT_LIST / 2; step > 0; step >>= 1) {
                        below += step
                                & Bits.maskIfBelow(neighbours.get(first + Math.min(last, below + step - 1)), other);
                    }
                    slots[index] = first + Math.min(last, below);
                }
            }

            /** In a multigraph, the tail has to wait until the row knows its copy of the edge. */
            private void noteSlots(int count, long firstRow, LongArray chunk) {
                for (int index = 0; index < count; index++) {
                    int keeper = keepers[index];
                    int other = others[index];
                    if (keeper == other && !eachRowCounts) {
                        loops.increment();
                        chunk.set(places[index], RowMatching.answer(keeper) - EXTRA);
                    } else if (widths[index] == 0 || graph.neighbour(slots[index]) != other) {
                        throw mismatch.apply("row " + (firstRow + places[index] + 1) + " is no edge");
                    } else {
                        found.set(foundCount++, (long) places[index] << SLOT_BITS | (slots[index] - given.firstSlot()));
                        if (!graph.isMultigraph()) {
                            chunk.set(places[index], answerAt(slots[index], keeper, other));
                        }
                    }
                }
            }

            private long answerAt(long slot, int keeper, int other) {
                return RowMatching.answer(other ^ ((keeper ^ other) & (int) -tails.bit(slot)));
            }

            /** Keeps their order within a bin, and returns where each bin ends. */
            private int[] sortIntoBins() {
                int[] ends = new int[bins.length];
                for (int index = 0; index < foundCount; index++) {
                    ends[(int) ((found.get(index) & SLOT_MASK) >>> binBits)]++;
                }
                for (int bin = 0, before = 0; bin < ends.length; bin++) {
                    before += ends[bin];
                    ends[bin] = before - ends[bin];
                }
                for (int index = 0; index < foundCount; index++) {
                    long claim = found.get(index);
                    binned.set(ends[(int) ((claim & SLOT_MASK) >>> binBits)]++, claim);
                }
                return ends;
            }

            private void claimAll(LongArray claims, long firstRow, LongArray chunk) {
                long taken = 0;
                for (int from = 0; from < claims.length(); from += BATCH) {
                    LongArray some = claims.slice(from, Math.min(BATCH, claims.length() - from));
                    fetchBits(some);
                    taken += graph.isMultigraph()
                            ? claimCopies(some, firstRow, chunk)
                            : claimEdges(some, firstRow, chunk);
                }
                edges.add(taken);
            }

            private void fetchBits(LongArray claims) {
                BitArray bits = given.bits();
                long sum = 0;
                for (int index = 0, count = (int) claims.length(); index < count; index++) {
                    sum += bits.word((claims.get(index) & SLOT_MASK) >>> 6);
                }
                OffHeapArray.use(sum);
            }

            /** Returns how many have got an edge of their own. */
            private int claimEdges(LongArray claims, long firstRow, LongArray chunk) {
                BitArray bits = given.bits();
                int taken = 0;
                for (int index = 0, count = (int) claims.length(); index < count; index++) {
                    long slot = claims.get(index) & SLOT_MASK;
                    long place = claims.get(index) >>> SLOT_BITS;
                    long wasGiven = bits.bit(slot);
                    if (eachRowCounts && wasGiven != 0) {
                        throw tooOften(firstRow + place);
                    }
                    bits.set(slot);
                    chunk.set(place, chunk.get(place) - wasGiven * EXTRA);
                    taken += 1 - (int) wasGiven;
                }
                return taken;
            }

            /** A run may reach into the bits of another bin. */
            private int claimCopies(LongArray claims, long firstRow, LongArray chunk) {
                for (int index = 0; index < claims.length(); index++) {
                    long firstSlot = given.firstSlot() + (claims.get(index) & SLOT_MASK);
                    long place = claims.get(index) >>> SLOT_BITS;
                    int keeper = (int) (chunk.get(place) >> Integer.SIZE);
                    int other = (int) chunk.get(place);
                    long slot = given.firstClear(keeper, firstSlot);
                    // A loop has two slots.
                    long last = keeper == other ? 2 * slot - firstSlot + 1 : slot;
                    if (slot < 0 || last >= graph.end(keeper) || graph.neighbour(last) != other) {
                        throw tooOften(firstRow + place);
                    }
                    given.bits().setAtomically(slot - given.firstSlot());
                    chunk.set(place, answerAt(slot, keeper, other));
                }
                return (int) claims.length();
            }
        }
    }

    private JobException tooOften(long row) {
        return mismatch.apply("row " + (row + 1) + " repeats an edge more often than the graph has it");
    }
}
