package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Header;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Finds what separates the fields of an edge list. */
final class Delimiters {
    /** Rarer characters first: a semicolon beside a comma is the delimiter, and the comma a decimal one. */
    private static final char[] CANDIDATES = {'\t', ';', ',', '|'};

    private static final Pattern GROUPED = Pattern.compile("0|[1-9]\\d{0,2}([, ]\\d{3}){0,6}");
    private static final int LONGEST_GROUPED = "999,999,999,999".length();

    private Delimiters() {}

    static char find(Cursor sample, boolean markedIds) {
        Function<Character, List<Row>> splitAt = delimiter ->
                Row.of(sample, new Dialect(delimiter, Punctuation.NONE, markedIds).splitter(), Row.HEADING_ROWS);
        List<Row> words = splitAt.apply(RowSplitter.BLANKS);
        if (startWithThousands(words) && Row.usualWidth(splitAt.apply('\t')) < 2) {
            return RowSplitter.BLANKS;
        }
        char best = RowSplitter.BLANKS;
        int bestScore = 0;
        for (char candidate : CANDIDATES) {
            if (Cursor.contains(sample.bytes(), 0, sample.length(), candidate)) {
                List<Row> rows = splitAt.apply(candidate);
                if (candidate != ',' && startWithThousands(rows)) {
                    return candidate;
                }
                int score = score(rows, words, candidate);
                if (score > bestScore) {
                    best = candidate;
                    bestScore = score;
                }
            }
        }
        boolean unsplit = best == RowSplitter.BLANKS && Row.usualWidth(words) == 1;
        return unsplit && Row.usualWidth(splitAt.apply(':')) > 1 ? ':' : best;
    }

    /** Whether the first two fields of the rows, but for a header, are numbers such as 1,000 or 1 000. */
    private static boolean startWithThousands(List<Row> rows) {
        List<String> ids = new ArrayList<>();
        boolean grouped = false;
        for (Row row : rows.subList(Math.min(1, Math.max(0, rows.size() - 1)), rows.size())) {
            ids.add(row.field(0));
            ids.add(row.field(1));
            grouped |= row.field(0).indexOf(',') > 0
                    || row.field(0).indexOf(' ') > 0
                    || row.field(1).indexOf(',') > 0;
        }
        return grouped && haveThousands(ids);
    }

    /** Tells numbers in groups of three digits from lists of ids that all have three digits. */
    static boolean haveThousands(List<String> fields) {
        boolean telling = false;
        boolean longList = false;
        for (String field : fields) {
            if (!GROUPED.matcher(field).matches()) {
                return false;
            }
            telling |= field.matches(".*[, ]0.*|\\d\\d?[, ].*");
            longList |= field.length() > LONGEST_GROUPED;
        }
        return telling && !longList;
    }

    /** Rows of the usual width count, and more so if they start with two numbers. Zero if blanks fit better. */
    private static int score(List<Row> rows, List<Row> words, char candidate) {
        int width = Row.usualWidth(rows);
        int split = Row.count(rows, row -> row.width() > 1);
        int numeric = Row.count(rows, row -> isWhole(row, 0) && isWhole(row, 1));
        int numericWords = Row.count(words, row -> isWhole(row, 0) && isWhole(row, 1));
        if (width < 2 && 2 * split <= rows.size()) {
            return 0;
        } else if (numericWords > numeric && 2 * numericWords > words.size()) {
            // Such as "1 2 0,5", or columns that are aligned with both tabs and spaces.
            boolean indexed = candidate == '\t'
                    && Row.count(rows, row -> row.field(0).isEmpty()) == 1
                    && numeric == rows.size() - 1;
            return indexed ? 1 : 0;
        } else if (candidate != '\t' && Row.most(words, row -> isInsideThirdWord(row, candidate))) {
            return 0;
        }
        return Row.count(rows, row -> row.width() == width) + numeric;
    }

    private static boolean isWhole(Row row, int column) {
        String field = row.field(column);
        return Header.number(field.startsWith("-") ? field.substring(1) : field) >= 0;
    }

    /** Such as NetworkX's {@code a b {'weight': 1, 'kind': 2}}, or {@code a b 0,5}. */
    private static boolean isInsideThirdWord(Row words, char candidate) {
        return (words.field(0) + words.field(1)).indexOf(candidate) < 0
                && (words.field(2).startsWith("{")
                        || (words.isNumeric(2)
                                && candidate == ','
                                && words.field(2).indexOf(',') == words.field(2).lastIndexOf(',')));
    }
}
