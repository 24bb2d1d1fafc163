package dev.vane.converter.input;

import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** The bytes of a file, a pipe or standard input, counted as they are read. */
final class RawStream extends BulkStream {
    private final String label;
    private final InputStream source;
    private final LongConsumer counter;

    /** The bytes that have been counted, also by an earlier stream of this file. */
    private final AtomicLong counted;

    private long position;

    private RawStream(String label, InputStream source, LongConsumer counter, AtomicLong counted) {
        this.label = label;
        this.source = source;
        this.counter = counter;
        this.counted = counted;
    }

    static Input open(Path path, LongConsumer counter) {
        return open(path, new Replay(), counter);
    }

    /** A pipe is read through the {@code replay}. */
    static Input open(Path path, Replay replay, LongConsumer counter) {
        return open(path, replay, counter, new AtomicLong());
    }

    private static Input open(Path path, Replay replay, LongConsumer counter, AtomicLong counted) {
        String label = Inputs.isStandardInput(path) ? "standard input" : path.toString();
        try {
            long size = Inputs.sizeOf(path);
            boolean isPipe = size == Input.UNKNOWN_SIZE;
            InputStream source = isPipe ? replay.open(path) : Files.newInputStream(path);
            Input input = new Input(label, Input.baseName(label), size, new RawStream(label, source, counter, counted))
                    .at(new Whereabouts(
                            label,
                            isPipe ? null : new Whereabouts.PlainFile(path, counter),
                            false,
                            RawStream::openIfPresent));
            return isPipe ? input : input.reopenedBy(() -> open(path, replay, counter, counted));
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
            position += Math.max(0, read);
            counter.accept(Math.max(0, position - counted.getAndAccumulate(position, Math::max)));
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
