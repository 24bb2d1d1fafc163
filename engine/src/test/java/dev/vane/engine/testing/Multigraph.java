package dev.vane.engine.testing;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** A graph on the heap that keeps its repeated edges and loops. */
public final class Multigraph {
    private final int vertices;
    private final LongStream.Builder arcs = LongStream.builder();
    private boolean hasLoops;

    public Multigraph(int vertices) {
        this.vertices = vertices;
    }

    /** Repeats a graph's edges and adds loops: a few or many, evenly or in heaps, as the seed says. */
    public static Csr thickened(Csr graph, long seed, Arena arena) {
        SplittableRandom random = new SplittableRandom(seed);
        int copies = 1 + random.nextInt(3);
        int loops = random.nextInt(3);
        int rarity = 1 << (4 * random.nextInt(4));
        Multigraph thick = new Multigraph(graph.vertexCount());
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            thick.edges(vertex, vertex, random.nextInt(rarity) == 0 ? loops * (1 + random.nextInt(rarity)) : 0);
            for (long slot = graph.begin(vertex); slot < graph.end(vertex) && graph.neighbour(slot) < vertex; slot++) {
                thick.edges(
                        vertex,
                        graph.neighbour(slot),
                        copies + (random.nextInt(rarity) == 0 ? random.nextInt(rarity) : 0));
            }
        }
        return thick.toCsr(arena);
    }

    public Multigraph edges(int first, int second, int copies) {
        hasLoops |= first == second && copies > 0;
        for (int copy = 0; copy < copies; copy++) {
            arcs.add((long) first << 32 | second).add((long) second << 32 | first);
        }
        return this;
    }

    /** Only once. */
    public Csr toCsr(Arena arena) {
        long[] sorted = arcs.build().toArray();
        Arrays.sort(sorted);
        LongArray offsets = arena.longs(vertices + 1L);
        IntArray neighbours = arena.ints(sorted.length);
        for (int slot = 0; slot < sorted.length; slot++) {
            neighbours.set(slot, (int) sorted[slot]);
            offsets.getAndAdd((sorted[slot] >> 32) + 1, 1);
        }
        offsets.accumulate(0, vertices);
        return new Csr(offsets, neighbours, hasLoops ? Csr.Kind.LOOPS : Csr.Kind.REPEATS, null);
    }
}
