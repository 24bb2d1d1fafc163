package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A block of text and a place in it. Line ends follow the block, so that no scan needs to look for its end. */
public final class Cursor implements Place {
    public static final long NO_NUMBER = -1;

    private static final int PADDING = 2 * Long.BYTES;
    private static final int SHOWN_LETTERS = 40;

    private byte[] bytes = new byte[PADDING];
    private int length;
    private boolean last;
    private int position;
    private int lines;

    public void load(byte[] source, int from, int count, boolean isLast) {
        loadAfter(0, source, from, count, isLast);
    }

    /** Keeps so many of the bytes that it has. */
    void loadAfter(int kept, byte[] source, int from, int count, boolean isLast) {
        length = kept + count;
        if (bytes.length < length + PADDING) {
            bytes = Arrays.copyOf(bytes, length + length / 8 + PADDING);
        }
        System.arraycopy(source, from, bytes, kept, count);
        Arrays.fill(bytes, length, length + PADDING, (byte) '\n');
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
        for (int at = position; ; at += Long.BYTES) {
            long ends = Letters.lineEnds(Letters.word(bytes, at));
            if (ends != 0) {
                position = at + Letters.before(ends);
                return;
            }
        }
    }

    /** Goes to the next of these two letters, or to the line's end. */
    public void skipTo(char letter, char twin) {
        position = Letters.fieldEnd(bytes, position, letter, twin);
    }

    /** Goes to the line's end and counts the fields on the way that are not empty. A blank stands for a tab too. */
    public int countFields(int delimiter) {
        int twin = delimiter == ' ' ? '\t' : delimiter;
        long gapBefore = 0x80;
        for (int fields = 0; ; position += Long.BYTES) {
            long word = Letters.word(bytes, position);
            long ends = Letters.lineEnds(word);
            long filled = Letters.otherThan(word, delimiter) & Letters.otherThan(word, twin);
            long gaps = Letters.unmarked(filled);
            fields += Long.bitCount(filled & (gaps << Byte.SIZE | gapBefore) & ((ends & -ends) - 1));
            if (ends != 0) {
                position += Letters.before(ends);
                return fields;
            }
            gapBefore = gaps >>> (Long.SIZE - Byte.SIZE);
        }
    }

    public static boolean contains(byte[] text, int from, int to, char letter) {
        long found = 0;
        int at = from;
        for (; at + 2 * Long.BYTES <= to; at += 2 * Long.BYTES) {
            found |= Letters.equalTo(Letters.word(text, at), letter)
                    | Letters.equalTo(Letters.word(text, at + Long.BYTES), letter);
        }
        for (; at < to; at++) {
            found |= text[at] == letter ? 1 : 0;
        }
        return found != 0;
    }

    /** Passes the digits that are next. Negative if there are none or they exceed 2^63 - 1. */
    public long digits() {
        int start = position;
        int count = Math.min(Letters.MOST_DIGITS, Letters.digitsAt(bytes, start));
        position += count;
        long value = count == 0 ? NO_NUMBER : Letters.numberAt(bytes, start, count);
        // Only leading zeros allow more.
        for (; Letters.isDigit(bytes[position]); position++) {
            value = value < 0 || value > Long.MAX_VALUE / 10 ? NO_NUMBER : 10 * value + bytes[position] - '0';
        }
        return Math.max(NO_NUMBER, value);
    }

    /**
     * Passes two numbers of up to eight digits, if they are next with one separator between them and no digit after them.
     * Returns {@code first << 32 | second}, or else {@link #NO_NUMBER} without moving.
     */
    public long twoShortNumbers(int separator) {
        long firstWord = Letters.word(bytes, position);
        int firstCount = Letters.leadingDigits(firstWord);
        int secondStart = position + firstCount + 1;
        if (firstCount == 0 || bytes[secondStart - 1] != separator) {
            return NO_NUMBER;
        }
        long secondWord = Letters.word(bytes, secondStart);
        int secondCount = Letters.leadingDigits(secondWord);
        int end = secondStart + secondCount;
        if (secondCount == 0 || Letters.isDigit(bytes[end])) {
            return NO_NUMBER;
        }
        position = end;
        return Letters.valueOf(firstWord, firstCount) << Integer.SIZE | Letters.valueOf(secondWord, secondCount);
    }

    /** Goes to the start of a later line, which is so many lines on. */
    public void skipLines(int count, int start) {
        lines += count;
        position = start;
    }

    @Override
    public LineException error(String finding) {
        return new LineException(lines, finding, null);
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
