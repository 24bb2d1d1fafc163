package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.LineException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A row from the start of an edge list.
 *
 * @param linesToEnd the lines of the sample up to and including this row
 */
public record Row(List<String> fields, int linesToEnd) {
    public static final Row EMPTY = new Row(List.of(), 0);

    /** The rows that show a table's delimiter and header. */
    public static final int HEADING_ROWS = 100;

    /** The sample's first whole rows, without comments and empty rows. */
    public static List<Row> of(Cursor sample, RowSplitter splitter, int most) {
        List<Row> rows = new ArrayList<>();
        try {
            for (sample.rewind(); sample.hasMore() && rows.size() < most; ) {
                List<String> fields = new ArrayList<>();
                for (boolean data = splitter.beginRow(sample); data && splitter.nextField(sample); ) {
                    fields.add(splitter.text());
                }
                boolean whole = sample.hasMore() || sample.isLast() || rows.isEmpty();
                if (!sample.hasMore() && !sample.isLast() && fields.size() > 2) {
                    // The sample cuts it.
                    fields.remove(fields.size() - 1);
                }
                sample.nextLine();
                if (whole && Collections.frequency(fields, "") < fields.size()) {
                    rows.add(new Row(fields, sample.lines()));
                }
            }
            return rows;
        } catch (LineException unclosedQuote) {
            // Either the sample ends inside the field, or the parser is going to report it.
            return rows;
        }
    }

    /** A comment's text, split without regard to quotes. */
    public static Row parse(String line, char delimiter) {
        String between =
                delimiter == RowSplitter.BLANKS ? "\\s+" : " *" + Pattern.quote(String.valueOf(delimiter)) + " *";
        return new Row(List.of(line.strip().split(between, -1)), 0);
    }

    /** The most frequent number of fields; of several, the one that occurs last. */
    public static int usualWidth(List<Row> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (Row row : rows) {
            int count = counts.getOrDefault(row.width(), 0) + 1;
            counts.put(row.width(), count);
            usual = count >= counts.getOrDefault(usual, 0) ? row.width() : usual;
        }
        return usual;
    }

    public static int count(List<Row> rows, Predicate<Row> test) {
        int count = 0;
        for (Row row : rows) {
            count += test.test(row) ? 1 : 0;
        }
        return count;
    }

    public static boolean any(List<Row> rows, Predicate<Row> test) {
        return count(rows, test) > 0;
    }

    public static boolean most(List<Row> rows, Predicate<Row> test) {
        return 2 * count(rows, test) > rows.size();
    }

    public static boolean all(List<Row> rows, Predicate<Row> test) {
        return count(rows, test) == rows.size();
    }

    /** Without the empty fields and missing values that pad it at the end. */
    public Row trimmed() {
        int width = fields.size();
        while (width > 1 && Missing.is(fields.get(width - 1))) {
            width--;
        }
        return new Row(fields.subList(0, width), linesToEnd);
    }

    /** Whether a dictionary of attributes or a comment follows the first two fields. */
    public boolean isAnnotated() {
        return !field(2).isEmpty() && "{[#%".indexOf(field(2).charAt(0)) >= 0;
    }

    public int width() {
        return fields.size();
    }

    /** Empty if the row is shorter. */
    public String field(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    /** Whether the field looks like a number of any kind, a date or a time. */
    public boolean isNumeric(int column) {
        return isNumeric(field(column));
    }

    public static boolean isNumeric(String field) {
        boolean digit = false;
        for (int index = 0; index < field.length(); index++) {
            char letter = field.charAt(index);
            if (letter >= '0' && letter <= '9') {
                digit = true;
            } else if ((digit ? "+-.,:/eE" : "+-.").indexOf(letter) < 0) {
                return false;
            }
        }
        return digit;
    }

    public String quoted() {
        return Cursor.quote(String.join(" ", fields).trim());
    }
}
