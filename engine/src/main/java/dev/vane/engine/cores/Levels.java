package dev.vane.engine.cores;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.kernel.peel.Cascade;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;

/**
 * Peels level by level: at level k, vertices with at most k neighbours left fall until there are none. The level at
 * which a vertex falls is its core number, and the order in which they fall is a degeneracy order.
 */
final class Levels implements Cascade.Purpose {
    private final CoreNumbers cores;
    private final IntUnaryOperator degrees;
    private final AtomicLong nextPlace = new AtomicLong();
    private boolean recording;
    private int level;

    private Levels(CoreNumbers cores, IntUnaryOperator degrees) {
        this.cores = cores;
        this.degrees = degrees;
    }

    /**
     * Peels the {@code members}, and so empties that set. Their {@code degrees} may count further neighbours that never
     * fall. Those that fall at level {@code least} or later get their numbers, and the places before {@code end} in the
     * order. Returns the first of these places.
     */
    static long finish(
            Workspace space, BitArray members, IntUnaryOperator degrees, int least, long end, CoreNumbers cores) {
        try (Arena arena = space.job.newArena()) {
            Levels levels = new Levels(cores, degrees);
            return levels.run(space, new Cascade(space, members, levels, null, cores.numbers(), arena), least, end);
        }
    }

    private long run(Workspace space, Cascade cascade, int least, long end) {
        space.job.progress().phase("peeling", cascade.vertices());
        int next = least == 0 ? 0 : cascade.peel(least - 1);
        long begin = end - cascade.vertices();
        nextPlace.set(begin);
        recording = true;
        while (cascade.vertices() > 0) {
            level = next;
            next = cascade.peel(level);
        }
        space.trace.end("peel", level, 0);
        return begin;
    }

    @Override
    public int degree(int vertex) {
        return degrees.applyAsInt(vertex);
    }

    @Override
    public void fell(int[] vertices, int count) {
        if (recording) {
            cores.order().copyFrom(vertices, nextPlace.getAndAdd(count), count);
            for (int index = 0; index != count; index++) {
                cores.numbers().set(vertices[index], level);
            }
        }
    }
}
