package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/** The solver's work on one graph, the input or the copy of its core, as a sequence of steps. */
final class Level implements AutoCloseable {
    private static final String DIRECTING = "directing edges";
    private static final int SHARE_FOR_FIRST_ROUND = 8;
    private static final int SHARE_FOR_NEXT_ROUND = 16;
    private static final int SHARE_FOR_COPY = 3;

    final Csr graph;
    final BitArray tails;
    final LowerBound bound;
    private final Job job;
    private final Arena arena;
    private final SlotPieces pieces;
    private final Peeler peeler;
    private final boolean isCopy;
    private final Arena scratch;
    private Stage stage;
    private boolean peeled;
    private boolean triedHarder;
    private @Nullable DegreeClasses degrees;
    private @Nullable Balancer balancer;
    private @Nullable CoreCopy core;
    private @Nullable Level coreLevel;

    Level(Csr graph, BitArray tails, LowerBound bound, boolean isCopy, Job job) {
        this.graph = graph;
        this.tails = tails;
        this.bound = bound;
        this.isCopy = isCopy;
        this.job = job;
        arena = job.newArena();
        scratch = job.newArena();
        pieces = new SlotPieces(graph, job, arena);
        peeler = new Peeler(graph, tails, pieces, job, arena);
        stage = isCopy ? Stage.BOUNDED : Stage.NEW;
    }

    boolean done() {
        return stage == Stage.DONE;
    }

    void step() {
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
        if (RuleChoice.lowerIdFits(graph, bound.value())) {
            return directAll(new Rule.LowerId());
        }
        EarlyBounds early = new EarlyBounds(graph, degrees(), pieces, peeler, bound);
        early.fromLowDegrees();
        early.fromHighDegrees();
        return Stage.BOUNDED;
    }

    private Stage startPeelingOrDirect() {
        if (RuleChoice.lowerIdFits(graph, bound.value())) {
            return directAll(new Rule.LowerId());
        }
        int leastStaying = DegreeClasses.firstClassAbove(bound.value());
        if (degrees().volumeBelow(leastStaying) < graph.slotCount() / SHARE_FOR_FIRST_ROUND) {
            return directAll(RuleChoice.forAll(degrees(), bound.value(), job));
        }
        peeler.dropBelow(degrees(), leastStaying);
        peeled = true;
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
        if (census.fallingSlots() > census.slots() / SHARE_FOR_NEXT_ROUND) {
            peeler.drop("peeling");
            return Stage.PEELING;
        }
        return !isCopy && census.slots() < graph.slotCount() / SHARE_FOR_COPY ? copyCore() : directOpen();
    }

    private Stage copyCore() {
        startAfresh();
        core = new CoreCopy(graph, tails, peeler.open(), pieces, scratch);
        Csr copy = core.graph();
        LowerBound coreBound = new LowerBound(scratch.bits(copy.vertexCount()), bound.value());
        coreLevel = new Level(copy, scratch.rawBits(copy.slotCount()), coreBound, true, job);
        return Stage.COPIED;
    }

    private Stage stepInCopy() {
        if (core == null || coreLevel == null) {
            return copyCore();
        }
        coreLevel.step();
        core.returnWitness(coreLevel.bound.witness(), bound);
        if (!coreLevel.done()) {
            return Stage.COPIED;
        }
        core.returnDirections(coreLevel.tails);
        return Stage.DONE;
    }

    private Stage directAll(Rule rule) {
        Flow flow = new Flow(graph, tails, bound, job, scratch);
        new RuleSweep(graph, tails, pieces, rule).writeAll(DIRECTING, flow.loads);
        balancer = new Balancer(flow, job, scratch);
        return Stage.DIRECTED;
    }

    private Stage directOpen() {
        startAfresh();
        BitArray open = peeler.open();
        Rule rule = RuleChoice.forOpen(graph, tails, open, scratch.rawBytes(graph.vertexCount()), bound.value(), job);
        new RuleSweep(graph, tails, pieces, rule).narrow(DIRECTING, open);
        return Stage.DIRECTED;
    }

    private Stage balance() {
        if (balancer == null) {
            Flow flow = new Flow(graph, tails, bound, job, scratch);
            flow.countLoads(peeled ? peeler.open() : null);
            balancer = new Balancer(flow, job, scratch);
        }
        Stage next = balancer.step(stage, !triedHarder);
        return next == Stage.NEW ? tryHarderForBound() : next;
    }

    /** Gives the orientation up, since the trial needs its bits. */
    private Stage tryHarderForBound() {
        stage = Stage.BOUNDED;
        peeled = false;
        startAfresh();
        new EarlyBounds(graph, degrees(), pieces, peeler, bound).fromAllButLowDegrees();
        triedHarder = true;
        return Stage.BOUNDED;
    }

    private DegreeClasses degrees() {
        if (degrees == null) {
            degrees = new DegreeClasses(graph, job, scratch);
        }
        return degrees;
    }

    private void startAfresh() {
        scratch.close();
        degrees = null;
        balancer = null;
    }

    @Override
    public void close() {
        if (coreLevel != null) {
            coreLevel.close();
        }
        scratch.close();
        arena.close();
    }
}
