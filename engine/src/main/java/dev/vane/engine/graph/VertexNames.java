package dev.vane.engine.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;

/** What the input called each vertex. */
public sealed interface VertexNames {
    /** In UTF-8. */
    default byte[] of(int vertex) {
        if (this instanceof Text text) {
            long start = text.offsets.get(vertex);
            byte[] name = new byte[(int) (text.offsets.get(vertex + 1L) - start)];
            text.utf8.copyTo(start, name, 0, name.length);
            return name;
        }
        long id = this instanceof Numbers numbers ? numbers.ids.get(vertex) : ((Range) this).first + vertex;
        return Long.toString(id).getBytes(UTF_8);
    }
    /** Vertex {@code v} is the number {@code first + v}. */
    record Range(long first) implements VertexNames {}

    /** Vertex {@code v} is the signed number {@code ids[v]}. */
    record Numbers(LongArray ids) implements VertexNames {}

    /** Vertex {@code v} is the text in {@code utf8} from {@code offsets[v]} up to {@code offsets[v + 1]}. */
    record Text(LongArray offsets, ByteArray utf8) implements VertexNames {}
}
