package dev.vane.converter.scratch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.TemporaryNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * The files of a conversion's checkpoint. Its <em>state</em> is a text that is replaced whole: notes, and the ranges of the other
 * files that belong to it, with their checksums. A range is only ever extended, so a run may be killed at any moment.
 */
final class CheckpointFolder implements AutoCloseable {
    private static final String PREFIX = "vane-convert.";
    private static final String STATE = "state";
    private static final String LOCK = "lock";
    private static final String BANNER = "Vane conversion checkpoint ";
    private static final String VERSION = "1";
    private static final String INPUT = "input";
    private static final String RANGE = "range.";

    /** By their keys. */
    final Map<String, String> notes = new TreeMap<>();

    private final Path folder;
    private final String fingerprint;
    private final Job job;
    private final FileChannel lock;
    private final Map<String, Range> ranges = new TreeMap<>();
    private final Map<String, ScratchFile> files = new HashMap<>();

    /** Files that the saved state still needs, and the next will not. */
    private final List<String> dropped = new ArrayList<>();

    private final class Range implements Resumable {
        String file = "";
        long start;
        long length;
        long checksum;
        long wanted;

        @Override
        public void keep(Ledger ledger) {
            file = ledger.text(file);
            start = ledger.number(start);
            length = ledger.number(length);
            checksum = ledger.number(checksum);
        }

        void extend() {
            if (wanted > length) {
                long lastPage = length & -ScratchFile.SMALLEST_PIECE;
                file(file).force();
                checksum += sumOf(lastPage, wanted) - sumOf(lastPage, length);
                length = wanted;
            }
        }

        /** A sum over its pages, each of whose CRCs has a weight by its place. */
        long sumOf(long from, long to) {
            LongAdder sum = new LongAdder();
            file(file).scan(start + from, to - from, job, (piece, position) -> {
                CRC32C crc = new CRC32C();
                for (long at = 0; at < piece.length(); at += ScratchFile.SMALLEST_PIECE) {
                    crc.reset();
                    crc.update(piece.buffer(at, (int) Math.min(ScratchFile.SMALLEST_PIECE, piece.length() - at)));
                    sum.add((crc.getValue() + 1) * (from + position + at + 1));
                }
            });
            return sum.sum();
        }
    }

    /** Takes up what an earlier run has left. A damaged checkpoint is reported and ignored. */
    CheckpointFolder(Path folder, String fingerprint, Job job) {
        this.folder = folder;
        this.fingerprint = fingerprint;
        this.job = job;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw JobException.usage(
                    folder + ": this is a file, but the checkpoint of a conversion is a folder; choose another folder");
        }
        try {
            Files.createDirectories(folder);
            lock = FileChannel.open(pathOf(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException failure) {
            throw JobException.io(folder, "write", failure);
        }
        try {
            requireLock();
            load();
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    private void requireLock() {
        boolean taken;
        try {
            taken = lock.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            taken = true;
        } catch (IOException noLocksOnThisFileSystem) {
            taken = false;
        }
        if (taken) {
            throw JobException.usage(
                    folder + ": another conversion is using this checkpoint; wait for it, or choose another folder");
        }
    }

    private void load() {
        Optional<String> damage = Files.exists(pathOf(STATE)) ? takeState() : Optional.empty();
        damage.ifPresent(
                finding -> job.progress().warn(folder + ": damaged checkpoint: " + finding + "; starting afresh"));
        if (damage.isPresent() || notes.isEmpty()) {
            clear();
        }
    }

    /** Returns what is wrong with it. */
    private Optional<String> takeState() {
        String text;
        try {
            text = Files.readString(pathOf(STATE), ISO_8859_1);
        } catch (IOException failure) {
            throw JobException.io(pathOf(STATE), "read", failure);
        }
        String body = text.substring(0, text.lastIndexOf('\n', text.length() - 2) + 1);
        if (!text.equals(sealed(body)) || !body.startsWith(BANNER)) {
            return Optional.of("its state has a wrong checksum");
        } else if (!body.startsWith(BANNER + VERSION + "\n")) {
            throw JobException.badInput(
                    folder + ": a later version of Vane has written this checkpoint; use that, or delete the folder");
        }
        body.lines().skip(1).map(line -> line.split(" ", 2)).forEach(line -> {
            if (line[0].startsWith(RANGE)) {
                Ledger.read(line[1], ranges.computeIfAbsent(line[0].substring(RANGE.length()), name -> new Range()));
            } else {
                notes.put(line[0], line[1]);
            }
        });
        if (!fingerprint.equals(notes.remove(INPUT))) {
            throw JobException.badInput(
                    folder + ": the checkpoint belongs to other inputs or reading options, or an input has changed;"
                            + " delete it or choose another folder");
        }
        job.progress().phase("checking the checkpoint", Progress.UNKNOWN);
        return ranges.values().stream()
                .filter(range -> pathOf(range.file).toFile().length() < range.start + range.length
                        || range.sumOf(0, range.length) != range.checksum)
                .findFirst()
                .map(range -> PREFIX + range.file + " is cut short or has a wrong checksum");
    }

    private static String sealed(String body) {
        CRC32C crc = new CRC32C();
        crc.update(body.getBytes(ISO_8859_1));
        return body + "crc32c " + crc.getValue() + "\n";
    }

    Path path() {
        return folder;
    }

    Path pathOf(String file) {
        return folder.resolve(PREFIX + file);
    }

    synchronized ScratchFile file(String name) {
        return files.computeIfAbsent(name, absent -> new ScratchFile(folder, pathOf(name)));
    }

    /** Makes these bytes a part of the next state. */
    void want(String name, String file, long start, long length) {
        if (length > 0) {
            Range range = ranges.computeIfAbsent(name, absent -> new Range());
            range.file = file;
            range.start = start;
            range.wanted = length;
        }
    }

    long savedLength(String name) {
        Range range = ranges.get(name);
        return range == null ? 0 : range.length;
    }

    /** Returns whether the file has to stay until the next save. */
    boolean drop(String file) {
        boolean isSaved = ranges.remove(file) != null;
        if (isSaved) {
            dropped.add(file);
        } else {
            delete(file);
        }
        return isSaved;
    }

    void save() {
        ranges.values().forEach(Range::extend);
        StringBuilder body = new StringBuilder(BANNER + VERSION + "\n" + INPUT + " " + fingerprint + "\n");
        notes.forEach((key, note) -> body.append(key).append(' ').append(note).append('\n'));
        ranges.forEach((name, range) -> body.append(RANGE)
                .append(name)
                .append(' ')
                .append(Ledger.write(range))
                .append('\n'));
        try (AtomicFile state = new AtomicFile(pathOf(STATE))) {
            state.write(ByteBuffer.wrap(sealed(body.toString()).getBytes(ISO_8859_1)), 0);
            state.commit();
        }
        dropped.forEach(this::delete);
        dropped.clear();
    }

    boolean hasState() {
        return Files.exists(pathOf(STATE));
    }

    private void delete(String file) {
        Optional.ofNullable(files.remove(file)).ifPresent(ScratchFile::close);
        try {
            Files.deleteIfExists(pathOf(file));
        } catch (IOException failure) {
            throw JobException.io(pathOf(file), "delete", failure);
        }
    }

    /** Forgets all work, and keeps the lock. */
    void clear() {
        notes.clear();
        ranges.clear();
        dropped.clear();
        delete(STATE);
        ownFiles(folder).stream().filter(name -> !name.equals(LOCK)).forEach(this::delete);
    }

    private static List<String> ownFiles(Path folder) {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.startsWith(PREFIX))
                .map(name -> name.substring(PREFIX.length()))
                .toList();
    }

    /** Deletes a conversion's files, and their folder if it holds no others. */
    static void delete(Path folder) {
        folder.resolve(PREFIX + STATE).toFile().delete();
        List<String> files = ownFiles(folder);
        files.forEach(name -> folder.resolve(PREFIX + name).toFile().delete());
        if (!files.isEmpty() && !Files.isSymbolicLink(folder)) {
            TemporaryNames.reclaim(folder);
            folder.toFile().delete();
        }
    }

    @Override
    public void close() {
        files.values().forEach(ScratchFile::close);
        files.clear();
        try {
            lock.close();
        } catch (IOException failure) {
            throw JobException.io(pathOf(LOCK), "close", failure);
        }
    }
}
