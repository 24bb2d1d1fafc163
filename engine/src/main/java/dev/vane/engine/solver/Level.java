package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.SolverState.LevelState;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The solver's work on one graph, the input or the copy of a part of it, as a sequence of steps. A step may be stopped
 * anywhere: what the current {@link Stage} promises of the bits still holds then, and the step is done again.
 */
final class Level implements AutoCloseable {
    private static final String DIRECTING = "directing edges";

    // A step pays if it is applied to, or removes, one in so many slots.
    private static final int SHARE_FOR_FIRST_ROUND = 8;
    private static final int SHARE_FOR_NEXT_ROUND = 16;
    private static final int SHARE_FOR_COPY = 3;
    private static final int SHARE_FOR_SMALL_ROUND = 1024;
    private static final int ROUNDS_AHEAD = 3;

    /** Copies are not copied again. */
    enum Kind {
        INPUT,
        COPY_IN_MEMORY,
        COPY_IN_FILE
    }

    final BitArray tails;
    final LowerBound bound;
    private final Csr graph;
    private final Job job;
    private final boolean isInput;
    private final boolean streaming;
    private final Arena arena;
    private final Arena stageArena;
    private final SlotPieces pieces;
    private final Peeler peeler;
    private Stage stage;
    private double previousDensity;
    private boolean peeled;
    private boolean triedHarder;
    private @Nullable DegreeClasses degrees;
    private @Nullable Balancer balancer;
    private @Nullable CoreCopy core;

    /** Whether the bits of the open vertices are as a stopped step left them. */
    private boolean mustReopen;

    /** The state of the core's copy in the run that is resumed, until the copy is made again. */
    private List<LevelState> coreState = List.of();

    Level(Csr graph, BitArray tails, LowerBound bound, Kind kind, Job job) {
        this.graph = graph;
        this.tails = tails;
        this.bound = bound;
        this.job = job;
        isInput = kind == Kind.INPUT;
        streaming = kind != Kind.COPY_IN_MEMORY && MemoryPlan.mustStream(graph, job);
        arena = job.newArena();
        stageArena = job.newArena();
        pieces = new SlotPieces(graph, job, arena);
        peeler = new Peeler(graph, tails, pieces, job, arena);
        stage = graph.edgeCount() == 0 ? Stage.DONE : isInput ? Stage.NEW : Stage.BOUNDED;
    }

    boolean done() {
        return stage == Stage.DONE;
    }

    void step() {
        if (mustReopen) {
            peeler.reopen("resuming");
            mustReopen = false;
        }
        stage = switch (stage) {
            case NEW -> findEarlyBounds();
            case BOUNDED -> startPeelingOrDirect();
            case PEELING -> peelOnce();
            case COPIED -> stepInCopy();
            default -> balance();
        };
    }

    private Stage findEarlyBounds() {
        EarlyBounds.fromWholeGraph(graph, bound);
        double excess = RuleChoice.sampleLowerIdExcess(graph, bound.value(), streaming);
        if (excess == 0) {
            // The loads will probably not be needed.
            int largest = new RuleSweep(graph, tails, pieces, new Rule.LowerId()).writeAll(DIRECTING, null);
            return largest <= bound.value() ? Stage.DONE : Stage.DIRECTED;
        }
        if (excess < RuleChoice.TOLERABLE_EXCESS) {
            return directAll(new Rule.LowerId());
        }
        EarlyBounds early = earlyBounds();
        early.fromVerticesWithEdges();
        early.fromHighDegrees();
        early.fromLowDegrees();
        return Stage.BOUNDED;
    }

    private EarlyBounds earlyBounds() {
        return new EarlyBounds(graph, degrees(), pieces, peeler, bound, streaming, job);
    }

    private Stage startPeelingOrDirect() {
        boolean roomy = RuleChoice.isRoomy(graph, degrees(), bound.value());
        double tolerable = roomy ? RuleChoice.TOLERABLE_EXCESS / 8 : RuleChoice.TOLERABLE_EXCESS;
        if (RuleChoice.sampleLowerIdExcess(graph, bound.value(), streaming) < tolerable) {
            return directAll(new Rule.LowerId());
        }
        int leastStaying = DegreeClasses.firstClassAbove(bound.value());
        if (roomy || degrees().volumeBelow(leastStaying) < graph.slotCount() / SHARE_FOR_FIRST_ROUND) {
            return directAll(RuleChoice.forAll(degrees(), bound.value(), roomy, job));
        }
        peeler.dropBelow(degrees(), leastStaying);
        peeled = true;
        dropStageMemory();
        return Stage.PEELING;
    }

    private Stage peelOnce() {
        Peeler.Census census = peeler.pick(bound.value());
        if (bound.offer(census.vertices(), census.edges(), peeler.open()::copyTo)) {
            census = peeler.pick(bound.value());
        }
        if (census.slots() == 0) {
            return Stage.DONE;
        }
        boolean small = isInput && census.slots() < graph.slotCount() / SHARE_FOR_COPY;
        boolean copyToMemory = small && MemoryPlan.copyFits(graph, census, true, job);
        // From the disk or outside the cache, a round costs as much as the copy, after which rounds are cheap.
        boolean costlyRounds = streaming || peeler.openGroups().isCoarse();
        if (isWorthAnotherRound(census) && !(costlyRounds && copyToMemory)) {
            previousDensity = census.density();
            peeler.drop("peeling");
            return Stage.PEELING;
        }
        return copyToMemory || (small && streaming && MemoryPlan.copyFitsInFile(graph, census, job))
                ? Stage.COPIED
                : directOpen();
    }

    /** Even small rounds pay while they near the next bound, since flow is slowest for a bound that just fails. */
    private boolean isWorthAnotherRound(Peeler.Census census) {
        double density = census.density();
        return census.fallingSlots() > census.slots() / SHARE_FOR_NEXT_ROUND
                || (!streaming
                        && census.fallingSlots() > census.slots() / SHARE_FOR_SMALL_ROUND
                        && density + ROUNDS_AHEAD * (density - previousDensity) > bound.value());
    }

    private Stage stepInCopy() {
        if (core == null) {
            Peeler.Census census = peeler.pick(bound.value());
            boolean inMemory = MemoryPlan.copyFits(graph, census, true, job);
            if (!inMemory && !MemoryPlan.copyFitsInFile(graph, census, job)) {
                // A resumed run has less memory than the first, and the work in the copy is lost.
                coreState = List.of();
                return directOpen();
            }
            core = new CoreCopy(graph, peeler, pieces, bound, inMemory, job);
            core.level().resume(coreState);
            coreState = List.of();
        }
        if (core.level().done()) {
            core.returnDirections();
            return Stage.DONE;
        }
        core.step();
        return Stage.COPIED;
    }

    private Stage directAll(Rule rule) {
        Flow flow = new Flow(graph, tails, bound, job, stageArena);
        if (new RuleSweep(graph, tails, pieces, rule).writeAll(DIRECTING, flow.loads) <= bound.value()) {
            return Stage.DONE;
        }
        balancer = new Balancer(flow, streaming, job, stageArena);
        return Stage.DIRECTED;
    }

    private Stage directOpen() {
        try (Arena prices = job.newArena()) {
            Rule rule = RuleChoice.forOpen(graph, peeler, bound.value(), job, prices);
            new RuleSweep(graph, tails, pieces, rule).narrow(DIRECTING, peeler.open());
        }
        return Stage.DIRECTED;
    }

    private Stage balance() {
        if (balancer == null) {
            Flow flow = new Flow(graph, tails, bound, job, stageArena);
            flow.countLoads(peeled ? peeler.open() : null);
            balancer = new Balancer(flow, streaming, job, stageArena);
        }
        Stage next = balancer.step(stage, !triedHarder);
        return next == Stage.BOUNDED ? tryHarderForBound() : next;
    }

    /** Gives the orientation up, since the trial needs its bits. */
    private Stage tryHarderForBound() {
        stage = Stage.BOUNDED;
        peeled = false;
        triedHarder = true;
        dropStageMemory();
        earlyBounds().fromAllButLowDegrees();
        return Stage.BOUNDED;
    }

    private DegreeClasses degrees() {
        if (degrees == null) {
            degrees = new DegreeClasses(graph, job, stageArena);
        }
        return degrees;
    }

    private void dropStageMemory() {
        stageArena.close();
        degrees = null;
        balancer = null;
    }

    /** Takes the first of these states, if there is one, and keeps the next for its core. */
    void resume(List<LevelState> states) {
        if (states.isEmpty()) {
            return;
        }
        LevelState state = states.get(0);
        stage = Stage.numbered(state.stage());
        triedHarder = state.triedHarder();
        if (state.tails() != null) {
            state.tails().copyTo(tails);
        }
        if (state.open() != null) {
            state.open().copyTo(peeler.open());
            peeled = true;
        }
        mustReopen = stage == Stage.PEELING || stage == Stage.COPIED;
        coreState = states.subList(1, states.size());
    }

    void addState(List<LevelState> states) {
        states.add(new LevelState(
                stage.number, triedHarder, stage.hasBits() ? tails : null, peeled ? peeler.open() : null));
        if (core != null && stage == Stage.COPIED) {
            core.level().addState(states);
        } else {
            states.addAll(coreState);
        }
    }

    /** Each edge has a set bit at one end at least, so no vertex need take more edges than it has set bits. */
    int upperBound() {
        if (core != null) {
            return Math.max(bound.value(), core.level().upperBound());
        }
        long largest = bound.value();
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            long begin = graph.begin(vertex);
            long end = graph.end(vertex);
            if (end - begin > largest) {
                largest = Math.max(largest, stage.hasBits() ? tails.count(begin, end) : end - begin);
            }
        }
        return (int) largest;
    }

    @Override
    public void close() {
        if (core != null) {
            core.close();
        }
        stageArena.close();
        arena.close();
    }
}
