package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.DiskSpace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A distribution sort of arcs that holds only four to six bytes of each.
 *
 * <p>One pass counts the arcs in up to 65,536 buckets. Then, for each run of buckets that fits the memory, a pass puts
 * its arcs in their buckets, and the buckets are sorted in the cache and written in order. Where that would take many
 * passes and there is a scratch folder, one pass deals the runs out to files. Such a file, or a bucket larger than the
 * memory, is sorted the same way; each level narrows the 62-bit key range, so there are only a few.
 */
final class ArcSorter {
    private static final int MAX_BUCKET_BITS = 16;
    private static final int GOOD_BUCKET_ARCS = 1 << 14;
    private static final int MAX_PIECE_ARCS = 1 << 21;
    private static final int GOOD_TURN_ARCS = 1 << 19;
    private static final int MIN_PIECE_ARCS = 64;
    private static final long LANE_BYTES = 1 << 14;
    private static final int MAX_REPLAYS = 4;
    private static final int MAX_FILES = 128;
    private static final int DISCARD_STEPS = 16;

    private final RowWriter rows;
    private final int idBits;
    private final @Nullable Path scratch;
    private final Job job;
    private final int lanes;
    private final long pieceArcs;
    private long loops;
    private long arcs;

    ArcSorter(RowWriter rows, int idBits, @Nullable Path scratch, Job job) {
        this.rows = rows;
        this.idBits = idBits;
        this.scratch = scratch;
        this.job = job;
        job.memory().require(LANE_BYTES);
        long memory = job.memory().available();
        lanes = (int) Math.min(job.threads(), memory / LANE_BYTES);
        pieceArcs = Math.max(MIN_PIECE_ARCS, Math.min(MAX_PIECE_ARCS, memory / 8 / lanes / PieceSorter.BYTES_PER_KEY));
    }

    long loops() {
        return loops;
    }

    /** The arcs that were read, repeats included. */
    long arcs() {
        return arcs;
    }

    void sortAll(Arcs source, long keyLimit, long arcEstimate) {
        try (Arena arena = job.newArena()) {
            job.progress().phase("counting edges", arcEstimate);
            Buckets buckets = newBuckets(source, 0, keyLimit, arcEstimate, arena);
            loops = pass(source, buckets, 0, keyLimit, buckets::tally, job.progress(), false);
            arcs = buckets.runs(Long.MAX_VALUE).stream()
                    .mapToLong(Buckets.Run::arcs)
                    .sum();
            sortCounted(source, buckets, arcs, true, true);
        }
    }

    private void sortRange(Arcs source, long low, long high, long arcCount, boolean lastUse) {
        if (high - low == 1) {
            rows.append(low, arcCount);
            job.progress().advance(2 * arcCount);
            return;
        }
        try (Arena arena = job.newArena()) {
            Buckets buckets = newBuckets(source, low, high, arcCount, arena);
            pass(source, buckets, low, high, buckets::tally, Progress.NONE, false);
            sortCounted(source, buckets, arcCount, lastUse, false);
        }
    }

    private Buckets newBuckets(Arcs source, long low, long high, long arcCount, Arena arena) {
        int readers = (int) Math.max(1, Math.min(lanes, source.chunkCount()));
        int wanted = Buckets.bitsFor(arcCount / Math.min(GOOD_BUCKET_ARCS, pieceArcs / 2));
        int affordable = Buckets.bitsFor(job.memory().available() / 32 / Long.BYTES / readers);
        return new Buckets(
                low, high, Math.max(2, Math.min(MAX_BUCKET_BITS, Math.min(wanted, affordable))), readers, arena);
    }

    private void sortCounted(Arcs source, Buckets buckets, long arcCount, boolean lastUse, boolean outermost) {
        long free = job.memory().available();
        long forKeys = free - free / 32 - lanes * pieceArcs * PieceSorter.BYTES_PER_KEY;
        long capacity = Math.max(MIN_PIECE_ARCS, forKeys / PackedKeys.width(buckets.shift()));
        List<Buckets.Run> runs = buckets.runs(capacity);
        if (scratch != null && arcCount / MAX_REPLAYS > capacity) {
            // Somewhat less than fits now, since each file needs buffers and buckets of its own.
            runs = buckets.runs(Math.max(capacity - capacity / 8, arcCount / (MAX_FILES / 2)));
            sortThroughFiles(source, buckets, runs, scratch, lastUse, outermost);
            return;
        }
        beginSorting(outermost);
        for (Buckets.Run run : runs) {
            boolean lastRun = lastUse && run.end() == runs.get(runs.size() - 1).end();
            if (run.arcs() > capacity) {
                sortRange(source, buckets.firstKey(run.first()), buckets.firstKey(run.end()), run.arcs(), lastRun);
            } else {
                sortInMemory(source, buckets, run, lastRun);
            }
        }
    }

    private void beginSorting(boolean outermost) {
        if (outermost) {
            job.progress().phase("sorting edges", 2 * arcs);
        }
    }

    private void sortThroughFiles(
            Arcs source, Buckets buckets, List<Buckets.Run> runs, Path folder, boolean lastUse, boolean outermost) {
        Progress progress = outermost ? job.progress() : Progress.NONE;
        if (outermost) {
            // The files take 8 bytes an arc, and the source gives back half of that meanwhile.
            DiskSpace.check(folder, "more scratch files", arcs * Integer.BYTES, arcs * Integer.BYTES, progress);
        }
        progress.phase("dealing edges to scratch files", arcs);
        try (Dealer dealer = new Dealer(buckets, runs, folder, job)) {
            pass(
                    source,
                    buckets,
                    buckets.firstKey(0),
                    buckets.firstKey(buckets.count()),
                    dealer::deal,
                    progress,
                    lastUse);
            List<Spool> files = dealer.finish();
            beginSorting(outermost);
            for (int index = 0; index < runs.size(); index++) {
                Buckets.Run run = runs.get(index);
                try (Spool file = files.get(index)) {
                    sortRange(
                            Arcs.of(file),
                            buckets.firstKey(run.first()),
                            buckets.firstKey(run.end()),
                            run.arcs(),
                            true);
                }
            }
        }
    }

    private void sortInMemory(Arcs source, Buckets buckets, Buckets.Run run, boolean lastUse) {
        try (Arena arena = job.newArena()) {
            PackedKeys keys = new PackedKeys(run.arcs(), buckets.shift(), arena);
            buckets.startPlacing(run);
            KeyBatch.Target place = (lane, batch, count) -> buckets.place(run, keys, lane, batch, count);
            pass(
                    source,
                    buckets,
                    buckets.firstKey(run.first()),
                    buckets.firstKey(run.end()),
                    place,
                    job.progress(),
                    lastUse);
            write(keys, splitLarge(keys, buckets.placed(run)), run.arcs(), arena);
        }
    }

    private List<Piece> splitLarge(PackedKeys keys, List<Piece> buckets) {
        List<Piece> large =
                buckets.stream().filter(piece -> piece.size() > pieceArcs).toList();
        if (large.isEmpty()) {
            return buckets;
        }
        List<Piece> pieces = Collections.synchronizedList(new ArrayList<>(buckets));
        pieces.removeIf(piece -> piece.size() > pieceArcs);
        job.workers()
                .forRanges(
                        large.size(),
                        1,
                        (worker, index, end) ->
                                pieces.addAll(keys.split(large.get((int) index), pieceArcs, rows.keepsRepeats())));
        pieces.sort(Comparator.comparingLong(Piece::from));
        return pieces;
    }

    /** Workers take turns at writing. Each brings about the same number of arcs, so that none waits long for another. */
    private void write(PackedKeys keys, List<Piece> pieces, long arcCount, Arena arena) {
        long largest = pieces.stream().mapToLong(Piece::size).max().orElse(0);
        long turnArcs = Math.min(Math.min(GOOD_TURN_ARCS, pieceArcs), arcCount);
        List<List<Piece>> shares = Piece.group(pieces, turnArcs);
        AtomicInteger tickets = new AtomicInteger();
        Turns turns = new Turns();
        job.workers().forRanges(Math.min(lanes, shares.size()), 1, (worker, lane, end) -> {
            try {
                PieceSorter sorter =
                        new PieceSorter(largest, Math.max(largest, turnArcs), idBits, rows.keepsRepeats(), arena);
                for (int ticket = tickets.getAndIncrement();
                        ticket < shares.size();
                        ticket = tickets.getAndIncrement()) {
                    for (Piece piece : shares.get(ticket)) {
                        sorter.sort(keys, piece);
                        job.progress().advance(piece.size());
                    }
                    if (!turns.await(ticket)) {
                        return;
                    }
                    sorter.writeTo(rows);
                    turns.finish(ticket);
                }
            } catch (RuntimeException | Error failure) {
                turns.abandon();
                throw failure;
            }
        });
    }

    /**
     * Shows the target every arc in the key range, and returns the number of loops. A source's last pass goes backwards
     * in a few steps, so that a file can be shortened after each.
     */
    private long pass(
            Arcs source,
            Buckets buckets,
            long low,
            long high,
            KeyBatch.Target target,
            Progress progress,
            boolean lastUse) {
        int readers = buckets.laneCount();
        long chunks = source.chunkCount();
        long step = readers * (chunks / readers / (lastUse ? DISCARD_STEPS : 1) + 1);
        long loopCount = 0;
        for (long start = chunks / step * step; start >= 0; start -= step) {
            long first = start;
            long end = Math.min(chunks, start + step);
            loopCount += job.workers().sumRanges(readers, 1, (worker, lane, next) -> {
                KeyBatch batch = new KeyBatch((int) lane, idBits, rows.keepsRepeats(), low, high, target);
                for (long chunk = first + lane; chunk < end && !job.workers().failed(); chunk += readers) {
                    source.read((int) lane, chunk, batch);
                    progress.advance(batch.drain());
                }
                return batch.loops();
            });
            if (lastUse) {
                source.discardFrom(first);
            }
        }
        return loopCount;
    }
}
