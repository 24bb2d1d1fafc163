package dev.vane.engine.memory;

import java.util.Objects;
import org.agrona.UnsafeApi;

/** Off-heap {@code int} values with a 64-bit index. */
public final class IntArray extends OffHeapArray {
    private static final long HEAP_OFFSET = UnsafeApi.arrayBaseOffset(int[].class);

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

    /** A bit for each of the 1 to 64 values from {@code from} on, lowest first: set if it is above the threshold. */
    public long above(long from, int count, int threshold) {
        long bits = 0;
        long index = from + count;
        do {
            bits += bits + Bits.oneIfBelow((long) threshold, get(--index));
        } while (index != from);
        return bits;
    }

    /** The sum of the values at {@code first + i} for each set bit i. */
    public long sumAt(long first, long bits) {
        long sum = 0;
        for (long left = bits; left != 0; left = Bits.rest(left)) {
            sum += get(first + Bits.first(left));
        }
        return sum;
    }

    /** Sets the value at {@code first + i} for each set bit i. */
    public void setAt(long first, long bits, int value) {
        for (long left = bits; left != 0; left = Bits.rest(left)) {
            set(first + Bits.first(left), value);
        }
    }

    /** Brings the values at the first {@code count} indices into the cache, with all misses under way at once. */
    public void fetch(int[] indices, int count) {
        long sum = 0;
        for (int index = 0; index != count; index++) {
            sum += get(indices[index]);
        }
        use(sum);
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

    /** Writes the first {@code count} values of {@code source} from index {@code to} on. */
    public void copyFrom(int[] source, long to, int count) {
        Objects.checkFromIndexSize(0, count, source.length);
        long bytes = (long) count * Integer.BYTES;
        UnsafeApi.copyMemory(source, HEAP_OFFSET, null, span(to << 2, bytes), bytes);
    }

    public IntArray slice(long from, long count) {
        return asBytes().ints(from << 2, count);
    }
}
