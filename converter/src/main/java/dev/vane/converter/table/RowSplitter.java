package dev.vane.converter.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Comments;
import java.util.Arrays;

/**
 * Splits the rows of an edge list into fields. As in CSV, a field may stand in double quotes, and can then hold the
 * delimiter, line ends and doubled quotes. Blanks around a field are dropped.
 */
public final class RowSplitter {
    /** As a delimiter: any run of spaces and tabs. */
    public static final char BLANKS = ' ';

    private final char delimiter;
    private final boolean markedIds;
    private final boolean backslashes;
    private byte[] field = new byte[64];
    private int length;
    private boolean more;
    private boolean quoted;
    private int lineEnds;

    RowSplitter(char delimiter, boolean markedIds, boolean backslashes) {
        this.backslashes = backslashes;
        this.markedIds = markedIds;
        this.delimiter = delimiter;
    }

    /** Goes to the row's first field. False for a comment. */
    public boolean beginRow(Cursor row) {
        row.skip(TextInput.BYTE_ORDER_MARK);
        skipPadding(row);
        more = !row.atLineEnd() && row.peek() != TextInput.DOS_END;
        return !Comments.startsAt(row.bytes(), row.position(), markedIds);
    }

    /** Goes to the next field of a row that an earlier block has begun. */
    public void resumeRow(Cursor row) {
        skipPadding(row);
        more = !row.atLineEnd();
    }

    private void skipPadding(Cursor row) {
        while (Cursor.isBlank(row.peek()) && (row.peek() != '\t' || delimiter != '\t')) {
            row.moveTo(row.position() + 1);
        }
    }

    /** Reads the row's next field, if it has one. */
    public boolean nextField(Cursor row) {
        if (!more) {
            return false;
        }
        length = 0;
        lineEnds = 0;
        quoted = row.skip('"');
        if (quoted) {
            readQuoted(row);
        }
        readPlain(row);
        if (delimiter == BLANKS) {
            row.skipBlanks();
            more = !row.atLineEnd();
        } else {
            more = row.skip(delimiter);
            skipPadding(row);
        }
        return true;
    }

    private void readQuoted(Cursor row) {
        LineException unclosed = null;
        while (!row.skip('"') || row.peek() == '"') {
            int from = row.position();
            if (row.atLineEnd()) {
                unclosed = unclosed != null
                        ? unclosed
                        : row.error("a quote is never closed; the file is cut short, or an id starts with a quote");
                if (!row.hasMore()) {
                    throw unclosed;
                }
                row.nextLine();
                lineEnds++;
            } else if (isEscape(row.bytes(), from)) {
                row.moveTo(++from + 1);
            } else {
                row.moveTo(from + 1);
            }
            append(row.bytes(), from, row.position());
        }
    }

    private void readPlain(Cursor row) {
        byte[] bytes = row.bytes();
        int from = row.position();
        skipPlainField(row);
        int to = row.position();
        while (to > from && Cursor.isBlank(bytes[to - 1])) {
            to--;
        }
        append(bytes, from, to);
    }

    /** Goes to the delimiter or the line's end, without regard to quotes. */
    public void skipPlainField(Cursor row) {
        row.skipTo(delimiter, delimiter == BLANKS ? '\t' : delimiter);
    }

    private boolean endsField(int letter) {
        return letter == delimiter
                || (letter <= '\r' && (TextInput.isLineEnd(letter) || (letter == '\t' && delimiter == BLANKS)));
    }

    private void append(byte[] bytes, int from, int to) {
        if (length + to - from > field.length) {
            field = Arrays.copyOf(field, Math.max(length + to - from, length + length / 2));
        }
        System.arraycopy(bytes, from, field, length, to - from);
        length += to - from;
    }

    public byte[] field() {
        return field;
    }

    public boolean wasQuoted() {
        return quoted;
    }

    /** Whether the field holds a line end. */
    public boolean spansLines() {
        return lineEnds > 0;
    }

    private boolean isEscape(byte[] bytes, int at) {
        return backslashes && bytes[at] == '\\' && (bytes[at + 1] == '"' || bytes[at + 1] == '\\');
    }

    public int length() {
        return length;
    }

    /** The field with one character for each byte. */
    public String text() {
        return new String(field, 0, length, ISO_8859_1);
    }

    /** A {@link TextInput.Cutter} that does not cut at a line end inside quotes. */
    public int afterLastRow(byte[] bytes, int from, int to) {
        int end = TextInput.afterLastLine(bytes, from, to);
        if (!Cursor.contains(bytes, from, end, '"')) {
            return end;
        }
        int cut = from;
        boolean fieldStart = true;
        boolean rowStart = true;
        for (int at = from; at < end; at++) {
            int letter = bytes[at];
            if (TextInput.isLineEnd(letter)) {
                cut = at + 1;
                fieldStart = true;
                rowStart = true;
            } else if (endsField(letter)) {
                fieldStart = true;
                rowStart &= delimiter == BLANKS;
            } else if (!Cursor.isBlank(letter)
                    && !(rowStart && TextInput.BYTE_ORDER_MARK.indexOf(letter & 0xFF) >= 0)) {
                if (fieldStart && letter == '"') {
                    at = closingQuote(bytes, at + 1, end);
                } else if (rowStart && Comments.startsAt(bytes, at, markedIds) && !isLoneVertex(bytes, at, end)) {
                    at = lastOfLine(bytes, at);
                }
                fieldStart = false;
                rowStart = false;
            }
        }
        return cut;
    }

    private int closingQuote(byte[] bytes, int from, int end) {
        int at = from;
        while (at < end && (bytes[at] != '"' || bytes[at + 1] == '"')) {
            at += bytes[at] == '"' || isEscape(bytes, at) ? 2 : 1;
        }
        return at;
    }

    private static boolean isLoneVertex(byte[] bytes, int at, int end) {
        String mark = Comments.LONE_VERTEX;
        return new String(bytes, at, Math.min(mark.length(), end - at), ISO_8859_1).equals(mark);
    }

    private static int lastOfLine(byte[] bytes, int from) {
        int at = from;
        while (!TextInput.isLineEnd(bytes[at + 1])) {
            at++;
        }
        return at;
    }
}
