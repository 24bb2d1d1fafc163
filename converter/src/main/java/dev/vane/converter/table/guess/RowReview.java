package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a whole text may show about rows of any kind: that comments or quotes have hidden some, or that they hold lists. */
final class RowReview {
    private RowReview() {}

    static List<Finding> of(TableSample sample, Table table, Totals totals) {
        List<Finding> found = new ArrayList<>();
        markedIds(sample, table, totals).ifPresent(found::add);
        lateLists(sample, table, totals).ifPresent(found::add);
        if (totals.swallowedRows > 0) {
            found.add(Cause.QUOTES
                    .doubt("the quote in line " + totals.firstSwallowing
                            + " opens a field of several lines. Such fields hide "
                            + totals.swallowedRows
                            + " that look like rows but were not read; remove the quote if it is a stray one")
                    .times(totals.swallowedRows));
        }
        return found;
    }

    /** Rows that were taken for comments because their first id starts with # or %, as hashtags do. */
    private static Optional<Finding> markedIds(TableSample sample, Table table, Totals totals) {
        if (table.dialect().markedIds()) {
            return Optional.empty();
        }
        long leading = 0;
        long suspects = totals.suspectComments;
        for (String comment : sample.comments().first()) {
            Row row = Row.parse(comment, table.dialect().delimiter());
            if (comment.matches(".[^\\s#%!].*")
                    && table.fits(row.width())
                    && !ColumnNames.isHeader(row)
                    && !row.field(0).endsWith(":")) {
                leading++;
                suspects += Row.count(sample.rows(), other -> other.fields().contains(row.field(1))) > 0 ? 1 : 0;
            }
        }
        if (!totals.ids.hasText()) {
            return Optional.empty();
        } else if (leading + totals.commentsLikeRows > 0 && !totals.markedId.isEmpty()) {
            return Optional.of(Cause.COMMENTS.objection("it has ids such as " + Cursor.quote(totals.markedId)
                    + ", but rows that start with # or % count as comments; give --marked-ids to read them as edges"));
        }
        // One such comment may be a header, but several are rows.
        long rows = leading > 1 ? totals.suspectComments + leading : suspects;
        return rows == 0
                ? Optional.empty()
                : Optional.of(Cause.COMMENTS
                        .doubt("rows that start with # or % were skipped as comments, though " + rows
                                + " look like edges; give --marked-ids if ids start so")
                        .times(rows));
    }

    /** Where each sampled vertex has one neighbour, the sample cannot show what separates several. */
    static Optional<Finding> lateLists(TableSample sample, Table table, Totals totals) {
        long onlySecond = totals.separators[1] & ~totals.separators[0];
        if (onlySecond == 0) {
            return Optional.empty();
        }
        char letter = Totals.SEPARATORS.charAt(Long.numberOfTrailingZeros(onlySecond));
        return Row.count(sample.rows(), row -> row.field(table.second()).indexOf(letter) >= 0) == 0
                        && Column.of(sample.rows(), table.first()).isUnique()
                ? Optional.of(Cause.LISTS.doubt(
                        "some second ids hold '" + letter + "', as adjacency lists do, but each was read as one name;"
                                + " if they are lists, save an edge in each row"))
                : Optional.empty();
    }
}
