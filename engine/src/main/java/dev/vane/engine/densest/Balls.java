package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;

/**
 * Computes new ids under which neighbours lie side by side in memory. It grows a small ball of vertices by
 * breadth-first search, numbers it, and starts the next. Pseudoflow walks from neighbour to neighbour, so on a mesh
 * with shuffled ids this turns most cache misses into hits. Several balls grow side by side, so that the misses of the
 * search itself overlap.
 */
final class Balls {
    private static final int AT_ONCE = 16;
    private static final int SIZE = 256;
    private static final int GRAIN = 1 << 12;

    /** What refining keeps for so many vertices fits the cache of one core. */
    private static final int NEAR = 1 << 15;

    private static final double LEAST_GAIN = 0.4;
    private static final int SAMPLED_NEIGHBOURS = 64;

    private final Problem problem;
    private final BitArray free;
    private final ObjIntConsumer<int[]> finished;
    private final ListBatch batch;
    private final int[][] members = new int[AT_ONCE][SIZE];
    private final int[] sizes = new int[AT_ONCE];
    private final int[] done = new int[AT_ONCE];
    private final int[] growing = new int[AT_ONCE];

    /** Takes vertices out of {@code free}, which other threads may share, and hands over each ball with its size. */
    private Balls(Problem problem, BitArray free, ObjIntConsumer<int[]> finished) {
        this.problem = problem;
        this.free = free;
        this.finished = finished;
        batch = new ListBatch(problem, AT_ONCE);
    }

    /** Whether, in a few balls, a good part of the edges stay inside and yet join distant ids. */
    static boolean pay(Problem problem) {
        Csr graph = problem.graph;
        if (graph.vertexCount() <= 8 * NEAR) {
            return false;
        }
        try (Arena arena = problem.job.newArena()) {
            BitArray free = arena.rawBits(graph.vertexCount());
            problem.setAll(free);
            PrimitiveIterator.OfInt seeds = new SplittableRandom(0)
                    .ints(AT_ONCE, 0, graph.vertexCount())
                    .iterator();
            long[] slotsAndGains = new long[2];
            new Balls(problem, free, (ball, size) -> {
                        for (int index = 0; index < size; index++) {
                            int vertex = ball[index];
                            long end = Math.min(graph.end(vertex), graph.begin(vertex) + SAMPLED_NEIGHBOURS);
                            for (long slot = graph.begin(vertex); slot < end; slot++) {
                                int other = graph.neighbour(slot);
                                slotsAndGains[0]++;
                                slotsAndGains[1] += !free.get(other) && Math.abs(other - vertex) > NEAR ? 1 : 0;
                            }
                        }
                    })
                    .growFrom(() -> seeds.hasNext() ? seeds.nextInt() : -1);
            return (double) slotsAndGains[1] > LEAST_GAIN * (double) slotsAndGains[0];
        }
    }

    /** Fills in both directions of the new numbering. */
    static void renumber(Problem problem, IntArray oldIds, IntArray newIds) {
        try (Arena arena = problem.job.newArena()) {
            BitArray free = arena.rawBits(oldIds.length());
            problem.setAll(free);
            AtomicInteger next = new AtomicInteger();
            PerWorker<Balls> growers = new PerWorker<>(
                    problem.job,
                    () -> new Balls(problem, free, (ball, size) -> {
                        for (int index = 0, first = next.getAndAdd(size); index < size; index++) {
                            oldIds.set(first + index, ball[index]);
                            newIds.set(ball[index], first + index);
                        }
                    }));
            problem.job.progress().phase("renumbering", oldIds.length());
            problem.job.workers().forRanges(oldIds.length(), GRAIN, (worker, from, to) -> {
                int[] seed = {(int) from};
                growers.of(worker).growFrom(() -> seed[0] < to ? seed[0]++ : -1);
                problem.job.progress().advance(to - from);
            });
        }
    }

    /** The supplier gives the vertices to start from, and then only negative numbers. */
    private void growFrom(IntSupplier seeds) {
        long slots = 0;
        do {
            batch.count = 0;
            for (int ball = 0; ball < AT_ONCE; ball++) {
                if ((done[ball] < sizes[ball] && sizes[ball] < SIZE) || restart(ball, seeds)) {
                    growing[batch.count] = ball;
                    batch.vertices[batch.count++] = members[ball][done[ball]++];
                }
            }
            batch.fetch();
            for (int index = 0; index != batch.count; index++) {
                slots += addNeighbours(growing[index], batch.begins[index], batch.ends[index]);
            }
        } while (batch.count > 0);
        problem.trace.read(slots);
    }

    private boolean restart(int ball, IntSupplier seeds) {
        if (sizes[ball] > 0) {
            finished.accept(members[ball], sizes[ball]);
        }
        sizes[ball] = done[ball] = 0;
        for (int seed; (seed = seeds.getAsInt()) >= 0; ) {
            if (claim(seed)) {
                members[ball][sizes[ball]++] = seed;
                return true;
            }
        }
        return false;
    }

    private boolean claim(int vertex) {
        return free.get(vertex) && free.unsetAtomically(vertex);
    }

    private long addNeighbours(int ball, long begin, long end) {
        long slot = begin;
        for (; slot < end && sizes[ball] < SIZE; slot++) {
            int neighbour = problem.graph.neighbour(slot);
            if (claim(neighbour)) {
                members[ball][sizes[ball]++] = neighbour;
            }
        }
        return slot - begin;
    }
}
