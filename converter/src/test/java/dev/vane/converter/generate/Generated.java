package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource;
import dev.vane.converter.generate.Recipe.IdOrder;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.solver.DefaultSolver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A generated graph on the heap, without loops and repeats, and the measures by which tests judge it. */
record Generated(List<TreeSet<Integer>> lists) {
    static EdgeSource source(Family family, long vertices, long seed, IdOrder order) {
        return new Recipe(family, vertices, OptionalLong.empty(), seed, order).edgeSource();
    }

    static EdgeSource sourceWithEdges(Family family, long vertices, long edges) {
        return new Recipe(family, vertices, OptionalLong.of(edges), 1, IdOrder.NATURAL).edgeSource();
    }

    static Generated of(Family family, int vertices) {
        return of(source(family, vertices, 1, IdOrder.NATURAL));
    }

    static Generated of(EdgeSource source) {
        List<TreeSet<Integer>> lists = Stream.generate(TreeSet<Integer>::new)
                .limit(source.vertexCount())
                .toList();
        readAll(source, (first, second) -> {
            if (first != second) {
                lists.get(first).add(second);
                lists.get(second).add(first);
            }
        });
        return new Generated(lists);
    }

    static void readAll(EdgeSource source, EdgeSource.Sink sink) {
        for (long chunk = 0; chunk < source.chunkCount(); chunk++) {
            source.read(0, chunk, sink);
        }
    }

    int degree(int vertex) {
        return lists.get(vertex).size();
    }

    /** In ascending order. */
    int[] degrees() {
        return lists.stream().mapToInt(TreeSet::size).sorted().toArray();
    }

    int maxDegree() {
        return degrees()[lists.size() - 1];
    }

    double shareWithDegree(int degree) {
        return lists.stream().filter(list -> list.size() == degree).count() / (double) lists.size();
    }

    int edges() {
        return IntStream.of(degrees()).sum() / 2;
    }

    double density() {
        return (double) edges() / lists.size();
    }

    /** The share of edges whose ids differ by at most {@code distance}. */
    double shareWithin(int distance) {
        return IntStream.range(0, lists.size())
                        .map(vertex -> lists.get(vertex)
                                .subSet(vertex, vertex + distance + 1)
                                .size())
                        .sum()
                / (double) edges();
    }

    long triangles() {
        long corners = 0;
        for (TreeSet<Integer> list : lists) {
            for (int neighbour : list) {
                corners += list.tailSet(neighbour).stream()
                        .filter(lists.get(neighbour)::contains)
                        .count();
            }
        }
        return corners / 3;
    }

    int components() {
        boolean[] seen = new boolean[lists.size()];
        int components = 0;
        for (int start = 0; start < seen.length; start++) {
            components += seen[start] ? 0 : 1;
            for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
                int vertex = open.pop();
                if (!seen[vertex]) {
                    seen[vertex] = true;
                    open.addAll(lists.get(vertex));
                }
            }
        }
        return components;
    }

    int optimum() {
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            LongArray offsets = arena.longs(lists.size() + 1L);
            List<Integer> slots = new ArrayList<>();
            for (int vertex = 0; vertex < lists.size(); vertex++) {
                slots.addAll(lists.get(vertex));
                offsets.set(vertex + 1L, slots.size());
            }
            IntArray neighbours = arena.ints(slots.size());
            IntStream.range(0, slots.size()).forEach(slot -> neighbours.set(slot, slots.get(slot)));
            return new DefaultSolver()
                    .solve(new Csr(offsets, neighbours), job, arena)
                    .maxOutDegree();
        }
    }
}
