package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Finds the vertices that occur as a first and as a second end, and can make two of each. */
public final class Sides {
    private static final byte[][] PREFIXES = {"left:".getBytes(UTF_8), "right:".getBytes(UTF_8)};

    private final EdgeStore store;
    private final Vertices vertices;
    private final BitArray[] sides;
    private final long shared;

    public Sides(EdgeStore store, Vertices vertices) {
        this.store = store;
        this.vertices = vertices;
        store.makeRoom(2 * BitArray.bytesFor(vertices.count()));
        sides = new BitArray[] {
            store.arena().bits(vertices.count()), store.arena().bits(vertices.count())
        };
        store.spool().scan("comparing the columns", (first, edges) -> mark(first, EdgeStore.tokensOf(edges)));
        long both = 0;
        for (long word = 0; word < sides[0].wordCount(); word++) {
            both += Long.bitCount(sides[0].word(word) & sides[1].word(word));
        }
        shared = both;
    }

    public long shared() {
        return shared;
    }

    /** The vertices that occur as end 0 or 1. */
    public long size(int end) {
        return sides[end].count(0, vertices.count());
    }

    private void mark(long firstEdge, IntArray tokens) {
        for (int index = 0, count = (int) tokens.length(); index < count; index++) {
            BitArray side = sides[sideOf(firstEdge, tokens, index)];
            int vertex = tokens.get(index) - vertices.firstToken();
            if (!side.get(vertex)) {
                side.setAtomically(vertex);
            }
        }
    }

    /** Both ends of the loop that stands for a lone vertex are on that vertex's side. */
    private int sideOf(long firstEdge, IntArray tokens, int index) {
        boolean loop = tokens.get(index) == tokens.get(index ^ 1);
        return loop ? store.incomplete().sideOfLone(firstEdge + index / 2, index & 1) : index & 1;
    }

    /** The first ends come first. Their names get the prefix "left:", and the others "right:". */
    public Vertices separate() {
        Arena arena = store.arena();
        store.makeRoom(2 * Integer.BYTES * (sides[0].wordCount() + 1));
        IntArray[] before = {arena.rawInts(sides[0].wordCount() + 1), arena.rawInts(sides[1].wordCount() + 1)};
        int left = sides[0].countByWords(before[0]);
        long count = (long) left + sides[1].countByWords(before[1]);
        if (count > Csr.MAX_VERTICES) {
            throw Numbering.tooManyIds();
        }
        store.spool().rewrite("separating the columns", (first, edges) -> {
            IntArray tokens = EdgeStore.tokensOf(edges);
            for (int index = 0; index < tokens.length(); index += 2) {
                int[] ends = {sideOf(first, tokens, index), sideOf(first, tokens, index + 1)};
                for (int end = 0; end < 2; end++) {
                    int vertex = tokens.get(index + end) - vertices.firstToken();
                    tokens.set(index + end, ends[end] * left + sides[ends[end]].rank(vertex, before[ends[end]]));
                }
            }
        });
        return new Vertices((int) count, store.textNames(count, this::forEachName), 0);
    }

    private void forEachName(Consumer<byte[]> visitor) {
        for (int side = 0; side < 2; side++) {
            for (int vertex = 0; vertex < vertices.count(); vertex++) {
                if (sides[side].get(vertex)) {
                    byte[] name = vertices.names().of(vertex);
                    visitor.accept(ByteBuffer.allocate(PREFIXES[side].length + name.length)
                            .put(PREFIXES[side])
                            .put(name)
                            .array());
                }
            }
        }
    }
}
