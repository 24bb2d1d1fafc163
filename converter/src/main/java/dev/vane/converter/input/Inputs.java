package dev.vane.converter.input;

import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import dev.vane.engine.store.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Opens a path and undoes its folders, compression and archives, which are found by their content. */
public final class Inputs {
    private static final int MAX_LAYERS = 8;
    private static final long TRIED_BYTES = 16L << 20;

    /** Takes the unpacked inputs. */
    public interface Receiver {
        void read(Input input);

        /** Forgets the last input, since its archive has turned out to hold a better one. False if it cannot. */
        default boolean forget() {
            return false;
        }

        void warn(String message);

        /** Ends the reading, unless the user has accepted this doubt about a folder or an archive. */
        default void stopAt(Doubt doubt) {
            throw JobException.inDoubt(doubt);
        }

        /** The graph of a folder or an archive has been read, and these files lay beside it. */
        default void complete(Companions companions) {}

        /** Finishes the inputs that it has put off in order to read them side by side. */
        default void settle() {}
    }

    private final @Nullable String member;
    private final Receiver receiver;
    private final Path scratch;
    private boolean sawArchive;

    /** The {@code member} picks entries of archives by name; a {@code *} in it stands for any text. */
    public Inputs(@Nullable String member, Receiver receiver, Path scratch) {
        this.scratch = scratch;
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
            throw JobException.io(path, "read", failure);
        }
    }

    /** Whether the path that is being read may hold more than its graph. */
    public boolean isInArchive() {
        return sawArchive;
    }

    /** Tells {@code bytesRead} of each piece that comes from the path itself. */
    public void read(Path path, LongConsumer bytesRead) {
        read(List.of(new Origin(path, null)), bytesRead);
    }

    /** Reads the shards of one graph. */
    public void read(List<Origin> origins, LongConsumer bytesRead) {
        // A file that is written to meanwhile gives a mixture of two graphs, or errors that would mislead.
        List<FileStamp> stamps = origins.stream()
                .flatMap(Origin::files)
                .map(path -> isStandardInput(path) ? Path.of("/dev/stdin") : path)
                .filter(Files::isRegularFile)
                .map(FileStamp::of)
                .toList();
        try {
            origins.forEach(origin -> read(origin, bytesRead));
            receiver.settle();
        } catch (JobException failure) {
            stamps.forEach(FileStamp::requireUnchanged);
            throw failure;
        }
        stamps.forEach(FileStamp::requireUnchanged);
    }

    /** Reads inputs once more, but only the start of large ones. Returns whether that was all. */
    public boolean readStart(List<Origin> origins) {
        AtomicLong bytesRead = new AtomicLong();
        try {
            read(origins.stream().map(origin -> origin.again(member)).toList(), bytes -> {
                if (bytesRead.addAndGet(bytes) > TRIED_BYTES) {
                    throw Replay.enough();
                }
            });
            return true;
        } catch (JobException failure) {
            if (!Replay.isEnough(failure)) {
                throw failure;
            }
            return false;
        }
    }

    private void read(Origin origin, LongConsumer bytesRead) {
        Folder folder = origin.folder();
        if (folder != null) {
            folder.raiseDoubts(receiver);
            choose(origin.path().toString(), visitor -> folder.visit(bytesRead, visitor), folder::isChosen, 0);
            return;
        }
        sawArchive = false;
        try (Input input = RawStream.open(origin.path(), origin.replay(), bytesRead)) {
            unpack(input, 0);
            if (member != null && !sawArchive) {
                receiver.warn(input.label() + ": --member has no effect, since this is no archive");
            }
        }
    }

    private void choose(
            String label, Consumer<BiConsumer<String, Input>> listing, Predicate<String> worthReading, int layers) {
        MemberChoice.Reader reader = (path, content) -> {
            if (worthReading.test(path)) {
                unpack(content, layers);
            }
            return worthReading.test(path);
        };
        try (Stash stash = new Stash(scratch)) {
            new MemberChoice(label, member, receiver, reader, stash).read(listing);
        }
    }

    private void unpack(Input input, int layers) {
        if (layers > MAX_LAYERS) {
            throw input.error("it is packed more than " + MAX_LAYERS + " times over; unpack it first");
        }
        if (Codec.of(input).isPresent()) {
            try (Input inner = input.decompressed()) {
                unpack(inner, layers + 1);
            }
        } else if ((Archive.isZip(input)
                        && ((member != null && !member.endsWith(".npz")) || !Archive.holdsArrays(input)))
                || Archive.isTar(input)) {
            sawArchive = true;
            choose(input.label(), visitor -> Archive.forEachFile(input, scratch, visitor), path -> true, layers + 1);
        } else {
            receiver.read(input);
        }
    }
}
