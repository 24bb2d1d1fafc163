package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.table.Row;
import dev.vane.engine.error.Choice;
import java.util.Arrays;
import java.util.List;

/**
 * Two columns as the ends of the edges.
 *
 * @param content the part of the score that neither their places nor fitting names have given
 */
record ColumnPair(Candidate left, Candidate right, Kinship kinship, double content, double score) {
    /** The {@code fitness} is 0 for a column against which nothing speaks, and else less. */
    record Candidate(int place, Column cells, ColumnName name, double fitness) {}

    boolean has(Candidate column) {
        return left.place == column.place || right.place == column.place;
    }

    boolean isApartFrom(ColumnPair other) {
        return !other.has(left) && !other.has(right);
    }

    boolean isCalledEnds() {
        return left.name.isOppositeOf(right.name);
    }

    /** Whether it only spells those ends in another way or tells of them, as their names or towns do. */
    boolean describes(ColumnPair ends) {
        return follow(left, right, ends) || follow(right, left, ends);
    }

    private static boolean follow(Candidate first, Candidate second, ColumnPair ends) {
        int one = first.place == ends.left.place ? 0 : Kinship.agreements(ends.left.cells, first.cells);
        int other = second.place == ends.right.place ? 0 : Kinship.agreements(ends.right.cells, second.cells);
        boolean byNames = first.name.adds(ends.left.name) && second.name.adds(ends.right.name);
        return Math.min(one, other) >= 0 && (one + other >= 3 || byNames);
    }

    /** Towns are shared more than their people, but the people are the ends. Of two spellings, the plainer is. */
    boolean isFinerThan(ColumnPair best) {
        boolean plainer = left.name.text().isEmpty() ? left.place < best.left.place : best.left.name.adds(left.name);
        int surplus = left.cells.distinct()
                + right.cells.distinct()
                - best.left.cells.distinct()
                - best.right.cells.distinct();
        boolean surelyEnds = best.isCalledEnds() && best.left.name.stem().isEmpty();
        return !surelyEnds && isApartFrom(best) && content > -2 && surplus >= (plainer ? 0 : 1) && best.describes(this);
    }

    /** The source first. */
    int[] places() {
        return left.name.role() < right.name.role() && isCalledEnds()
                ? new int[] {right.place, left.place}
                : new int[] {left.place, right.place};
    }

    Choice toChoice(Row header, List<Row> body) {
        List<String> names = List.of(header.field(left.place), header.field(right.place));
        boolean byName = names.stream().allMatch(name -> name.matches("[A-Za-z_:][ -~&&[^,]]*(?<! )"))
                && Arrays.equals(ColumnNames.find(names, header), new int[] {left.place, right.place});
        Row row = body.stream()
                .filter(some -> !some.field(left.place).isEmpty())
                .findFirst()
                .orElse(Row.EMPTY);
        String edge = Cursor.quote(row.field(left.place)) + " -- " + Cursor.quote(row.field(right.place));
        String columns = byName ? String.join(",", names) : (left.place + 1) + "," + (right.place + 1);
        return Choice.of("--columns", columns, "values in both columns: " + kinship.shared() + "; first edge " + edge);
    }
}
