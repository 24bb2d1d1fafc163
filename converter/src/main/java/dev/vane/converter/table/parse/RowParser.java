package dev.vane.converter.table.parse;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IncompleteRows;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.BlockParser;
import dev.vane.converter.reading.Blocks;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.scratch.Resumable;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import dev.vane.engine.memory.Arena;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;

/** What the parsers of rows that name vertices share: fields, ids, comments and totals. */
public abstract class RowParser implements BlockParser {
    final Table table;
    final Totals all;
    final RowSplitter splitter;
    final EdgeBuffer edges;
    final IdEncoder ids;
    final NameDecoder names;
    final IncompleteRows incomplete;
    Totals totals = new Totals();

    private final Reading reading;
    private Consumer<Totals> watcher = soFar -> {};

    /** Makes one thread's parser. */
    interface Factory {
        RowParser create(Totals all, Arena arena);
    }

    /** How the rows of one kind of table are cut into blocks and parsed, and what its parsers share beside the totals. */
    public record Kind(TextInput.Cutter cutter, Factory parsers, Resumable shared) {
        /** In blocks of whole rows. */
        static Kind of(TablePlan plan, Factory parsers) {
            return new Kind(plan.table().dialect().splitter()::afterLastRow, parsers, ledger -> {});
        }

        /**
         * Parses the rest of the text, and gives the totals to {@code ending}. With {@code mayWait} that may happen when the reading settles.
         * It stops after the first block that leaves the plan in doubt.
         */
        public void parse(Source source, TablePlan plan, Reading reading, boolean mayWait, Consumer<Totals> ending) {
            Totals all = new Totals();
            // So that its lines are those of the file.
            all.lines = source.text().line();
            Consumer<Finding> stops = reading.stops();
            Function<Arena, BlockParser> watched = arena -> {
                RowParser parser = parsers.create(all, arena);
                parser.watcher = soFar -> plan.review(soFar).forEach(stops);
                return parser;
            };
            Resumable state = ledger -> {
                all.keep(ledger);
                shared.keep(ledger);
            };
            Blocks.add(
                    new Blocks.Text(source.text(), cutter, watched, state, () -> {
                        all.addTo(reading, !plan.table().own());
                        ending.accept(all);
                    }),
                    mayWait,
                    reading);
        }
    }

    RowParser(Table table, Reading reading, Totals all, Arena arena) {
        this.table = table;
        this.all = all;
        this.reading = reading;
        splitter = table.dialect().splitter();
        edges = new EdgeBuffer(arena);
        ids = new IdEncoder(reading.store().table(), edges);
        names = new NameDecoder(ids);
        incomplete = new IncompleteRows(arena);
    }

    @Override
    public void parse(Cursor block, boolean startsInsideLine) {
        table.dialect().punctuation().erase(block, startsInsideLine, table.dialect());
        parseRows(block);
        ids.flush();
        totals.ends.sample(edges.tokens());
    }

    abstract void parseRows(Cursor block);

    /** Holds the splitter's field as one end of an edge. */
    final void hold(int end, Cursor row) {
        if (Comments.isMark(splitter.field()[0]) && !splitter.wasQuoted() && totals.markedId.isEmpty()) {
            totals.markedId = splitter.text();
        }
        names.hold(end, splitter.field(), splitter.length(), row);
    }

    /** Whether the splitter's field is a word such as NA, and stands for no vertex at this end. */
    final boolean isMissing(int end) {
        if (!Missing.isWord(splitter.field(), splitter.length()) || table.own()) {
            return false;
        } else if (table.numeric().get(end) || Comments.isSpreadsheetError(splitter.text())) {
            return true;
        }
        totals.missingName = totals.missingName.isEmpty() ? splitter.text() : totals.missingName;
        return Missing.skipsWords(reading.options());
    }

    /** Makes the held end a vertex. */
    final void addLone(int end) {
        incomplete.addLone(edges.edgeCount(), end);
        names.add(end);
        names.add(end);
        totals.loneVertices++;
    }

    /** The row stands at its mark. */
    final void noteComment(Cursor row) {
        int next = row.bytes()[row.position() + 1] & 0xFF;
        totals.bareMarks += row.peek() == '#' && TextInput.isLineEnd(next) ? 1 : 0;
        if (Character.isLetterOrDigit(next)
                && table.fits(row.countFields(table.dialect().delimiter()))) {
            totals.commentsLikeRows++;
        }
    }

    @Override
    public void commit(Cursor block) {
        totals.edges = edges.edgeCount() - totals.loneVertices;
        totals.lines = block.lines();

        Arrays.setAll(totals.separators, names::separatorsAt);
        totals.ids.add(ids.takeSpan());
        all.add(totals);
        totals = new Totals();
        reading.store().reserve(edges, incomplete);
        if (!block.isLast()) {
            watcher.accept(all);
        }
    }

    @Override
    public void store() {
        reading.store().fill(edges);
    }
}
