package dev.vane.converter.formats;

import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.BinaryInput;
import dev.vane.converter.input.Input;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** GAP's binary files, little-endian: whether it is directed, m, n, offsets and targets; if so, then the inverse too. */
final class Gap extends Format {
    static final Gap PLAIN = new Gap("sg", "The GAP benchmark's binary graphs", false);
    static final Gap WEIGHTED = new Gap("wsg", "The same with weights", true);

    private static final int HEADER_BYTES = 17;

    private final boolean weighted;

    private Gap(String name, String help, boolean weighted) {
        super(name, help);
        this.weighted = weighted;
    }

    /** There is no magic word: a flag, the arcs, the vertices and a first offset of 0 must do. */
    @Override
    public boolean isMarked(Source source) {
        Input input = source.input();
        ByteBuffer head = ByteBuffer.wrap(input.head()).order(ByteOrder.LITTLE_ENDIAN);
        if (head.limit() < HEADER_BYTES + Long.BYTES || (head.get(0) & ~1) != 0 || head.getLong(HEADER_BYTES) != 0) {
            return false;
        }
        long arcs = head.getLong(1);
        long vertices = head.getLong(1 + Long.BYTES);
        if (arcs < 0 || arcs > 2 * Csr.MAX_EDGES || vertices <= 0 || vertices > Csr.MAX_VERTICES) {
            return false;
        }
        long copies = 1L + head.get(0);
        long plainSize = HEADER_BYTES + copies * ((vertices + 1) * Long.BYTES + arcs * Integer.BYTES);
        boolean hasWeights = input.size() == plainSize + copies * arcs * Integer.BYTES || input.hasSuffix("wsg");
        return weighted == (hasWeights && input.size() != plainSize);
    }

    @Override
    public void read(Source source, Reading reading) {
        BinaryInput numbers = new BinaryInput(source.input(), ByteOrder.LITTLE_ENDIAN);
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
        reading.declare(Vertices.range(vertices, 0));
    }

    private static void skipInts(BinaryInput numbers, long count) {
        for (long left = count; left > 0; left--) {
            numbers.next(Integer.BYTES);
        }
    }
}
