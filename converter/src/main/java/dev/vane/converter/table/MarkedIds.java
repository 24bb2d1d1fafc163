package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;

/** Looks for rows that were taken for comments because their first id starts with # or %, as hashtags do. */
final class MarkedIds {
    private MarkedIds() {}

    static boolean fitsRows(int fields, Table table) {
        return table.width() == 0 ? fields > 1 : fields == table.width();
    }

    static void check(Source source, Table table, Totals totals, Reading reading) {
        if (!totals.ids.hasText() || table.dialect().markedIds()) {
            return;
        }
        long likeRows = totals.commentsLikeRows;
        long suspects = totals.suspectComments;
        for (String comment : source.comments().first()) {
            Row row = Row.parse(comment, table.dialect().delimiter());
            if (comment.matches(".[^\\s#%!].*") && fitsRows(row.width(), table) && !ColumnNames.isHeader(row)) {
                likeRows++;
                suspects += occurs(row.field(1), TableSample.of(source)) ? 1 : 0;
            }
        }
        if (likeRows > 0 && !totals.markedId.isEmpty()) {
            reading.object("it has ids such as " + Cursor.quote(totals.markedId)
                    + ", but rows that start with # or % count as comments; give --marked-ids to read them as edges");
        } else if (suspects > 0) {
            reading.warn(suspects + " rows that start with # or % were skipped as comments; give --marked-ids if ids"
                    + " start so");
        }
    }

    private static boolean occurs(String id, TableSample sample) {
        return Row.count(sample.rows(), row -> row.fields().contains(id)) > 0;
    }
}
