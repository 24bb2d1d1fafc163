package dev.vane.converter.input;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongConsumer;

/** The bytes of a file, a pipe or standard input, counted as they are read. */
final class RawStream extends BulkStream {
    private final String label;
    private final InputStream source;
    private final LongConsumer counter;

    private RawStream(String label, InputStream source, LongConsumer counter) {
        this.label = label;
        this.source = source;
        this.counter = counter;
    }

    static Input open(Path path, LongConsumer counter) {
        return open(path, new Replay(), counter);
    }

    /** A pipe is read through the {@code replay}. */
    static Input open(Path path, Replay replay, LongConsumer counter) {
        String label = Inputs.isStandardInput(path) ? "standard input" : path.toString();
        try {
            long size = Inputs.sizeOf(path);
            InputStream source = size == Input.UNKNOWN_SIZE ? replay.open(path) : Files.newInputStream(path);
            return new Input(label, Input.baseName(label), size, new RawStream(label, source, counter))
                    .at(new Whereabouts(
                            label,
                            size == Input.UNKNOWN_SIZE ? null : new Whereabouts.PlainFile(path, counter),
                            false,
                            RawStream::openIfPresent));
        } catch (IOException failure) {
            throw JobException.io(label, "read", failure);
        }
    }

    private static Optional<Input> openIfPresent(String name) {
        return Files.isRegularFile(Path.of(name)) ? Optional.of(open(Path.of(name), bytes -> {})) : Optional.empty();
    }

    @Override
    public int read(byte[] target, int from, int count) {
        try {
            int read = source.read(target, from, count);
            counter.accept(Math.max(0, read));
            return read;
        } catch (IOException failure) {
            throw JobException.io(label, "read", failure);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
