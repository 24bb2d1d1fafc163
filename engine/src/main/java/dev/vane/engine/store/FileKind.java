package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The files that Vane stores, told apart by their first eight bytes. */
public enum FileKind {
    GRAPH("VANE-CSR", "graph", 3),
    RESULT("VANE-ORI", "result", 1),
    CHECKPOINT("VANE-CKP", "checkpoint", 1),
    DENSEST("VANE-DEN", "densest", 2);

    static final int MAGIC_BYTES = 8;

    private final String magic;
    private final String noun;
    private final int version;

    FileKind(String magic, String noun, int version) {
        this.magic = magic;
        this.noun = noun;
        this.version = version;
    }

    /** Empty for any other file. A pipe or a device is not read, so that it loses nothing. */
    public static Optional<FileKind> of(Path path) {
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try (InputStream stream = Files.newInputStream(path)) {
            return ofMagic(stream.readNBytes(MAGIC_BYTES));
        } catch (IOException failure) {
            throw JobException.io(path, "read", failure);
        }
    }

    /** The kind of a file that starts with these bytes. */
    public static Optional<FileKind> ofMagic(byte[] start) {
        for (FileKind kind : values()) {
            if (Arrays.equals(kind.magic(), Arrays.copyOf(start, MAGIC_BYTES))) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    byte[] magic() {
        return magic.getBytes(StandardCharsets.US_ASCII);
    }

    public String noun() {
        return noun;
    }

    /** The newest format version that is read. A file is written in the oldest that can hold it. */
    public int version() {
        return version;
    }
}
