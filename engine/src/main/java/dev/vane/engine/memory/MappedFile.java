package dev.vane.engine.memory;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import net.openhft.chronicle.bytes.MappedBytes;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import net.openhft.chronicle.core.io.ReferenceCounted;
import net.openhft.chronicle.core.io.ReferenceOwner;
import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * A whole file, mapped read-only as one range.
 *
 * <p>The JDK maps at most 2 GiB at once, so larger files go through Chronicle Bytes. Smaller ones do not, since
 * starting Chronicle takes longer than orienting many of them.
 */
public final class MappedFile implements AutoCloseable {
    private final ByteArray bytes;
    private final Runnable unmap;
    private @Nullable PageLoader loader;
    private @Nullable ReadAhead readAhead;
    private @Nullable ReadAhead secondReadAhead;
    private boolean closed;

    private MappedFile(long address, long length, Runnable unmap) {
        this.bytes = new ByteArray(address, length);
        this.unmap = unmap;
    }

    public static MappedFile open(Path path) {
        if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
            throw JobException.usage("Vane needs a little-endian processor");
        }
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new IOException(attributes.isDirectory() ? "it is a folder" : "it is not a regular file");
            }
            long length = attributes.size();
            if (length > Integer.MAX_VALUE) {
                JvmFlags.requireForLargeFile(path);
            }
            MappedFile file = map(path, length);
            if (length > 2 * ReadAhead.LEAST_DISTANCE) {
                file.startReadAhead(path);
            }
            return file;
        } catch (IOException failure) {
            throw JobException.io(path, "read", failure);
        }
    }

    private static MappedFile map(Path path, long length) throws IOException {
        try {
            return length > Integer.MAX_VALUE ? Large.map(path, length) : mapSmall(path, length);
        } catch (IOException | RuntimeException failure) {
            // The JDK reports ENOMEM as an OutOfMemoryError, which both it and Chronicle wrap.
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof OutOfMemoryError) {
                    throw new JobException(
                            JobException.Kind.OUT_OF_MEMORY,
                            path + ": not enough address space to map its " + ((length >> 20) + 1)
                                    + " MiB; raise 'ulimit -v' by that much, or ask for a job without that limit",
                            failure);
                }
            }
            throw failure;
        }
    }

    /** Opens the file now, since it may lose its name while it is mapped. */
    private void startReadAhead(Path path) throws IOException {
        try {
            loader = new PageLoader(path);
        } catch (IOException failure) {
            close();
            throw failure;
        }
        readAhead = new ReadAhead(bytes.length(), loader);
        secondReadAhead = new ReadAhead(bytes.length(), loader);
    }

    private static MappedFile mapSmall(Path path, long length) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            MappedByteBuffer buffer = channel.map(FileChannel.MapMode.READ_ONLY, 0, length);
            return new MappedFile(BufferUtil.address(buffer), length, () -> UnsafeApi.invokeCleaner(buffer));
        }
    }

    public ByteArray bytes() {
        requireOpen();
        return bytes;
    }

    /** Says that a sweep has come to this byte of {@code part}, an array in this file. Only speed depends on it. */
    public void approach(OffHeapArray part, long byteOffset) {
        if (readAhead != null) {
            readAhead.approach(part.address - bytes.address + byteOffset);
        }
    }

    /** The same for a second part that a sweep reads beside the first. */
    public void approachToo(OffHeapArray part, long byteOffset) {
        if (secondReadAhead != null) {
            secondReadAhead.approach(part.address - bytes.address + byteOffset);
        }
    }

    public void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the file is closed");
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            unmap.run();
            if (loader != null) {
                loader.close();
            }
        }
    }

    /** A class of its own, so that Chronicle is loaded only when it is needed. */
    private static final class Large {
        static {
            // Otherwise Chronicle loads system.properties from the working directory.
            System.getProperties().putIfAbsent("system.properties", "dev/vane/engine/memory/chronicle.properties");
        }

        static MappedFile map(Path path, long length) throws IOException {
            MappedBytes mapped = MappedBytes.singleMappedBytes(path.toFile(), length, true);
            mapped.singleThreadedCheckDisabled(true);
            return new MappedFile(mapped.addressForRead(0), length, () -> unmap(mapped));
        }

        /** Closing leaves one reference to the mapping, which would keep a deleted file's room on the disk for good. */
        private static void unmap(MappedBytes mapped) {
            ReferenceCounted mapping = mapped.bytesStore();
            mapped.close();
            BackgroundResourceReleaser.releasePendingResources();
            if (mapping.refCount() > 0) {
                mapping.release(ReferenceOwner.INIT);
                BackgroundResourceReleaser.releasePendingResources();
            }
        }
    }
}
