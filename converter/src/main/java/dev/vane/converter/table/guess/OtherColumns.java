package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.table.Row;
import dev.vane.engine.error.Choice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the columns beside the ends may say about them: that equal ids are different things, or that a row is no edge. */
record OtherColumns(List<Row> body, ColumnNames names, int first, int second) {
    private static final int ROWS_PAST_CHANCE = 9;
    private static final int WEIGHED_COLUMNS = 20;
    private static final Set<String> AMOUNTS =
            Set.of("weight", "count", "value", "flow", "n", "freq", "edge", "link", "connected");

    /** Where each end has a type beside its id, things of different types may have the same id. */
    Optional<Finding> types(boolean whole) {
        int[] types = {names.typeOf(first), names.typeOf(second)};
        if (Math.min(types[0], types[1]) < 0) {
            return Optional.empty();
        }
        Map<String, String> typeOfId = new HashMap<>();
        boolean clash = false;
        for (Row row : body) {
            for (int end = 0; end < 2; end++) {
                String type = row.field(types[end]);
                clash |= !typeOfId.computeIfAbsent(row.field(end == 0 ? first : second), id -> type)
                        .equals(type);
            }
        }
        if (!clash
                && (whole
                        || Set.copyOf(typeOfId.values()).size() < 2
                        || !Column.of(body, first).isWhole())) {
            return Optional.empty();
        }
        Choice asOne = Cause.ID_TYPES.accepted("equal ids are one vertex, whatever their types");
        boolean twoSides = Column.of(body, types[0]).distinct() == 1
                && Column.of(body, types[1]).distinct() == 1;
        return Optional.of(Cause.ID_TYPES.doubt(
                "its ends have types in " + Cursor.quote(names.at(types[0]).text()) + " and "
                        + Cursor.quote(names.at(types[1]).text())
                        + ", so equal ids may be different things; if they are, save each type and id as one name",
                twoSides
                        ? new Choice[] {Choice.of("--bipartite", "each column has ids of its own"), asOne}
                        : new Choice[] {asOne}));
    }

    /** A matrix that was written out as rows has one for every pair, and a zero where there is no edge. */
    Optional<Finding> zeros(int width) {
        Column one = Column.of(width > 2 ? body : List.of(), first);
        Column other = Column.of(width > 2 ? body : List.of(), second);
        Kinship ends = new Kinship(one, other);
        // In one direction or both.
        boolean everyPair = Math.min(one.distinct(), other.distinct()) > 2
                && 2 * body.size() * (1 - ends.repeats()) >= one.distinct() * other.distinct();
        for (int column = 0; column < Math.min(width, WEIGHED_COLUMNS) && body.size() >= ROWS_PAST_CHANCE; column++) {
            int place = column;
            List<String> words = names.at(column).words();
            boolean amount =
                    width <= OtherShapes.WIDEST_USUAL_TABLE && words.size() == 1 && AMOUNTS.contains(words.get(0));
            int zeros = column == first || column == second || !(amount || everyPair)
                    ? 0
                    : Row.count(body, row -> DenseMatrix.isZero(row.field(place)));
            // The teams of a league all meet, but not themselves, and mostly score.
            if (zeros < body.size() && (amount || ends.loopShare() > 0 ? 5 : 2) * zeros > body.size()) {
                return Optional.of(Cause.ZEROS.doubt(
                        "many rows have a zero in column " + (column + 1)
                                + ", as in a list of all pairs; if those are no edges, remove them",
                        Cause.ZEROS.accepted("every row is an edge")));
            }
        }
        return Optional.empty();
    }
}
