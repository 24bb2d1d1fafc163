package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * Brings every load down to the bound, and raises the bound where that is impossible. Cheap means come first, and each
 * is used only if the excess that is left calls for it.
 */
final class Balancer {
    private static final int SHORT_SEARCH = 64;
    private static final int VERTICES_PER_EXCESS_TO_START = 16;
    private static final int VERTICES_PER_EXCESS_TO_STOP = 256;
    private static final int POOR_ROUND = 12;
    private static final int MAX_POOR_ROUNDS = 3;
    private static final int LEAST_EXCESS_FOR_WAVE = 64;

    private final Flow flow;
    private final Job job;
    private final Arena arena;
    private @Nullable SweepRelief sweeps;
    private @Nullable Layers layers;
    private @Nullable BlockingFlow blockingFlow;
    private long excess;

    Balancer(Flow flow, Job job, Arena arena) {
        this.flow = flow;
        this.job = job;
        this.arena = arena;
        excess = flow.excess();
    }

    /** Does the next step, and returns the stage that it reaches. {@link Stage#NEW} asks for a better bound. */
    Stage step(Stage stage, boolean mayAskForBound) {
        if (excess == 0) {
            return Stage.DONE;
        }
        return switch (stage) {
            case DIRECTED -> sweep(mayAskForBound);
            case RELIEVED -> searchNearby();
            case SEARCHED -> sweepWave();
            default -> runBlockingFlow();
        };
    }

    /** Runs rounds until the excess is halved, or until it is clear that they will not halve it. */
    private Stage sweep(boolean mayAskForBound) {
        int vertices = flow.graph.vertexCount();
        if (excess <= vertices / (sweeps == null ? VERTICES_PER_EXCESS_TO_START : VERTICES_PER_EXCESS_TO_STOP)) {
            return Stage.RELIEVED;
        }
        if (sweeps == null) {
            sweeps = new SweepRelief(flow, job, arena);
            if (mayAskForBound && !isTight() && sweeps.looksCrowded()) {
                return Stage.NEW;
            }
        }
        long target = excess / 2;
        boolean liftAll = false;
        for (int poorRounds = 0; excess > target; ) {
            long before = excess;
            sweeps.runRound(excess, liftAll);
            excess = flow.excess();
            liftAll = excess > before - before / 4;
            poorRounds = excess >= before - before / POOR_ROUND ? poorRounds + 1 : 0;
            if (liftAll && isTight() && flow.limit() < 6) {
                return Stage.RELIEVED;
            }
            if (poorRounds == MAX_POOR_ROUNDS) {
                if (!sweeps.raiseBound()) {
                    return Stage.RELIEVED;
                }
                excess = flow.excess();
                break;
            }
        }
        return Stage.DIRECTED;
    }

    private Stage searchNearby() {
        NearbyRelief relief = new NearbyRelief(flow, job);
        excess = relief.run((int) Math.min(LocalSearch.MAX_VERTICES, Math.max(SHORT_SEARCH, 8L * flow.limit())));
        if (excess > 0 && excess < flow.spareRoom()) {
            excess = relief.run(LocalSearch.MAX_VERTICES);
        }
        return Stage.SEARCHED;
    }

    private Stage sweepWave() {
        if (excess > LEAST_EXCESS_FOR_WAVE && isTight()) {
            try (Arena scratch = job.newArena()) {
                new Wave(flow, layers(), job, scratch).run();
            }
        }
        return Stage.FINISHING;
    }

    /** True if there is hardly more room than excess, so that the last units would have far to go. */
    private boolean isTight() {
        return flow.spareRoom() < 2 * excess && flow.spareRoom() < flow.graph.vertexCount() / 16;
    }

    private Stage runBlockingFlow() {
        if (blockingFlow == null) {
            blockingFlow = new BlockingFlow(flow, layers(), job, arena);
        }
        return blockingFlow.runPhase() ? Stage.FINISHING : Stage.DONE;
    }

    private Layers layers() {
        if (layers == null) {
            layers = new Layers(flow, job.workers(), arena);
        }
        return layers;
    }
}
