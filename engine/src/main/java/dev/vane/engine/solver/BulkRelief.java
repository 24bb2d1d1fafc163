package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * Moves excess while reading the graph in file order only: by sweeps, which are best for much excess with room close
 * by, and then by tables. In memory it ends when searches would be cheaper; from the disk, only when it stops helping.
 */
final class BulkRelief {
    /** With fewer vertices their arrays are in the cache, and random access costs no more than a sweep. */
    private static final int LEAST_VERTICES = 1 << 17;

    // In memory it ends at one unit of excess in so many vertices: early if room proved near, else late.
    private static final int EASY_SHARE = 16;
    private static final int HARD_SHARE = 4096;

    private static final int POOR_ROUND_SHARE = 12;
    private static final int MAX_POOR_ROUNDS = 3;

    // In memory a table costs about as much as this many rounds, and pays once each moves less than this share.
    private static final int ROUNDS_BEFORE_TABLE = 8;
    private static final int SLOW_ROUND_SHARE = 6;

    /** A tight graph that is this sparse is likely a mesh, for which a second round does little. */
    private static final int MESH_LIMIT = 4;

    private final Flow flow;
    private final boolean streaming;
    private final Job job;
    private final Arena arena;
    private final int vertices;
    private @Nullable SweepRelief sweeps;
    private @Nullable TableRelief tables;
    private int rounds;
    private int endingShare = EASY_SHARE;

    BulkRelief(Flow flow, boolean streaming, Job job, Arena arena) {
        this.flow = flow;
        this.streaming = streaming;
        this.job = job;
        this.arena = arena;
        vertices = flow.graph.vertexCount();
    }

    /** Stays at {@link Stage#DIRECTED} if it has halved the excess or raised the bound. */
    Stage step(long excess, boolean mayAskForBound) {
        if (!streaming && (vertices < LEAST_VERTICES || excess <= vertices / endingShare)) {
            return Stage.RELIEVED;
        }
        if (sweeps == null && tables == null) {
            sweeps = new SweepRelief(flow, job, arena);
            if (excess <= vertices / EASY_SHARE) {
                turnToTables(sweeps);
            } else if (mayAskForBound && !flow.isTight(excess) && sweeps.looksCrowded(streaming)) {
                return Stage.BOUNDED;
            }
        }
        boolean helped = (sweeps != null && halveExcess(sweeps, excess)) || (tables != null && tables.halveExcess());
        return helped ? Stage.DIRECTED : Stage.RELIEVED;
    }

    /** Runs rounds until the excess is halved or the bound rises, or until it is clear that neither will happen. */
    private boolean halveExcess(SweepRelief relief, long firstExcess) {
        long excess = firstExcess;
        boolean liftAll = false;
        for (int poorRounds = 0; excess > firstExcess / 2; ) {
            long before = excess;
            long attempted = relief.runRound(excess, liftAll);
            excess = flow.excess();
            long moved = before - excess;
            rounds++;
            if (!streaming && flow.isTight(excess) && flow.limit() <= MESH_LIMIT) {
                return false;
            }
            boolean bulkIsLeft = attempted < before && moved > attempted / 2;
            if (!bulkIsLeft && (streaming || tablePaysInMemory(excess, moved)) && turnToTables(relief)) {
                return excess <= firstExcess / 2;
            }
            liftAll = moved < attempted / 4 + 1;
            endingShare = excess < before / 8 ? EASY_SHARE : HARD_SHARE;
            poorRounds = moved <= attempted / POOR_ROUND_SHARE ? poorRounds + 1 : 0;
            if (poorRounds == (streaming ? 2 : 1) * MAX_POOR_ROUNDS) {
                return relief.raiseBound();
            }
        }
        return true;
    }

    /** A tight graph is left to the wave, which is several times as fast on a mesh. */
    private boolean tablePaysInMemory(long excess, long moved) {
        return rounds >= ROUNDS_BEFORE_TABLE
                && moved < (excess + moved) / SLOW_ROUND_SHARE
                && !flow.isTight(excess)
                && TableRows.holdAllEdges(flow, job);
    }

    private boolean turnToTables(SweepRelief relief) {
        if (!TableRows.fit(flow, job)) {
            return false;
        }
        relief.free(arena);
        sweeps = null;
        tables = new TableRelief(flow, job, arena);
        return true;
    }
}
