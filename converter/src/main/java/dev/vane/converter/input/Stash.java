package dev.vane.converter.input;

import dev.vane.converter.scratch.ScratchFile;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps members of an archive, which passes only once, for later. */
final class Stash implements AutoCloseable {
    private static final int COPIED_BYTES = 1 << 16;

    private final Path folder;
    private @Nullable ScratchFile file;
    private long size;

    Stash(Path folder) {
        this.folder = folder;
    }

    /** Takes an input that has not been read, and gives it anew on each call. */
    Supplier<Input> keep(Input input) {
        String label = input.label();
        Whereabouts place = input.whereabouts();
        Whereabouts.PlainFile original = place.file();
        if (original != null) {
            return () -> RawStream.open(original.path(), original.bytesRead()).at(place);
        }
        long start = size;
        ScratchFile copy = append(input);
        long end = size;
        return () -> {
            InputStream bytes =
                    new RandomInput.Slice(copy::read, start, end, (int) Math.min(COPIED_BYTES, end - start));
            return new Input(label, Input.baseName(place.path()), end - start, bytes).at(place);
        };
    }

    ScratchFile append(Input input) {
        file = file != null ? file : new ScratchFile(folder);
        byte[] bytes = new byte[COPIED_BYTES];
        for (int read = input.read(bytes, 0, bytes.length); read > 0; read = input.read(bytes, 0, bytes.length)) {
            file.write(ByteBuffer.wrap(bytes, 0, read), size);
            size += read;
        }
        return file;
    }

    long size() {
        return size;
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
