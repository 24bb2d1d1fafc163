package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;
import dev.vane.engine.parallel.Workers;
import java.util.HashMap;
import java.util.Map;
import org.agrona.UnsafeApi;

/**
 * Allocates off-heap arrays against a budget and frees what is left of them when closed. Any thread may allocate.
 *
 * <p>Arrays are zeroed, by all workers when they are idle. The {@code raw} ones are not, which saves a pass.
 */
public final class Arena implements AutoCloseable {
    private static final long ZEROING_GRAIN = 2L << 20;
    private static final byte GARBAGE = 0x5A;

    private final MemoryBudget budget;
    private final Workers workers;
    private final Map<Long, Long> sizeByAddress = new HashMap<>();

    public Arena(MemoryBudget budget, Workers workers) {
        this.budget = budget;
        this.workers = workers;
    }

    public ByteArray bytes(long length) {
        return zeroed(rawBytes(length));
    }

    public IntArray ints(long length) {
        return zeroed(rawInts(length));
    }

    public LongArray longs(long length) {
        return zeroed(rawLongs(length));
    }

    public BitArray bits(long length) {
        return zeroed(rawBits(length));
    }

    public ByteArray rawBytes(long length) {
        return new ByteArray(allocate(length), length);
    }

    public IntArray rawInts(long length) {
        return new IntArray(allocate(length * Integer.BYTES), length);
    }

    public LongArray rawLongs(long length) {
        return new LongArray(allocate(length * Long.BYTES), length);
    }

    public BitArray rawBits(long length) {
        return new BitArray(allocate(BitArray.bytesFor(length)), length);
    }

    /** Sets every byte of the array to zero, and returns it. */
    public <A extends OffHeapArray> A zeroed(A array) {
        if (array.byteSize() > ZEROING_GRAIN && workers.available()) {
            ByteArray bytes = array.asBytes();
            workers.forRanges(bytes.length(), ZEROING_GRAIN, (worker, from, to) -> bytes.fill(from, to, (byte) 0));
        } else {
            array.clear();
        }
        return array;
    }

    /** Replaces an array of this arena by one that starts with the same bytes. Added bytes are not zeroed. */
    public synchronized ByteArray resize(OffHeapArray array, long byteSize) {
        long address = reallocate(array.address, sizeOf(array), byteSize);
        return new ByteArray(address, byteSize);
    }

    /** Frees one array early. */
    public synchronized void free(OffHeapArray array) {
        budget.release(sizeOf(array));
        sizeByAddress.remove(array.address);
        UnsafeApi.freeMemory(array.address);
    }

    private long sizeOf(OffHeapArray array) {
        Long size = sizeByAddress.get(array.address);
        if (size == null) {
            throw new IllegalArgumentException("the array is freed or belongs to another arena");
        }
        return size;
    }

    private synchronized long allocate(long byteSize) {
        return reallocate(0, 0, byteSize);
    }

    private long reallocate(long oldAddress, long oldSize, long byteSize) {
        if (byteSize < 0) {
            throw new IllegalArgumentException("negative size: " + byteSize);
        }
        budget.reserve(byteSize - oldSize);
        long address;
        try {
            address = UnsafeApi.reallocateMemory(oldAddress, Math.max(1, byteSize));
        } catch (OutOfMemoryError refused) {
            budget.release(byteSize - oldSize);
            throw new JobException(
                    JobException.Kind.OUT_OF_MEMORY,
                    "not enough memory: the system refused " + MemoryBudget.mebibytes(byteSize)
                            + " MiB more; see 'ulimit -v' and what else runs on this machine, or lower --memory",
                    refused);
        }
        sizeByAddress.remove(oldAddress);
        sizeByAddress.put(address, byteSize);
        if (OffHeapArray.CHECK_BOUNDS && byteSize > oldSize) {
            // Fresh memory is usually zero, which would hide a read before the first write from the tests.
            UnsafeApi.setMemory(address + oldSize, byteSize - oldSize, GARBAGE);
        }
        return address;
    }

    @Override
    public synchronized void close() {
        for (Map.Entry<Long, Long> block : sizeByAddress.entrySet()) {
            UnsafeApi.freeMemory(block.getKey());
            budget.release(block.getValue());
        }
        sizeByAddress.clear();
    }
}
