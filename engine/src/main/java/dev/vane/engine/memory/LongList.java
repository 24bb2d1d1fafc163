package dev.vane.engine.memory;

/** A growing off-heap list of {@code long} values, also used as a stack or a queue. One thread may change it. */
public final class LongList {
    private static final int FIRST_CAPACITY = 256;

    private final Arena arena;
    private LongArray values;
    private long size;

    public LongList(Arena arena) {
        this.arena = arena;
        this.values = arena.rawLongs(FIRST_CAPACITY);
    }

    public long size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public long get(long index) {
        return values.get(index);
    }

    public void set(long index, long value) {
        values.set(index, value);
    }

    public void add(long value) {
        if (size == values.length()) {
            grow();
        }
        values.set(size++, value);
    }

    /** In a list that rises, the index of the first value that is at least this, or else the size. */
    public long firstFrom(long value) {
        long low = 0;
        for (long high = size; low < high; ) {
            long middle = (low + high) / 2;
            if (get(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Valid until the next value is added. */
    public LongArray values() {
        return values.slice(0, size);
    }

    public long removeLast() {
        return values.get(--size);
    }

    public void clear() {
        size = 0;
    }

    private void grow() {
        long capacity = size + size / 2;
        values = arena.resize(values, capacity * Long.BYTES).longs(0, capacity);
    }
}
