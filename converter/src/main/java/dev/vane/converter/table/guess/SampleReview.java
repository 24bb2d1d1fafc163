package dev.vane.converter.table.guess;

import dev.vane.converter.ids.Spaces;
import dev.vane.converter.ids.Spellings;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.IdSpaceCheck;
import dev.vane.converter.reading.NamedVertices;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import dev.vane.engine.error.Choice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the sampled rows say about their two ends: that equal ids are different things, or that some rows are no edges. */
record SampleReview(List<Row> body, ColumnNames names, Column firstEnds, Column secondEnds) {
    private static final int ROWS_PAST_CHANCE = 8;
    private static final Set<String> AMOUNTS = Set.of("weight", "count", "value", "flow", "n", "freq", "label");

    /** The rows are {@code whole} if the table has no others. */
    void review(IdColumns ends, boolean whole, ReadOptions options, List<Finding> findings) {
        zeros(ends).ifPresent(findings::add);
        if (options.bipartite()) {
            return;
        }
        types(ends, whole).ifPresent(findings::add);
        Spellings.findSlip(body.stream().flatMap(row -> Stream.of(row.field(ends.index(0)), row.field(ends.index(1)))))
                .ifPresent(slip -> findings.add(Cause.SPELLING.doubt(slip, NamedVertices.APART)));
        // Once it is accepted, the check of all rows gives the warning.
        if (ends.spaces() == Spaces.LIKELY_TWO
                && firstEnds.shared(secondEnds) > 0
                && !options.accepted().contains(Cause.ID_SPACES)) {
            findings.add(IdSpaceCheck.doubtByNames(ends.quotedNames()));
        }
    }

    /** Where each end has a type beside its id, things of different types may have the same id. */
    private Optional<Finding> types(IdColumns ends, boolean whole) {
        int[] types = {names.typeOf(ends.index(0)), names.typeOf(ends.index(1))};
        Map<String, String> typeOfId = new HashMap<>();
        boolean clash = false;
        for (Row row : Math.min(types[0], types[1]) < 0 ? List.<Row>of() : body) {
            for (int end = 0; end < 2; end++) {
                String type = row.field(types[end]);
                clash |= !typeOfId.computeIfAbsent(row.field(ends.index(end)), id -> type)
                        .equals(type);
            }
        }
        if (!clash && (whole || Set.copyOf(typeOfId.values()).size() < 2 || !firstEnds.isWhole())) {
            return Optional.empty();
        }
        String message =
                "each end has a type, as in " + Cursor.quote(names.at(types[0]).text())
                        + ", so equal ids may be different things; if they are, save each type and id as one name";
        Choice asOne = Cause.ID_TYPES.accepted("equal ids are one vertex, whatever their types");
        return Optional.of(
                Column.of(body, types[0]).distinct() + Column.of(body, types[1]).distinct() == 2
                        ? Cause.ID_TYPES.doubt(message, IdSpaceCheck.APART, asOne)
                        : Cause.ID_TYPES.doubt(message, asOne));
    }

    /** A matrix that was written out as rows has one for every pair, and a zero where there is no edge. */
    private Optional<Finding> zeros(IdColumns ends) {
        if (ends.width() < 3 || body.size() <= ROWS_PAST_CHANCE) {
            return Optional.empty();
        }
        Kinship pairs = new Kinship(firstEnds, secondEnds);
        // In one direction or both.
        boolean everyPair = Math.min(firstEnds.distinct(), secondEnds.distinct()) > 2
                && 2 * body.size() * (1 - pairs.repeats()) >= firstEnds.distinct() * secondEnds.distinct();
        for (int column = 0; column < Math.min(ends.width(), ColumnJudge.FIRST_COLUMNS); column++) {
            int place = column;
            boolean amount = ends.width() <= OtherShapes.WIDEST_USUAL_TABLE && AMOUNTS.contains(names.plain(column));
            boolean follows = column == Math.max(ends.index(0), ends.index(1)) + 1;
            boolean telling =
                    (amount || (everyPair && follows)) && !ends.numbers().contains(column + 1);
            int zeros = telling ? Row.count(body, row -> DenseMatrix.isZero(row.field(place))) : 0;
            // The teams of a league all meet, but not themselves, and mostly score.
            if (zeros < body.size() && (amount || pairs.loopShare() > 0 ? 5 : 2) * zeros > body.size()) {
                String message = "many rows have a zero in column " + (column + 1)
                        + ", as in a list of all pairs; if those are no edges, remove them";
                return Optional.of(Cause.ZEROS.doubt(message, Cause.ZEROS.accepted("every row is an edge")));
            }
        }
        return Optional.empty();
    }
}
