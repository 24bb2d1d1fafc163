package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import java.util.function.LongConsumer;

/** The distinct text ids of one {@link IdShard}. An entry is a word with its length and token, and then its bytes in whole words. */
final class TextPool {
    private static final int TOUCHED_WORDS = 6;

    private final Arena arena;
    private final LongConsumer makeRoom;
    private LongArray words;
    private long end;
    private long count;

    TextPool(Arena arena, LongConsumer makeRoom) {
        this.arena = arena;
        this.makeRoom = makeRoom;
        this.words = arena.longs(Long.BYTES);
    }

    /** Takes a text as an {@link IdBatch} has it, and returns the new entry's place. The first is 0. */
    long add(LongArray text, int token) {
        long entry = end;
        long newEnd = entry + text.length();
        if (newEnd + Long.BYTES > words.length()) {
            long capacity = newEnd + newEnd / 4 + Long.BYTES;
            makeRoom.accept(capacity * Long.BYTES - words.byteSize());
            words = arena.resize(words, capacity * Long.BYTES).longs(0, capacity);
        }
        words.set(entry, (long) token << Integer.SIZE | text.get(0));
        for (long index = 1; index < text.length(); index++) {
            words.set(entry + index, text.get(index));
        }
        end = newEnd;
        count++;
        return entry;
    }

    boolean holds(long entry, IdBatch batch, long ticket) {
        return batch.isText(ticket, words, entry);
    }

    /** Brings the entries before these places into the cache. A place that is not positive stands for none. */
    void fetchBefore(long[] places, int count) {
        LongArray all = words;
        long sum = 0;
        for (int index = 0; index < count; index++) {
            long entry = (places[index] - 1) & Bits.maskIfBelow(0, places[index]);
            sum += all.get(entry) + all.get(entry + TOUCHED_WORDS);
        }
        OffHeapArray.use(sum);
    }

    long count() {
        return count;
    }

    /** The place after the last entry. */
    long end() {
        return end;
    }

    long next(long entry) {
        return entry + 1 + IdBatch.wordsFor(length(entry));
    }

    /** Reads the cache lines of an entry, or of the start of a long one. */
    long touch(long entry) {
        return words.get(entry) + words.get(entry + TOUCHED_WORDS);
    }

    /** The entry with the word before its bytes. */
    LongArray whole(long entry) {
        return words.slice(entry, next(entry) - entry);
    }

    void free() {
        arena.free(words);
    }

    int token(long entry) {
        return (int) (words.get(entry) >> Integer.SIZE);
    }

    int length(long entry) {
        return (int) words.get(entry);
    }

    /** Eight of the entry's bytes as a signed number that sorts as they do. */
    long sortKey(long entry, long index) {
        long word = index < IdBatch.wordsFor(length(entry)) ? words.get(entry + 1 + index) : 0;
        return Long.reverseBytes(word) ^ Long.MIN_VALUE;
    }

    /** Whether it is ASCII without a blank at either end. */
    boolean isPlain(long entry) {
        int length = length(entry);
        long all = 0;
        for (int index = 0; index < IdBatch.wordsFor(length); index++) {
            all |= words.get(entry + 1 + index);
        }
        long last = words.get(entry + IdBatch.wordsFor(length)) >>> (Byte.SIZE * (length - 1));
        return (all & 0x8080_8080_8080_8080L) == 0 && (byte) words.get(entry + 1) != ' ' && (byte) last != ' ';
    }

    ByteArray bytes(long entry) {
        return words.asBytes().slice((entry + 1) * Long.BYTES, length(entry));
    }

    String string(long entry) {
        return UTF_8.decode(bytes(entry).buffer(0, length(entry))).toString();
    }
}
