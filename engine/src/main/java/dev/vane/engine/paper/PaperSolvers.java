package dev.vane.engine.paper;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Solver;
import java.util.function.Consumer;
import java.util.function.Function;

/** Puts the paper's algorithms together from their parts. */
public final class PaperSolvers {
    /** Directs the edges in the cleared {@code tails}, raises the bound, and returns the largest out-degree. */
    private interface Method {
        int orient(Csr graph, BitArray tails, BestWitness bound, Job job, Arena arena);
    }

    private PaperSolvers() {}

    public static Solver venkateswaran(Preparation preparation) {
        return exhaustive(preparation, BreadthFirstSearch::singlePath);
    }

    public static Solver batchedBfs(Preparation preparation) {
        return exhaustive(preparation, BreadthFirstSearch::batched);
    }

    public static Solver dfs(Preparation preparation, DepthFirstSearch.Style style) {
        return exhaustive(preparation, problem -> new DepthFirstSearch(problem, style));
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
        return onOneThread((graph, tails, bound, job, arena) ->
                new LeastDegreePeeling(graph, tails, bound, arena, job.progress()).maxOutDegree(graph.vertexCount()));
    }

    private static Solver exhaustive(Preparation preparation, Function<PaperProblem, PeakSearch> search) {
        return exact(preparation, problem -> ExhaustiveSearch.run(problem, search.apply(problem)));
    }

    /** What all exact algorithms share: reduce, orient the rest somehow, then let the algorithm improve that. */
    private static Solver exact(Preparation preparation, Consumer<PaperProblem> algorithm) {
        return onOneThread((graph, tails, bound, job, arena) -> {
            Core core = preparation.reduces(graph)
                    ? Core.reduce(graph, tails, bound, job, arena)
                    : Core.whole(graph, arena);

            job.progress().phase("orienting", Progress.UNKNOWN);
            Digraph digraph = new Digraph(graph, core.members(), tails, arena);
            preparation.orient(digraph);
            VertexSet visited = new VertexSet(graph.vertexCount(), arena);
            algorithm.accept(new PaperProblem(digraph, core.density(), bound, visited, arena, job.progress()));

            int largest = Math.max(digraph.maxOutDegree(), core.maxRemovedOutDegree());
            if (largest != bound.value()) {
                throw new IllegalStateException("ended at " + largest + " with a lower bound of " + bound.value());
            }
            return largest;
        });
    }

    /** Arenas would clear memory with all of the job's threads, and times would not be those of one. */
    private static Solver onOneThread(Method method) {
        return (graph, job, result) -> {
            if (graph.isMultigraph()) {
                throw JobException.usage(
                        "this is a multigraph, and the paper's algorithms know no repeated edges or loops; use --algorithm auto");
            }
            try (Job alone = new Job(new Workers(1), job.memory(), job.progress(), job.machine());
                    Arena arena = alone.newArena()) {
                BitArray tails = arena.zeroed(result.rawBits(graph.slotCount()));
                BestWitness bound = new BestWitness(graph, result.rawBits(graph.vertexCount()));
                int largest = method.orient(graph, tails, bound, alone, arena);
                return new Solution(tails, largest, bound.witness());
            }
        };
    }
}
