package dev.vane.engine.memory;

import org.agrona.UnsafeApi;

/** Off-heap {@code long} values with a 64-bit index. */
public final class LongArray extends OffHeapArray {
    LongArray(long address, long length) {
        super(address, length << 3);
    }

    public long length() {
        return byteSize() >> 3;
    }

    public long get(long index) {
        return UnsafeApi.getLong(null, at(index << 3, Long.BYTES));
    }

    public void set(long index, long value) {
        UnsafeApi.putLong(null, at(index << 3, Long.BYTES), value);
    }

    public long getAndAdd(long index, long delta) {
        return UnsafeApi.getAndAddLong(null, at(index << 3, Long.BYTES), delta);
    }

    public boolean compareAndSet(long index, long expected, long value) {
        return UnsafeApi.compareAndSetLong(null, at(index << 3, Long.BYTES), expected, value);
    }

    /** Brings the values at the first {@code count} indices into the cache, with all misses under way at once. */
    public void fetch(int[] indices, int count) {
        long sum = 0;
        for (int index = 0; index != count; index++) {
            sum += get(indices[index]);
        }
        use(sum);
    }

    /** Adds the value at each index in {@code [from, to)} to the next one, in turn. Returns the value at {@code to}. */
    public long accumulate(long from, long to) {
        for (long index = from; index < to; index++) {
            set(index + 1, get(index) + get(index + 1));
        }
        return get(to);
    }

    public void fill(long from, long to, long value) {
        for (long index = from; index < to; index++) {
            set(index, value);
        }
    }

    /** The ranges may overlap. */
    public void copyTo(long from, LongArray target, long targetFrom, long count) {
        asBytes().copyTo(from << 3, target.asBytes(), targetFrom << 3, count << 3);
    }

    /** So many values that start at a cache line. The array must have seven more. */
    public LongArray alignedSlice(long count) {
        return slice((-address & 63) >> 3, count);
    }

    public LongArray slice(long from, long count) {
        return asBytes().longs(from << 3, count);
    }
}
