package dev.vane.engine.paper;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;

/**
 * What the data reduction leaves of a graph. It removes vertices while one has at most L edges left, where L is the
 * bound that the 2-approximation has <em>proven</em>. Such a vertex can take all its edges without harm.
 *
 * @param maxRemovedOutDegree the most edges that a removed vertex took
 */
public record Core(BitArray members, int vertices, long edges, int maxRemovedOutDegree) {
    /** Reduces a graph only to see what is left. The members lie in the arena. */
    public static Core of(Csr graph, Job job, Arena arena) {
        try (Arena scratch = job.newArena()) {
            BestWitness bound = new BestWitness(graph, scratch.rawBits(graph.vertexCount()));
            return reduce(graph, scratch.bits(graph.slotCount()), bound, job, arena);
        }
    }

    /** Raises the bound, and directs the removed vertices' edges in {@code tails}, which must be clear. */
    static Core reduce(Csr graph, BitArray tails, BestWitness bound, Job job, Arena arena) {
        try (Arena scratch = job.newArena()) {
            LeastDegreePeeling peeling = new LeastDegreePeeling(graph, tails, bound, scratch, job.progress());
            int removed = peeling.removedUpTo(bound.value());
            BitArray members = arena.bits(graph.vertexCount());
            long edges = peeling.markRemainder(removed, members);
            return new Core(members, graph.vertexCount() - removed, edges, peeling.maxOutDegree(removed));
        }
    }

    static Core whole(Csr graph, Arena arena) {
        BitArray members = BestWitness.setAll(arena.rawBits(graph.vertexCount()));
        return new Core(members, graph.vertexCount(), graph.edgeCount(), 0);
    }

    double density() {
        return vertices == 0 ? 0 : (double) edges / vertices;
    }
}
