package dev.vane.engine.testing;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A graph on the heap, built edge by edge. Loops and repeated edges are ignored. */
public final class SmallGraph {
    private final String name;
    private final List<TreeSet<Integer>> lists = new ArrayList<>();

    public SmallGraph(String name, int vertices) {
        this.name = name;
        for (int vertex = 0; vertex < vertices; vertex++) {
            lists.add(new TreeSet<>());
        }
    }

    public SmallGraph edge(int first, int second) {
        if (first != second) {
            lists.get(first).add(second);
            lists.get(second).add(first);
        }
        return this;
    }

    public SmallGraph clique(int from, int to) {
        for (int first = from; first < to; first++) {
            for (int second = first + 1; second < to; second++) {
                edge(first, second);
            }
        }
        return this;
    }

    public int vertexCount() {
        return lists.size();
    }

    /** Each edge once, lower end first. */
    public List<int[]> edges() {
        List<int[]> edges = new ArrayList<>();
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            for (int higher : lists.get(vertex).tailSet(vertex)) {
                edges.add(new int[] {vertex, higher});
            }
        }
        return edges;
    }

    public SmallGraph shuffled(long seed) {
        List<Integer> ids = IntStream.range(0, vertexCount()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(ids, new Random(seed));
        return renamed(name + ", shuffled", ids::get);
    }

    public SmallGraph reversed() {
        return renamed(name + ", reversed", vertex -> vertexCount() - 1 - vertex);
    }

    private SmallGraph renamed(String newName, IntUnaryOperator newId) {
        SmallGraph copy = new SmallGraph(newName, vertexCount());
        edges().forEach(edge -> copy.edge(newId.applyAsInt(edge[0]), newId.applyAsInt(edge[1])));
        return copy;
    }

    public Csr toCsr(Arena arena) {
        LongArray offsets = arena.longs(vertexCount() + 1L);
        IntArray neighbours = arena.ints(lists.stream().mapToLong(TreeSet::size).sum());
        long slot = 0;
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            for (int neighbour : lists.get(vertex)) {
                neighbours.set(slot++, neighbour);
            }
            offsets.set(vertex + 1L, slot);
        }
        return new Csr(offsets, neighbours);
    }

    @Override
    public String toString() {
        return name;
    }
}
