package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.BinaryInput;
import dev.vane.converter.input.Input;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import java.nio.ByteOrder;

/** Reads the two binary formats. Both number their vertices from 0. */
final class BinaryReaders {
    private static final int BUFFERED_EDGES = 1 << 12;

    private BinaryReaders() {}

    /** Big-endian: version, the number 8, n; then for each vertex a count and that many neighbours. */
    static Vertices readBinaryUu(Input input, Reading reading) {
        BinaryInput numbers = new BinaryInput(input, ByteOrder.BIG_ENDIAN);
        long version = numbers.next(Long.BYTES);
        if ((version != 1 && version != 2) || numbers.next(Long.BYTES) != Long.BYTES) {
            throw input.error("this is no binary_uu file of version 1 or 2");
        }
        int width = version == 1 ? Long.BYTES : Integer.BYTES;
        long vertices = numbers.next(Long.BYTES, Csr.MAX_VERTICES, "the vertex count");
        EdgeStore store = reading.store();
        try (Arena arena = store.job().newArena()) {
            EdgeBuffer edges = new EdgeBuffer(arena);
            for (int vertex = 0; vertex < vertices; vertex++) {
                for (long left = numbers.next(width, Csr.MAX_EDGES, "a degree"); left > 0; left--) {
                    edges.add(vertex, (int) numbers.next(width, vertices - 1, "a neighbour"));
                    if (edges.edgeCount() == BUFFERED_EDGES) {
                        store.add(edges);
                    }
                }
            }
            store.add(edges);
        }
        numbers.requireEnd("its vertex count is wrong");
        return Vertices.range(vertices, 0);
    }

    /** Little-endian: whether it is directed, m, n, offsets and targets; a directed graph then has its inverse too. */
    static Vertices readGap(Input input, Reading reading) {
        BinaryInput numbers = new BinaryInput(input, ByteOrder.LITTLE_ENDIAN);
        boolean weighted = reading.format() == Format.WSG;
        boolean directed = numbers.next(1, 1, "the flag for a directed graph") == 1;
        long arcs = numbers.next(Long.BYTES, 2 * Csr.MAX_EDGES, "the edge count");
        long vertices = numbers.next(Long.BYTES, Csr.MAX_VERTICES, "the vertex count");
        try (Arena arena = reading.store().job().newArena()) {
            Adjacency adjacency = new Adjacency(reading.store(), arcs, arena);
            for (long vertex = 0; vertex <= vertices; vertex++) {
                long offset = numbers.next(Long.BYTES);
                if (!adjacency.addOffset(offset) || (vertex == vertices && offset != arcs)) {
                    throw numbers.error(
                            Long.BYTES, "the offsets do not rise from 0 to " + arcs + "; the file is damaged");
                }
            }
            for (long arc = 0; arc < arcs; arc++) {
                adjacency.addTarget(
                        (int) numbers.next(Integer.BYTES, vertices - 1, "a neighbour (or a weight: see --format wsg)"));
                skipInts(numbers, weighted ? 1 : 0);
            }
        }
        if (directed) {
            skipInts(numbers, 2 * (vertices + 1) + (weighted ? 2 : 1) * arcs);
        } else {
            reading.markMirrored();
        }
        numbers.requireEnd(weighted ? "the file is damaged" : "give --format wsg if it has weights");
        return Vertices.range(vertices, 0);
    }

    private static void skipInts(BinaryInput numbers, long count) {
        for (long left = count; left > 0; left--) {
            numbers.next(Integer.BYTES);
        }
    }
}
