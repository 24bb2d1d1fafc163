package dev.vane.converter.table;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.memory.Arena;
import java.util.List;

/** Reads a table with an edge in each row. */
public final class EdgeRows {
    private final Source source;
    private final Reading reading;
    private final TableSample sample;
    private final Heading heading;

    private EdgeRows(Source source, Reading reading) {
        this.source = source;
        this.reading = reading;
        sample = TableSample.of(source);
        heading = new Heading(sample, source.comments(), reading);
    }

    /** Reads what {@code export} has written, without any guess. */
    public static Table readOwn(Source source, Reading reading) {
        reading.noteColumns(0, 1, List.of());
        reading.named().trustSpelling();
        EdgeListParser.parseAll(source, Table.OWN, false, reading);
        return Table.OWN;
    }

    /** Returns the layout that it has found. */
    public static Table read(Source source, boolean mayHaveCountLine, Reading reading) {
        return new EdgeRows(source, reading).read(mayHaveCountLine);
    }

    private Table read(boolean mayHaveCountLine) {
        boolean warned = OtherShapes.refuse(source, sample, heading, reading);
        noteHeader();
        List<Row> body = heading.body();
        CountLine countLine = mayHaveCountLine && Math.max(heading.first(), heading.second()) <= 1
                ? CountLine.atopOf(body, sample.dialect(), reading.options())
                : null;
        boolean oddFirstRow = countLine != null && body.get(0).width() != Row.usualWidth(body);
        Doubts doubts =
                new Doubts(sample, heading, oddFirstRow ? body.subList(1, body.size()) : body, reading.options());
        Table table = new Table(
                sample.dialect(),
                heading.first(),
                heading.second(),
                evenWidth(body),
                heading.header().fields(),
                doubts.numericEnds(),
                usualExtras(body, doubts.numericEnds().get(1)),
                false);
        sample.skip(heading.headerRows() + (countLine == null ? 0 : 1), source);
        long firstRow = reading.store().size();
        long gapsBefore = reading.store().incomplete().gapCount();
        long heldLine = source.text().line() - 1;
        Totals totals = EdgeListParser.parseAll(source, table, doubts.needTrends(), reading);
        checkLoneIds(totals, table, doubts);
        if (countLine != null && countLine.isEdge(totals.edges, totals.ids, reading)) {
            addEdge(countLine.first(), countLine.second(), firstRow == 0);
            if (reading.options().byRows()) {
                reading.store().moveLastEdgeTo(firstRow, gapsBefore);
            }
            boolean longer = table.extras() >= 0 && body.get(0).width() > Row.usualWidth(body);
            totals.firstLongRow = longer ? heldLine : totals.firstLongRow;
        }
        if (!totals.missingName.isEmpty()) {
            reading.warn(Cursor.quote(totals.missingName) + " stands among names and was read as one; if it marks a"
                    + " missing value, empty those fields and give --skip-incomplete");
        }
        if (totals.sumRows == 1) {
            reading.warn("a row that starts with 'Total' was read as an edge; remove it if it holds sums");
        }
        if (!warned) {
            doubts.remaining(totals).ifPresent(reading::warn);
        }
        return table;
    }

    private void noteHeader() {
        Row header = heading.header();
        if (header.field(heading.first()).isEmpty()
                || header.field(heading.second()).isEmpty()
                || header.width() < Row.usualWidth(heading.body())) {
            if (!heading.body().isEmpty()) {
                reading.noteColumns(heading.first(), heading.second(), List.of());
            }
        } else {
            ColumnNames.note(header, heading.first(), heading.second(), reading);
        }
    }

    /** Leaves out the last row, which may be cut, and a first of several, which may be a count line. */
    private static int evenWidth(List<Row> body) {
        List<Row> inner = body.subList(body.size() > 2 ? 1 : 0, Math.max(0, body.size() - 1));
        int width = Row.usualWidth(inner);
        return Row.count(inner, row -> row.width() != width || row.field(2).startsWith("{")) == 0 ? width : 0;
    }

    /** Negative if the fields after the ids are known not to be further ids. */
    private int usualExtras(List<Row> body, boolean numeric) {
        int after = Math.max(heading.first(), heading.second()) + 1;
        if (!reading.options().columns().isEmpty()
                || ColumnNames.isAttribute(heading.header().field(after))
                || (heading.isNamed() && heading.header().width() > after)) {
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

    /** The advice must fit what the whole file has shown, since the wrong option would give a wrong graph. */
    private void checkLoneIds(Totals totals, Table table, Doubts doubts) {
        if (totals.firstLoneId < 0 || reading.options().skipIncomplete()) {
            return;
        }
        String alone =
                "the id " + totals.loneId + " stands alone and other rows have more than two, as in adjacency lists";
        String finding = EdgeListParser.incomplete(table, "only " + totals.loneId);
        if (totals.lateLists) {
            finding = alone + "; save it with one delimiter between all ids";
        } else if (doubts.suggestLists(totals)) {
            finding = alone + "; give --format " + (table.second() == 2 ? "sif" : "adjlist");
        }
        throw source.text().error(totals.firstLoneId, finding);
    }

    private void addEdge(long first, long second, boolean isFirst) {
        EdgeStore store = reading.store();
        try (Arena arena = store.job().newArena()) {
            EdgeBuffer edge = new EdgeBuffer(arena);
            IdEncoder ids = new IdEncoder(store.table(), edge);
            ids.number(first);
            ids.number(second);
            ids.flush();
            store.span().add(ids.span());
            if (isFirst) {
                store.markFirstEdge();
            }
            store.add(edge);
        }
        reading.named().count(1, 0, 0);
    }
}
