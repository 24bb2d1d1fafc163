package dev.vane.converter.build;

import java.util.ArrayList;
import java.util.List;

/**
 * Neighbouring entries of {@link PackedKeys} that are sorted together.
 *
 * @param base what to add to an entry to get its arc's key
 * @param bits the entries differ in this many low bits only
 */
record Piece(long from, long to, long base, int bits) {
    long size() {
        return to - from;
    }

    /** Cuts the list into groups of at most {@code capacity} entries. A larger piece is a group by itself. */
    static List<List<Piece>> group(List<Piece> pieces, long capacity) {
        List<List<Piece>> groups = new ArrayList<>();
        for (int first = 0, end = 1; first < pieces.size(); end++) {
            if (end == pieces.size() || pieces.get(end).to() - pieces.get(first).from() > capacity) {
                groups.add(pieces.subList(first, end));
                first = end;
            }
        }
        return groups;
    }
}
