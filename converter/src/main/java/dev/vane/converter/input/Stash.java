package dev.vane.converter.input;

import dev.vane.converter.scratch.ScratchFile;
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
        return () -> new Input(label, Input.baseName(place.path()), end - start, new Slice(copy, start, end)).at(place);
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

    private static final class Slice extends BulkStream {
        private final ScratchFile file;
        private final long end;
        private long position;

        Slice(ScratchFile file, long start, long end) {
            this.file = file;
            this.position = start;
            this.end = end;
        }

        @Override
        public int read(byte[] target, int from, int count) {
            int length = (int) Math.min(count, end - position);
            file.read(ByteBuffer.wrap(target, from, length).slice(), position);
            position += length;
            return length == 0 && count > 0 ? -1 : length;
        }
    }
}
