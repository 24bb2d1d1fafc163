package dev.vane.engine.graph;

import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;

/** What the input called each vertex. */
public sealed interface VertexNames {
    /** Vertex {@code v} is the number {@code first + v}. */
    record Range(long first) implements VertexNames {}

    /** Vertex {@code v} is the signed number {@code ids[v]}. */
    record Numbers(LongArray ids) implements VertexNames {}

    /** Vertex {@code v} is the text in {@code utf8} from {@code offsets[v]} up to {@code offsets[v + 1]}. */
    record Text(LongArray offsets, ByteArray utf8) implements VertexNames {}
}
