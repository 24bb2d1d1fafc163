package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A file that appears under its name whole or not at all. Closing it without {@link #commit} leaves nothing. */
public final class AtomicFile implements AutoCloseable {
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();
    private static final long FLUSH_BYTES = 16L << 20;

    private static volatile @Nullable Path unsynced;

    private final Path name;
    private final Path target;
    private final Path temporary;
    private final RamDiskShare share;
    private final boolean lasting;
    private FileChannel channel;
    private @Nullable Path kept;
    private long unflushed;
    private @Nullable Thread flusher;
    private volatile @Nullable IOException flushFailure;

    /** Fails at once if the folder is missing or cannot be written. A link is followed, not replaced. */
    public AtomicFile(Path name) {
        this.name = name;
        try {
            if (Files.exists(name) && !Files.isRegularFile(name)) {
                throw new IOException(Files.isDirectory(name) ? "it is a folder" : "it is not a regular file");
            }
            target = Files.exists(name) ? name.toRealPath() : name.toAbsolutePath();
            temporary = TemporaryNames.newIn(target.resolveSibling(""), ".part");
            channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            UNFINISHED.add(temporary);
            lasting = !folder().equals(unsynced);
            share = new RamDiskShare(folder());
        } catch (IOException failure) {
            throw JobException.io(name, "write", failure);
        }
    }

    /** A file in this folder that is never committed. A mapping of it outlives it. */
    public static AtomicFile temporaryIn(Path folder) {
        return new AtomicFile(folder.resolve("vane-graph"));
    }

    /** From now on, files in this one folder need not survive a crash of the machine, and so do not wait for the disk. */
    public static void skipSyncIn(Path folder) {
        unsynced = folder;
    }

    /** Refuses to replace a file that this one is made from. */
    public void requireNot(Path input) {
        Outputs.requireNoInput(name, List.of(input));
    }

    /** Goes on in a file that stays unless this one is committed, and that an earlier run may have begun. Nothing may be written yet. */
    public void continueIn(Path begun) {
        try {
            channel.close();
            channel = FileChannel.open(begun, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            kept = begun;
        } catch (IOException failure) {
            throw JobException.io(begun, "write", failure);
        }
    }

    /** Where the file can be read until it is committed. */
    public Path temporaryPath() {
        return kept != null ? kept : temporary;
    }

    /** Deletes every file of this JVM that is not committed yet. For a shutdown hook. */
    public static void discardUnfinished() {
        for (Path temporary : UNFINISHED) {
            temporary.toFile().delete();
        }
    }

    /** The folder that the file is written in. */
    public Path folder() {
        return temporary.resolveSibling("").toAbsolutePath();
    }

    /** Writes all remaining bytes. Several threads may write at once. */
    public void write(ByteBuffer bytes, long position) {
        int count = bytes.remaining();
        share.cover(position, position + count);
        try {
            for (long at = position; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException failure) {
            throw JobException.io(name, "write", failure);
        }
        flushBehind(count);
    }

    /** Keeps the disk busy while the caller computes, so that little is left to wait for at the end. */
    private synchronized void flushBehind(int written) {
        unflushed += written;
        if (lasting && unflushed >= FLUSH_BYTES && (flusher == null || !flusher.isAlive())) {
            unflushed = 0;
            flusher = new Thread(this::flush, "vane-flusher");
            flusher.setDaemon(true);
            flusher.start();
        }
    }

    private void flush() {
        try {
            channel.force(false);
        } catch (IOException failure) {
            // The system reports a lost write only once, so it must be kept for force().
            flushFailure = failure;
        }
    }

    private synchronized void awaitFlusher() throws IOException {
        try {
            if (flusher != null) {
                flusher.join();
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", interrupt);
        }
        IOException failure = flushFailure;
        if (failure != null) {
            throw failure;
        }
    }

    /** Waits until what was written so far is on the disk. */
    public void force() {
        try {
            if (lasting) {
                channel.force(false);
            }
            awaitFlusher();
        } catch (IOException failure) {
            throw JobException.io(name, "write", failure);
        }
    }

    public void commit() {
        force();
        try {
            channel.close();
            if (kept != null) {
                // From another disk this is a copy.
                Files.move(kept, temporary, StandardCopyOption.REPLACE_EXISTING);
                kept = null;
                channel = FileChannel.open(temporary, StandardOpenOption.WRITE);
                force();
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw JobException.io(name, "write", failure);
        }
        if (lasting) {
            forceFolder();
        }
    }

    /** Otherwise a crash could undo the rename, but not the deletion of a checkpoint that follows it. */
    private void forceFolder() {
        try (FileChannel folder = FileChannel.open(folder())) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Some file systems cannot, and a folder may be writable but not readable. The file is in place.
        }
    }

    @Override
    public void close() {
        share.truncate(0);
        FileChannel open = channel;
        try (open) {
            Files.deleteIfExists(temporary);
            UNFINISHED.remove(temporary);
        } catch (IOException failure) {
            throw JobException.io(temporary, "delete", failure);
        }
    }
}
