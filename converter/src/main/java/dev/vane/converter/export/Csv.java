package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.run.Progress;
import java.io.ByteArrayOutputStream;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

/**
 * How a text stands in a CSV file of Vane's. A <em>formula</em> is one that a spreadsheet would run, and gets an apostrophe
 * before it. A text that only looks so <em>guarded</em> gets quotes, which lets {@link CsvNames} tell the two apart.
 */
public final class Csv {
    public static final String ROW_END = "\r\n";

    private static final Pattern NUMBER = Pattern.compile("[+-](\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    /** Its first byte, in UTF-8. */
    static final byte BYTE_ORDER_MARK = (byte) 0xEF;

    private Csv() {}

    public static String cell(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        ByteArrayOutputStream cell = new ByteArrayOutputStream();
        write(utf8, utf8.length, cell::write);
        return cell.toString(UTF_8);
    }

    /** Returns whether the text is a formula. */
    static boolean write(byte[] text, int length, IntConsumer out) {
        boolean formula = isFormula(text, 0, length);
        write(text, length, needsQuotes(text, 0, length) || looksGuarded(text, length), formula, out);
        return formula;
    }

    static void write(byte[] text, int length, boolean quoted, boolean formula, IntConsumer out) {
        if (quoted) {
            out.accept('"');
        }
        if (formula) {
            out.accept('\'');
        }
        for (int at = 0; at < length; at++) {
            if (quoted && text[at] == '"') {
                out.accept('"');
            }
            out.accept(text[at]);
        }
        if (quoted) {
            out.accept('"');
        }
    }

    public static boolean isFormula(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        return isFormula(utf8, 0, utf8.length);
    }

    private static boolean isFormula(byte[] text, int from, int to) {
        return from < to
                && switch (text[from]) {
                    case '=', '@', '\t', '\r' -> true;
                    case '+', '-' ->
                        !NUMBER.matcher(new String(text, from, to - from, ISO_8859_1))
                                .matches();
                    default -> false;
                };
    }

    /** The length of the apostrophe that was put before the field which has just been read from such a file. */
    public static int guardOf(RowSplitter cell) {
        return looksGuarded(cell.field(), cell.length())
                        && (!cell.wasQuoted() || needsQuotes(cell.field(), 1, cell.length()))
                ? 1
                : 0;
    }

    static boolean looksGuarded(byte[] text, int length) {
        return length > 0 && text[0] == '\'' && isFormula(text, 1, length);
    }

    /** Beyond RFC 4180, also what some readers would split, trim or take for a comment. */
    static boolean needsQuotes(byte[] text, int from, int to) {
        for (int at = from; at < to; at++) {
            int letter = text[at] & 0xFF;
            if (letter < ' ' || letter == '"' || letter == ',' || letter == ';') {
                return true;
            }
        }
        return from == to
                || text[from] == ' '
                || text[to - 1] == ' '
                || text[from] == '#'
                || text[from] == '%'
                || text[from] == BYTE_ORDER_MARK;
    }

    /** Says how many cells held a formula, if any did. */
    public static void warnOfFormulas(long cells, Progress progress) {
        if (cells > 0) {
            progress.warn(
                    "an apostrophe was put before the name in " + cells + (cells == 1 ? " cell" : " cells")
                            + " of the CSV file, since a spreadsheet would take it for a formula; .tsv keeps every name exactly");
        }
    }
}
