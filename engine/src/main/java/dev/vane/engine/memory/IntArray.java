package dev.vane.engine.memory;

import org.agrona.UnsafeApi;

/** Off-heap {@code int} values with a 64-bit index. */
public final class IntArray extends OffHeapArray {
    IntArray(long address, long length) {
        super(address, length << 2);
    }

    public long length() {
        return byteSize() >> 2;
    }

    public int get(long index) {
        return UnsafeApi.getInt(null, at(index << 2, Integer.BYTES));
    }

    public void set(long index, int value) {
        UnsafeApi.putInt(null, at(index << 2, Integer.BYTES), value);
    }

    public int getAndAdd(long index, int delta) {
        return UnsafeApi.getAndAddInt(null, at(index << 2, Integer.BYTES), delta);
    }

    public boolean compareAndSet(long index, int expected, int value) {
        return UnsafeApi.compareAndSetInt(null, at(index << 2, Integer.BYTES), expected, value);
    }

    public void fill(long from, long to, int value) {
        for (long index = from; index < to; index++) {
            set(index, value);
        }
    }

    /** The ranges may overlap. */
    public void copyTo(long from, IntArray target, long targetFrom, long count) {
        asBytes().copyTo(from << 2, target.asBytes(), targetFrom << 2, count << 2);
    }

    public IntArray slice(long from, long count) {
        return asBytes().ints(from << 2, count);
    }
}
