package dev.vane.engine.paper;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Solver;
import java.util.function.Consumer;

/** What all exact algorithms share: reduce, orient the rest somehow, then let the algorithm improve that. */
record ExactSolver(Preparation preparation, Consumer<PaperProblem> algorithm) implements Solver {
    @Override
    public Solution solve(Csr graph, Job job, Arena result) {
        try (Arena arena = job.newArena()) {
            BitArray tails = arena.zeroed(result.rawBits(graph.slotCount()));
            BestWitness bound = new BestWitness(graph, result.rawBits(graph.vertexCount()));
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
            return new Solution(tails, largest, bound.witness());
        }
    }
}
