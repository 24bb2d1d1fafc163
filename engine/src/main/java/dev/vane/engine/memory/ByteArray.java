package dev.vane.engine.memory;

import java.util.Objects;
import org.agrona.UnsafeApi;

/** Off-heap bytes with a 64-bit index, and typed views of them. */
public final class ByteArray extends OffHeapArray {
    ByteArray(long address, long length) {
        super(address, length);
    }

    public long length() {
        return byteSize();
    }

    public byte get(long index) {
        return UnsafeApi.getByte(null, at(index, 1));
    }

    public int getUnsigned(long index) {
        return get(index) & 0xFF;
    }

    public void set(long index, byte value) {
        UnsafeApi.putByte(null, at(index, 1), value);
    }

    /** The eight bytes from {@code index} on, little-endian, at any alignment. */
    public long getLong(long index) {
        return UnsafeApi.getLong(null, at(index, Long.BYTES));
    }

    public void setLong(long index, long value) {
        UnsafeApi.putLong(null, at(index, Long.BYTES), value);
    }

    public void setInt(long index, int value) {
        UnsafeApi.putInt(null, at(index, Integer.BYTES), value);
    }

    /** Brings the bytes at the first {@code count} indices into the cache, with all misses under way at once. */
    public void fetch(int[] indices, int count) {
        long sum = 0;
        for (int index = 0; index != count; index++) {
            sum += get(indices[index]);
        }
        use(sum);
    }

    public void fill(long from, long to, byte value) {
        UnsafeApi.setMemory(span(from, to - from), to - from, value);
    }

    /** The ranges may overlap. */
    public void copyTo(long from, ByteArray target, long targetFrom, long count) {
        UnsafeApi.copyMemory(span(from, count), target.span(targetFrom, count), count);
    }

    public void copyTo(long from, byte[] target, int targetFrom, int count) {
        UnsafeApi.copyMemory(null, span(from, count), target, heapOffset(target, targetFrom, count), count);
    }

    public void copyFrom(byte[] source, int sourceFrom, long to, int count) {
        UnsafeApi.copyMemory(source, heapOffset(source, sourceFrom, count), null, span(to, count), count);
    }

    private static long heapOffset(byte[] array, int from, int count) {
        return (long) UnsafeApi.arrayBaseOffset(byte[].class) + Objects.checkFromIndexSize(from, count, array.length);
    }

    public ByteArray slice(long from, long count) {
        return new ByteArray(span(from, count), count);
    }

    public IntArray ints(long byteOffset, long count) {
        return new IntArray(span(byteOffset, count * Integer.BYTES), count);
    }

    public LongArray longs(long byteOffset, long count) {
        return new LongArray(span(byteOffset, count * Long.BYTES), count);
    }

    public BitArray bits(long byteOffset, long count) {
        return new BitArray(span(byteOffset, BitArray.bytesFor(count)), count);
    }
}
