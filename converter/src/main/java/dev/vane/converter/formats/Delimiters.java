package dev.vane.converter.formats;

import dev.vane.converter.input.Cursor;
import java.util.List;

/** Finds what separates the fields of an edge list. */
final class Delimiters {
    /** Rarer characters first: a semicolon beside a comma is the delimiter, and the comma a decimal one. */
    private static final char[] CANDIDATES = {'\t', ';', ',', '|'};

    private Delimiters() {}

    static char find(Cursor sample) {
        List<Row> words = Row.of(sample, RowSplitter.BLANKS);
        char best = RowSplitter.BLANKS;
        int bestScore = 0;
        for (char candidate : CANDIDATES) {
            if (Cursor.contains(sample.bytes(), 0, sample.length(), candidate)) {
                int score = score(Row.of(sample, candidate), words, candidate);
                if (score > bestScore) {
                    best = candidate;
                    bestScore = score;
                }
            }
        }
        return best;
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
        } else if (candidate != '\t' && 2 * Row.count(words, row -> isInsideThirdWord(row, candidate)) > words.size()) {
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
                && (words.field(2).startsWith("{") || (words.isNumeric(2) && candidate == ','));
    }
}
