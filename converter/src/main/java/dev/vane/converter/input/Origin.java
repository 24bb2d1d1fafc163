package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a path that the user gives stands for: a file or a pipe, a folder, or the two files of a WebGraph graph. */
public record Origin(Path path, @Nullable Folder folder, Replay replay) {
    Origin(Path path, @Nullable Folder folder) {
        this(path, folder, new Replay());
    }

    /** Refuses a folder without a graph. */
    public static Origin of(Path path, @Nullable String member) {
        if (!Inputs.isStandardInput(path) && Files.isDirectory(path)) {
            return new Origin(path, new Folder(path, member));
        }
        boolean baseName = !Inputs.isStandardInput(path) && Files.notExists(path);
        Path properties = baseName ? Path.of(path + ".properties") : path;
        Path graph = Path.of(Whereabouts.withSuffix(properties.toString(), "graph"));
        if (!properties.toString().endsWith(".properties")
                || !isFileThat(properties, input -> input.properties().containsKey("graphclass"))) {
            return new Origin(baseName && isFileThat(graph, input -> !input.startsAsText()) ? graph : path, null);
        } else if (Files.notExists(graph)) {
            throw JobException.badInput(
                    properties + ": this describes a WebGraph graph, but " + graph + " is missing; download it too");
        }
        return new Origin(graph, null);
    }

    /** For reading it once more, with this {@code --member}. */
    public Origin again(@Nullable String member) {
        return folder == null ? this : of(path, member);
    }

    /**
     * Identifies the inputs as they are now, without reading them; empty if one is a pipe. Unlike the modification
     * time, the change time cannot be set back after an edit.
     */
    public static Optional<String> fingerprint(Stream<Path> inputs, String options) {
        String print = options;
        for (Iterator<Path> files = inputs.iterator(); files.hasNext(); ) {
            Path input = files.next();
            if (Inputs.isStandardInput(input) || !Files.isRegularFile(input)) {
                return Optional.empty();
            }
            try {
                Map<String, Object> attributes = Files.readAttributes(input, "unix:size,lastModifiedTime,ctime,ino");
                String facts = print + '\n' + input.getFileName() + new TreeMap<>(attributes);
                print = UUID.nameUUIDFromBytes(facts.getBytes(UTF_8)).toString();
            } catch (IOException | UnsupportedOperationException unknown) {
                return Optional.empty();
            }
        }
        return Optional.of(print);
    }

    private static boolean isFileThat(Path file, Predicate<Input> test) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (Input input = RawStream.open(file, bytes -> {})) {
            return test.test(input);
        }
    }

    /** Whether that is this file, or this folder or something in it. */
    public boolean contains(Path other) {
        return other.toAbsolutePath()
                .normalize()
                .startsWith(path.toAbsolutePath().normalize());
    }

    /** All files that the graph depends on. */
    public Stream<Path> files() {
        if (folder != null) {
            return Stream.concat(folder.graphFiles(), folder.companionFiles());
        }
        Path properties = Path.of(Whereabouts.withSuffix(path.toString(), "properties"));
        return Codec.withoutSuffix(path.toString()).endsWith(".graph") && Files.exists(properties)
                ? Stream.of(path, properties)
                : Stream.of(path);
    }

    /** Of all, or {@link Progress#UNKNOWN}. */
    public static long sizeOf(List<Origin> origins) {
        long total = 0;
        boolean known = true;
        for (Origin origin : origins) {
            long size = origin.size();
            known &= size != Input.UNKNOWN_SIZE;
            total += size;
        }
        return known ? total : Progress.UNKNOWN;
    }

    /** The bytes with the edges, or {@link Input#UNKNOWN_SIZE}. Also fails early for a path that cannot be read. */
    public long size() {
        return folder == null
                ? Inputs.sizeOf(path)
                : folder.graphFiles().mapToLong(Inputs::sizeOf).sum();
    }
}
