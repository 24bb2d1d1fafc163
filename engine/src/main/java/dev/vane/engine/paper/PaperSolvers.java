package dev.vane.engine.paper;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Solver;
import java.util.function.Consumer;
import java.util.function.Function;

/** Puts the paper's algorithms together from their parts. */
public final class PaperSolvers {
    private PaperSolvers() {}

    public static Solver venkateswaran(Preparation preparation) {
        return exhaustive(preparation, BreadthFirstSearch::singlePath);
    }

    public static Solver batchedBfs(Preparation preparation) {
        return exhaustive(preparation, BreadthFirstSearch::batched);
    }

    public static Solver naiveDfs(Preparation preparation) {
        return exhaustive(preparation, problem -> new DepthFirstSearch(problem, DepthFirstSearch.Style.NAIVE));
    }

    public static Solver sharedDfs(Preparation preparation) {
        return exhaustive(preparation, problem -> new DepthFirstSearch(problem, DepthFirstSearch.Style.SHARED));
    }

    public static Solver engineeredDfs(Preparation preparation) {
        return exhaustive(preparation, problem -> new DepthFirstSearch(problem, DepthFirstSearch.Style.ENGINEERED));
    }

    public static Solver eagerPathSearch(Preparation preparation, Eagerness eagerness) {
        return exact(preparation, problem -> EagerPathSearch.run(problem, eagerness));
    }

    public static Solver kowalik(Preparation preparation) {
        return exact(preparation, FlowAlgorithms::kowalik);
    }

    /** On push-relabel, or else on Dinic. */
    public static Solver georgakopoulosPolitopoulos(Preparation preparation, boolean pushRelabel) {
        return exact(
                preparation, problem -> FlowAlgorithms.georgakopoulosPolitopoulos(problem, preparation, pushRelabel));
    }

    /** At most twice its own lower bound, and so at most twice the optimum. */
    public static Solver twoApproximation() {
        return onOneThread((graph, job, result) -> {
            try (Arena arena = job.newArena()) {
                BitArray tails = arena.zeroed(result.rawBits(graph.slotCount()));
                BestWitness bound = new BestWitness(graph, result.rawBits(graph.vertexCount()));
                LeastDegreePeeling peeling = new LeastDegreePeeling(graph, tails, bound, arena, job.progress());
                return new Solution(tails, peeling.maxOutDegree(graph.vertexCount()), bound.witness());
            }
        });
    }

    private static Solver exhaustive(Preparation preparation, Function<PaperProblem, PeakSearch> search) {
        return exact(preparation, problem -> ExhaustiveSearch.run(problem, search.apply(problem)));
    }

    private static Solver exact(Preparation preparation, Consumer<PaperProblem> algorithm) {
        return onOneThread(new ExactSolver(preparation, algorithm));
    }

    /** Arenas would clear memory with all of the job's threads, and times would not be those of one. */
    private static Solver onOneThread(Solver solver) {
        return (graph, job, result) -> {
            if (graph.isMultigraph()) {
                throw JobException.usage(
                        "this is a multigraph, and the paper's algorithms know no repeated edges or loops; use --algorithm auto");
            }
            try (Job alone = new Job(new Workers(1), job.memory(), job.progress(), job.machine())) {
                return solver.solve(graph, alone, result);
            }
        };
    }
}
