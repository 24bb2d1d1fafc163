package dev.vane.converter.export;

import dev.vane.converter.build.Spool;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.RunBits;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Gives each row of a table an edge of the graph, and so its tail. The k-th row with two ends gets the k-th copy of their
 * edge, so the answers depend on neither threads nor memory.
 *
 * <p>One end of each edge <em>keeps</em> its rows: a bit for each of its slots tells which have been given out. Each thread
 * owns a range of vertices and goes through all rows. If bits or lists do not fit the memory, there are several passes.
 */
final class RowMatching {
    /** In the place of a tail. */
    static final int NOBODY = -1;

    static final long SKIPPED = answer(NOBODY);

    private static final int MOST_PASSES = 64;
    private static final int BATCH = 64;

    /** The share of the job's memory that the lists of one pass may fill. */
    private static final int CACHED_SHARE = 3;

    /** Each thread looks at all rows, so more would gain nothing. */
    private static final int MOST_THREADS = 16;

    private final Csr graph;
    private final BitArray tails;
    private final boolean eachRowCounts;
    private final Function<String, JobException> mismatch;
    private final Job job;

    /** Unless {@code eachRowCounts}, a repeat gets the same answer as the first row, and a loop needs no edge. */
    RowMatching(Csr graph, BitArray tails, boolean eachRowCounts, Function<String, JobException> mismatch, Job job) {
        this.graph = graph;
        this.tails = tails;
        this.eachRowCounts = eachRowCounts;
        this.mismatch = mismatch;
        this.job = job;
    }

    /** Has the keeping end in its high half. That is the lower end as often as the higher, which evens the ranges out. */
    static long question(int first, int second) {
        int keeper = ((first ^ second) & 1) == 0 ? Math.min(first, second) : Math.max(first, second);
        return (long) keeper << Integer.SIZE | (first ^ second ^ keeper);
    }

    private static long answer(int tail) {
        return -2L - tail;
    }

    static int tailOf(long answer) {
        return (int) (-2 - answer);
    }

    /** Turns each question into its answer. Returns the number of loops that needed no edge. */
    long run(Spool rows) {
        int threads = Math.min(MOST_THREADS, job.threads());
        long affordable =
                Math.min(job.memory().available() / 2, job.machine().memoryLimit() / CACHED_SHARE / Integer.SIZE);
        long passSlots = Math.max(
                graph.slotCount() / MOST_PASSES, Math.min(graph.slotCount() / Byte.SIZE + 1, affordable) * Byte.SIZE);
        long edges = 0;
        long loops = 0;
        for (int first = 0; first < graph.vertexCount(); ) {
            try (Arena arena = job.newArena()) {
                List<Range> ranges = new ArrayList<>();
                long begin = graph.begin(first);
                while (ranges.size() < threads && first < graph.vertexCount()) {
                    int end = Math.max(
                            first + 1, graph.firstVertexFrom(begin + passSlots * (ranges.size() + 1) / threads));
                    ranges.add(new Range(first, end, arena));
                    first = end;
                }
                pass(rows, ranges);
                edges += ranges.stream().mapToLong(range -> range.edges).sum();
                loops += ranges.stream().mapToLong(range -> range.loops).sum();
            }
        }
        if (edges != graph.edgeCount()) {
            throw mismatch.apply("it has only " + edges + " of the " + graph.edgeCount() + " edges");
        }
        return loops;
    }

    private void pass(Spool rows, List<Range> ranges) {
        job.progress().phase("matching rows", rows.size());
        rows.update(0, rows.size(), (firstRow, chunk) -> {
            job.workers()
                    .forRanges(
                            ranges.size(),
                            1,
                            (worker, index, next) -> ranges.get((int) index).answerOwn(firstRow, chunk));
            job.progress().advance(chunk.length());
        });
    }

    /** The vertices of one thread in one pass. */
    private final class Range {
        private final int first;
        private final int end;
        private final RunBits given;

        // A batch of its rows: their places in the chunk, their ends, and the slots that are still to be searched.
        private final int[] places = new int[BATCH];
        private final int[] keepers = new int[BATCH];
        private final int[] others = new int[BATCH];
        private final long[] slots = new long[BATCH];
        private final int[] widths = new int[BATCH];

        long edges;
        long loops;

        Range(int first, int end, Arena arena) {
            this.first = first;
            this.end = end;
            given = new RunBits(graph, arena.bits(graph.begin(end) - graph.begin(first)), graph.begin(first));
        }

        void answerOwn(long firstRow, LongArray chunk) {
            for (int index = 0; index < chunk.length(); ) {
                int count = 0;
                for (; index < chunk.length() && count < BATCH; index++) {
                    long row = chunk.get(index);
                    places[count] = index;
                    keepers[count] = (int) (row >> Integer.SIZE);
                    others[count] = (int) row;
                    count += (~(keepers[count] - first) & (keepers[count] - end) & ~keepers[count]) >>> 31;
                }
                findSlots(count);
                for (int next = 0; next < count; next++) {
                    chunk.set(
                            places[next],
                            answer(match(keepers[next], others[next], slots[next], firstRow + places[next])));
                }
            }
        }

        /** The binary searches of a batch advance in step, so that their cache misses overlap. */
        private void findSlots(int count) {
            int widest = 0;
            for (int index = 0; index < count; index++) {
                slots[index] = graph.begin(keepers[index]);
                widths[index] = graph.degree(keepers[index]);
                widest = Math.max(widest, widths[index]);
            }
            for (; widest > 1; widest -= widest / 2) {
                halveSearches(count);
            }
            long sum = 0;
            for (int index = 0; index < count; index++) {
                sum += widths[index] == 0
                        ? 0
                        : tails.bit(slots[index]) + given.bits().bit(slots[index] - given.firstSlot());
            }
            OffHeapArray.use(sum);
        }

        private void halveSearches(int count) {
            for (int index = 0; index < count; index++) {
                int half = widths[index] / 2;
                slots[index] += half & ((graph.neighbour(Math.max(0, slots[index] + half - 1)) - others[index]) >> 31);
                widths[index] -= half;
            }
        }

        private int match(int keeper, int other, long firstSlot, long row) {
            if (keeper == other && !eachRowCounts) {
                loops++;
                return keeper;
            } else if (!names(keeper, firstSlot, other)) {
                throw mismatch.apply("row " + (row + 1) + " is no edge");
            }
            long slot = given.firstClear(keeper, firstSlot);
            // A loop has two slots.
            if (slot >= 0 && (keeper != other || names(keeper, 2 * slot - firstSlot + 1, other))) {
                given.bits().set(slot - given.firstSlot());
                edges++;
            } else if (eachRowCounts) {
                throw mismatch.apply("row " + (row + 1) + " repeats an edge more often than the graph has it");
            }
            return tails.get(Math.max(slot, firstSlot)) ? keeper : other;
        }

        private boolean names(int vertex, long slot, int neighbour) {
            return slot < graph.end(vertex) && graph.neighbour(slot) == neighbour;
        }
    }
}
