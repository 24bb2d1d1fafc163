package dev.vane.converter.ids;

import dev.vane.engine.graph.VertexNames;

/** The vertices of what an {@link EdgeStore} holds: vertex {@code v} has the token {@code firstToken + v}. */
public record Vertices(int count, VertexNames names, int firstToken) {
    /** Vertices whose tokens are their names. */
    public static Vertices range(long count, int first) {
        return new Vertices((int) count, new VertexNames.Range(first), first);
    }
}
