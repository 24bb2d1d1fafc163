package dev.vane.converter.build;

import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;
import dev.vane.converter.scratch.ScratchFile;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The piles that have gone to the disk. Each file takes some neighbouring buckets of all of them, so that it can be deleted once
 * those are sorted. Threads add piles side by side.
 */
final class Spills implements Resumable, AutoCloseable {
    static final int MOST_FILES = 32;

    private static final String INDEX = "piles";

    private final Buckets buckets;
    private final Journal journal;
    private final Arena arena;
    private final int bucketsPerFile;
    private final @Nullable ScratchFile[] files;
    private final long[] keysInFile;
    private final List<Spill> spills = new ArrayList<>();
    private int filesDone;

    Spills(Buckets buckets, Journal journal) {
        this.buckets = buckets;
        this.journal = journal;
        arena = journal.job().newArena();
        bucketsPerFile = Math.max(1, (buckets.count() + MOST_FILES - 1) / MOST_FILES);
        files = new ScratchFile[fileOf(buckets.count() - 1) + 1];
        keysInFile = new long[files.length];
    }

    /** One pile. In its index each bucket has the place of its first key in its file, and each file one more for the end. */
    private final class Spill implements Pile {
        final LongArray places;

        Spill(LongArray places) {
            this.places = places;
        }

        long size(int bucket) {
            return places.get(entryOf(bucket) + 1) - places.get(entryOf(bucket));
        }

        @Override
        public void read(int bucket, int share, int shares, ByteArray buffer, Reader reader) {
            long begin = places.get(entryOf(bucket));
            long end = begin + size(bucket) * (share + 1) / shares;
            long most = (buffer.length() - Long.BYTES) / buckets.width();
            for (long key = begin + size(bucket) * share / shares; key < end; key += most) {
                int count = (int) Math.min(most, end - key);
                file(fileOf(bucket)).read(buffer.slice(0, (long) count * buckets.width()), key * buckets.width());
                reader.read(buffer, 0, count);
            }
        }
    }

    private int fileOf(int bucket) {
        return bucket / bucketsPerFile;
    }

    private long entryOf(int bucket) {
        return (long) bucket + fileOf(bucket);
    }

    /** The bucket after the last one in this bucket's file, or after all if nothing is on the disk. */
    int endOfFile(int bucket) {
        return spills.isEmpty() ? buckets.count() : Math.min(buckets.count(), (fileOf(bucket) + 1) * bucketsPerFile);
    }

    private synchronized ScratchFile file(int number) {
        ScratchFile file = files[number];
        if (file == null) {
            file = journal.file(nameOf(number));
            files[number] = file;
        }
        return file;
    }

    private static String nameOf(int file) {
        return INDEX + "-" + file;
    }

    List<? extends Pile> piles() {
        return spills;
    }

    /** Writes the slabs as one pile. Buckets whose file has been given up are only counted. */
    void add(List<Slab> slabs, ByteArray buffer) {
        long[] sizes = new long[buckets.count()];
        for (Slab slab : slabs) {
            for (int bucket = 0; bucket < sizes.length; bucket++) {
                int own = bucket;
                slab.read(bucket, 0, 1, buffer, (stored, at, count) -> sizes[own] += count);
            }
        }
        long[] starts = reserve(sizes);
        for (int file = filesDone; file < files.length; file++) {
            Outlet outlet = new Outlet(file, starts[file] * buckets.width(), buffer);
            for (int bucket = file * bucketsPerFile; bucket < sizes.length && fileOf(bucket) == file; bucket++) {
                for (Slab slab : slabs) {
                    slab.read(bucket, 0, 1, buffer, outlet);
                }
            }
            outlet.flush();
        }
    }

    /** Returns where the pile starts in each file. Where a file has one bucket, all piles become one, whose index does not grow. */
    private synchronized long[] reserve(long[] sizes) {
        long[] starts = keysInFile.clone();
        boolean joins = bucketsPerFile == 1 && !spills.isEmpty();
        if (!joins) {
            spills.add(new Spill(arena.rawLongs((long) sizes.length + files.length)));
        }
        LongArray places = spills.get(spills.size() - 1).places;
        for (int bucket = 0; bucket < sizes.length; bucket++) {
            places.set(entryOf(bucket), joins ? 0 : keysInFile[fileOf(bucket)]);
            keysInFile[fileOf(bucket)] += sizes[bucket];
            places.set(entryOf(bucket) + 1, keysInFile[fileOf(bucket)]);
        }
        return starts;
    }

    /** Gathers small pieces on their way to one file. */
    private final class Outlet implements Pile.Reader {
        private final int file;
        private final ByteArray buffer;
        private long position;
        private long used;

        Outlet(int file, long position, ByteArray buffer) {
            this.file = file;
            this.position = position;
            this.buffer = buffer;
        }

        @Override
        public void read(ByteArray stored, long at, int count) {
            for (long done = 0, bytes = (long) count * buckets.width(), step; done < bytes; done += step) {
                step = Math.min(bytes - done, buffer.length() - used);
                stored.copyTo(at + done, buffer, used, step);
                used += step;
                if (used == buffer.length()) {
                    flush();
                }
            }
        }

        void flush() {
            if (used > 0) {
                file(file).write(buffer.slice(0, used), position);
            }
            position += used;
            used = 0;
        }
    }

    void addSizesTo(long[] totals) {
        for (Spill spill : spills) {
            for (int bucket = 0; bucket < totals.length; bucket++) {
                totals[bucket] += spill.size(bucket);
            }
        }
    }

    /** Gives up the files that end before this bucket. Returns whether a checkpoint must be saved to free their room. */
    boolean discardBelow(int bucket) {
        boolean waits = false;
        for (int end = bucket == buckets.count() ? files.length : fileOf(bucket); filesDone < end; filesDone++) {
            waits |= keysInFile[filesDone] > 0 && journal.drop(nameOf(filesDone), file(filesDone));
        }
        return waits;
    }

    /** Has the checkpoint take the files as they are. An index that can change is in the note, and the others are in a file. */
    void noteFiles() {
        long written = journal.savedLength(INDEX) / indexBytes();
        for (long spill = written; bucketsPerFile > 1 && spill < spills.size(); spill++) {
            journal.file(INDEX).write(spills.get((int) spill).places, spill * indexBytes());
        }
        journal.noteLength(INDEX, bucketsPerFile > 1 ? spills.size() * indexBytes() : 0);
        for (int file = filesDone; file < files.length; file++) {
            journal.noteLength(nameOf(file), keysInFile[file] * buckets.width());
        }
    }

    private long indexBytes() {
        return ((long) buckets.count() + files.length) * Long.BYTES;
    }

    @Override
    public void keep(Ledger ledger) {
        filesDone = ledger.number(filesDone);
        Arrays.setAll(keysInFile, file -> ledger.number(keysInFile[file]));
        for (int count = ledger.number(spills.size()); spills.size() < count; ) {
            LongArray places = arena.longs(indexBytes() / Long.BYTES);
            if (bucketsPerFile > 1) {
                journal.file(INDEX).read(places, spills.size() * indexBytes());
            } else {
                IntStream.range(0, files.length).forEach(bucket -> places.set(entryOf(bucket) + 1, keysInFile[bucket]));
            }
            spills.add(new Spill(places));
        }
    }

    @Override
    public void close() {
        arena.close();
        if (!journal.isKept()) {
            Arrays.stream(files).filter(Objects::nonNull).forEach(ScratchFile::close);
        }
    }
}
