package dev.vane.engine.solver.wave;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.balance.Flow;

/**
 * Finds an order for a mesh whose ids say nothing of its shape, by a breadth-first search. The search stays one level ahead
 * of the front, and so brings all that the front needs into the cache. It ends early if the levels get wide, as they soon do
 * in a graph that is no mesh.
 */
final class BreadthFirstCourse implements Course {
    /** The ring holds about three levels. */
    private static final int VERTICES_PER_RING_PLACE = 12;

    private static final int LEAST_RING = 1 << 11;
    private static final int BATCH = 32;

    private final Flow flow;
    private final Csr graph;
    private final BitArray unlisted;
    private final IntArray ring;
    private final ListBatch batch;

    // How many vertices have been found, have had their lists read, may be handed out, and have been.
    private int listed;
    private int expanded;
    private int ready;
    private int passed;

    private long nextStart;

    BreadthFirstCourse(Flow flow, Arena arena) {
        this.flow = flow;
        graph = flow.problem.graph;
        unlisted = arena.rawBits(graph.vertexCount());
        flow.problem.setAll(unlisted);
        ring = arena.rawInts(graph.vertexCount() / VERTICES_PER_RING_PLACE + LEAST_RING);
        batch = new ListBatch(flow.problem, BATCH);
    }

    @Override
    public int next(int[] vertices) {
        while (passed == ready && passed < graph.vertexCount()) {
            ready = expanded;
            long goal = Math.min(graph.vertexCount(), Math.max(listed, (long) expanded + vertices.length));
            while (expanded < goal) {
                if (!expandBatch()) {
                    return 0;
                }
            }
        }
        int count = Math.min(vertices.length, ready - passed);
        for (int index = 0; index < count; index++) {
            vertices[index] = ring.get(passed++ % ring.length());
        }
        return count;
    }

    /** Returns false if the ring has no room for their neighbours. */
    private boolean expandBatch() {
        if (expanded == listed) {
            nextStart = unlisted.nextSet(nextStart, graph.vertexCount());
            list((int) nextStart);
        }
        batch.count = Math.min(BATCH, listed - expanded);
        for (int index = 0; index != batch.count; index++) {
            batch.vertices[index] = ring.get(expanded++ % ring.length());
        }
        flow.loads.fetch(batch.vertices, batch.count);
        batch.fetch();
        long slots = 0;
        for (int index = 0; index != batch.count; index++) {
            long degree = batch.ends[index] - batch.begins[index];
            if (listed - passed + degree >= ring.length()) {
                return false;
            }
            slots += degree;
            listNeighbours(batch.begins[index], batch.ends[index]);
        }
        flow.problem.trace.read(slots);
        return true;
    }

    private void listNeighbours(long from, long to) {
        for (long slot = from; slot != to; slot++) {
            if (unlisted.get(graph.neighbour(slot))) {
                list(graph.neighbour(slot));
            }
        }
    }

    private void list(int vertex) {
        unlisted.unset(vertex);
        ring.set(listed++ % ring.length(), vertex);
    }

    @Override
    public boolean isFree() {
        return false;
    }
}
