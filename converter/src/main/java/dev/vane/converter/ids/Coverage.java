package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.function.Consumer;

/** Compares a list of vertices with the ends of the edges, and can take the list back. */
public final class Coverage {
    private final EdgeStore store;
    private final Vertices vertices;
    private final long firstListed;
    private final BitArray ends;
    private final BitArray listed;

    /** The store holds the list as loops, from {@code firstListed} on. */
    public Coverage(EdgeStore store, Vertices vertices, long firstListed) {
        this.store = store;
        this.vertices = vertices;
        this.firstListed = firstListed;
        store.makeRoom(2 * BitArray.bytesFor(vertices.count()));
        ends = store.arena().bits(vertices.count());
        listed = store.arena().bits(vertices.count());
        store.spool().scan("comparing edges and vertices", (first, edges) -> mark(first, EdgeStore.tokensOf(edges)));
    }

    private void mark(long firstEdge, IntArray tokens) {
        for (int index = 0, count = (int) tokens.length(); index < count; index++) {
            BitArray seen = firstEdge + index / 2 < firstListed ? ends : listed;
            int vertex = tokens.get(index) - vertices.firstToken();
            if (!seen.get(vertex)) {
                seen.setAtomically(vertex);
            }
        }
    }

    /** The vertices that edges name. */
    public long ends() {
        return ends.count(0, vertices.count());
    }

    /** Those of them that the list lacks. */
    public long unlisted() {
        return vertices.count() - listed.count(0, vertices.count());
    }

    /** The name of one of those, in quotes. */
    public String example() {
        int vertex = 0;
        while (listed.get(vertex)) {
            vertex++;
        }
        return Cursor.quote(new String(vertices.names().of(vertex), ISO_8859_1));
    }

    /** Leaves the vertices that the edges alone give, whose ids are {@code numeric} or not. */
    public Vertices dropList(boolean numeric) {
        store.spool().truncate(firstListed);
        IntArray before = store.arena().rawInts(ends.wordCount() + 1);
        int count = ends.countByWords(before);
        store.spool().rewrite("renaming edges", (first, edges) -> {
            IntArray tokens = EdgeStore.tokensOf(edges);
            for (long index = 0; index < tokens.length(); index++) {
                tokens.set(index, ends.rank(tokens.get(index) - vertices.firstToken(), before));
            }
        });
        return new Vertices(count, numeric ? numbersOfEnds(count) : store.textNames(count, this::forEachEnd), 0);
    }

    private VertexNames numbersOfEnds(int count) {
        store.makeRoom((long) count * Long.BYTES);
        LongArray ids = store.arena().rawLongs(count);
        int[] done = {0};
        forEachEnd(name -> ids.set(done[0]++, Long.parseLong(new String(name, ISO_8859_1))));
        boolean gapless = ids.get(count - 1L) - ids.get(0) == count - 1L;
        return gapless ? new VertexNames.Range(ids.get(0)) : new VertexNames.Numbers(ids);
    }

    private void forEachEnd(Consumer<byte[]> visitor) {
        for (int vertex = 0; vertex < vertices.count(); vertex++) {
            if (ends.get(vertex)) {
                visitor.accept(vertices.names().of(vertex));
            }
        }
    }
}
