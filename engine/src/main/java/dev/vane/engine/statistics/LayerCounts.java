package dev.vane.engine.statistics;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;

/** Counts the vertices of each layer, from the layers, the offsets and the direction bits. */
public final class LayerCounts {
    private static final int GRAIN = 1 << 15;

    /** Rows below this are tallied per range, so that threads do not fight over the shared counters. */
    private static final int COMMON = 512;

    private LayerCounts() {}

    /** Enough for the table and for making it. The layers that occur have different loads, which add up to the edges at most. */
    public static long bytesFor(long vertices, long edges, long top) {
        return top / 5 + (mostRows(vertices, edges) + 1) * Layers.ROW_LENGTH * Long.BYTES;
    }

    public static long mostRows(long vertices, long edges) {
        return Math.min(vertices, (long) Math.sqrt(2.0 * edges) + 2);
    }

    /** The table of {@link Layers}, for numbers from 0 to {@code top}. */
    public static LongArray of(Csr graph, BitArray tails, IntArray numbers, int top, Job job, Arena target) {
        try (Arena arena = job.newArena()) {
            BitArray occurring = arena.bits(top + 1L);
            job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
                for (long vertex = from; vertex != to; vertex++) {
                    if (!occurring.get(numbers.get(vertex))) {
                        occurring.setAtomically(numbers.get(vertex));
                    }
                }
            });
            IntArray before = arena.rawInts(occurring.wordCount());
            LongArray table = target.longs((long) Layers.ROW_LENGTH * occurring.countByWords(before));
            for (long at = 0, number = -1; at < table.length(); at += Layers.ROW_LENGTH) {
                number = occurring.nextSet(number + 1, top + 1L);
                table.set(at, number);
            }
            job.workers().forRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
                int[] common = new int[(int) Math.min(Layers.ROW_LENGTH * COMMON, table.length())];
                for (int vertex = (int) from; vertex != to; vertex++) {
                    int number = numbers.get(vertex);
                    int at = Layers.ROW_LENGTH * occurring.rank(number, before);
                    int isFull = (int) (tails.count(graph.begin(vertex), graph.end(vertex)) - number + 1);
                    if (at < common.length) {
                        common[at + 1]++;
                        common[at + 2] += isFull;
                    } else {
                        table.getAndAdd(at + 1, 1);
                        table.getAndAdd(at + 2, isFull);
                    }
                }
                for (int at = 0; at < common.length; at++) {
                    table.getAndAdd(at, common[at]);
                }
            });
            return table;
        }
    }
}
