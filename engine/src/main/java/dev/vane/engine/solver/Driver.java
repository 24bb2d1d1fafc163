package dev.vane.engine.solver;

import dev.vane.engine.graph.SolverState.LevelState;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.solver.Accelerator.Kind;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.balance.PushRelabel;
import dev.vane.engine.solver.bound.DegreeCut;
import dev.vane.engine.solver.bound.Probe;
import dev.vane.engine.solver.direct.Greedy;
import dev.vane.engine.solver.direct.IdOrder;
import dev.vane.engine.solver.direct.Prices;
import dev.vane.engine.solver.reduce.CoreCopy;
import dev.vane.engine.solver.reduce.Forest;
import dev.vane.engine.solver.reduce.QueuePeel;
import dev.vane.engine.solver.reduce.SweepPeel;
import dev.vane.engine.solver.table.Tables;
import dev.vane.engine.solver.wave.Wave;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves one graph: bound, reduce, direct, balance. Without its {@link Accelerator}s it takes the whole graph's density as
 * the bound, directs every edge, and leaves the rest to {@link PushRelabel}.
 *
 * <p>A step may be stopped anywhere. What the current {@link Stage} promises of the bits still holds then, and a resumed
 * run does the step again.
 */
public final class Driver implements AutoCloseable {
    private final Problem problem;
    private final Set<Kind> enabled;
    private final boolean isCopy;
    private final Arena arena;
    private Stage stage;
    private boolean bitsAreReady;

    private long excessAtRestart = Long.MAX_VALUE;
    private boolean restartsPay = true;
    private @Nullable Balancing balancing;
    private @Nullable Part core;

    /** The state of the core's copy in the run that is resumed, until the copy is made again. */
    private List<LevelState> coreState = List.of();

    private record Balancing(Flow flow, PushRelabel general, Wave wave, Tables tables) {}

    /** A copy of the open part, and its driver. */
    private record Part(CoreCopy copy, Driver driver) implements AutoCloseable {
        @Override
        public void close() {
            driver.close();
            copy.close();
        }
    }

    Driver(Problem problem, Set<Kind> enabled, boolean isCopy) {
        this.problem = problem;
        this.enabled = enabled;
        this.isCopy = isCopy;
        arena = problem.job.newArena();
        stage = problem.graph.edgeCount() == 0 ? Stage.DONE : isCopy ? Stage.BOUNDED : Stage.NEW;
    }

    /** Raises the bound as far as it can without peeling. The bits then hold nothing. */
    public static void raiseBound(Problem problem) {
        try (Driver driver = new Driver(problem, Kind.enabled(), false)) {
            driver.step();
        }
    }

    /**
     * Closes vertices that stay {@code margin} below the bound, until no more fall or the rest is {@code worthACopy} by its
     * edges. Returns which of the two it was.
     */
    public static boolean peel(Problem problem, int margin, LongPredicate worthACopy, BooleanSupplier copyFits) {
        try (Driver driver = new Driver(problem, Kind.enabled(), true)) {
            problem.openAll();
            while (!worthACopy.test(problem.openEdges()) || !copyFits.getAsBoolean()) {
                if (!driver.attempt(Kind.SWEEP_PEEL, new SweepPeel(problem, margin))
                        && !driver.attempt(Kind.QUEUE_PEEL, new QueuePeel(problem, margin, worthACopy))) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Solves a problem that has had its early bounds. */
    public static void solve(Problem problem) {
        try (Driver driver = new Driver(problem, Kind.enabled(), true)) {
            while (!driver.done()) {
                driver.step();
            }
        }
    }

    /** Turns short paths from the fullest vertices of an orientation to those with two edges less, where that is quick. */
    public static void level(Problem problem) {
        try (Arena arena = problem.job.newArena()) {
            BitArray none = arena.rawBits(problem.graph.vertexCount());
            LowerBound below = new LowerBound(
                    none, problem.bound.value() - 1, problem.job.workers().stopSignal());
            try (Problem lower =
                    new Problem(problem.graph, problem.tails, below, problem.streaming, problem.job, problem.trace)) {
                PushRelabel pushing = new PushRelabel(new Flow(lower, arena));
                try {
                    pushing.pushNearby();
                } finally {
                    pushing.release();
                }
            }
        }
    }

    boolean done() {
        return stage == Stage.DONE;
    }

    /** Each step makes progress that a checkpoint keeps. */
    void step() {
        if (!bitsAreReady) {
            prepareBits();
        }
        Stage next =
                switch (stage) {
                    case NEW -> bound();
                    case BOUNDED, REDUCING -> reduce();
                    case COPIED -> stepInCore();
                    case DIRECTED, DONE -> balance();
                };
        if (next == Stage.DONE && balancing == null) {
            Runs.settleLoops(problem);
        }
        stage = next;
    }

    private Stage bound() {
        problem.bound.offer(problem.graph.vertexCount(), problem.graph.edgeCount(), problem.open::copyTo);
        problem.endStep("start");
        if (attempt(Kind.ID_ORDER, IdOrder.ifFlawless(problem))) {
            return problem.largestLoad() <= problem.bound.value() ? Stage.DONE : Stage.DIRECTED;
        }
        // A bound that is nearly right would keep the probe from finding the right one.
        attempt(Kind.PROBE, new Probe(problem, this::solveOpenPart));
        attempt(Kind.DEGREE_CUT, new DegreeCut(problem));
        return Stage.BOUNDED;
    }

    private Stage reduce() {
        if (problem.openEdges() == 0) {
            return Stage.DONE;
        }
        if (CoreCopy.pays(problem, problem.openEdges()) && mayCopy()) {
            return goOnInCopy();
        }
        if (attempt(Kind.SWEEP_PEEL, new SweepPeel(problem, 0)) || attempt(Kind.FOREST, Forest.of(problem))) {
            return Stage.REDUCING;
        }
        if (attempt(Kind.ID_ORDER, IdOrder.ifCheaper(problem))) {
            return Stage.DIRECTED;
        }
        attempt(Kind.QUEUE_PEEL, new QueuePeel(problem, 0, edges -> CoreCopy.paysAtLast(problem, edges)));
        if (problem.openEdges() == 0) {
            return Stage.DONE;
        }
        return CoreCopy.paysAtLast(problem, problem.openEdges()) && mayCopy() ? goOnInCopy() : direct();
    }

    private boolean mayCopy() {
        return enabled.contains(Kind.CORE_COPY) && CoreCopy.fits(problem);
    }

    private Stage goOnInCopy() {
        if (!isCopy) {
            return Stage.COPIED;
        }
        // A checkpoint has room for one copy only.
        solveOpenPart();
        return Stage.DONE;
    }

    /** Peeling that has not led to a copy is given up, so that no later step has to know of closed vertices. */
    private Stage direct() {

        if (!problem.isWhole()) {
            problem.openAll();
        }
        Prices prices = new Prices(problem);
        if (enabled.contains(Kind.GREEDY) && prices.harmlessShare() < 1) {
            Greedy.direct(problem, prices);
            problem.endStep(Kind.GREEDY.toString());
        } else {
            prices.direct();
            problem.endStep("prices");
        }
        return Stage.DIRECTED;
    }

    private Stage balance() {
        if (balancing == null) {
            Runs.settleLoops(problem);
            Flow flow = new Flow(problem, arena);
            problem.endStep("loads");
            restartsPay = flow.excess() < excessAtRestart;
            PushRelabel general = new PushRelabel(flow);
            balancing = new Balancing(flow, general, new Wave(flow, general::isSlow), new Tables(flow));
            balancing.general.pushNearby();
        }
        if (problem.streaming) {
            balancing.general.release();
        }
        int boundBefore = problem.bound.value();
        boolean paid = attempt(Kind.WAVE, balancing.wave) || attempt(Kind.TABLES, balancing.tables);
        if (!paid && balancing.flow.excess() > 0) {
            balancing.general.runPhase();
        }
        if (problem.bound.value() > boundBefore) {
            if (enabled.contains(Kind.RESTART) && restartsPay && balancing.general.costsMoreThanRestart()) {
                excessAtRestart = balancing.flow.excess();
                return restart();
            }
            balancing.general.pushNearby();
        }
        return balancing.flow.excess() == 0 ? Stage.DONE : Stage.DIRECTED;
    }

    /** Directions that were made for too low a bound leave their excess in heaps. */
    private Stage restart() {
        dropBalancing();
        problem.openAll();
        problem.endStep(Kind.RESTART.toString());
        return Stage.BOUNDED;
    }

    private void dropBalancing() {
        if (balancing != null) {
            balancing.general.release();
        }
        arena.close();
        balancing = null;
    }

    private boolean attempt(Kind kind, Accelerator accelerator) {
        if (!enabled.contains(kind) || !accelerator.applies()) {
            return false;
        }
        boolean paid = accelerator.run();
        problem.endStep(kind.toString());
        return paid;
    }

    private Part copyOpenPart() {
        problem.census().select(1, problem.open);
        CoreCopy copy = new CoreCopy(problem);
        problem.endStep(Kind.CORE_COPY.toString());
        return new Part(copy, new Driver(copy.problem, enabled, true));
    }

    private void solveOpenPart() {
        try (Part part = copyOpenPart()) {
            while (!part.driver.done()) {
                part.driver.step();
            }
            part.copy.returnWitness();
            part.copy.returnDirections();
        }
    }

    private Stage stepInCore() {
        if (core == null) {
            if (!CoreCopy.fits(problem)) {
                // A resumed run has less memory than the first, and the work in the copy is lost.
                coreState = List.of();
                stage = Stage.REDUCING;
                return direct();
            }
            core = copyOpenPart();
            core.driver.resume(coreState);
            coreState = List.of();
        }
        if (core.driver.done()) {
            core.copy.returnDirections();
            return Stage.DONE;
        }
        try {
            core.driver.step();
        } finally {
            core.copy.returnWitness();
        }
        return Stage.COPIED;
    }

    private void prepareBits() {
        if (!stage.hasBits()) {
            problem.openAll();
        } else if (stage.hasClosed()) {
            problem.reopen();
        }
        bitsAreReady = true;
    }

    /** Takes the first of these states and keeps the next for the core. False if it is not one of this graph. */
    boolean resume(List<LevelState> states) {
        if (states.isEmpty() || !Stage.numbered(states.get(0).stage()).restore(states.get(0), problem)) {
            return false;
        }
        stage = Stage.numbered(states.get(0).stage());
        coreState = states.subList(1, states.size());
        return true;
    }

    void addState(List<LevelState> states) {
        states.add(stage.save(problem));
        if (core != null && stage == Stage.COPIED) {
            core.driver.addState(states);
        } else {
            states.addAll(coreState);
        }
    }

    /** Each edge has a set bit at one end at least, so no vertex need take more edges than it has set bits. */
    int upperBound() {
        if (core != null) {
            return Math.max(problem.bound.value(), core.driver.upperBound());
        }
        if (!stage.hasBits()) {
            problem.openAll();
        }
        return problem.largestLoad();
    }

    @Override
    public void close() {
        if (core != null) {
            core.close();
            core = null;
        }
        dropBalancing();
    }
}
