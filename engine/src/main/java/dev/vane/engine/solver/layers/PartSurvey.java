package dev.vane.engine.solver.layers;

import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.Arrays;

/**
 * Looks at the loads of each part. One whose loads differ by 1 at most is balanced, and is closed. Any other gets the
 * <em>level</em> at which it is to be split: between its least and its greatest load, and such that about half of its edges lie on
 * each side.
 */
final class PartSurvey {
    // What is known of a part. The moment, a double, is the sum of each load times its vertex's movable slots.
    private static final int VERTICES = 0;
    private static final int LOAD = 1;
    private static final int SLOTS = 2;
    private static final int MOMENT = 3;
    private static final int LEAST = 4;
    private static final int MOST = 5;
    private static final int FACTS = 6;
    private static final int TALLIES = 256;

    private final Partition parts;
    private final Problem problem;
    private final LongArray facts;
    private final IntArray levels;

    /** Each unbalanced part's place among those, and else {@link Partition#CLOSED}. */
    private final IntArray places;

    private int partCount;
    private long vertices;
    private long slots;

    PartSurvey(Partition parts, Arena arena) {
        this.parts = parts;
        problem = parts.problem;
        facts = arena.longs((long) FACTS * parts.idLimit);
        levels = arena.rawInts(parts.idLimit);
        places = arena.rawInts(parts.idLimit);
        PerWorker<Tally> tallies = new PerWorker<>(problem.job, Tally::new);
        problem.trace.read(
                problem.sumWords((worker, first, count) -> tallies.of(worker).add(first)));
        tallies.all().forEach(Tally::flush);
        boolean closes = false;
        for (int id = 0; id < parts.idLimit; id++) {
            plan(id);
            closes |= places.get(id) == Partition.CLOSED && fact(id, VERTICES) > 0;
        }
        if (closes) {
            parts.close(id -> places.get(id) == Partition.CLOSED ? (int) fact(id, MOST) : -1, partCount > 0);
        }
    }

    static long bytesFor(long parts) {
        return parts * (FACTS * Long.BYTES + 2 * Integer.BYTES);
    }

    private long fact(int id, int which) {
        return facts.get((long) FACTS * id + which);
    }

    private void plan(int id) {
        if (fact(id, MOST) - fact(id, LEAST) <= 1) {
            places.set(id, Partition.CLOSED);
            return;
        }
        long mean = Math.round(Double.longBitsToDouble(fact(id, MOMENT)) / (double) fact(id, SLOTS));
        levels.set(id, (int) Math.max(fact(id, LEAST) + 1, Math.min(fact(id, MOST) - 1, mean)));
        places.set(id, partCount++);
        vertices += fact(id, VERTICES);
        slots += fact(id, SLOTS);
    }

    /** The unbalanced ones. */
    int partCount() {
        return partCount;
    }

    long vertices() {
        return vertices;
    }

    long edges() {
        return slots / 2;
    }

    int place(int id) {
        return places.get(id);
    }

    int level(int id) {
        return levels.get(id);
    }

    /** Whether the part has less room below its level than excess above it. */
    boolean lacksRoom(int id) {
        return fact(id, LOAD) > fact(id, VERTICES) * level(id);
    }

    /** One thread's facts of the parts that it has seen last. */
    private final class Tally {
        private final int[] ids = new int[TALLIES];
        private final long[] sums = new long[TALLIES * FACTS];
        private final double[] moments = new double[TALLIES];

        /** Closes the vertices without a movable edge. Returns the number of those that were open. */
        long add(int first) {
            long open = problem.open.word(first >>> 6);
            long alone = 0;
            long closed = 0;
            for (long bits = open; bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                long degree = parts.movable.count(problem.graph.begin(vertex), problem.graph.end(vertex));
                if (parts.ids.get(vertex) < 0) {
                    closed |= Long.lowestOneBit(bits);
                } else if (degree == 0) {
                    alone |= Long.lowestOneBit(bits);
                } else {
                    add(parts.ids.get(vertex), parts.loads.get(vertex), degree);
                }
            }
            parts.ids.setAt(first, alone, Partition.CLOSED);
            problem.open.setWord(first >>> 6, open ^ alone ^ closed);
            return Long.bitCount(open);
        }

        private void add(int id, int load, long degree) {
            int tally = id & (TALLIES - 1);
            int at = tally * FACTS;
            if (ids[tally] != id || sums[at + VERTICES] == 0) {
                flush(tally);
                ids[tally] = id;
                sums[at + LEAST] = load;
            }
            sums[at + VERTICES]++;
            sums[at + LOAD] += load;
            sums[at + SLOTS] += degree;
            sums[at + LEAST] = Math.min(sums[at + LEAST], load);
            sums[at + MOST] = Math.max(sums[at + MOST], load);
            moments[tally] += (double) degree * load;
        }

        void flush() {
            for (int tally = 0; tally < TALLIES; tally++) {
                flush(tally);
            }
        }

        private void flush(int tally) {
            int at = tally * FACTS;
            if (sums[at + VERTICES] > 0) {
                merge(ids[tally], sums, at, moments[tally]);
                Arrays.fill(sums, at, at + FACTS, 0);
                moments[tally] = 0;
            }
        }
    }

    private synchronized void merge(int id, long[] sums, int from, double moment) {
        long at = (long) FACTS * id;
        long least = fact(id, VERTICES) == 0 ? Long.MAX_VALUE : fact(id, LEAST);
        facts.set(at + LEAST, Math.min(least, sums[from + LEAST]));
        facts.set(at + MOST, Math.max(fact(id, MOST), sums[from + MOST]));
        facts.set(at + MOMENT, Double.doubleToRawLongBits(Double.longBitsToDouble(fact(id, MOMENT)) + moment));
        for (int which = VERTICES; which <= SLOTS; which++) {
            facts.set(at + which, fact(id, which) + sums[from + which]);
        }
    }
}
