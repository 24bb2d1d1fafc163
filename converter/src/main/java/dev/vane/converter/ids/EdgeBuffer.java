package dev.vane.converter.ids;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/** One thread's edges on their way to the {@link EdgeStore}, as a growing list of tokens. */
public final class EdgeBuffer {
    static final long NO_SMALL_IDS = -1;

    private static final int FIRST_CAPACITY = 256;

    /** If each token is an id that stands for itself, none is larger. */
    long largestId = NO_SMALL_IDS;

    /** The index in the store that its first edge has been given. */
    long place;

    private final Arena arena;
    private IntArray tokens;
    private int capacity = FIRST_CAPACITY;
    private int size;
    private @Nullable LongArray weights;

    public EdgeBuffer(Arena arena) {
        this.arena = arena;
        this.tokens = arena.rawInts(capacity);
    }

    public void add(int first, int second) {
        makeRoom();
        tokens.set(size, first);
        tokens.set(size + 1L, second);
        size += 2;
    }

    /** Adds one end of an edge, and returns its index. */
    public int add(int token) {
        makeRoom();
        tokens.set(size, token);
        return size++;
    }

    /** The capacity is even, so room for an edge's first end is room for both. */
    private void makeRoom() {
        if (size == capacity) {
            grow();
        }
    }

    private void grow() {
        capacity *= 2;
        tokens = arena.resize(tokens, (long) capacity * Integer.BYTES).ints(0, capacity);
    }

    /** Adds a few tokens, which the caller sets. */
    IntArray extend(int count) {
        while (size + count > capacity) {
            grow();
        }
        size += count;
        return tokens.slice(size - count, count);
    }

    /** Gives this weight to the edge that will be added after so many others. */
    public void weigh(int ahead, Weight weight) {
        long at = (long) RowWeights.LONGS * (edgeCount() + ahead);
        LongArray room = roomForWeights(at + RowWeights.LONGS);
        room.set(at, weight.digits);
        room.set(at + 1, weight.tag());
    }

    private LongArray roomForWeights(long longs) {
        if (weights == null) {
            weights = arena.rawLongs(2 * longs);
        } else if (weights.length() < longs) {
            weights = arena.resize(weights, 2 * longs * Long.BYTES).longs(0, 2 * longs);
        }
        return weights;
    }

    LongArray weights(int count) {
        return roomForWeights((long) RowWeights.LONGS * count).slice(0, (long) RowWeights.LONGS * count);
    }

    Arena arena() {
        return arena;
    }

    public int edgeCount() {
        return size / 2;
    }

    /** Valid until the next edge is added. */
    public IntArray tokens() {
        return tokens.slice(0, size);
    }

    LongArray edges() {
        return tokens.asBytes().longs(0, edgeCount());
    }

    public void clear() {
        size = 0;
        largestId = NO_SMALL_IDS;
    }
}
