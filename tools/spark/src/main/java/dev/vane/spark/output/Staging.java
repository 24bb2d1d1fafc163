package dev.vane.spark.output;

import dev.vane.engine.error.JobException;
import dev.vane.spark.cluster.Locations;
import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;

/** A hidden folder beside the output, which all nodes reach. It holds the rounds, and the result until that is checked. */
public final class Staging implements AutoCloseable {
    /** After Spark has stopped its tasks, and before Hadoop closes its file systems. */
    public static final int SHUTDOWN_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 2;

    private final Path output;
    private final Path folder;
    private final FileSystem files;
    private final Runnable discard;

    public Staging(String name, Configuration hadoop) {
        output = Locations.of(name, hadoop);
        folder = new Path(output.isRoot() ? output : output.getParent(), ".vane-" + UUID.randomUUID());
        try {
            files = output.getFileSystem(hadoop);
            requireNoOutput();
            if (!files.mkdirs(result())) {
                throw new IOException("no folder can be made beside it");
            }
        } catch (IOException failure) {
            throw JobException.io(name, "write", failure);
        }
        discard = () -> delete(folder);
        ShutdownHookManager.get().addShutdownHook(discard, SHUTDOWN_PRIORITY);
    }

    private void requireNoOutput() throws IOException {
        if (files.exists(output)) {
            throw JobException.usage(
                    Locations.label(output) + ": it exists, and is never overwritten; remove it or give another -o");
        }
    }

    public FileSystem files() {
        return files;
    }

    /** For what is not published. */
    public Path temporary(String name) {
        return new Path(folder, name);
    }

    /** The folder that becomes the output. */
    public Path result() {
        return temporary("result");
    }

    public void delete(Path path) {
        try {
            files.delete(path, true);
        } catch (IOException failure) {
            throw JobException.io(Locations.label(path), "delete", failure);
        }
    }

    public void publish() {
        try {
            requireNoOutput();
            if (!files.rename(result(), output)) {
                throw new IOException("the finished result cannot be given this name");
            }
            // An object store renames file by file, so there only the mark shows that all have arrived.
            files.create(new Path(output, "_SUCCESS")).close();
        } catch (IOException failure) {
            throw JobException.io(Locations.label(output), "write", failure);
        }
    }

    @Override
    public void close() {
        if (!ShutdownHookManager.get().isShutdownInProgress()) {
            discard.run();
            ShutdownHookManager.get().removeShutdownHook(discard);
        }
    }
}
