package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.Driver;
import dev.vane.engine.solver.problem.Accelerator;
import dev.vane.engine.solver.problem.MemoryPlan;
import dev.vane.engine.solver.problem.PeelSweep;
import dev.vane.engine.solver.problem.Problem;
import dev.vane.engine.solver.reduce.CoreCopy;
import dev.vane.engine.solver.reduce.QueuePeel;
import dev.vane.engine.solver.reduce.SweepPeel;

/**
 * Finds the densest subgraph. Its density is above k - 1 for any proven bound k, so a vertex with fewer than k edges left
 * can take them all and lies outside. What such peeling leaves is oriented by the default solver, and then refined.
 */
public final class DensestSolver {
    private static final int MARGIN = 1;
    private static final int SAMPLED_SHARE = 64;

    private final Job job;
    private final Arena result;

    /** The counts of the densest set so far. */
    private long knownEdges;

    private long knownVertices;

    private DensestSolver(Job job, Arena result) {
        this.job = job;
        this.result = result;
    }

    /** All of the answer is allocated in {@code result}. */
    public static DensestSubgraph solve(Csr graph, Job job, Trace trace, Arena result) {
        if (graph.edgeCount() == 0) {
            return new DensestSubgraph(
                    new Witness(result.bits(graph.vertexCount()), 0, 0), 1, result.bits(0), result.ints(0));
        }
        try (Problem problem = Problem.of(graph, job, trace, result)) {
            return solve(problem, result);
        } finally {
            job.workers().keepToOneThread(false);
        }
    }

    static DensestSubgraph solve(Problem problem, Arena result) {
        Driver.raiseBound(problem);
        return new DensestSolver(problem.job, result).solve(problem, () -> {});
    }

    /** The set takes the place of the problem's witness. */
    private DensestSubgraph solve(Problem problem, Runnable dropLists) {
        int bound = peel(problem);
        if (hasCore(problem)) {
            return solveCore(problem, dropLists);
        }
        if (problem.open.wordCount() >= SAMPLED_SHARE) {
            sample(problem);
        }
        Driver.solve(problem);
        if (problem.bound.value() > bound && peelAgain(problem)) {
            return solveCore(problem, dropLists);
        }
        note(problem.bound.witness());
        try (Arena arena = job.newArena()) {
            return new Refinement(problem, arena).run(knownEdges, knownVertices, result);
        }
    }

    /** Returns the bound at which it has ended. */
    private int peel(Problem problem) {
        problem.openAll();
        while (!hasCore(problem)
                && (attempt(problem, Accelerator.Kind.SWEEP_PEEL, new SweepPeel(problem, MARGIN))
                        || attempt(
                                problem,
                                Accelerator.Kind.QUEUE_PEEL,
                                new QueuePeel(problem, MARGIN, edges -> pays(problem, edges))))) {
            job.workers().stopSignal().check();
        }
        return problem.bound.value();
    }

    /** Keeps the directions unless there is a core. */
    private boolean peelAgain(Problem problem) {
        try (Arena arena = job.newArena()) {
            BitArray directions = arena.rawBits(problem.tails.length());
            problem.tails.copyTo(directions);
            peel(problem);
            if (hasCore(problem)) {
                return true;
            }
            problem.changed();
            directions.copyTo(problem.tails);
            return false;
        }
    }

    private static boolean attempt(Problem problem, Accelerator.Kind kind, Accelerator peeling) {
        if (!peeling.applies()) {
            return false;
        }
        boolean paid = peeling.run();
        problem.endStep(kind.toString());
        return paid;
    }

    private boolean hasCore(Problem problem) {
        return pays(problem, problem.openEdges()) && CoreCopy.fits(problem);
    }

    /**
     * Refining costs more than orienting, so a larger part is worth a copy if there is memory to spare. Where the whole
     * could not be refined, so is any that saves an eighth of the edges.
     */
    private boolean pays(Problem problem, long edges) {
        long all = problem.graph.edgeCount();
        if (Refinement.bytesFor(problem) > job.memory().available()) {
            return edges < all - all / 8;
        }
        return CoreCopy.pays(problem, edges) || (edges < all - all / 3 && hasMemoryToSpare(problem, edges));
    }

    private boolean hasMemoryToSpare(Problem problem, long copiedEdges) {
        return Refinement.bytesFor(problem) + MemoryPlan.csrBytes(problem.graph.vertexCount(), copiedEdges)
                <= job.memory().available();
    }

    /**
     * Solves a small range of ids. Where ids are local and density varies, that comes near the answer, and saves the first
     * tests, in which excess would travel far through the whole graph.
     */
    private void sample(Problem problem) {
        long words = problem.open.wordCount();
        problem.openAll();
        problem.open.clear();
        for (long word = words / 2; word < words / 2 + words / SAMPLED_SHARE; word++) {
            problem.open.setWord(word, -1);
        }
        PeelSweep.closeAllBut(problem.open, problem, "sampling");
        long edges = problem.openEdges();
        if (edges > 0 && hasMemoryToSpare(problem, edges) && CoreCopy.fitsInMemory(problem)) {
            problem.census().select(1, problem.open);
            try (CoreCopy copy = new CoreCopy(problem);
                    Arena arena = job.newArena()) {
                Problem part = copy.problem;
                problem.trace.asOneStep(() -> {
                    Driver.solve(part);
                    note(new Refinement(part, arena)
                            .run(edges, part.graph.vertexCount(), arena)
                            .set());
                });
            }
        }
        problem.endStep("sample");
    }

    private void note(Witness set) {
        if (Density.of(set.edges(), set.vertices()).exceeds(Density.of(knownEdges, knownVertices))) {
            knownEdges = set.edges();
            knownVertices = set.vertices();
        }
    }

    private DensestSubgraph solveCore(Problem problem, Runnable dropLists) {
        if (problem.openEdges() == 0) {
            // Peeling below a proven bound leaves its witness's core.
            throw Problem.malformedGraph();
        }
        problem.census().select(1, problem.open);
        note(problem.bound.witness());
        try (CoreCopy copy = new CoreCopy(problem);
                Arena arena = job.newArena()) {
            dropLists.run();
            problem.endStep(Accelerator.Kind.CORE_COPY.toString());
            DensestSubgraph inner = solve(copy.problem, copy::dropLists);
            BitArray members = problem.bound.witness().members();
            copy.returnSet(inner.set().members(), members);
            copy.returnDirections();
            rename(inner.splits(), copy.parentIds(arena));
            return new DensestSubgraph(
                    new Witness(members, inner.set().vertices(), inner.set().edges()),
                    inner.units(),
                    problem.tails,
                    inner.splits());
        }
    }

    private void rename(IntArray splits, IntArray ids) {
        job.workers().forRanges(splits.length(), DensestSubgraph.INTS_PER_SPLIT << 14, (worker, from, to) -> {
            for (long at = from; at < to; at += DensestSubgraph.INTS_PER_SPLIT) {
                splits.set(at, ids.get(splits.get(at)));
                splits.set(at + 1, ids.get(splits.get(at + 1)));
            }
        });
    }
}
