package dev.vane.converter.table.guess;

import dev.vane.converter.ids.Spaces;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.IdSpaceCheck;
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
import org.jspecify.annotations.Nullable;

/** For a table with an edge in each row, whether it is text, Parquet or a data frame's sample. */
public final class EdgePlan implements TablePlan {
    private final TableSample sample;
    private final ReadOptions options;
    private final List<Finding> findings = new ArrayList<>();
    private final Heading heading;
    private final List<Row> body;
    private final ColumnNames names;
    private final Column firstEnds;
    private final @Nullable CountLine countLine;
    private final Table table;
    private final IdColumns columns;

    /** It follows the {@code earlier} part's columns where it can. */
    public EdgePlan(TableSample sample, ReadOptions options, IdColumns earlier, boolean mayHaveCountLine) {
        this.sample = sample;
        this.options = options;
        heading = new Heading(sample, options, earlier, findings);
        body = heading.body();
        names = ColumnNames.of(heading.header());
        // The columns are beside the point in what is no edge list.
        OtherShapes.of(sample, heading, options).ifPresent(shape -> findings.add(0, shape));
        countLine = mayHaveCountLine && Math.max(heading.first(), heading.second()) <= 1
                ? CountLine.atopOf(body, sample.rows().subList(0, heading.headerRows()), sample.dialect(), options)
                : null;
        firstEnds = Column.of(body.subList(countLine == null ? 0 : 1, body.size()), heading.first());
        Column secondEnds = Column.of(body.subList(countLine == null ? 0 : 1, body.size()), heading.second());
        // A column that the sample has no value for is like the other.
        boolean firstNumeric = (firstEnds.filled() > 0 ? firstEnds : secondEnds).usualKind() == Column.Kind.WHOLE;
        boolean secondNumeric = (secondEnds.filled() > 0 ? secondEnds : firstEnds).usualKind() == Column.Kind.WHOLE;
        table = new Table(
                sample.dialect(),
                heading.first(),
                heading.second(),
                evenWidth(body),
                heading.headerRow().fields(),
                List.of(firstNumeric, secondNumeric),
                usualExtras(secondNumeric),
                false);
        columns = heading.followsEarlier() ? earlier : ownColumns();
        OtherColumns others = new OtherColumns(body, names, heading.first(), heading.second());
        others.zeros(Row.usualWidth(body)).ifPresent(findings::add);
        if (!options.bipartite()) {
            others.types(sample.whole()).ifPresent(findings::add);
            Slips.among(firstEnds, secondEnds).ifPresent(findings::add);
        }
        if (columns.spaces() == Spaces.LIKELY_TWO && !options.bipartite() && firstEnds.shared(secondEnds) > 0) {
            // Once it is accepted, the check of all rows gives the warning.
            Optional.of(IdSpaceCheck.doubtByNames(columns.quotedNames()))
                    .filter(doubt -> doubt.stops(options))
                    .ifPresent(findings::add);
        }
    }

    @Override
    public Table table() {
        return table;
    }

    @Override
    public int skippedRows() {
        return heading.headerRows() + (countLine == null ? 0 : 1);
    }

    @Override
    public List<Finding> findings() {
        return findings;
    }

    /** Has no numbers if the table has neither a header nor a row. */
    public IdColumns columns() {
        return columns;
    }

    /** The first row, if only the rest can tell whether it is an edge. It is among the skipped rows. */
    public @Nullable CountLine countLine() {
        return countLine;
    }

    /** Whether that row has more fields than the others, which makes the rows uneven if it is an edge. */
    public boolean startsWithLongRow() {
        return table.extras() >= 0 && body.get(0).width() > Row.usualWidth(body);
    }

    /** What to say of the first edge if no other edge turns out to touch it. */
    public Optional<Finding> doubtAboutFirstRow() {
        return heading.doubtAboutFirstRow();
    }

    @Override
    public List<Finding> review(Totals totals) {
        List<Finding> found = RowReview.of(sample, table, totals, options);
        long uneven = totals.firstLongRow >= 0 || !firstEnds.isUnique() ? totals.firstLongRow : totals.firstShortRow;
        if (totals.firstLoneId >= 0 && !options.skipIncomplete()) {
            if (totals.whole || uneven >= 0) {
                found.add(explainLoneId(totals));
            }
        } else if (uneven >= 0 && options.format() == null) {
            found.add(Cause.LISTS.doubt(
                    "its rows are of uneven length, as line " + uneven + " shows, so they may be adjacency lists",
                    asLists(),
                    Choice.of(
                            "--columns",
                            (table.first() + 1) + "," + (table.second() + 1),
                            "an edge in each row, and then other values")));
        }
        if (totals.whole && totals.sumRows == 1) {
            found.add(Table.SUM_ROW);
        }
        if (totals.whole
                && totals.bareMarks == 1
                && firstEnds.isRising()
                && !table.numeric().get(1)
                && !heading.isNamed()) {
            found.add(Cause.FORMAT.doubt(
                    "its rows may be the labelled vertices of the Trivial Graph Format; if so, keep only those after the line with #",
                    Cause.FORMAT.accepted("every row is an edge")));
        }
        return found;
    }

    private Choice asLists() {
        return table.second() == 2
                ? Choice.of("--format", "sif", "a vertex, a relation and its targets in each row")
                : ListShape.AS_LISTS;
    }

    /** The advice must fit what the file has shown, since the wrong option would give a wrong graph. */
    private Finding explainLoneId(Totals totals) {
        String line = "line " + totals.firstLoneId + ": ";
        String alone = line + "the id " + totals.loneId
                + " stands alone and other rows have more than two, as in adjacency lists";
        if (RowReview.lateLists(sample, table, totals).isPresent()) {
            return Cause.LISTS.refusal(alone + "; save it with one delimiter between all ids");
        } else if ((firstEnds.isUnique() || table.second() == 2) && (totals.firstLongRow >= 0 || table.extras() > 0)) {
            return Cause.LISTS.refusal(alone, asLists(), Missing.SKIP);
        }
        String found = line + table.incomplete("only " + totals.loneId);
        return table.dialect().delimiter() == '\t' && totals.loneId.matches("'\\d+ +\\d+'")
                ? Cause.FORMAT.refusal(found, Choice.of("--delimiter", "blank", "blanks separate the ids, as tabs do"))
                : Missing.end(found);
    }

    private IdColumns ownColumns() {
        Row header = heading.header();
        int width = body.isEmpty() ? header.width() : Row.usualWidth(body);
        if (!header.field(heading.first()).isEmpty()
                && !header.field(heading.second()).isEmpty()) {
            return ColumnNames.idColumns(header, heading.first(), heading.second(), width);
        }
        return body.isEmpty() ? IdColumns.NONE : IdColumns.unnamed(heading.first(), heading.second(), width);
    }

    /** Leaves out the last row, which may be cut, and a first of several, which may be a count line. */
    private static int evenWidth(List<Row> body) {
        List<Row> inner = body.subList(body.size() > 2 ? 1 : 0, Math.max(0, body.size() - 1));
        int width = Row.usualWidth(inner);
        return Row.count(inner, row -> row.width() != width || row.field(2).startsWith("{")) == 0 ? width : 0;
    }

    /** Negative if the fields after the ids are known not to be further ids. */
    private int usualExtras(boolean numeric) {
        int after = Math.max(heading.first(), heading.second()) + 1;
        if (!options.columns().isEmpty()
                || names.at(after).isValue()
                || (heading.isNamed() && (heading.header().width() > after || heading.followsEarlier()))) {
            return -1;
        }
        List<Row> trimmed = body.stream().map(Row::trimmed).toList();
        int width = Row.usualWidth(trimmed);
        if (after == 2 && width > 2 && evenWidth(trimmed) > 0 && !firstEnds.isUnique()) {
            return -1;
        }
        for (int column = after; column < Math.min(width, after + OtherShapes.WIDEST_USUAL_TABLE); column++) {
            Column extra = Column.of(trimmed, column);
            if (numeric ? !extra.isWhole() : !extra.isText() || 2 * Row.count(body, Row::isAnnotated) > body.size()) {
                return -1;
            }
        }
        return Math.max(0, width - after);
    }
}
