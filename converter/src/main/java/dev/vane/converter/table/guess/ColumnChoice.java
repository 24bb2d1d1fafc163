package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Other columns than the first two, where the content of those leaves little doubt that they are not both ids.
 *
 * @param isSettled whether a header shows that no other column could hold ids
 */
record ColumnChoice(int first, int second, String reason, boolean isSettled) {
    /** Those that are looked at. */
    static final int COLUMNS = 12;

    private static final int UNHEADED_COLUMNS = 6;

    private ColumnChoice(int first, int second, String reason) {
        this(first, second, reason, false);
    }

    /** The header may be empty. */
    static Optional<ColumnChoice> of(List<Row> rows, Row header) {
        int width = Math.min(header.width() > 0 ? COLUMNS : UNHEADED_COLUMNS, Row.usualWidth(rows));
        if (width < 3 || 2 * Row.count(rows, Row::isAnnotated) > rows.size() || areUneven(rows)) {
            return Optional.empty();
        }
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < width; index++) {
            columns.add(Column.of(rows, index));
        }
        return besideValues(columns, header)
                .or(() -> besideLabels(columns.get(0), columns.get(1), columns.get(2), rows.size()))
                .or(() -> besideNames(columns.get(0), columns.get(1), columns.get(2), header));
    }

    /** Then a place in the row is no column. */
    private static boolean areUneven(List<Row> rows) {
        int width = Row.usualWidth(rows);
        return 4 * Row.count(rows, row -> row.width() != width) > rows.size();
    }

    /** Passes times, fractions and empty columns. Ids such as 0704.0001 look like fractions, but fill both columns. */
    private static Optional<ColumnChoice> besideValues(List<Column> columns, Row header) {
        List<Integer> ids = new ArrayList<>();
        String reason = "";
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            if (column.mayHoldIds() && !ColumnNames.isAttribute(header.field(index))) {
                ids.add(index);
            } else if (reason.isEmpty() && ids.size() < 2) {
                reason = "column " + (index + 1)
                        + (column.mayHoldIds()
                                ? " is called " + Cursor.quote(header.field(index))
                                : " holds " + contentOf(column.kind()));
            }
        }
        boolean headed = header.width() > 0;
        boolean found = ids.size() >= 2
                && !reason.isEmpty()
                && (columns.get(0).kind() != Column.Kind.FRACTION
                        || columns.get(1).kind() != Column.Kind.FRACTION)
                && (headed || columns.get(ids.get(1)).couldFollow(columns.get(ids.get(0))));
        return found
                ? Optional.of(new ColumnChoice(ids.get(0), ids.get(1), reason, headed && ids.size() == 2))
                : Optional.empty();
    }

    /** Under a header, a column of words beside two of like numbers names the edges or says what kind they are. */
    private static Optional<ColumnChoice> besideNames(Column first, Column second, Column third, Row header) {
        if (header.width() == 0 || ColumnNames.isAttribute(header.field(2)) || !third.isWhole()) {
            return Optional.empty();
        } else if (second.isText() && third.matches(first)) {
            return Optional.of(new ColumnChoice(0, 2, "column 2 holds words between two of like numbers"));
        }
        return first.isText() && third.matches(second) && (first.isUnique() || second.overlap(third) > 1.0 / 3)
                ? Optional.of(new ColumnChoice(1, 2, "column 1 holds words before two of like numbers"))
                : Optional.empty();
    }

    static String contentOf(Column.Kind kind) {
        return kind == Column.Kind.TIME ? "dates or times" : kind == Column.Kind.EMPTY ? "nothing" : "fractions";
    }

    private static Optional<ColumnChoice> besideLabels(Column first, Column second, Column third, int rows) {
        if (second.isText() && isApart(second, first, third) && first.kind() == third.kind()) {
            boolean constant = second.distinct() == 1 && rows > 1 && (third.isText() || third.couldFollow(first));
            boolean few = third.isWhole()
                    && third.matches(first)
                    && 4 * second.distinct() <= Math.min(first.distinct(), third.distinct());
            // A few numbers are in both columns by chance.
            int needed = third.isText() ? 1 : (third.distinct() + 1) / 2;
            if (second.distinct() <= third.distinct()
                    && (first.shared(third) >= needed || few || (constant && third.distinct() > 2))) {
                return Optional.of(new ColumnChoice(0, 2, "column 2 holds relations, as that of triples does"));
            }
        }
        if (isApart(first, second, third) && third.couldFollow(second) && rows > 2) {
            if (first.isText() && first.distinct() == 1 && !(second.isUnique() && second.isText())) {
                return Optional.of(new ColumnChoice(1, 2, "column 1 is a constant"));
            } else if (first.isRising() && second.isText() && second.shared(third) > 0) {
                return Optional.of(new ColumnChoice(1, 2, "column 1 holds row numbers"));
            }
        }
        return Optional.empty();
    }

    static boolean isApart(Column column, Column one, Column other) {
        return column.shared(one) == 0 && column.shared(other) == 0;
    }
}
