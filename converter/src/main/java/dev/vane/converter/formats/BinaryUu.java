package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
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

/** Big-endian: version, the number 8, n; then for each vertex, from 0, a count and that many neighbours. */
final class BinaryUu extends Format {
    private static final int BUFFERED_EDGES = 1 << 12;

    BinaryUu() {
        super("binary_uu", "Binary lists of higher neighbours, often named .32");
    }

    @Override
    public boolean isMarked(Source source) {
        ByteBuffer head = ByteBuffer.wrap(source.input().head());
        return head.limit() >= 2 * Long.BYTES
                && head.getLong(0) >>> Byte.SIZE == 0
                && head.getLong(Long.BYTES) == Long.BYTES;
    }

    @Override
    public void read(Source source, Reading reading) {
        Input input = source.input();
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
        reading.declare(Vertices.range(vertices, 0));
    }
}
