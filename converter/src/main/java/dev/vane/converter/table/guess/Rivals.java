package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Looks for other columns that could hold the ids, where only their place speaks for the first two. */
final class Rivals {
    private static final int VALUES_PAST_CHANCE = 8;

    private final Row header;
    private final List<Column> columns = new ArrayList<>();

    /** The header may be empty. */
    Rivals(List<Row> body, Row header) {
        this.header = header;
        for (int index = 0; index < Math.min(ColumnChoice.COLUMNS, Row.usualWidth(body)); index++) {
            columns.add(Column.of(body, index));
        }
    }

    /** The advice to take two later columns that name the same things, where the first two clearly do not. */
    Optional<String> twins() {
        if (columns.size() < 3 || columns.get(0).shared(columns.get(1)) > 0 || ColumnNames.isPair(header, 0, 1)) {
            return Optional.empty();
        }
        boolean unlike = columns.get(0).kind() != columns.get(1).kind();
        for (int one = 1; one < columns.size(); one++) {
            for (int other = one + 1; other < columns.size(); other++) {
                boolean alike = unlike
                        && columns.get(one).distinct() >= VALUES_PAST_CHANCE
                        && columns.get(one).overlap(columns.get(other)) > 1.0 / 3;
                if (isCandidate(one) && isCandidate(other) && (alike || ColumnNames.isPair(header, one, other))) {
                    return Optional.of("columns " + (one + 1) + " and " + (other + 1)
                            + " name the same things, unlike the first two, so give --columns " + (one + 1) + ","
                            + (other + 1) + " if they hold the ids");
                }
            }
        }
        return Optional.empty();
    }

    /** What a header leaves open: a column that is called like no id, or a third that looks like the first two. */
    Optional<String> underHeader() {
        if (header.width() == 0 || ColumnNames.isPair(header, 0, 1)) {
            return Optional.empty();
        }
        for (int index = 0; index < 2; index++) {
            if (ColumnNames.isAttribute(header.field(index))) {
                return Optional.of(
                        "its column " + Cursor.quote(header.field(index)) + " was read as ids; --columns settles that");
            }
        }
        for (int index = 2; index < columns.size(); index++) {
            boolean lesser = isCalledId(0) && isCalledId(1) && !isCalledId(index);
            if (isCandidate(index)
                    && !lesser
                    && (columns.get(index).matches(columns.get(0))
                            || columns.get(index).matches(columns.get(1)))) {
                return Optional.of("the ids were taken from its first two columns, though "
                        + Cursor.quote(header.field(index)) + " looks like ids too; --columns chooses others");
            }
        }
        return Optional.empty();
    }

    private boolean isCalledId(int index) {
        return ColumnNames.plain(header.field(index)).endsWith("id");
    }

    private boolean isCandidate(int index) {
        return columns.get(index).mayHoldIds() && !ColumnNames.isAttribute(header.field(index));
    }
}
