package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Comments;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What stands in a row besides its fields and delimiters, as in {@code (1, 2)}, {@code 1,2;} or {@code 1: [2, 3]}. It
 * is overwritten with blanks before the row is split, so that all else sees plain rows.
 *
 * @param terminator the letter that ends each row, or 0
 * @param headMark what follows the first id in place of the delimiter, or empty
 * @param wrapsList whether the ids after the head mark stand in brackets or quotes
 */
public record Punctuation(boolean brackets, char terminator, String headMark, boolean wrapsList)
        implements Serializable {
    public static final Punctuation NONE = new Punctuation(false, '\0', "", false);

    private static final String OPENERS = "([{";
    private static final String CLOSERS = ")]}";

    /** Whether the bracket that a text starts with closes at its end, or before a last comma or semicolon. */
    public static boolean isBracketed(String text) {
        int depth = 0;
        for (int at = 0; at < text.length(); at++) {
            depth += depthChange(text.charAt(at));
            if (depth <= 0) {
                return at > 0 && text.substring(at + 1).matches("[,;\\]]?");
            }
        }
        return false;
    }

    public static int depthChange(int letter) {
        return OPENERS.indexOf(letter) >= 0 ? 1 : CLOSERS.indexOf(letter) >= 0 ? -1 : 0;
    }

    public void erase(Cursor block, boolean startsInsideLine, Dialect dialect) {
        if (!brackets && terminator == 0 && headMark.isEmpty()) {
            return;
        }
        byte[] bytes = block.bytes();
        for (block.rewind(); block.hasMore(); block.nextLine()) {
            boolean hasStart = !startsInsideLine || block.lines() > 0;
            block.skipBlanks();
            int from = block.position();
            block.skipToLineEnd();
            if (!hasStart || !Comments.startsAt(bytes, from, dialect.markedIds())) {
                eraseInLine(bytes, from, block.position(), hasStart, dialect.delimiter());
            }
        }
        block.rewind();
    }

    private void eraseInLine(byte[] bytes, int from, int to, boolean hasStart, char delimiter) {
        if (terminator != 0) {
            eraseLast(bytes, from, to, String.valueOf(terminator));
        }
        if (brackets) {
            eraseBrackets(bytes, from, to);
        }
        if (hasStart && !headMark.isEmpty()) {
            int list = replaceHeadMark(bytes, from, to, delimiter);
            if (wrapsList) {
                eraseFirst(bytes, list, to, "\"");
                eraseFirst(bytes, list, to, OPENERS);
            }
        }
        if (wrapsList) {
            if (count(bytes, from, to, '"') % 2 == 1) {
                eraseLast(bytes, from, to, "\"");
            }
            eraseLast(bytes, from, to, CLOSERS);
        }
        if (brackets || wrapsList) {
            requote(bytes, from, to, delimiter);
        }
    }

    /** Brackets that belong to an id, as in Paris_(Texas), close each other and stay. */
    private static void eraseBrackets(byte[] bytes, int from, int to) {
        boolean opened = false;
        while (eraseFirst(bytes, from, to, OPENERS)) {
            opened = true;
        }
        int depth = 0;
        for (int at = from; at < to; at++) {
            depth += depthChange(bytes[at]);
        }
        for (; depth < 0 || opened; depth++, opened = false) {
            eraseLast(bytes, from, to, ",;");
            eraseLast(bytes, from, to, CLOSERS);
        }
    }

    /** Returns the place after the mark, or the line's end if it has none. */
    private int replaceHeadMark(byte[] bytes, int from, int to, char delimiter) {
        boolean quoted = false;
        boolean started = false;
        for (int at = from; at + headMark.length() <= to; at++) {
            quoted ^= bytes[at] == '"';
            if (started && !quoted && isHeadMarkAt(bytes, at)) {
                Arrays.fill(bytes, at, at + headMark.length(), (byte) ' ');
                bytes[at] = (byte) delimiter;
                int end = at + headMark.length();
                // Tabs beside the mark would be delimiters of their own.
                for (int blank = at - 1; Cursor.isBlank(bytes[blank]); blank--) {
                    bytes[blank] = ' ';
                }
                for (; Cursor.isBlank(bytes[end]); end++) {
                    bytes[end] = ' ';
                }
                return end;
            }
            started |= !Cursor.isBlank(bytes[at]);
        }
        return to;
    }

    private boolean isHeadMarkAt(byte[] bytes, int at) {
        for (int index = 0; index < headMark.length(); index++) {
            if ((bytes[at + index] & 0xFF) != headMark.charAt(index)) {
                return false;
            }
        }
        return true;
    }

    /** Python prints text in single quotes. */
    private static void requote(byte[] bytes, int from, int to, char delimiter) {
        boolean fieldStart = true;
        for (int at = from; at < to; at++) {
            if (fieldStart && (bytes[at] == '\'' || bytes[at] == '"')) {
                int end = at + 1;
                while (end < to && bytes[end] != bytes[at]) {
                    end++;
                }
                if (end < to && count(bytes, at + 1, end, '"') == 0) {
                    bytes[at] = '"';
                    bytes[end] = '"';
                }
                at = end;
            }
            fieldStart = bytes[at] == delimiter || (fieldStart && Cursor.isBlank(bytes[at]));
        }
    }

    private static int count(byte[] bytes, int from, int to, char letter) {
        int count = 0;
        for (int at = from; at < to; at++) {
            count += bytes[at] == letter ? 1 : 0;
        }
        return count;
    }

    private static boolean eraseFirst(byte[] bytes, int from, int to, String letters) {
        int at = from;
        while (at < to && Cursor.isBlank(bytes[at])) {
            at++;
        }
        return at < to && eraseAt(bytes, at, letters);
    }

    private static void eraseLast(byte[] bytes, int from, int to, String letters) {
        int at = to - 1;
        while (at > from && Cursor.isBlank(bytes[at])) {
            at--;
        }
        if (at >= from) {
            eraseAt(bytes, at, letters);
        }
    }

    private static boolean eraseAt(byte[] bytes, int at, String letters) {
        boolean found = letters.indexOf(bytes[at]) >= 0;
        bytes[at] = found ? (byte) ' ' : bytes[at];
        return found;
    }
}
