package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** For a table with an edge in each row, whether it is text, Parquet or a data frame's sample. */
public final class EdgePlan implements TablePlan {
    private final TableSample sample;
    private final ReadOptions options;
    private final List<Finding> findings = new ArrayList<>();
    private final Heading heading;
    private final List<Row> body;
    private final boolean hasOtherShape;
    private final @Nullable CountLine countLine;
    private final Doubts doubts;
    private final Table table;
    private final IdColumns columns;

    /** It follows the {@code earlier} part's columns where it can. */
    public EdgePlan(TableSample sample, ReadOptions options, IdColumns earlier, boolean mayHaveCountLine) {
        this.sample = sample;
        this.options = options;
        heading = new Heading(sample, options, earlier, findings);
        body = heading.body();
        Optional<Finding> otherShape = OtherShapes.of(sample, heading, options);
        otherShape.ifPresent(findings::add);
        hasOtherShape = otherShape.isPresent();
        findEndTypes();
        countLine = mayHaveCountLine && Math.max(heading.first(), heading.second()) <= 1
                ? CountLine.atopOf(body, sample.dialect(), options)
                : null;
        boolean oddFirstRow = countLine != null && body.get(0).width() != Row.usualWidth(body);
        doubts = new Doubts(sample, heading, oddFirstRow ? body.subList(1, body.size()) : body, options);
        table = new Table(
                sample.dialect(),
                heading.first(),
                heading.second(),
                evenWidth(body),
                heading.headerRows() == 0 ? List.of() : heading.header().fields(),
                doubts.numericEnds(),
                usualExtras(doubts.numericEnds().get(1)),
                false,
                doubts.adviceOnIncompleteRows());
        columns = heading.followsEarlier() ? earlier : ownColumns();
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

    /** Whether the parser is to follow how the ids run. */
    public boolean needsTrends() {
        return doubts.needTrends();
    }

    /** For a table whose parser keeps no totals. */
    List<Finding> reviewSample() {
        return doubts.remaining(Totals.ofSample(body, table.first(), table.second())).stream()
                .toList();
    }

    @Override
    public List<Finding> review(Totals totals) {
        List<Finding> found = RowReview.of(sample, table, totals);
        if (totals.firstLoneId >= 0 && !options.skipIncomplete()) {
            found.add(Cause.MISSING.refusal("line " + totals.firstLoneId + ": " + explainLoneId(totals)));
        }
        if (!totals.missingName.isEmpty()) {
            found.add(Cause.MISSING.doubt(
                    Cursor.quote(totals.missingName) + " stands among names and was read as one; if it marks a"
                            + " missing value, empty those fields and give --skip-incomplete"));
        }
        if (totals.sumRows == 1) {
            found.add(
                    Cause.SUMS.doubt("a row that starts with 'Total' was read as an edge; remove it if it holds sums"));
        }
        if (!hasOtherShape) {
            doubts.remaining(totals).ifPresent(found::add);
        }
        return found;
    }

    /** The advice must fit what the whole file has shown, since the wrong option would give a wrong graph. */
    private String explainLoneId(Totals totals) {
        String alone =
                "the id " + totals.loneId + " stands alone and other rows have more than two, as in adjacency lists";
        if (RowReview.lateLists(sample, table, totals).isPresent()) {
            return alone + "; save it with one delimiter between all ids";
        }
        return doubts.suggestLists(totals)
                ? alone + "; give --format " + (table.second() == 2 ? "sif" : "adjlist")
                : table.incomplete("only " + totals.loneId);
    }

    private IdColumns ownColumns() {
        Row header = heading.header();
        int width = body.isEmpty() ? header.width() : Row.usualWidth(body);
        if (!header.field(heading.first()).isEmpty()
                && !header.field(heading.second()).isEmpty()
                && header.width() >= width) {
            return ColumnNames.idColumns(header, heading.first(), heading.second(), width);
        }
        return body.isEmpty() ? IdColumns.NONE : IdColumns.unnamed(heading.first(), heading.second(), width);
    }

    /** Where each end has a type beside its id, things of different types may have the same id. */
    private void findEndTypes() {
        int[] types = {
            ColumnNames.typeOf(heading.header(), heading.first()),
            ColumnNames.typeOf(heading.header(), heading.second())
        };
        Map<String, String> typeOfId = new HashMap<>();
        boolean clash = false;
        for (Row row : Math.min(types[0], types[1]) >= 0 && !options.bipartite() ? body : List.<Row>of()) {
            for (int end = 0; end < 2; end++) {
                String type = row.field(types[end]);
                clash |= !typeOfId.computeIfAbsent(row.field(end == 0 ? heading.first() : heading.second()), id -> type)
                        .equals(type);
            }
        }
        boolean mayClash = !sample.whole()
                && Set.copyOf(typeOfId.values()).size() > 1
                && Column.of(body, heading.first()).isWhole();
        if (clash || mayClash) {
            findings.add(
                    Cause.ID_TYPES.doubt(
                            "its ends have types in "
                                    + Cursor.quote(heading.header().field(types[0])) + " and "
                                    + Cursor.quote(heading.header().field(types[1]))
                                    + ", but equal ids were read as one vertex whatever their types; if they differ, save each type and id as one name"));
        }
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
                || ColumnNames.isAttribute(heading.header().field(after))
                || (heading.isNamed() && (heading.header().width() > after || heading.followsEarlier()))) {
            return -1;
        }
        List<Row> trimmed = body.stream().map(Row::trimmed).toList();
        int width = Row.usualWidth(trimmed);
        if (after == 2
                && width > 2
                && evenWidth(trimmed) > 0
                && !Column.of(body, heading.first()).isUnique()) {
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
