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
