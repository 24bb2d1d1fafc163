package dev.vane.converter.input;

import java.util.Arrays;

/**
 * Makes blocks of whole rows from raw pieces of a text. What a piece has after its last row is carried over to the next, so the pieces are
 * joined in order. To keep that short, each thread first guesses that a row starts after its piece's first line end, and finds its last
 * row from there. Joining then only has to confirm the guess, which fails where that line end is inside quotes.
 */
public final class Seams {
    private final TextInput.Cutter cutter;
    private byte[] carry = new byte[0];
    private int carried;

    /** The length at which the carry had no row's end. Trying again only at twice that keeps the work linear. */
    private int uncut;

    /** Where in a piece a row may start, and where the last one would then end. */
    public record Guess(int start, int end) {}

    public Seams(TextInput.Cutter cutter) {
        this.cutter = cutter;
    }

    /** Any thread may call this. The last byte always stays back, so that only an empty text ends in an empty block. */
    public Guess guess(byte[] piece, int count) {
        int start = 0;
        while (start < count && !TextInput.isLineEnd(piece[start])) {
            start++;
        }
        start += start + 1 < count && piece[start] == '\r' && piece[start + 1] == '\n' ? 2 : 1;
        return new Guess(start, start < count - 1 ? cutter.cut(piece, start, count - 1) : start);
    }

    /**
     * Begins the block, for one thread at a time. Returns how many of the piece's bytes {@link #complete} has to add to it.
     *
     * @throws LineException if a line is too long
     */
    public int join(byte[] piece, int count, boolean isLast, Guess guess, Cursor block) {
        int before = carried;
        if (!isLast && guess.end > guess.start && before + guess.start <= TextInput.MAX_LINE_BYTES) {
            append(piece, 0, guess.start + 1);
            if (cutter.cut(carry, 0, carried) >= carried - 1) {
                block.load(carry, 0, before, false);
                carried = 0;
                uncut = 0;
                append(piece, guess.end, count - guess.end);
                return guess.end;
            }
            carried = before;
        }
        append(piece, 0, count);
        if (carried > TextInput.LONGEST_UNCUT && cutter.cut(carry, 0, TextInput.LONGEST_UNCUT) == 0) {
            throw TextInput.tooLong();
        }
        boolean isWorthTrying = carried > 1 && (carried >= 2 * uncut || carried > TextInput.LONGEST_UNCUT);
        int end = isLast ? carried : isWorthTrying ? cutter.cut(carry, 0, carried - 1) : 0;
        uncut = end > 0 ? 0 : isWorthTrying ? carried : uncut;
        block.load(carry, 0, end, isLast);
        if (end > 0) {
            carried -= end;
            System.arraycopy(carry, end, carry, 0, carried);
        }
        return 0;
    }

    /** Any thread may call this. */
    public static void complete(Cursor block, byte[] piece, int count) {
        block.loadAfter(block.length(), piece, 0, count, block.isLast());
    }

    /** A cutter may look one byte beyond its range. */
    private void append(byte[] piece, int from, int count) {
        if (carried + count >= carry.length) {
            carry = Arrays.copyOf(carry, Math.max(carried + count + 1, carry.length + carry.length / 2));
        }
        System.arraycopy(piece, from, carry, carried, count);
        carried += count;
    }
}
