package dev.vane.engine.memory;

/** A growing off-heap list of {@code int} values, also used as a stack or a queue. One thread may change it. */
public final class IntList {
    private static final int FIRST_CAPACITY = 256;

    private final Arena arena;
    private IntArray values;
    private long size;

    public IntList(Arena arena) {
        this.arena = arena;
        this.values = arena.rawInts(FIRST_CAPACITY);
    }

    public long size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(long index) {
        return values.get(index);
    }

    public void set(long index, int value) {
        values.set(index, value);
    }

    public void add(int value) {
        if (size == values.length()) {
            grow(size + 1);
        }
        values.set(size++, value);
    }

    /** Moves the other list's values to the end of this one. */
    public void drain(IntList other) {
        if (size + other.size > values.length()) {
            grow(size + other.size);
        }
        other.values.copyTo(0, values, size, other.size);
        size += other.size;
        other.clear();
    }

    public int removeLast() {
        return values.get(--size);
    }

    public void truncate(long newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    private void grow(long needed) {
        long capacity = Math.max(needed, size + size / 2);
        values = arena.resize(values, capacity * Integer.BYTES).ints(0, capacity);
    }
}
