package dev.vane.converter.table.parse;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IncompleteRows;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.BlockParser;
import dev.vane.converter.reading.Blocks;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import dev.vane.engine.memory.Arena;
import java.util.Arrays;
import java.util.function.Consumer;

/** What the parsers of rows that name vertices share: fields, ids, comments and totals. */
abstract class RowParser implements BlockParser {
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

    /** Parses the rest of the text, in blocks of whole rows. */
    static Totals parseAll(Source source, TablePlan plan, Reading reading, Factory parsers) {
        return parseAll(source, plan, plan.table().dialect().splitter()::afterLastRow, reading, parsers);
    }

    /** The same in blocks that end where the cutter says. It stops after the first block that leaves the plan in doubt. */
    static Totals parseAll(Source source, TablePlan plan, TextInput.Cutter cutter, Reading reading, Factory parsers) {
        Totals all = new Totals();
        // So that its lines are those of the file.
        all.lines = source.text().line();
        Blocks.parse(source.text(), cutter, reading.store().job(), arena -> {
            RowParser parser = parsers.create(all, arena);
            parser.watcher = soFar -> plan.review(soFar).forEach(reading::stopAt);
            return parser;
        });
        all.whole = true;
        reading.store().span().add(all.ids);
        reading.named().count(all.edges, all.loneVertices, all.incompleteRows);
        if (!plan.table().own()) {
            reading.named().spaces().ends().add(all.ends);
        }
        return all;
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
        totals.ids.add(ids.span());
        all.add(totals);
        totals = new Totals();
        reading.store().add(edges, incomplete);
        if (!block.isLast()) {
            watcher.accept(all);
        }
    }
}
