package dev.vane.converter.table.parse;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IdSink;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.BlockParser;
import dev.vane.converter.reading.Blocks;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.scratch.Resumable;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import dev.vane.engine.memory.Arena;
import java.util.function.Consumer;
import java.util.function.Function;

/** One thread's parser of a table, which takes what a {@link RowParser} finds to the store. */
public final class TableParser implements BlockParser {
    private final Reading reading;
    private final Totals all;
    private final Consumer<Totals> watcher;
    private final EdgeBuffer edges;
    private final IdEncoder ids;
    private final RowParser rows;
    private boolean isDeferred;

    /** Makes one thread's parser of rows. */
    @FunctionalInterface
    public interface Maker {
        RowParser make(Table table, ReadOptions options, IdSink ids);
    }

    /** How the rows of one table are cut into blocks and parsed, and what its parsers share beside the totals. */
    public record Kind(TablePlan plan, TextInput.Cutter cutter, Maker parsers, Resumable shared) {
        /** In blocks of whole rows. */
        public static Kind of(TablePlan plan, Maker parsers) {
            return new Kind(plan, plan.table().dialect().splitter()::afterLastRow, parsers, ledger -> {});
        }

        /**
         * Parses the rest of the text, gives the totals to {@code ending}, and notes the plan's review of them. With {@code mayWait} that may
         * happen when the reading settles, so that the returned totals are not yet whole.
         * It stops after the first block that leaves the plan in doubt.
         */
        public Totals parse(Source source, Reading reading, boolean mayWait, Consumer<Totals> ending) {
            Totals all = new Totals();
            // So that its lines are those of the file.
            all.lines = source.text().line();
            Consumer<Finding> stops = reading.stops();
            Consumer<Finding> notes = reading.notes();
            Function<Arena, BlockParser> watched = arena -> new TableParser(this, reading, all, stops, arena);
            Resumable state = ledger -> {
                all.keep(ledger);
                shared.keep(ledger);
            };
            Runnable end = () -> {
                all.addTo(reading, !plan.table().own());
                ending.accept(all);
                plan.reviewer().apply(all).forEach(notes);
            };
            Blocks.add(new Blocks.Text(source.text(), cutter, watched, state, end), mayWait, reading);
            return all;
        }
    }

    private TableParser(Kind kind, Reading reading, Totals all, Consumer<Finding> stops, Arena arena) {
        this.reading = reading;
        this.all = all;
        watcher = soFar -> kind.plan.reviewer().apply(soFar).forEach(stops);
        edges = new EdgeBuffer(arena);
        ids = new IdEncoder(reading.store().table(), edges);
        rows = kind.parsers.make(kind.plan.table(), reading.options(), ids);
    }

    /** A row that goes on from the block before has to wait for that. */
    @Override
    public void parse(Cursor block, boolean startsInsideLine) {
        isDeferred = startsInsideLine;
        if (!isDeferred) {
            parseNow(block);
        }
    }

    private void parseNow(Cursor block) {
        rows.table.dialect().erase(block, isDeferred);
        if (isDeferred) {
            rows.resumeRow(block);
        }
        rows.parseRows(block);
        ids.flush();
        rows.totals.ends.sample(edges.tokens());
    }

    @Override
    public void commit(Cursor block) {
        if (isDeferred) {
            parseNow(block);
        }
        Totals totals = rows.endBlock(block);
        totals.edges = edges.edgeCount() - totals.loneVertices;
        totals.ids.add(ids.takeSpan());
        all.add(totals);
        reading.store().reserve(edges, ids.incomplete());
        if (!block.isLast()) {
            watcher.accept(all);
        }
    }

    @Override
    public void store() {
        reading.store().fill(edges);
    }
}
