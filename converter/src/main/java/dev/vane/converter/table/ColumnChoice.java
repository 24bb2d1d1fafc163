package dev.vane.converter.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Other columns than the first two, where the content of those leaves no doubt that they are not both ids. */
record ColumnChoice(int first, int second, String reason) {
    private static final int COLUMNS = 6;

    static Optional<ColumnChoice> of(List<Row> rows) {
        int width = Math.min(COLUMNS, Row.usualWidth(rows));
        if (width < 3 || 2 * Row.count(rows, Row::isAnnotated) > rows.size() || areUneven(rows)) {
            return Optional.empty();
        }
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < width; index++) {
            columns.add(Column.of(rows, index));
        }
        return besideValues(columns)
                .or(() -> besideLabels(columns.get(0), columns.get(1), columns.get(2), rows.size()));
    }

    /** Then a place in the row is no column. */
    private static boolean areUneven(List<Row> rows) {
        int width = Row.usualWidth(rows);
        return 4 * Row.count(rows, row -> row.width() != width) > rows.size();
    }

    /** Passes times, fractions and empty columns. Ids such as 0704.0001 look like fractions, but fill both columns. */
    private static Optional<ColumnChoice> besideValues(List<Column> columns) {
        List<Integer> ids = new ArrayList<>();
        String reason = "";
        for (int index = 0; index < columns.size() && ids.size() < 2; index++) {
            Column.Kind kind = columns.get(index).kind();
            if (kind == Column.Kind.WHOLE || kind == Column.Kind.TEXT) {
                ids.add(index);
            } else if (reason.isEmpty()) {
                reason = "column " + (index + 1) + " holds " + contentOf(kind);
            }
        }
        boolean found = ids.size() == 2
                && !reason.isEmpty()
                && (columns.get(0).kind() != Column.Kind.FRACTION
                        || columns.get(1).kind() != Column.Kind.FRACTION)
                && columns.get(ids.get(1)).couldFollow(columns.get(ids.get(0)));
        return found ? Optional.of(new ColumnChoice(ids.get(0), ids.get(1), reason)) : Optional.empty();
    }

    static String contentOf(Column.Kind kind) {
        return kind == Column.Kind.TIME ? "dates or times" : kind == Column.Kind.EMPTY ? "nothing" : "fractions";
    }

    private static Optional<ColumnChoice> besideLabels(Column first, Column second, Column third, int rows) {
        if (second.isText() && isApart(second, first, third) && first.kind() == third.kind()) {
            boolean constant = second.distinct() == 1 && rows > 1 && (third.isText() || third.couldFollow(first));
            // A few numbers are in both columns by chance.
            int needed = third.isText() ? 1 : (third.distinct() + 1) / 2;
            if (second.distinct() <= third.distinct()
                    && (first.shared(third) >= needed || (constant && third.distinct() > 2))) {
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
