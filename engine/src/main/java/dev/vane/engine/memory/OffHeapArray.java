package dev.vane.engine.memory;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.agrona.UnsafeApi;

/**
 * A run of bytes outside the heap, owned by an {@link Arena} or a {@link MappedFile} and valid until that is closed.
 *
 * <p>Element access is unchecked unless the JVM runs with {@code -Ddev.vane.checkBounds=true}, as the tests do. Bulk
 * operations are always checked.
 */
public abstract sealed class OffHeapArray permits ByteArray, IntArray, LongArray, BitArray {
    static final boolean CHECK_BOUNDS = Boolean.getBoolean("dev.vane.checkBounds");

    final long address;
    private final long byteSize;

    OffHeapArray(long address, long byteSize) {
        this.address = address;
        this.byteSize = byteSize;
    }

    public final long byteSize() {
        return byteSize;
    }

    /** The same memory as bytes. */
    public final ByteArray asBytes() {
        return new ByteArray(address, byteSize);
    }

    /** Sets every byte to zero. */
    public final void clear() {
        UnsafeApi.setMemory(address, byteSize, (byte) 0);
    }

    /** A little-endian view for channels and checksums. It must not outlive the array. */
    public final ByteBuffer buffer(long byteOffset, int byteCount) {
        return Views.over(span(byteOffset, byteCount), byteCount);
    }

    /** Keeps loads that only fetch a cache line from being optimised away, without a write that threads would share. */
    public static void use(long sum) {
        if ((int) sum == Integer.MIN_VALUE) {
            Thread.onSpinWait();
        }
    }

    /** The address of one element's bytes. */
    final long at(long byteOffset, int byteCount) {
        return CHECK_BOUNDS ? span(byteOffset, byteCount) : address + byteOffset;
    }

    /** The address of a range that is known to lie inside. */
    final long span(long byteOffset, long byteCount) {
        return address + Objects.checkFromIndexSize(byteOffset, byteCount, byteSize);
    }

    /** Java 17 has no public way to wrap an address in a buffer, so an empty one is pointed at it. */
    private static final class Views {
        private static final ByteBuffer TEMPLATE = ByteBuffer.allocateDirect(0);
        private static final long ADDRESS = UnsafeApi.objectFieldOffset(Buffer.class, "address");
        private static final long CAPACITY = UnsafeApi.objectFieldOffset(Buffer.class, "capacity");

        static ByteBuffer over(long address, int byteCount) {
            ByteBuffer view = TEMPLATE.duplicate();
            UnsafeApi.putLong(view, ADDRESS, address);
            UnsafeApi.putInt(view, CAPACITY, byteCount);
            return view.clear().order(ByteOrder.LITTLE_ENDIAN);
        }
    }
}
