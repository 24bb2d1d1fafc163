package dev.vane.converter.ids;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.LongList;
import dev.vane.engine.run.Job;
import org.jspecify.annotations.Nullable;

/**
 * Sorts ids on all workers. A sample gives the bounds of up to 256 parts, the ids are dealt to those, and each part is sorted by
 * one {@link PairSorter}. An id is a number and its token, or the start of a text as a sort key and the reference to that text.
 */
final class IdSorter {
    private static final int MOST_PARTS = 256;
    private static final int GOOD_PART = 1 << 14;
    private static final int SAMPLES_PER_PART = 16;

    private final LongArray unsorted;
    private final LongArray sorted;
    private final @Nullable IdTable texts;
    private final Job job;
    private final Arena arena;
    private final long count;
    private final int parts;
    private final long[] bounds;

    private IdSorter(LongArray unsorted, LongArray sorted, @Nullable IdTable texts, Job job, Arena arena) {
        this.unsorted = unsorted;
        this.sorted = sorted;
        this.texts = texts;
        this.job = job;
        this.arena = arena;
        count = unsorted.length() / 2;
        parts = (int) Long.highestOneBit(Math.min(MOST_PARTS, count / GOOD_PART + 1));
        bounds = new long[2 * parts];
    }

    /** Fills {@code sorted}, and spoils {@code unsorted}. They are texts if there is a table. */
    static void sort(LongArray unsorted, LongArray sorted, @Nullable IdTable texts, Job job) {
        try (Arena arena = job.newArena()) {
            new IdSorter(unsorted, sorted, texts, job, arena).run();
        }
    }

    private void run() {
        if (parts == 1) {
            unsorted.copyTo(0, sorted, 0, unsorted.length());
            sortPart(0, count);
            return;
        }
        chooseBounds();
        long[] starts = deal();
        job.workers().forRanges(parts, 1, (worker, part, next) -> sortPart(starts[(int) part], starts[(int) next]));
    }

    private void sortPart(long from, long to) {
        sort(sorted.slice(2 * from, 2 * (to - from)), unsorted.slice(2 * from, 2 * (to - from)));
    }

    private void sort(LongArray pairs, LongArray spare) {
        if (texts == null) {
            new PairSorter(pairs, spare).sort(0, pairs.length() / 2);
            return;
        }
        try (Arena own = job.newArena()) {
            new PairSorter(pairs, spare).sortTexts(0, pairs.length() / 2, texts, new LongList(own));
        }
    }

    private void chooseBounds() {
        long samples = (long) SAMPLES_PER_PART * parts;
        LongArray sample = sorted.slice(0, 2 * samples);
        for (long index = 0; index < samples; index++) {
            unsorted.copyTo(2 * (index * count / samples), sample, 2 * index, 2);
        }
        sort(sample, sorted.slice(2 * samples, 2 * samples));
        for (int part = 1; part < parts; part++) {
            long reference = sample.get(2L * part * SAMPLES_PER_PART + 1);
            bounds[2 * part] = texts == null ? sample.get(2L * part * SAMPLES_PER_PART) : texts.sortKey(reference, 0);
            bounds[2 * part + 1] = reference;
        }
    }

    /** Returns where each part starts, and then the end. */
    private long[] deal() {
        ByteArray partOf = arena.rawBytes(count);
        long grain = job.workers().grain(count, Long.MAX_VALUE);
        long[][] cursors = new long[(int) ((count + grain - 1) / grain)][parts];
        job.workers().forRanges(count, grain, (worker, from, to) -> {
            for (long index = from; index < to; index++) {
                int part = partOf(unsorted.get(2 * index), unsorted.get(2 * index + 1));
                partOf.set(index, (byte) part);
                cursors[(int) (from / grain)][part]++;
            }
        });
        long[] starts = new long[parts + 1];
        for (int part = 0; part < parts; part++) {
            starts[part + 1] = starts[part];
            for (long[] own : cursors) {
                starts[part + 1] += own[part];
                own[part] = starts[part + 1] - own[part];
            }
        }
        job.workers().forRanges(count, grain, (worker, from, to) -> {
            long[] own = cursors[(int) (from / grain)];
            for (long index = from; index < to; index++) {
                long place = own[partOf.getUnsigned(index)]++;
                sorted.set(2 * place, unsorted.get(2 * index));
                sorted.set(2 * place + 1, unsorted.get(2 * index + 1));
            }
        });
        return starts;
    }

    private int partOf(long key, long reference) {
        int part = 0;
        for (int step = parts / 2; step > 0; step /= 2) {
            long bound = bounds[2 * (part + step)];
            boolean isBelow = (key == bound && texts != null)
                    ? isBelow(reference, bounds[2 * (part + step) + 1], texts)
                    : key < bound;
            part += isBelow ? 0 : step;
        }
        return part;
    }

    /** Two texts differ somewhere, unless they are the same entry. */
    private static boolean isBelow(long text, long other, IdTable table) {
        long depth = 1;
        while (text != other && table.sortKey(text, depth) == table.sortKey(other, depth)) {
            depth++;
        }
        return table.sortKey(text, depth) < table.sortKey(other, depth);
    }
}
