package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * Brings every load down to the bound, and raises the bound where that is impossible. Cheap means come first, and each
 * is used only if the excess that is left calls for it: a wave along the ids, sweeps, tables, local searches, a
 * breadth-first wave, and at last blocking flows.
 */
final class Balancer {
    /** Above this, two steps of a local search no longer fit its table. */
    private static final int HIGHEST_LIMIT_FOR_SEARCH = 32;

    private static final int SHORT_SEARCH = 64;
    private static final int LEAST_EXCESS_FOR_WAVE = 64;

    private final Flow flow;
    private final boolean streaming;
    private final Job job;
    private final Arena arena;
    private final BulkRelief bulk;
    private @Nullable Layers layers;
    private @Nullable BlockingFlow blockingFlow;
    private long excess;
    private boolean triedIdWave;

    /** When {@code streaming}, a random access may cost a disk read. */
    Balancer(Flow flow, boolean streaming, Job job, Arena arena) {
        this.flow = flow;
        this.streaming = streaming;
        this.job = job;
        this.arena = arena;
        bulk = new BulkRelief(flow, streaming, job, arena);
        flow.findOverloaded();
        excess = flow.excess();
    }

    /** Does the next step, and returns the stage that it reaches. {@link Stage#BOUNDED} asks for a better bound. */
    Stage step(Stage stage, boolean mayAskForBound) {
        Stage next = excess == 0
                ? Stage.DONE
                : switch (stage) {
                    case DIRECTED ->
                        !triedIdWave && halveByIdWave() ? Stage.DIRECTED : bulk.step(excess, mayAskForBound);
                    case RELIEVED -> searchUnlessTight();
                    case SEARCHED -> sweepWave();
                    default -> runBlockingFlow();
                };
        excess = flow.excess();
        return excess == 0 ? Stage.DONE : next;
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
        return excess > LEAST_EXCESS_FOR_WAVE && flow.isTight(excess) && flow.limit() <= HIGHEST_LIMIT_FOR_SEARCH;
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
