package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Brings every load down to the bound, and raises the bound where that is impossible. Cheap means come first, and each
 * is used only if the excess that is left calls for it: a wave along the ids, sweeps, tables, local searches, a
 * breadth-first wave, and at last blocking flows.
 */
final class Balancer {
    /** With fewer vertices their arrays are in the cache, and random access costs no more than a sweep. */
    private static final int LEAST_VERTICES_FOR_SWEEPS = 1 << 17;

    // Sweeps end at one unit of excess in so many vertices: early if room proved near, else late.
    private static final int EASY_SHARE = 16;
    private static final int HARD_SHARE = 4096;

    private static final int POOR_ROUND_SHARE = 12;
    private static final int MAX_POOR_ROUNDS = 3;

    /** In memory, a table costs about as much as this many rounds, and pays if the paths are long. */
    private static final int ROUNDS_BEFORE_TABLE = 4;

    /** A tight graph that is this sparse is likely a mesh, for which a second round does little. */
    private static final int MESH_LIMIT = 4;

    /** Above this, two steps of a local search no longer fit its table. */
    private static final int HIGHEST_LIMIT_FOR_SEARCH = 32;

    private static final int SHORT_SEARCH = 64;
    private static final int LEAST_EXCESS_FOR_WAVE = 64;

    private final Flow flow;
    private final boolean streaming;
    private final Job job;
    private final Arena arena;
    private @Nullable SweepRelief sweeps;
    private @Nullable TableRelief tables;
    private @Nullable Layers layers;
    private @Nullable BlockingFlow blockingFlow;
    private long excess;
    private int rounds;
    private boolean triedIdWave;
    private int sweepUntilShare = EASY_SHARE;

    /** When {@code streaming}, a random access may cost a disk read, so sweeps and tables go on while they help. */
    Balancer(Flow flow, boolean streaming, Job job, Arena arena) {
        this.flow = flow;
        this.streaming = streaming;
        this.job = job;
        this.arena = arena;
        flow.findOverloaded();
        excess = flow.excess();
    }

    /** Does the next step, and returns the stage that it reaches. {@link Stage#BOUNDED} asks for a better bound. */
    Stage step(Stage stage, boolean mayAskForBound) {
        Stage next = excess == 0
                ? Stage.DONE
                : switch (stage) {
                    case DIRECTED -> relieve(mayAskForBound);
                    case RELIEVED -> searchUnlessTight();
                    case SEARCHED -> sweepWave();
                    default -> runBlockingFlow();
                };
        excess = flow.excess();
        return excess == 0 ? Stage.DONE : next;
    }

    private Stage relieve(boolean mayAskForBound) {
        if (!triedIdWave && halveByIdWave()) {
            return Stage.DIRECTED;
        }
        int vertices = flow.graph.vertexCount();
        if (!streaming && (vertices < LEAST_VERTICES_FOR_SWEEPS || excess <= vertices / sweepUntilShare)) {
            return Stage.RELIEVED;
        }
        if (sweeps == null && tables == null) {
            sweeps = new SweepRelief(flow, job, arena);
            if (mayAskForBound && excess > vertices / EASY_SHARE && !isTight() && sweeps.looksCrowded(streaming)) {
                return Stage.BOUNDED;
            }
            if (streaming && excess <= vertices / EASY_SHARE) {
                turnToTables();
            }
        }
        boolean halved = sweeps != null && halveExcess(sweeps);
        return halved || (tables != null && tables.halveExcess()) ? Stage.DIRECTED : Stage.RELIEVED;
    }

    private boolean halveByIdWave() {
        triedIdWave = true;
        long target = excess / 2;
        if (callsForWave() && IdWave.suits(flow.graph, streaming)) {
            new IdWave(flow, job).run();
            excess = flow.excess();
        }
        return excess <= target;
    }

    /** Runs rounds until the excess is halved or the bound rises, or until it is clear that neither will happen. */
    private boolean halveExcess(SweepRelief relief) {
        long target = excess / 2;
        boolean liftAll = false;
        for (int poorRounds = 0; excess > target; ) {
            long before = excess;
            long attempted = relief.runRound(excess, liftAll);
            excess = flow.excess();
            long moved = before - excess;
            if (!streaming && isTight() && flow.limit() <= MESH_LIMIT) {
                return false;
            }
            boolean moreOfTheSame = attempted < before && moved > attempted / 2;
            if ((streaming ? !moreOfTheSame : ++rounds >= ROUNDS_BEFORE_TABLE && TableRows.holdAllEdges(flow, job))
                    && turnToTables()) {
                return excess <= target;
            }
            liftAll = moved < attempted / 4 + 1;
            sweepUntilShare = excess < before / 8 ? EASY_SHARE : HARD_SHARE;
            poorRounds = moved <= attempted / POOR_ROUND_SHARE ? poorRounds + 1 : 0;
            if (poorRounds == (streaming ? 2 : 1) * MAX_POOR_ROUNDS) {
                return relief.raiseBound();
            }
        }
        return true;
    }

    private boolean turnToTables() {
        if (!TableRows.fit(flow, job)) {
            return false;
        }
        Objects.requireNonNull(sweeps).free(arena);
        sweeps = null;
        tables = new TableRelief(flow, job, arena);
        return true;
    }

    /** In a tight graph the wave comes first, since it does the same work and more. */
    private Stage searchUnlessTight() {
        if (!callsForWave()) {
            searchNearby();
        }
        return Stage.SEARCHED;
    }

    private void searchNearby() {
        if (flow.limit() <= HIGHEST_LIMIT_FOR_SEARCH) {
            NearbyRelief relief = new NearbyRelief(flow, job);
            relief.run(Math.max(SHORT_SEARCH, 8 * flow.limit()));
            if (flow.excess() < flow.spareRoom()) {
                relief.run(LocalSearch.MAX_VERTICES);
            }
        }
    }

    private Stage sweepWave() {
        if (callsForWave()) {
            try (Arena scratch = job.newArena()) {
                new Wave(flow, layers(), job, scratch).run();
            }
            searchNearby();
        }
        return Stage.FINISHING;
    }

    private boolean callsForWave() {
        return excess > LEAST_EXCESS_FOR_WAVE && isTight() && flow.limit() <= HIGHEST_LIMIT_FOR_SEARCH;
    }

    /** True if there is hardly more room than excess, so that the last units would have far to go. */
    private boolean isTight() {
        return flow.spareRoom() < 2 * excess && flow.spareRoom() < flow.graph.vertexCount() / EASY_SHARE;
    }

    private Stage runBlockingFlow() {
        if (blockingFlow == null) {
            blockingFlow = new BlockingFlow(flow, layers(), job, arena);
        }
        blockingFlow.runPhase(excess);
        return Stage.FINISHING;
    }

    private Layers layers() {
        if (layers == null) {
            layers = new Layers(flow, job.workers(), arena);
        }
        return layers;
    }
}
