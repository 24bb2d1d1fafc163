package dev.vane.converter.ids;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;

/**
 * The ids of an {@link IdTable} whose hashes begin alike, for the thread that holds its lock.
 *
 * <p>A cache line holds the hashes of four ids and then their values. A value is the token of a number, which is negative, or one plus
 * the place of a text in the {@link TextPool}; it is zero in a free slot. An id lies in the line that its hash names, or seldom in a later one.
 */
final class IdShard {
    /** The most that the slots take for each id, when they have just been doubled. */
    static final int MOST_BYTES_PER_ID = 52;

    private static final int SLOTS = 4;
    private static final int LINE = 2 * SLOTS;
    private static final int FETCHED = 128;
    private static final int MOVED_AT_ONCE = 1 << 12;
    private static final int TOKENS_PER_CLAIM = 64;

    final Lock lock = new ReentrantLock();
    final TextPool texts;

    private final IdHash hashes;
    private final AtomicLong claimed;
    private final Arena arena;
    private final LongConsumer makeRoom;
    private final long[] candidates = new long[FETCHED];
    private LongArray memory;
    private LongArray lines;

    /** Gives the first word of a hash's line. */
    private long mask;

    private long size;
    private long nextToken;
    private long lastToken;

    /** Is shown a number and its token. */
    interface NumberVisitor {
        void visit(long number, int token);
    }

    /** All shards take their tokens from {@code claimed}. */
    IdShard(IdHash hashes, AtomicLong claimed, Arena arena, LongConsumer makeRoom) {
        this.hashes = hashes;
        this.claimed = claimed;
        this.arena = arena;
        this.makeRoom = makeRoom;
        texts = new TextPool(arena, makeRoom);
        memory = arena.longs(2 * LINE);
        lines = memory.alignedSlice(LINE);
    }

    long size() {
        return size;
    }

    /** Writes the tokens of some of the batch's grouped ids to their places. With {@code given}, a new id takes the one that is there. */
    void resolve(IdBatch batch, int from, int to, IntArray tokens, boolean given) {
        for (int first = from; first < to; first += FETCHED) {
            int count = Math.min(to - first, FETCHED);
            while (size + count > lines.length() / 16 * 5) {
                grow();
            }
            LongArray ids = batch.grouped.slice(2L * first, 2L * count);
            fetchLines(ids, count);
            findCandidates(ids, count);
            if (texts.count() > 0) {
                texts.fetchBefore(candidates, count);
            }
            confirm(batch, ids, count, tokens, given);
        }
    }

    /** The fewer instructions there are between two cache misses, the more of them overlap. */
    private void fetchLines(LongArray ids, int count) {
        LongArray all = lines;
        long lineMask = mask;
        long sum = 0;
        for (int index = 0; index < count; index++) {
            sum += all.get(ids.get(2L * index) & lineMask);
        }
        OffHeapArray.use(sum);
    }

    /** Without a branch, finds the value that each id's hash has in its own line, or else 0. */
    private void findCandidates(LongArray ids, int count) {
        LongArray all = lines;
        long lineMask = mask;
        long[] found = candidates;
        for (int index = 0; index < count; index++) {
            long hash = ids.get(2L * index);
            long line = hash & lineMask;
            long slot = line
                    + ((oneIfEqual(all.get(line + 1), hash)
                                    + 2 * oneIfEqual(all.get(line + 2), hash)
                                    + 3 * oneIfEqual(all.get(line + 3), hash))
                            & 3);
            found[index] = all.get(slot + SLOTS) & -oneIfEqual(all.get(slot), hash);
        }
    }

    private static long oneIfEqual(long first, long second) {
        return (long) Long.numberOfTrailingZeros(first ^ second) >>> 6;
    }

    private void confirm(IdBatch batch, LongArray ids, int count, IntArray tokens, boolean given) {
        for (int index = 0; index < count; index++) {
            long ticket = ids.get(2L * index + 1);
            int place = (int) ticket;
            long value = candidates[index];
            if ((value & ticket) < 0) {
                tokens.set(place, (int) value);
            } else if (value > 0 && ticket >= 0 && texts.holds(value - 1, batch, ticket)) {
                tokens.set(place, texts.token(value - 1));
            } else {
                findOrAdd(batch, ids.get(2L * index), ticket, tokens, given);
            }
        }
    }

    private void findOrAdd(IdBatch batch, long hash, long ticket, IntArray tokens, boolean given) {
        int place = (int) ticket;
        long slot = find(batch, hash, ticket);
        if (lines.get(slot + SLOTS) == 0) {
            int token = given ? tokens.get(place) : newToken();
            lines.set(slot + SLOTS, ticket < 0 ? token : texts.add(batch.textOf(ticket), token) + 1);
            lines.set(slot, hash);
            size++;
        }
        long value = lines.get(slot + SLOTS);
        tokens.set(place, value < 0 ? (int) value : texts.token(value - 1));
    }

    /** The id's slot, or the free one where it belongs. */
    private long find(IdBatch batch, long hash, long ticket) {
        for (long slot = hash & mask; ; slot = after(slot)) {
            long value = lines.get(slot + SLOTS);
            if (value == 0
                    || (lines.get(slot) == hash
                            && (value < 0 ? ticket < 0 : ticket >= 0 && texts.holds(value - 1, batch, ticket)))) {
                return slot;
            }
        }
    }

    private long after(long slot) {
        return ((slot + 1) & SLOTS) == 0 ? slot + 1 : (slot + 1 + SLOTS) & mask;
    }

    /** Whether it has the first of the batch's grouped ids. */
    boolean holdsFirstOf(IdBatch batch) {
        return lines.get(find(batch, batch.grouped.get(0), batch.grouped.get(1)) + SLOTS) != 0;
    }

    private int newToken() {
        if (nextToken == lastToken) {
            nextToken = claimed.getAndAdd(TOKENS_PER_CLAIM);
            lastToken = nextToken + TOKENS_PER_CLAIM;
        }
        if (nextToken >= Csr.MAX_VERTICES) {
            throw Numbering.tooManyIds();
        }
        return ~(int) nextToken++;
    }

    /** Makes its next token one that no shard has claimed yet. */
    void giveUpTokens() {
        nextToken = lastToken;
    }

    private void grow() {
        LongArray old = lines;
        LongArray oldMemory = memory;
        makeRoom.accept(2 * old.byteSize());
        memory = arena.rawLongs(2 * old.length() + LINE);
        memory.clear();
        lines = memory.alignedSlice(2 * old.length());
        mask = lines.length() - LINE;
        for (long from = 0; from < old.length(); from += MOVED_AT_ONCE) {
            move(old.slice(from, Math.min(MOVED_AT_ONCE, old.length() - from)));
        }
        arena.free(oldMemory);
    }

    private void move(LongArray old) {
        for (long line = 0; line < old.length(); line += LINE) {
            for (long at = line; at < line + SLOTS && old.get(at + SLOTS) != 0; at++) {
                long slot = old.get(at) & mask;
                while (lines.get(slot + SLOTS) != 0) {
                    slot = after(slot);
                }
                lines.set(slot, old.get(at));
                lines.set(slot + SLOTS, old.get(at + SLOTS));
            }
        }
    }

    void forEachNumber(NumberVisitor visitor) {
        for (long slot = 0, left = size - texts.count(); left > 0; slot = after(slot)) {
            if (lines.get(slot + SLOTS) < 0) {
                visitor.visit(hashes.numberOf(lines.get(slot)), (int) lines.get(slot + SLOTS));
                left--;
            }
        }
    }

    /** Ends the look-ups. The texts stay. */
    void freeSlots() {
        arena.free(memory);
    }
}
