package dev.vane.converter.ids;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Ids that wait for their tokens. Looking many up at once hides the table's cache misses and the cost of its lock. */
final class IdBatch {
    static final int NUMBER = -1;

    private static final int CAPACITY = 1 << 13;
    private static final int TEXT_BYTES = 4 * IdEncoder.MAX_NAME_BYTES;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A number itself, or the hash of a text. */
    final long[] keys = new long[CAPACITY];

    /** The table's hash of each key. */
    final long[] hashes = new long[CAPACITY];

    /** Where each token belongs. */
    final int[] places = new int[CAPACITY];

    /** The bytes of each text, or {@link #NUMBER}. */
    final int[] lengths = new int[CAPACITY];

    /** Keeps the loads that only warm the cache from being optimised away. */
    long touched;

    private final int[] starts = new int[CAPACITY];
    private byte[] text = new byte[0];
    private int textUsed;
    private int textCount;
    private int size;

    int size() {
        return size;
    }

    int textCount() {
        return textCount;
    }

    boolean hasRoomFor(int textBytes) {
        return size < CAPACITY && textUsed + textBytes + Long.BYTES <= TEXT_BYTES;
    }

    void addNumber(long number, int place) {
        keys[size] = number;
        lengths[size] = NUMBER;
        places[size++] = place;
    }

    /** Stores the text in whole words, filled up with zeros. */
    void addText(byte[] name, int length, int place) {
        if (text.length == 0) {
            text = new byte[TEXT_BYTES];
        }
        System.arraycopy(name, 0, text, textUsed, length);
        WORDS.set(text, textUsed + length, 0L);
        starts[size] = textUsed;
        long hash = length;
        for (int index = 0; index < wordsFor(length); index++) {
            hash = IdTable.mix(hash + word(size, index));
        }
        textUsed += wordsFor(length) * Long.BYTES;
        textCount++;
        keys[size] = hash;
        lengths[size] = length;
        places[size++] = place;
    }

    static int wordsFor(int length) {
        return (length + Long.BYTES - 1) / Long.BYTES;
    }

    long word(int id, int index) {
        return (long) WORDS.get(text, starts[id] + index * Long.BYTES);
    }

    void clear() {
        size = 0;
        textUsed = 0;
        textCount = 0;
    }
}
