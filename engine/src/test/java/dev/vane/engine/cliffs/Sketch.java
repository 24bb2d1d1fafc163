package dev.vane.engine.cliffs;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.testing.Multigraph;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A graph under construction, as a list of edges on the heap. Unless it is a multigraph, loops are dropped at once,
 * and repeats in {@link #lists}. */
final class Sketch {
    interface EdgeVisitor {
        void visit(int first, int second);
    }

    /** Sorted neighbours; those of vertex v are from {@code offsets[v]} up to {@code offsets[v + 1]}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Lists(int[] offsets, int[] neighbours) {
        int degree(int vertex) {
            return offsets[vertex + 1] - offsets[vertex];
        }
    }

    final int vertices;
    private int[] ends = new int[1024];
    private int endCount;

    private final boolean isMultigraph;

    Sketch(long vertices) {
        this(vertices, false);
    }

    Sketch(long vertices, boolean isMultigraph) {
        this.isMultigraph = isMultigraph;
        this.vertices = Math.toIntExact(vertices);
    }

    static Sketch of(Csr graph) {
        Sketch sketch = new Sketch(graph.vertexCount());
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                sketch.edge(vertex, Math.min(vertex, graph.neighbour(slot)));
            }
        }
        return sketch;
    }

    int edges() {
        return endCount / 2;
    }

    void edge(int first, int second) {
        if (first != second || isMultigraph) {
            if (endCount == ends.length) {
                ends = Arrays.copyOf(ends, 2 * endCount);
            }
            ends[endCount++] = first;
            ends[endCount++] = second;
        }
    }

    void forEach(EdgeVisitor visitor) {
        for (int index = 0; index < endCount; index += 2) {
            visitor.visit(ends[index], ends[index + 1]);
        }
    }

    Sketch renamed(IntUnaryOperator names) {
        Sketch renamed = new Sketch(vertices);
        forEach((first, second) -> renamed.edge(names.applyAsInt(first), names.applyAsInt(second)));
        return renamed;
    }

    Lists lists() {
        int[] next = new int[vertices + 1];
        for (int index = 0; index < endCount; index++) {
            next[ends[index] + 1]++;
        }
        for (int vertex = 0; vertex < vertices; vertex++) {
            next[vertex + 1] += next[vertex];
        }
        int[] neighbours = new int[endCount];
        for (int index = 0; index < endCount; index++) {
            neighbours[next[ends[index]]++] = ends[index ^ 1];
        }
        int[] offsets = new int[vertices + 1];
        int kept = 0;
        for (int vertex = 0, begin = 0; vertex < vertices; begin = next[vertex++]) {
            Arrays.sort(neighbours, begin, next[vertex]);
            for (int slot = begin, last = -1; slot < next[vertex]; last = neighbours[slot++]) {
                if (neighbours[slot] != last) {
                    neighbours[kept++] = neighbours[slot];
                }
            }
            offsets[vertex + 1] = kept;
        }
        return new Lists(offsets, neighbours);
    }

    Csr toCsr(Arena arena) {
        if (isMultigraph) {
            Multigraph graph = new Multigraph(vertices);
            forEach((first, second) -> graph.edges(first, second, 1));
            return graph.toCsr(arena);
        }
        Lists lists = lists();
        LongArray offsets = arena.rawLongs(vertices + 1L);
        for (int vertex = 0; vertex <= vertices; vertex++) {
            offsets.set(vertex, lists.offsets[vertex]);
        }
        IntArray neighbours = arena.rawInts(lists.offsets[vertices]);
        neighbours.copyFrom(lists.neighbours, 0, lists.offsets[vertices]);
        return new Csr(offsets, neighbours);
    }
}
