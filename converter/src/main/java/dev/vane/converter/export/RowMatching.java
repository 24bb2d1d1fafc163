package dev.vane.converter.export;

import dev.vane.converter.build.Spool;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.RunBits;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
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
        long edges;
        long loops;

        Range(int first, int end, Arena arena) {
            this.first = first;
            this.end = end;
            given = new RunBits(graph, arena.bits(graph.begin(end) - graph.begin(first)), graph.begin(first));
        }

        void answerOwn(long firstRow, LongArray chunk) {
            for (long index = 0; index < chunk.length(); index++) {
                long row = chunk.get(index);
                int keeper = (int) (row >> Integer.SIZE);
                if (keeper >= first && keeper < end) {
                    chunk.set(index, answer(match(keeper, (int) row, firstRow + index)));
                }
            }
        }

        private int match(int keeper, int other, long row) {
            if (keeper == other && !eachRowCounts) {
                loops++;
                return keeper;
            }
            long firstSlot = graph.slotOf(keeper, other);
            if (!names(keeper, firstSlot, other)) {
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
