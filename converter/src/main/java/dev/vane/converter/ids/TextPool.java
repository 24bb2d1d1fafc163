package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import java.util.function.LongConsumer;

/** The distinct text ids. An entry is a word with its length and token, and then its bytes in whole words. */
final class TextPool {
    private final Arena arena;
    private final LongConsumer makeRoom;
    private LongArray words;
    private long end;
    private long count;
    private long textBytes;

    TextPool(Arena arena, LongConsumer makeRoom) {
        this.arena = arena;
        this.makeRoom = makeRoom;
        this.words = arena.longs(1);
    }

    /** Returns the new entry's place. The first is 0. */
    long add(IdBatch batch, int id, int token) {
        int length = batch.lengths[id];
        long entry = end;
        long newEnd = entry + 1 + IdBatch.wordsFor(length);
        if (newEnd > words.length()) {
            long capacity = newEnd + newEnd / 4;
            makeRoom.accept(capacity * Long.BYTES - words.byteSize());
            words = arena.resize(words, capacity * Long.BYTES).longs(0, capacity);
        }
        words.set(entry, (long) token << Integer.SIZE | length);
        for (int index = 0; index < IdBatch.wordsFor(length); index++) {
            words.set(entry + 1 + index, batch.word(id, index));
        }
        end = newEnd;
        count++;
        textBytes += length;
        return entry;
    }

    boolean holds(long entry, IdBatch batch, int id) {
        if (length(entry) != batch.lengths[id]) {
            return false;
        }
        long differences = 0;
        for (int index = 0; index < IdBatch.wordsFor(batch.lengths[id]); index++) {
            differences |= words.get(entry + 1 + index) ^ batch.word(id, index);
        }
        return differences == 0;
    }

    long count() {
        return count;
    }

    long textBytes() {
        return textBytes;
    }

    /** The place after the last entry. */
    long end() {
        return end;
    }

    long next(long entry) {
        return entry + 1 + IdBatch.wordsFor(length(entry));
    }

    long touch(long entry) {
        return words.get(entry);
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
