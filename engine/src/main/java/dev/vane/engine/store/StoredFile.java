package dev.vane.engine.store;

import java.nio.file.Path;

/** A mapped file of any of Vane's kinds. */
public abstract sealed class StoredFile implements AutoCloseable permits GraphFile, WitnessFile {
    final Container container;

    StoredFile(Container container) {
        this.container = container;
    }

    /** Throws if the file was written to while it was open. Call it before publishing anything derived from it. */
    public void requireUnchanged() {
        container.requireUnchanged();
    }

    public Path path() {
        return container.path();
    }

    public int version() {
        return container.version();
    }

    public long fileLength() {
        return container.fileLength();
    }

    @Override
    public void close() {
        container.close();
    }
}
