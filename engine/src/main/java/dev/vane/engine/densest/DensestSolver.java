package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.PeelSweep;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.Accelerator;
import dev.vane.engine.solver.Driver;
import dev.vane.engine.solver.reduce.CoreCopy;

/**
 * Finds the densest subgraph. Its density is above k - 1 for any proven bound k, so a vertex with fewer than k edges left
 * can take them all and lies outside. What such peeling leaves is oriented by the default solver, and then refined.
 */
public final class DensestSolver {
    private static final int MARGIN = 1;
    private static final int SAMPLED_SHARE = 64;
    private static final double LEVELLED_FRACTION = 0.25;

    private final Job job;
    private final DensityBounds bounds;
    private final Arena result;

    private DensestSolver(Job job, DensityBounds bounds, Arena result) {
        this.job = job;
        this.bounds = bounds;
        this.result = result;
    }

    /** Refuses a budget with which it could not begin, and then asks for one that is enough for any graph of this size. */
    public static void requireLeastMemory(Csr graph, Job job) {
        long lean = MemoryPlan.leanBytes(graph.vertexCount(), graph.edgeCount(), job.threads());
        if (!job.memory().allows(lean)) {
            throw job.memory()
                    .refusal(
                            lean + Footprint.beyondOrienting(graph, MemoryPlan.mustStream(graph, job)),
                            ". If the graph's dense part is small, a little over " + MemoryBudget.mebibytes(lean)
                                    + " MiB may do");
        }
    }

    /** The same before a graph is converted, of which only a header has been read. */
    public static void requireLeastMemory(long vertices, long listedEdges, Job job) {
        long onDisk = MemoryPlan.mustStream(vertices, listedEdges, job) ? listedEdges : 0;
        job.memory()
                .requireLater(
                        MemoryPlan.leanBytes(vertices, 0, job.threads()),
                        MemoryPlan.leanBytes(vertices, listedEdges, job.threads())
                                + Footprint.beyondOrienting(vertices, onDisk));
    }

    /** All of the answer is allocated in {@code result}. */
    public static DensestSubgraph solve(Csr graph, Job job, Trace trace, Arena result) {
        return solve(graph, job, trace, new DensityBounds(graph), result);
    }

    /** The {@code bounds} hold whenever it stops. */
    public static DensestSubgraph solve(Csr graph, Job job, Trace trace, DensityBounds bounds, Arena result) {
        if (graph.edgeCount() == 0) {
            Witness none = new Witness(result.bits(graph.vertexCount()), 0, 0);
            return new DensestSubgraph(
                    none, 0, 1, result.bits(0), result.ints(0), graph.isWeighted() ? result.longs(0) : null);
        }
        requireLeastMemory(graph, job);
        try (Problem problem = Problem.of(graph, job, trace, result)) {
            DensestSolver solver = new DensestSolver(job, bounds, result);
            Driver.raiseBound(problem);
            DensestSubgraph answer = solver.solve(problem, () -> {});
            // Only here, since a copy may have dropped its lists.
            Runs.settleLoops(problem);
            return answer;
        } finally {
            job.workers().keepToOneThread(false);
        }
    }

    /** The set takes the place of the problem's witness. */
    private DensestSubgraph solve(Problem problem, Runnable dropLists) {
        Footprint footprint = new Footprint(problem);
        note(problem);
        if (peel(problem, footprint)) {
            return solveCore(problem, dropLists);
        }
        int bound = problem.bound.value();
        if (problem.open.wordCount() >= SAMPLED_SHARE && footprint.wholeFits()) {
            sample(problem, footprint);
        }
        Driver.solve(problem);
        note(problem);
        bounds.cap(problem.bound.value());
        if ((problem.bound.value() > bound || !footprint.wholeFits()) && peelAgain(problem, footprint)) {
            return solveCore(problem, dropLists);
        }
        return refine(problem, footprint);
    }

    private void note(Problem problem) {
        bounds.raise(problem.bound.witness().edges(), problem.bound.witness().vertices());
    }

    /** Returns whether the open part is to be copied. */
    private boolean peel(Problem problem, Footprint footprint) {
        boolean hasCore = Driver.peel(problem, MARGIN, footprint::isWorthACopy, footprint::copyFits);
        note(problem);
        return hasCore;
    }

    /** Leaves an optimal orientation unless there is a core. */
    private boolean peelAgain(Problem problem, Footprint footprint) {
        if (!footprint.holdsDirectionsTwice()) {
            if (peel(problem, footprint)) {
                return true;
            }
            footprint.requireWhole();
            Driver.solve(problem);
            return false;
        }
        try (Arena arena = job.newArena()) {
            BitArray directions = arena.rawBits(problem.tails.length());
            problem.tails.copyTo(directions);
            if (peel(problem, footprint)) {
                return true;
            }
            problem.changed();
            directions.copyTo(problem.tails);
            return false;
        }
    }

    /**
     * Solves a small range of ids. Where ids are local and density varies, that comes near the answer, and saves the first
     * tests, in which excess would travel far through the whole graph.
     */
    private void sample(Problem problem, Footprint footprint) {
        long words = problem.open.wordCount();
        problem.openAll();
        problem.open.clear();
        for (long word = words / 2; word < words / 2 + words / SAMPLED_SHARE; word++) {
            problem.open.setWord(word, -1);
        }
        PeelSweep.closeAllBut(problem.open, problem, "sampling");
        if (problem.openEdges() > 0 && footprint.copyFitsInMemory()) {
            problem.census().select(1, problem.open);
            try (CoreCopy copy = new CoreCopy(problem);
                    Arena arena = job.newArena()) {
                Problem part = copy.problem;
                problem.trace.asOneStep(() -> {
                    Driver.solve(part);
                    Witness set = Refinement.run(new Subject(part, null, null), new DensityBounds(part.graph), arena)
                            .set();
                    bounds.raise(set.edges(), set.vertices());
                });
            }
        }
        problem.endStep("sample");
    }

    private DensestSubgraph refine(Problem problem, Footprint footprint) {
        problem.changed();
        int below = problem.bound.value() - 1;
        // Just above a whole density, most of the work is in whole edges, which are far cheaper to move.
        if (below > 1 && bounds.lower().value() < below + LEVELLED_FRACTION) {
            Driver.level(problem);
        }
        try (Arena arena = job.newArena()) {
            boolean hidesChains = Accelerator.Kind.CHAINS.isEnabled()
                    && bounds.lower().value() > 1
                    && below < Chains.HIGHEST_DENSITY
                    && footprint.holdsRenumbering()
                    && Chains.pay(problem.graph);
            Proof proof = hidesChains
                    ? refineWithoutChains(problem, arena)
                    : refineLocally(new Subject(problem, null, null), arena);
            DensestSubgraph answer = proof.listed(problem, result);
            problem.endStep("proof");
            return answer;
        }
    }

    private Proof refineWithoutChains(Problem problem, Arena target) {
        try (Arena arena = job.newArena()) {
            Chains chains = new Chains(problem, arena);
            try (Renumbering copy = new Renumbering(problem, chains.oldIds, chains.newIds, chains.hidden, arena)) {
                problem.endStep(Accelerator.Kind.CHAINS.toString());
                Proof proof = copy.giveBack(refineLocally(copy.subject, arena), target);
                chains.unfold(proof);
                return proof;
            }
        }
    }

    private Proof refineLocally(Subject subject, Arena target) {
        Problem problem = subject.problem();
        if (!Accelerator.Kind.BALLS.isEnabled() || !new Footprint(problem).holdsRenumbering() || !Balls.pay(problem)) {
            return Refinement.run(subject, bounds, target);
        }
        try (Arena arena = job.newArena()) {
            IntArray oldIds = arena.rawInts(problem.graph.vertexCount());
            IntArray newIds = arena.rawInts(oldIds.length());
            Balls.renumber(problem, oldIds, newIds);
            try (Renumbering copy = new Renumbering(problem, oldIds, newIds, subject.hiddenAt(oldIds, arena), arena)) {
                problem.endStep(Accelerator.Kind.BALLS.toString());
                return copy.giveBack(Refinement.run(copy.subject, bounds, arena), target);
            }
        }
    }

    private DensestSubgraph solveCore(Problem problem, Runnable dropLists) {
        if (problem.openEdges() == 0) {
            // Peeling below a proven bound leaves its witness's core.
            throw Problem.malformedGraph();
        }
        problem.census().select(1, problem.open);
        try (CoreCopy copy = new CoreCopy(problem)) {
            dropLists.run();
            problem.endStep(Accelerator.Kind.CORE_COPY.toString());
            DensestSubgraph inner = solve(copy.problem, copy::dropLists);
            BitArray members = problem.bound.witness().members();
            copy.part.returnSet(inner.set().members(), members);
            copy.returnDirections();
            rename(inner.splits(), copy, job);
            return new DensestSubgraph(
                    new Witness(members, inner.set().vertices(), inner.set().edges()),
                    inner.units(),
                    problem.tails,
                    inner.splits());
        }
    }

    /** Gives the ends of a copy's splits the ids that they have in its parent. */
    static void rename(IntArray splits, CoreCopy copy, Job job) {
        try (Arena arena = job.newArena()) {
            IntArray ids = copy.parentIds(arena);
            job.workers().forRanges(splits.length(), DensestSubgraph.INTS_PER_SPLIT << 14, (worker, from, to) -> {
                for (long at = from; at < to; at += DensestSubgraph.INTS_PER_SPLIT) {
                    splits.set(at, ids.get(splits.get(at)));
                    splits.set(at + 1, ids.get(splits.get(at + 1)));
                }
            });
        }
    }
}
