package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The low bits of keys, in as few bytes as hold them. The bucket that a key lies in gives the other bits. */
final class PackedKeys {
    private static final int SPLIT_BITS = 8;
    private static final int DIGITS = 1 << SPLIT_BITS;

    private final ByteArray bytes;
    private final int width;
    private final long mask;

    PackedKeys(long count, int bits, Arena arena) {
        this.width = width(bits);
        this.mask = (1L << bits) - 1;
        this.bytes = arena.rawBytes(count * width + Long.BYTES);
    }

    static int width(int bits) {
        return Math.max(Integer.BYTES, (bits + 7) / 8);
    }

    long get(long index) {
        return bytes.getLong(index * width) & mask;
    }

    /** Two stores that may overlap, so as not to touch the next entry, which can be another thread's. */
    void set(long index, long key) {
        int rest = width - Integer.BYTES;
        bytes.setInt(index * width, (int) key);
        bytes.setInt(index * width + rest, (int) (key >>> (rest * Byte.SIZE)));
    }

    /** Rearranges a piece in place into ascending pieces of at most {@code capacity} entries. It may drop repeats unless told. */
    List<Piece> split(Piece whole, long capacity, boolean keepsRepeats) {
        List<Piece> done = new ArrayList<>();
        Deque<Piece> open = new ArrayDeque<>(List.of(whole));
        while (!open.isEmpty()) {
            Piece piece = open.pop();
            if (piece.size() <= capacity) {
                done.add(piece);
            } else if (piece.bits() == 0) {
                long end = keepsRepeats ? piece.to() : piece.from() + 1;
                for (long from = piece.from(); from < end; from += capacity) {
                    done.add(new Piece(from, Math.min(end, from + capacity), piece.base(), 0));
                }
            } else {
                pushParts(piece, capacity, open);
            }
        }
        return done;
    }

    /** Pushes the highest part first, and joins small neighbours. */
    private void pushParts(Piece piece, long capacity, Deque<Piece> open) {
        int shift = Math.max(0, piece.bits() - SPLIT_BITS);
        long[] starts = partition(piece, shift);
        for (int end = DIGITS; end > 0; ) {
            int first = end - 1;
            while (first > 0 && starts[end] - starts[first - 1] <= capacity) {
                first--;
            }
            if (starts[end] > starts[first]) {
                open.push(new Piece(starts[first], starts[end], piece.base(), end - first == 1 ? shift : piece.bits()));
            }
            end = first;
        }
    }

    /** One round of American flag sort. Returns where each digit starts. */
    private long[] partition(Piece piece, int shift) {
        long[] starts = new long[DIGITS + 1];
        starts[0] = piece.from();
        for (long index = piece.from(); index < piece.to(); index++) {
            starts[digit(get(index), shift) + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            starts[digit + 1] += starts[digit];
        }
        long[] next = starts.clone();
        for (int digit = 0; digit < DIGITS; digit++) {
            while (next[digit] < starts[digit + 1]) {
                settle(next, digit, shift);
            }
        }
        return starts;
    }

    private void settle(long[] next, int digit, int shift) {
        long key = get(next[digit]);
        for (int home = digit(key, shift); home != digit; home = digit(key, shift)) {
            long displaced = get(next[home]);
            set(next[home]++, key);
            key = displaced;
        }
        set(next[digit]++, key);
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & (DIGITS - 1);
    }
}
