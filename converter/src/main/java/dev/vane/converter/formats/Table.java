package dev.vane.converter.formats;

import java.util.List;

/**
 * The layout of an edge list.
 *
 * @param first the column of one end, from 0
 * @param second the column of the other end
 * @param width the fields of every sampled row, or 0 if they differ
 * @param header the row that names the columns, which joined shards repeat; or empty
 */
record Table(char delimiter, int first, int second, int width, List<String> header) {
    /** What {@code export} writes. */
    static final Table OWN = new Table('\t', 0, 1, 2, List.of());

    boolean startsWithIds() {
        return Math.max(first, second) == 1;
    }
}
