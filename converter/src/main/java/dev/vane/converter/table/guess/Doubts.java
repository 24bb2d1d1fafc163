package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.Totals;
import dev.vane.converter.table.Trend;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Other readings of a table that is read as an edge list. The sample raises each doubt, and the whole file may dispel
 * it. One that remains becomes a finding.
 */
final class Doubts {
    private static final String LISTS = "--format adjlist if each row is a vertex and its neighbours";
    private static final int ROWS_PAST_CHANCE = 8;

    private final List<Row> body;
    private final int width;
    private final Column first;
    private final Column second;
    private final Column third;
    private final Rivals rivals;
    private final Optional<String> twins;
    private final boolean marked;
    private final boolean triples;

    /** Whether nothing but their place has made the first two columns the ids. */
    private final boolean unchosen;

    /** Whether the third column may hold ids too. */
    private final boolean open;

    Doubts(TableSample sample, Heading heading, List<Row> body, ReadOptions options) {
        this.body = body;
        width = Row.usualWidth(body);
        first = Column.of(body, heading.first());
        second = Column.of(body, heading.second());
        triples = heading.first() == 0 && heading.second() == 2;
        marked = !sample.dialect().punctuation().headMark().isEmpty();
        unchosen = options.columns().isEmpty() && !heading.isNamed() && heading.second() == 1;
        Row header = heading.header();
        rivals = new Rivals(unchosen ? body : List.of(), unchosen && heading.hasPlainHeader() ? header : Row.EMPTY);
        twins = rivals.twins();
        boolean explained = ColumnNames.isAttribute(header.field(2)) || ColumnNames.isPair(header, 0, 1);
        third = Column.of(unchosen && !explained ? body : List.of(), 2);
        open = width > 2 && (third.isWhole() || third.isText()) && 2 * Row.count(body, Row::isAnnotated) < body.size();
    }

    /** Skipping rows is no cure where the columns are the wrong ones. */
    String adviceOnIncompleteRows() {
        return twins.orElse(Table.MEND);
    }

    List<Boolean> numericEnds() {
        // A column that the sample has no value for is like the other.
        boolean none = first.kind() == Column.Kind.EMPTY || second.kind() == Column.Kind.EMPTY;
        boolean either = first.isWhole() || second.isWhole();
        return none ? List.of(either, either) : List.of(first.isWhole(), second.isWhole());
    }

    /** Whether the parser is to follow how the ids run. */
    boolean needTrends() {
        return open && (third.kind() == second.kind() || third.kind() == first.kind());
    }

    /** Whether rows of one field are more likely adjacency lists without neighbours than incomplete edges. */
    boolean suggestLists(Totals totals) {
        return (first.isUnique() || triples) && (totals.firstLongRow >= 0 || (open && third.matches(second)));
    }

    Optional<Finding> remaining(Totals totals) {
        if (totals.bareMarks == 1 && first.isRising() && second.isText() && unchosen) {
            return Optional.of(Cause.FORMAT.doubt(
                    "its rows may be the labelled vertices of the Trivial Graph Format; if so, keep only"
                            + " those after the line with #"));
        }
        long uneven = totals.firstLongRow >= 0 || !first.isUnique() ? totals.firstLongRow : totals.firstShortRow;
        if (uneven >= 0) {
            return Optional.of(Cause.LISTS.doubt(
                    "its rows are of uneven length, as line " + uneven + " shows, and only two fields of"
                            + " each were read; give "
                            + (triples ? "--format sif if they list several targets" : LISTS)));
        } else if (!unchosen || body.isEmpty()) {
            return rivals.underHeader().map(Cause.COLUMNS::doubt);
        }
        if (width > 2
                && body.get(0)
                        .fields()
                        .subList(0, Math.min(3, body.get(0).width()))
                        .equals(List.of("0", "1", "2"))
                && Row.count(body, row -> Header.number(row.field(2)) >= 0) == 1
                && body.size() > 2) {
            return Optional.of(Cause.HEADER.doubt("the row " + body.get(0).quoted()
                    + " was read as an edge; give --header-rows 1 if it is pandas' header"));
        }
        return Optional.ofNullable(open ? aboutThreeColumns(totals) : null)
                .or(() -> twins.map(Cause.COLUMNS::doubt))
                .or(() -> Optional.ofNullable(aboutTwoColumns()))
                .or(() -> rivals.underHeader().map(Cause.COLUMNS::doubt));
    }

    private @Nullable Finding aboutThreeColumns(Totals totals) {
        boolean laterIds = third.couldFollow(second);
        if (first.holdsTimestamps() && !second.holdsTimestamps() && laterIds) {
            return Cause.COLUMNS.doubt("column 1 may hold times, but was read as ids; give --columns 2,3 if it does");
        } else if (first.isRising() && totals.firstEnds.isRising() && laterIds && isNoWeightedTree(totals)) {
            return Cause.COLUMNS.doubt(
                    "column 1 rises as a row number does, but was read as ids; give --columns 2,3 if it is one, or"
                            + " --format adjlist if these are adjacency lists");
        } else if (first.isText()
                && first.isUnique()
                && second.isWhole()
                && laterIds
                && third.matches(second)
                && body.size() >= ROWS_PAST_CHANCE) {
            return Cause.COLUMNS.doubt(
                    "column 1 names each row as a row number does, but was read as ids; give --columns 2,3 if it is one");
        } else if (second.holdsTimestamps() && !first.holdsTimestamps() && third.couldFollow(first)) {
            return Cause.COLUMNS.doubt("column 2 may hold times, but was read as ids; give --columns 1,3 if it does");
        } else if (labels(second, totals.secondEnds, first, totals.firstEnds)) {
            return Cause.COLUMNS.doubt(
                    "column 2 has a handful of values between two columns like ids, as the relation of triples has,"
                            + " but was read as ids; give --columns 1,3 if it is none");
        } else if (labels(first, totals.firstEnds, second, totals.secondEnds)) {
            return Cause.COLUMNS.doubt(
                    "column 1 is a label or has a handful of values, before two columns like ids, but was read as ids;"
                            + " give --columns 2,3 if it holds none");
        } else if ((first.isUnique() && totals.firstEnds.mayBeUnique() && !first.isRising() && listNeighbours())
                || (marked && third.isWhole())) {
            return Cause.LISTS.doubt(
                    "its rows may be adjacency lists of equal length, but only two fields of each were read; give "
                            + LISTS);
        }
        return null;
    }

    /** A tree or a path with weights also has a new first id in each row. */
    private boolean isNoWeightedTree(Totals totals) {
        if (!second.isWhole()) {
            return true;
        } else if ((mostlyAt(1, 1) || mostlyAt(1, -1)) && !mostlyAt(2, 2) && !mostlyAt(2, 0)) {
            return false;
        }
        long largest = totals.secondEnds.max();
        return third.matches(second)
                || third.overlap(second) > 0.5
                || Column.areAlike(third.max(), largest)
                || largest < totals.firstEnds.max() / 4 * 3;
    }

    /** Whether a column is the first plus a constant, but for a row that closes a cycle. */
    private boolean mostlyAt(int column, int distance) {
        return Row.count(body, row -> Header.number(row.field(column)) - Header.number(row.field(0)) != distance) <= 1;
    }

    /** Whether a column that is read as ids seems to be a label of the edges between the other and the third. */
    private boolean labels(Column label, Trend labelTrend, Column ids, Trend idTrend) {
        if (label.isText() || ids.isText()) {
            boolean few = 4 * label.distinct() <= Math.min(third.distinct(), body.size());
            boolean related =
                    ids.isText() ? ids.shared(third) > 0 || (few && third.isText()) : few && third.couldFollow(ids);
            return related && ColumnChoice.isApart(label, ids, third);
        }
        long largest = labelTrend.max();
        return body.size() >= ROWS_PAST_CHANCE
                && largest >= 0
                && 3 * (largest + 1) <= idTrend.max()
                && 2 * label.distinct() < third.distinct()
                && !(ids.isUnique() && idTrend.mayBeUnique())
                && (third.matches(ids) || Column.areAlike(third.max(), idTrend.max()));
    }

    private boolean listNeighbours() {
        boolean alike = body.size() >= ROWS_PAST_CHANCE;
        for (int column = 1; column < Math.min(width, 2 * OtherShapes.WIDEST_USUAL_TABLE) && alike; column++) {
            Column neighbours = Column.of(body, column);
            // The least of several neighbours is smaller than most ids.
            alike = neighbours.matches(first)
                    || (column < width - 1 && neighbours.isWhole() && neighbours.max() < first.max());
        }
        return alike;
    }

    private @Nullable Finding aboutTwoColumns() {
        Predicate<Row> wide = row -> row.width() > OtherShapes.WIDEST_USUAL_TABLE && !row.isAnnotated();
        for (Column column : List.of(first, second)) {
            if ((column.kind() == Column.Kind.TIME || column.kind() == Column.Kind.FRACTION)
                    && (first.kind() != second.kind() || (width > 3 && column.kind() == Column.Kind.TIME))) {
                return Cause.COLUMNS.doubt(
                        "column " + (column == first ? 1 : 2) + " holds " + ColumnChoice.contentOf(column.kind())
                                + ", but was read as ids" + (width > 2 ? "; --columns chooses others" : ""));
            }
        }
        if (OtherShapes.holdsNumberLists(body, 0)) {
            return Cause.LISTS.doubt(
                    "column 1 has several numbers in a field, but each field was read as one id; see --delimiter");
        } else if (OtherShapes.holdsNumberLists(body, 1) || holdsNameLists()) {
            return Cause.LISTS.doubt(
                    "column 2 may hold adjacency lists, but each of its fields was read as one id; if so, save an edge"
                            + " in each row");
        } else if (2 * Row.count(body, wide.or(OtherShapes::isWordy)) > body.size()) {
            return Cause.COLUMNS.doubt(
                    "the first two of its " + width + " columns were taken for the ids; --columns chooses others");
        }
        return null;
    }

    private boolean holdsNameLists() {
        return second.isText()
                && Row.count(body, row -> row.field(0).contains(",")) == 0
                && 2
                                * Row.count(
                                        body,
                                        row -> row.field(1).indexOf(',') > 0
                                                && first.has(row.field(1).split(",", 2)[0]))
                        > Math.min(body.size() / 2, ROWS_PAST_CHANCE)
                && first.isText();
    }
}
