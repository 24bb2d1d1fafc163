package dev.vane.converter.ids;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;

/**
 * Ids that wait for their tokens. Looking many up at once hides the table's cache misses and the cost of its locks.
 *
 * <p>An id is two words. The first is its hash, from which a number can be told again. The second, its <em>ticket</em>, has the place of
 * its token in the low half. The high half is negative for a number, and else says where the text is among the batch's words.
 */
final class IdBatch {
    private static final int MOST_IDS = 1 << 13;
    private static final int BUDGET_PER_ID = 1 << 11;
    private static final int TEXT_WORDS_PER_ID = 4;
    private static final long OF_A_NUMBER = -1L << Integer.SIZE;

    /** The ids by their shards, once they are {@linkplain #group grouped}. */
    final LongArray grouped;

    private final IdHash hashes;
    private final Arena arena;
    private final int capacity;
    private final LongArray ids;

    /** The places of the first ends that are the same as in the row before, as in a sorted table. They need no look-up. */
    private final IntArray repeats;

    /** For each text its length, and its bytes in whole words that are filled up with zeros. */
    private LongArray words;

    private int wordsUsed;
    private int size;
    private int repeatCount;

    IdBatch(IdHash hashes, Job job, Arena arena) {
        this.hashes = hashes;
        this.arena = arena;
        capacity = (int) Math.max(1, Math.min(MOST_IDS, job.memory().limit() / job.threads() / BUDGET_PER_ID));
        ids = arena.rawLongs(2L * (capacity + IdEncoder.RUN));
        grouped = arena.rawLongs(ids.length());
        repeats = arena.rawInts(capacity + IdEncoder.RUN);
        words = arena.rawLongs((long) TEXT_WORDS_PER_ID * capacity);
    }

    /** Until then it takes one more id, or one more run. */
    boolean isFull() {
        return size >= capacity || wordsUsed > TEXT_WORDS_PER_ID * capacity;
    }

    void addNumber(long number, int place) {
        ids.set(2L * size, hashes.ofNumber(number));
        ids.set(2L * size++ + 1, OF_A_NUMBER | place);
    }

    void addText(byte[] text, int from, int length, int place) {
        int start = wordsUsed;
        wordsUsed += 1 + wordsFor(length);
        if (wordsUsed > words.length()) {
            words = arena.resize(words, 2L * wordsUsed * Long.BYTES).longs(0, 2L * wordsUsed);
        }
        words.set(start, length);
        ids.set(2L * size, hashes.ofText(text, from, length, words, start + 1L));
        ids.set(2L * size++ + 1, (long) start << Integer.SIZE | place);
    }

    /** Takes those of a {@linkplain IdEncoder#addAll run} that are not their own tokens, and adds all to the span. */
    void addAll(long[] run, int count, byte[] texts, int firstPlace, IdSpan span) {
        for (int index = 0; index < count; index++) {
            long id = run[index];
            if (id < 0) {
                span.addText();
                addText(texts, (int) (~id >>> Integer.SIZE), (int) ~id, firstPlace + index);
            } else {
                span.add(id);
                if (id > Integer.MAX_VALUE) {
                    addNumber(id, firstPlace + index);
                }
            }
        }
    }

    static int wordsFor(int length) {
        return (length + Long.BYTES - 1) >>> 3;
    }

    /** The text of a ticket: a word with its length, and its bytes. */
    LongArray textOf(long ticket) {
        long start = ticket >>> Integer.SIZE;
        return words.slice(start, 1L + wordsFor((int) words.get(start)));
    }

    /** Whether the ticket's text is the one whose length is in the low half of this word, and whose bytes follow. */
    boolean isText(long ticket, LongArray others, long first) {
        LongArray own = words;
        long start = ticket >>> Integer.SIZE;
        int length = (int) own.get(start);
        if (length != (int) others.get(first)) {
            return false;
        }
        long differences = 0;
        for (long index = wordsFor(length); index != 0; index--) {
            differences |= own.get(start + index) ^ others.get(first + index);
        }
        return differences == 0;
    }

    /** Orders the ids by their shards, and returns where each shard's end. */
    int[] group(int shards) {
        int[] ends = new int[shards];
        int count = dropRepeats(ends);
        for (int shard = 0, before = 0; shard < shards; shard++) {
            before += ends[shard];
            ends[shard] = before - ends[shard];
        }
        LongArray source = ids;
        LongArray target = grouped;
        for (long at = 0; at != 2L * count; at += 2) {
            long hash = source.get(at);
            long place = 2L * ends[IdHash.shardOf(hash, shards)]++;
            target.set(place, hash);
            target.set(place + 1, source.get(at + 1));
        }
        return ends;
    }

    /** Counts the others by their shards, and returns their number. */
    private int dropRepeats(int[] counts) {
        LongArray all = ids;
        long kept = 0;
        long firstHash = 0;
        long firstTicket = Integer.MAX_VALUE;
        for (long at = 0, end = 2L * size; at != end; at += 2) {
            long hash = all.get(at);
            long ticket = all.get(at + 1);
            if (hash == firstHash && (int) ticket == (int) firstTicket + 2 && isSame(ticket, firstTicket)) {
                repeats.set(repeatCount++, (int) ticket);
            } else {
                all.set(kept++, hash);
                all.set(kept++, ticket);
                counts[IdHash.shardOf(hash, counts.length)]++;
            }
            if ((ticket & 1) == 0) {
                firstHash = hash;
                firstTicket = ticket;
            }
        }
        return (int) (kept / 2);
    }

    /** For two ids with the same hash. */
    private boolean isSame(long ticket, long other) {
        return (ticket | other) < 0 ? (ticket & other) < 0 : isText(ticket, words, other >>> Integer.SIZE);
    }

    /** Gives the repeats their tokens, once all others have theirs, and empties the batch. */
    void finish(IntArray tokens) {
        for (int index = 0; index < repeatCount; index++) {
            tokens.set(repeats.get(index), tokens.get(repeats.get(index) - 2L));
        }
        clear();
    }

    void clear() {
        size = 0;
        wordsUsed = 0;
        repeatCount = 0;
    }
}
