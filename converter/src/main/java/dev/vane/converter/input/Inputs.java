package dev.vane.converter.input;

import dev.vane.engine.error.VaneException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Opens a path and undoes its compression and archives, which are found by their content. */
public final class Inputs {
    private static final int MAX_LAYERS = 8;

    /** Takes the unpacked inputs. */
    public interface Receiver {
        void read(Input input);

        /** Forgets the last input, since its archive has turned out to hold a better one. False if it cannot. */
        boolean forget();

        void warn(String message);
    }

    private final @Nullable String member;
    private final Receiver receiver;
    private boolean sawArchive;

    /** The {@code member} picks entries of archives by name; a {@code *} in it stands for any text. */
    public Inputs(@Nullable String member, Receiver receiver) {
        this.member = member;
        this.receiver = receiver;
    }

    static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    /** Also fails early for a path that cannot be read. A pipe's size is {@link Input#UNKNOWN_SIZE}. */
    public static long sizeOf(Path path) {
        try {
            if (isStandardInput(path)) {
                return Input.UNKNOWN_SIZE;
            }
            if (Files.isDirectory(path)) {
                throw new IOException("it is a folder; name the files in it");
            }
            long size = Files.size(path);
            return Files.isRegularFile(path) ? size : Input.UNKNOWN_SIZE;
        } catch (IOException failure) {
            throw VaneException.io(path, "read", failure);
        }
    }

    /** Tells {@code bytesRead} of each piece that comes from the path itself. */
    public void read(Path path, LongConsumer bytesRead) {
        sawArchive = false;
        try (Input input = RawStream.open(path, bytesRead)) {
            unpack(input, 0);
            if (member != null && !sawArchive) {
                receiver.warn(input.label() + ": --member has no effect, since this is no archive");
            }
        }
    }

    private void unpack(Input input, int layers) {
        if (layers > MAX_LAYERS) {
            throw input.error("it is packed more than " + MAX_LAYERS + " times over; unpack it first");
        }
        Optional<Codec> codec = Codec.of(input);
        if (codec.isPresent()) {
            try (Input inner = codec.get().open(input)) {
                unpack(inner, layers + 1);
            }
        } else if ((Archive.isZip(input) && (member != null || !Archive.holdsArrays(input))) || Archive.isTar(input)) {
            sawArchive = true;
            new MemberChoice(input, member, receiver, entry -> unpack(entry, layers + 1)).read();
            input.skipRest();
        } else {
            receiver.read(input);
        }
    }
}
