package dev.vane.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.store.AtomicFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A note on a graph file that says what it was converted from. It is kept outside the file's bytes, which depend on the
 * graph alone: in an extended attribute, or where the file system has none, in a hidden file beside it.
 */
public final class Provenance {
    private static final String ATTRIBUTE = "user:vane.source";

    private Provenance() {}

    /** Empty text if there is no note. */
    public static String read(Path graph) {
        try {
            return new String((byte[]) Files.getAttribute(graph, ATTRIBUTE), UTF_8);
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException noAttribute) {
            try {
                return Files.readString(besideOf(graph));
            } catch (IOException noFile) {
                return "";
            }
        }
    }

    /** Only a note that is {@code needed} may become a file of its own. */
    public static void write(Path graph, String note, boolean needed) {
        try {
            Files.setAttribute(graph, ATTRIBUTE, note.getBytes(UTF_8));
        } catch (IOException | UnsupportedOperationException noAttributes) {
            if (needed) {
                try (AtomicFile file = new AtomicFile(besideOf(graph))) {
                    file.write(ByteBuffer.wrap(note.getBytes(UTF_8)), 0);
                    file.commit();
                }
            }
        }
    }

    private static Path besideOf(Path graph) {
        return graph.resolveSibling("." + graph.getFileName() + ".source");
    }
}
