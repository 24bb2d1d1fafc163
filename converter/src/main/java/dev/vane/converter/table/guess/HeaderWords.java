package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.NamedVertices;
import dev.vane.converter.table.Row;
import java.util.List;
import java.util.stream.IntStream;

/** Tells whether one of a table's first rows names its id columns, by its words and by the rows below it. */
record HeaderWords(List<Row> rows) {
    private static final String ID_NAME = "\\w+(_id|Id|ID)";

    /** The two columns, or none. */
    int[] endsAt(int index) {
        Row row = rows.get(index);
        int[] ends = ColumnNames.ends(row);
        if (ends.length == 2 && canName(ends, index) && !areTimes(ends, index)) {
            return ends;
        }
        // pandas and R write a column of row numbers that has no name.
        int start = row.field(0).isEmpty() ? 1 : 0;
        String below = index + 1 < rows.size() ? rows.get(index + 1).field(start) : "";
        boolean indexed = start == 1
                && !row.field(1).isEmpty()
                && !row.field(2).isEmpty()
                && index + 1 < rows.size()
                && rows.get(index + 1).isNumeric(0);
        boolean numbered = (ColumnNames.areNumbered(row.field(start), row.field(start + 1), below)
                        || (ColumnNames.areIds(row, start, start + 1)
                                && !ColumnNames.plain(below).endsWith("id")))
                && !below.isEmpty()
                && !recurs(row.field(start), index, start, start + 1)
                && !recurs(row.field(start + 1), index, start, start + 1);
        int[] others = start == 0 || indexed
                ? ColumnNames.besideAttributes(row, start, numbersRows(index, start))
                : new int[0];
        if (others.length == 2
                && others[1] > start + 1
                && startsTable(index)
                && canName(others, index)
                && areAlike(others, index)) {
            return others;
        }
        boolean declared = IdSpaces.of(row.field(0), row.field(1)) == NamedVertices.Spaces.TWO;
        boolean withoutRows = rows.size() == 1
                && row.field(0).matches(ID_NAME)
                && row.field(1).matches(ID_NAME);
        return indexed || numbered || declared || withoutRows ? new int[] {start, start + 1} : new int[0];
    }

    /** A title such as "Links from pages to pages" has a header's words too, and so may an edge. */
    private boolean canName(int[] ends, int index) {
        Row row = rows.get(index);
        boolean fits = index + 1 == rows.size() || Math.abs(rows.get(index + 1).width() - row.width()) <= 1;
        return fits
                && (row.isNumeric(ends[0])
                        || (!recurs(row.field(ends[0]), index, ends) && !recurs(row.field(ends[1]), index, ends)));
    }

    /** Whether a column has a new value in each row, as the id of an edge has. */
    private boolean numbersRows(int index, int column) {
        Row header = rows.get(index);
        Column own = below(index, column);
        if (header.width() > 2 * OtherShapes.WIDEST_USUAL_TABLE && own.distinct() <= OtherShapes.WIDEST_USUAL_TABLE) {
            // Its few long rows may hold an edge in each column.
            return false;
        }
        return ColumnNames.isRowNumber(header.field(column))
                ? own.isUnique() && below(index, column + 2).matches(below(index, column + 1))
                : own.isUnique()
                        && IntStream.range(column + 2, Math.min(header.width(), column + ColumnChoice.COLUMNS))
                                .anyMatch(other -> ColumnNames.isPair(header, column + 1, other));
    }

    private boolean startsTable(int index) {
        return index == 0
                || rows.get(index - 1).trimmed().width() != rows.get(index).width();
    }

    private Column below(int index, int column) {
        return Column.of(rows.subList(index + 1, rows.size()), column);
    }

    private boolean areAlike(int[] ends, int index) {
        return below(index, ends[0]).kind() == below(index, ends[1]).kind();
    }

    /** Such as "from" and "to" in a table of contracts, where no row ends before it starts and two other columns share their ids. */
    private boolean areTimes(int[] ends, int index) {
        Column start = below(index, ends[0]);
        if (Math.min(ends[0], ends[1]) < 2 || !start.isWhole()) {
            return Math.min(ends[0], ends[1]) > 1 && start.kind() == Column.Kind.TIME;
        }
        Row header = rows.get(index);
        List<Row> body = rows.subList(index + 1, rows.size());
        boolean ordered =
                Row.count(body, row -> Header.number(row.field(ends[0])) > Header.number(row.field(ends[1]))) == 0;
        boolean afterIds = !ColumnNames.isAttribute(header.field(0))
                && !ColumnNames.isAttribute(header.field(1))
                && below(index, 0).overlap(below(index, 1)) > 2 * start.overlap(below(index, ends[1]));
        return (start.holdsTimestamps()
                        && ColumnNames.plain(header.field(ends[0])).equals("start"))
                || (ordered
                        && afterIds
                        && ColumnNames.plain(header.field(ends[0])).matches("start|from"));
    }

    static int[] columnsCalled(List<String> names, Row row) {
        int[] columns = {-1, -1};
        for (int column = row.width() - 1; column >= 0; column--) {
            String name = ColumnNames.decoded(row.field(column));
            for (int end = 0; end < 2; end++) {
                columns[end] = name.equalsIgnoreCase(names.get(end)) ? column : columns[end];
            }
        }
        return columns[0] < 0 || columns[1] < 0 || columns[0] == columns[1] ? new int[0] : columns;
    }

    /** R's write.table numbers the rows and leaves that column out of the header. */
    int[] shifted(int[] ends, int index) {
        List<Row> body = rows.subList(index + 1, rows.size());
        for (int row = 0; row < body.size(); row++) {
            if (body.get(row).width() != rows.get(index).width() + 1
                    || Header.number(body.get(row).field(0)) != row + 1) {
                return ends;
            }
        }
        return body.size() > 2 ? new int[] {ends[0] + 1, ends[1] + 1} : ends;
    }

    /** A header that joined shards repeat does not count. */
    boolean recurs(String id, int index, int... columns) {
        List<String> own = rows.get(index).fields();
        return Row.count(
                        rows.subList(index + 1, rows.size()),
                        row -> !row.fields().equals(own)
                                && (row.field(columns[0]).equals(id)
                                        || row.field(columns[1]).equals(id)))
                > 0;
    }
}
