package dev.vane.converter.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comments that a text starts with, where several formats have their header.
 *
 * @param first the first few, without empty lines
 * @param last the one just before the data, or empty
 */
public record Comments(List<String> first, String last) {
    /** Starts the comment in which {@code export} names a vertex that has no edges. */
    public static final String LONE_VERTEX = "# vertex\t";

    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#DIV/0!", "#N/A", "#REF!", "#NAME?", "#VALUE!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!");
    private static final int KEPT = 64;
    private static final int KEPT_LETTERS = 512;

    /** Passes the comments and the empty lines among them. */
    static Comments read(TextInput text, boolean markedIds) {
        List<String> first = new ArrayList<>();
        String last = "";
        for (String line = text.peekLine(); line != null && isSkipped(line, markedIds); line = text.peekLine()) {
            if (!line.isEmpty()) {
                last = line.substring(0, Math.min(line.length(), KEPT_LETTERS));
                if (first.size() < KEPT) {
                    first.add(last);
                }
            }
            text.skipLine();
        }
        return new Comments(first, last);
    }

    private static boolean isSkipped(String line, boolean markedIds) {
        return line.isEmpty()
                || (startsAt((line + "\n").getBytes(ISO_8859_1), 0, markedIds) && !line.startsWith(LONE_VERTEX));
    }

    /** Whether a row that starts here is a comment. With {@code markedIds}, that takes a blank after the marks. */
    public static boolean startsAt(byte[] bytes, int start, boolean markedIds) {
        if (!isMark(bytes[start])) {
            return false;
        }
        int end = start;
        while (isMark(bytes[end])) {
            end++;
        }
        if (markedIds) {
            return Cursor.isBlank(bytes[end]) || TextInput.isLineEnd(bytes[end]);
        }
        while (bytes[end] > ' ' && ",;|".indexOf(bytes[end]) < 0) {
            end++;
        }
        return !isSpreadsheetError(new String(bytes, start, end - start, ISO_8859_1));
    }

    public static boolean isSpreadsheetError(String field) {
        return SPREADSHEET_ERRORS.contains(field);
    }

    public static boolean isMark(int letter) {
        return letter == '#' || letter == '%';
    }

    /** The first comment that starts with a match. */
    public Optional<Matcher> find(Pattern pattern) {
        return first.stream().map(pattern::matcher).filter(Matcher::lookingAt).findFirst();
    }

    /** A comment's numbers, if it holds nothing else. */
    public static long[] numbersIn(String comment) {
        return Header.numbers(comment.replaceFirst("^[#%]+", ""));
    }
}
