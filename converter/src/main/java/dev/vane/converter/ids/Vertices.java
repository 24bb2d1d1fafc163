package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.graph.VertexNames;

/** The vertices of what an {@link EdgeStore} holds: vertex {@code v} has the token {@code firstToken + v}. */
public record Vertices(int count, VertexNames names, int firstToken) {
    /** Vertices whose tokens are their names. */
    public static Vertices range(long count, int first) {
        return new Vertices((int) count, new VertexNames.Range(first), first);
    }

    /** In UTF-8. */
    public byte[] nameOf(int vertex) {
        if (names instanceof VertexNames.Text text) {
            long start = text.offsets().get(vertex);
            byte[] name = new byte[(int) (text.offsets().get(vertex + 1L) - start)];
            text.utf8().copyTo(start, name, 0, name.length);
            return name;
        }
        long id = names instanceof VertexNames.Numbers numbers
                ? numbers.ids().get(vertex)
                : ((VertexNames.Range) names).first() + vertex;
        return Long.toString(id).getBytes(UTF_8);
    }
}
