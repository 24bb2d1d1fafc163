package dev.vane.converter.table;

import java.io.Serializable;
import java.util.List;

/**
 * The layout of rows that name vertices.
 *
 * @param first the column of one end, from 0
 * @param second the column of the other end, or where a list of them starts
 * @param width the fields of every sampled row, or 0 if they differ
 * @param header the row that names the columns, which joined shards repeat; or empty
 * @param numeric for each end, whether the sample has only numbers there
 * @param extras the filled fields that usually follow the ids, if they could be further ids; else negative
 * @param own whether {@code export} has written it, so that nothing in it is in doubt
 */
public record Table(
        Dialect dialect,
        int first,
        int second,
        int width,
        List<String> header,
        List<Boolean> numeric,
        int extras,
        boolean own)
        implements Serializable {
    static final Table OWN =
            new Table(new Dialect('	', Punctuation.NONE, false), 0, 1, 2, List.of(), List.of(false, false), -1, true);

    /** For rows that have no columns beyond these. */
    static Table ofUnevenRows(Dialect dialect, int first, int second, List<Boolean> numeric) {
        return new Table(dialect, first, second, 0, List.of(), numeric, -1, false);
    }

    public int lastColumn() {
        return Math.max(first, second);
    }
}
