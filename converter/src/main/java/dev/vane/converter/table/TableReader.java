package dev.vane.converter.table;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.reading.WeightColumn;
import dev.vane.converter.table.guess.CountLine;
import dev.vane.converter.table.guess.EdgePlan;
import dev.vane.converter.table.guess.TableSample;
import dev.vane.converter.table.guess.TaggedPlan;
import dev.vane.converter.table.guess.VertexPlan;
import dev.vane.converter.table.parse.EdgeListParser;
import dev.vane.converter.table.parse.ListParser;
import dev.vane.converter.table.parse.TableParser;
import dev.vane.converter.table.parse.TaggedRows;
import dev.vane.converter.table.parse.VertexRows;
import dev.vane.engine.memory.Arena;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a text by a plan: makes the plan, has the rows parsed, and hands all findings to the reading. */
public final class TableReader {
    private TableReader() {}

    /** Reads what {@code export} has written, without any guess. */
    public static Table readOwn(Source source, Reading reading) {
        reading.noteColumns(IdColumns.unnamed(0, 1, 2));
        reading.named().trustNames();
        String wanted = reading.options().weight();
        if (wanted != null && !List.of("3", "weight", ReadOptions.VALUE).contains(wanted)) {
            throw reading.error("an edge list of Vane's has its weights in the third column; give --weight 3");
        }
        EdgeListParser.of(TablePlan.OWN, wanted == null ? null : new WeightColumn(2, 3, '.', true))
                .parse(source, reading, true, totals -> {});
        return Table.OWN;
    }

    /** Returns the layout that it has found. */
    public static Table readEdges(Source source, boolean mayHaveCountLine, Reading reading) {
        TableSample sample = TableSample.of(source);
        EdgePlan edges = new EdgePlan(
                sample, reading.options(), reading.earlierColumns(), reading.weightColumn(), mayHaveCountLine);
        WeightColumn weights = edges.weights();
        reading.noteWeightColumn(weights);
        TablePlan plan = edges.plan();
        begin(plan, sample, source, reading);
        if (edges.columns().width() > 0) {
            reading.noteColumns(edges.columns());
        }
        boolean isFirst = !reading.hasRows();
        long firstRow = reading.store().size();
        long gapsBefore = reading.store().incomplete().gapCount();
        long heldLine = source.text().line() - 1;
        Consumer<Finding> notes = reading.notes();
        EdgeListParser.of(plan, weights).parse(source, reading, true, totals -> {
            if (isFirst && totals.edges > 0) {
                edges.doubtAboutFirstRow().ifPresent(reading.named()::doubtIfFirstEdgeIsApart);
            }
            List<String> names = edges.columns().names();
            if (totals.repeatsHeader && !names.isEmpty() && names.stream().allMatch(reading.store()::holdsName)) {
                notes.accept(Cause.HEADER.doubt(
                        "a row repeats the header, whose words are also vertices; if it is an edge, rename the columns",
                        Cause.HEADER.accepted("such rows are headers, as of joined parts")));
            }
            CountLine countLine = edges.countLine();
            if (countLine != null && countLine.isEdge(totals.edges, totals.ids, notes)) {
                addEdge(countLine, weights, isFirst, reading);
                if (reading.options().byRows()) {
                    reading.store().moveLastEdgeTo(firstRow, gapsBefore);
                }
                totals.firstLongRow = countLine.isLong() && plan.table().extras() >= 0 ? heldLine : totals.firstLongRow;
            }
        });
        return plan.table();
    }

    public static void readLists(TablePlan plan, TableSample sample, Source source, Reading reading) {
        begin(plan, sample, source, reading);
        ListParser.of(plan).parse(source, reading, true, totals -> {});
    }

    public static void readTagged(Source source, Reading reading) {
        TableSample sample = TableSample.of(source);
        TablePlan plan = TaggedPlan.of(sample, reading.options());
        reading.noteColumns(IdColumns.unnamed(1, 2, 0));
        Totals totals = TableParser.Kind.of(plan, TaggedRows::new).parse(source, reading, false, all -> {});
        OptionalLong declared = TaggedPlan.declaredEdges(sample, totals);
        declared.ifPresent(reading.named()::declareEdges);
        if (declared.isEmpty() && totals.edges == 0 && !source.isShard()) {
            throw reading.error("it has no rows 'e u v'; it is cut short, so download or copy it again");
        }
    }

    public static void readVertices(Source source, Reading reading) {
        TableSample sample =
                TableSample.splitAt(VertexPlan.delimiterOf(source.firstLine(), source.input()::hasSuffix), source);
        TablePlan plan = VertexPlan.of(sample, reading.store().span().hasText());
        begin(plan, sample, source, reading);
        TableParser.Kind.of(plan, VertexRows::new).parse(source, reading, false, totals -> {});
    }

    /** Tells what the sample shows, and passes the rows above those that are to be parsed. */
    public static void begin(TablePlan plan, TableSample sample, Source source, Reading reading) {
        plan.findings().forEach(reading::note);
        int lines = plan.skippedRows() == 0
                ? 0
                : sample.rows().get(plan.skippedRows() - 1).linesToEnd();
        for (int line = 0; line < lines; line++) {
            source.text().skipLine();
        }
    }

    private static void addEdge(CountLine line, @Nullable WeightColumn weights, boolean isFirst, Reading reading) {
        EdgeStore store = reading.store();
        try (Arena arena = store.job().newArena()) {
            EdgeBuffer edge = new EdgeBuffer(arena);
            IdEncoder ids = new IdEncoder(store.table(), edge);
            if (weights != null) {
                Weight weight = new Weight();
                weights.parse(
                        weight,
                        line.row().field(weights.place()),
                        finding -> reading.error("in the row " + line.row().quoted() + ", " + finding));
                ids.weigh(0, weight);
            }
            ids.number(line.first());
            ids.number(line.second());
            ids.flush();
            store.span().add(ids.takeSpan());
            store.add(edge);
            if (isFirst) {
                store.markFirstEdge(edge);
            }
        }

        reading.named().count(1, 0, 0);
    }
}
