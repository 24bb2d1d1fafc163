package dev.vane.converter.input;

import dev.vane.engine.error.JobException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.tukaani.xz.ArrayCache;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/** Reads xz. The library keeps its dictionary on the heap, of which it may take half. */
final class Xz extends Members {
    private final String label;
    private final AtomicLong dictionaryBytes = new AtomicLong();

    Xz(Input packed) {
        super(packed);
        label = packed.label();
    }

    @Override
    InputStream open(BufferedInputStream bytes) throws IOException {
        int limitKib = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / 1024);
        // Without the cache, each block and each shard would allocate a dictionary of its own.
        return new SingleXZInputStream(bytes, limitKib, new ArrayCache() {
            @Override
            public byte[] getByteArray(int size, boolean zeroed) {
                dictionaryBytes.accumulateAndGet(size, Math::max);
                return BasicArrayCache.getInstance().getByteArray(size, zeroed);
            }

            @Override
            public void putArray(byte[] array) {
                BasicArrayCache.getInstance().putArray(array);
            }
        });
    }

    @Override
    LongSupplier heldBytes() {
        return dictionaryBytes::get;
    }

    @Override
    public int read(byte[] target, int from, int count) throws IOException {
        try {
            return super.read(target, from, count);
        } catch (MemoryLimitException tooLarge) {
            int mebibytes = tooLarge.getMemoryNeeded() / 1024;
            throw JobException.outOfMemory(label + ": its xz dictionary of " + mebibytes
                    + " MiB does not fit the Java heap; set VANE_OPTS=-Xmx" + (mebibytes * 9 / 4 + 16)
                    + "m, or unpack it first");
        }
    }
}
