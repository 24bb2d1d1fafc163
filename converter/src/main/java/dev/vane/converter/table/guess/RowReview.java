package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a whole text may show about rows of any kind: that comments or quotes have hidden some, or that they hold lists. */
record RowReview(TableSample sample, Table table, ReadOptions options) {
    /** A plan that has this review, and at the end of the table the {@code last} check. */
    TablePlan plan(int skippedRows, List<Finding> findings, Function<Totals, Optional<Finding>> last) {
        return new TablePlan(table, skippedRows, findings, totals -> {
            List<Finding> found = of(totals);
            Optional.of(totals).filter(all -> all.whole).flatMap(last).ifPresent(found::add);
            return found;
        });
    }

    List<Finding> of(Totals totals) {
        List<Finding> found = new ArrayList<>();
        markedIds(totals).ifPresent(found::add);
        if (totals.firstLoneId < 0) {
            lateLists(totals).ifPresent(found::add);
        }
        if (totals.swallowedRows > totals.textsOfSeveralLines) {
            found.add(Table.strayQuote("the quote in line " + totals.firstSwallowing, totals.swallowedRows));
        }
        if (!totals.missingName.isEmpty()) {
            found.add(Missing.amongNames(totals.missingName, options, totals.emptyEnds));
        }
        return found;
    }

    /** Rows that were taken for comments because their first id starts with # or %, as hashtags do. */
    private Optional<Finding> markedIds(Totals totals) {
        if (table.dialect().markedIds() || !totals.ids.hasText()) {
            return Optional.empty();
        }
        long leading = 0;
        long suspects = totals.commentsLikeRows;
        for (String comment : sample.comments().first()) {
            Row row = Row.parse(comment, table.dialect().delimiter());
            if (comment.matches(".[^\\s#%!].*")
                    && table.fits(row.width())
                    && !ColumnNames.of(row).areFamiliar()
                    && !row.field(0).endsWith(":")) {
                leading++;
                suspects += Row.any(sample.rows(), other -> other.fields().contains(row.field(1))) ? 1 : 0;
            }
        }
        // One such comment may be a header, but several are rows.
        long rows = leading > 1 ? totals.commentsLikeRows + leading : suspects;
        boolean hasMarkedIds = leading + totals.commentsLikeRows > 0 && !totals.markedId.isEmpty();
        if (rows == 0 && !hasMarkedIds) {
            return Optional.empty();
        }
        String evidence =
                hasMarkedIds ? "it has ids such as " + Cursor.quote(totals.markedId) : rows + " look like edges";
        Choice asEdges = Choice.of("--marked-ids", "they are edges, unless a blank follows the mark");
        Finding doubt = Cause.COMMENTS.doubt(
                "rows that start with # or % may be comments, but " + evidence,
                asEdges,
                Cause.COMMENTS.accepted("they are comments"));
        return Optional.of(doubt.times(Math.max(1, rows)));
    }

    /** Where each sampled vertex has one neighbour, the sample cannot show what separates several. */
    Optional<Finding> lateLists(Totals totals) {
        long onlySecond = totals.separators[1] & ~totals.separators[0];
        if (onlySecond == 0) {
            return Optional.empty();
        }
        char letter = Totals.SEPARATORS.charAt(Long.numberOfTrailingZeros(onlySecond));
        return !Row.any(sample.rows(), row -> row.field(table.second()).indexOf(letter) >= 0)
                        && Column.of(sample.rows(), table.first()).isUnique()
                ? Optional.of(OtherShapes.listsInFields("some second ids hold '" + letter + "', as adjacency lists do"))
                : Optional.empty();
    }
}
