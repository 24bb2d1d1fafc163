package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A block of text and a place in it. Line ends follow the block, so that no scan needs to look for its end. */
public final class Cursor implements Place {
    public static final long NO_NUMBER = -1;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = EACH_BYTE << 7;
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000};
    private static final int PADDING = 2 * Long.BYTES;
    private static final int SHOWN_LETTERS = 40;

    private byte[] bytes = new byte[PADDING];
    private int length;
    private boolean last;
    private int position;
    private int lines;

    void load(byte[] source, int from, int count, boolean isLast) {
        if (bytes.length < count + PADDING) {
            bytes = new byte[count + count / 8 + PADDING];
        }
        System.arraycopy(source, from, bytes, 0, count);
        Arrays.fill(bytes, count, count + PADDING, (byte) '\n');
        length = count;
        last = isLast;
        rewind();
    }

    public Cursor copy() {
        Cursor copy = new Cursor();
        copy.load(bytes, 0, length, last);
        return copy;
    }

    public void rewind() {
        position = 0;
        lines = 0;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    /** Whether the input ends with this block. */
    public boolean isLast() {
        return last;
    }

    /** Whether the block's last line has no line end. */
    public boolean endsInsideLine() {
        return length > 0 && !TextInput.isLineEnd(bytes[length - 1]);
    }

    public int position() {
        return position;
    }

    /** Goes to another place in the same line. */
    public void moveTo(int place) {
        position = place;
    }

    /** The lines that have been passed. */
    public int lines() {
        return lines;
    }

    public boolean hasMore() {
        return position < length;
    }

    public int peek() {
        return bytes[position] & 0xFF;
    }

    /** Passes this letter if it is next. */
    public boolean skip(int letter) {
        boolean found = bytes[position] == (byte) letter;
        position += found ? 1 : 0;
        return found;
    }

    /** Passes these Latin-1 letters if they are next. */
    public boolean skip(String letters) {
        for (int index = 0; index < letters.length(); index++) {
            if (bytes[position + index] != (byte) letters.charAt(index)) {
                return false;
            }
        }
        position += letters.length();
        return true;
    }

    public static boolean isBlank(int letter) {
        return letter == ' ' || letter == '\t';
    }

    public void skipBlanks() {
        while (isBlank(bytes[position])) {
            position++;
        }
    }

    public boolean atLineEnd() {
        return TextInput.isLineEnd(bytes[position]);
    }

    public boolean atWordEnd() {
        return isBlank(bytes[position]) || atLineEnd();
    }

    public void skipWord() {
        while (!atWordEnd()) {
            position++;
        }
    }

    /** Passes the next word and returns it; empty at the end of the line. */
    public String word() {
        skipBlanks();
        int from = position;
        skipWord();
        return new String(bytes, from, position - from, ISO_8859_1);
    }

    /** Passes the rest of the line and its end. */
    public void nextLine() {
        if (bytes[position] != '\n') {
            skipToLineEnd();
            if (bytes[position] == '\r' && bytes[position + 1] == '\n' && position + 1 < length) {
                position++;
            }
        }
        position++;
        lines++;
    }

    public void skipToLineEnd() {
        for (; ; position += Long.BYTES) {
            long word = (long) WORDS.get(bytes, position);
            long ends = matches(word, '\n') | matches(word, '\r');
            if (ends != 0) {
                position += Long.numberOfTrailingZeros(ends) >>> 3;
                return;
            }
        }
    }

    /** Goes to the line's end and counts the fields on the way that are not empty. A blank stands for a tab too. */
    public int countFields(int delimiter) {
        int twin = delimiter == ' ' ? '\t' : delimiter;
        long gapBefore = 0x80;
        for (int fields = 0; ; position += Long.BYTES) {
            long word = (long) WORDS.get(bytes, position);
            long ends = matches(word, '\n') | matches(word, '\r');
            long filled = differences(word, delimiter) & differences(word, twin);
            long gaps = filled ^ HIGH_BITS;
            fields += Long.bitCount(filled & (gaps << Byte.SIZE | gapBefore) & ((ends & -ends) - 1));
            if (ends != 0) {
                position += Long.numberOfTrailingZeros(ends) >>> 3;
                return fields;
            }
            gapBefore = gaps >>> (Long.SIZE - Byte.SIZE);
        }
    }

    /** The high bit of each byte that is not this letter. */
    private static long differences(long word, int letter) {
        long other = word ^ (letter * EACH_BYTE);
        return (((other & ~HIGH_BITS) + ~HIGH_BITS) | other) & HIGH_BITS;
    }

    public static boolean contains(byte[] text, int from, int to, char letter) {
        long found = 0;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            found |= matches((long) WORDS.get(text, at), letter);
        }
        for (; at < to; at++) {
            found |= text[at] == letter ? 1 : 0;
        }
        return found != 0;
    }

    /** Zero if no byte is this letter; else its lowest bit is in the first that is. */
    private static long matches(long word, char letter) {
        long differences = word ^ (letter * EACH_BYTE);
        return (differences - EACH_BYTE) & ~differences & HIGH_BITS;
    }

    /** Passes the digits that are next, eight at a time. Negative if there are none or they exceed 2^63 - 1. */
    public long digits() {
        long word = (long) WORDS.get(bytes, position);
        int count = leadingDigits(word);
        if (count == 0) {
            return NO_NUMBER;
        }
        position += count;
        return count < Long.BYTES ? valueOf(word, count) : moreDigits(valueOf(word, count));
    }

    /**
     * Passes two numbers of up to eight digits without leading zeros, if they are next with one separator between them
     * and no digit after them. Returns {@code first << 32 | second}, or else {@link #NO_NUMBER} without moving.
     */
    public long twoShortNumbers(int separator) {
        long firstWord = (long) WORDS.get(bytes, position);
        int firstCount = leadingDigits(firstWord);
        int secondStart = position + firstCount + 1;
        if (firstCount == 0 || bytes[secondStart - 1] != separator) {
            return NO_NUMBER;
        }
        long secondWord = (long) WORDS.get(bytes, secondStart);
        int secondCount = leadingDigits(secondWord);
        int end = secondStart + secondCount;
        if (secondCount == 0
                || (char) (bytes[end] - '0') <= 9
                || ((byte) firstWord == '0' && firstCount > 1)
                || ((byte) secondWord == '0' && secondCount > 1)) {
            return NO_NUMBER;
        }
        position = end;
        return valueOf(firstWord, firstCount) << Integer.SIZE | valueOf(secondWord, secondCount);
    }

    private long moreDigits(long firstEight) {
        long word = (long) WORDS.get(bytes, position);
        int count = leadingDigits(word);
        position += count;
        long value = count == 0 ? firstEight : firstEight * POWERS_OF_TEN[count] + valueOf(word, count);
        if (count < Long.BYTES) {
            return value;
        }
        // Sixteen digits cannot overflow, and few numbers have many more.
        for (int digit = bytes[position] - '0'; digit >= 0 && digit <= 9; digit = bytes[++position] - '0') {
            value = value < 0 || value > Long.MAX_VALUE / 10 ? NO_NUMBER : 10 * value + digit;
        }
        return Math.max(NO_NUMBER, value);
    }

    private static int leadingDigits(long word) {
        return Long.numberOfTrailingZeros(((word + 0x46 * EACH_BYTE) | (word - '0' * EACH_BYTE)) & HIGH_BITS) >>> 3;
    }

    /** Joins neighbouring digits to pairs, the pairs to fours, and those to eight. */
    private static long valueOf(long word, int count) {
        long digits = (word << (Long.SIZE - Byte.SIZE * count)) & (0x0F * EACH_BYTE);
        long pairs = ((digits * (10 << 8 | 1)) >>> 8) & 0x00FF_00FF_00FF_00FFL;
        long fours = ((pairs * (100 << 16 | 1)) >>> 16) & 0x0000_FFFF_0000_FFFFL;
        return (fours * (10_000L << 32 | 1)) >>> 32;
    }

    @Override
    public LineException error(String finding) {
        return new LineException(lines, finding);
    }

    /** An error about the word that starts at {@code from}. */
    public LineException unexpected(int from, String expected) {
        position = from;
        String found = word();
        String advice = found.isEmpty() && last && !hasMore() ? "; the file is cut short, so download it again" : "";
        return error("expected " + expected + ", but found " + (found.isEmpty() ? "the end of the line" : quote(found))
                + advice);
    }

    /** Text with one character for each byte, as a message shows it: decoded, short and without control characters. */
    public static String quote(String raw) {
        return quoteText(decoded(raw));
    }

    /** The text of such bytes. */
    public static String decoded(String raw) {
        return new String(raw.getBytes(ISO_8859_1), UTF_8);
    }

    /** The same for text that is decoded already. */
    public static String quoteText(String decoded) {
        String text = decoded.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
        return "'" + (text.length() > SHOWN_LETTERS ? text.substring(0, SHOWN_LETTERS) + "..." : text) + "'";
    }
}
