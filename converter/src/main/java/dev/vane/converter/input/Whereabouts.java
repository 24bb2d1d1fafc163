package dev.vane.converter.input;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where an input lies, on the disk or in an archive.
 *
 * @param file the regular file that has exactly the input's bytes, if there is one
 * @param part whether it is one of the parts of a table
 * @param neighbours opens other files of that disk or archive by their paths
 */
public record Whereabouts(
        String path, @Nullable PlainFile file, boolean part, Function<String, Optional<Input>> neighbours) {
    record PlainFile(Path path, LongConsumer bytesRead) {}

    static final Whereabouts NOWHERE = new Whereabouts("", null, false, path -> Optional.empty());

    /** The file whose name differs from the input's only by having this suffix. The caller closes it. */
    public Optional<Input> companion(String suffix) {
        return neighbours.apply(withSuffix(path, suffix));
    }

    static String withSuffix(String path, String suffix) {
        return Codec.withoutSuffix(path).replaceFirst("\\.[^./]*$", "") + "." + suffix;
    }

    Whereabouts withoutFile() {
        return new Whereabouts(path, null, part, neighbours);
    }
}
