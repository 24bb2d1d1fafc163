package dev.vane.spark.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.ids.IdSink;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.Totals;
import dev.vane.converter.table.parse.EdgeListParser;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** Parses a range of text, by the parser of {@code convert}. */
final class TextReader extends BatchReader implements IdSink {
    private static final int BLOCK_BYTES = 1 << 18;

    /**
     * @param headers the titles and headers that were found, which any part may repeat
     * @param headerRows the rows that the user wants skipped in each file
     */
    record Layout(Table table, Set<List<String>> headers, int headerRows, boolean skipIncomplete)
            implements Serializable {}

    private final Layout layout;
    private final RowSplitter splitter;
    private final EdgeListParser parser;
    private final Input input;
    private final TextInput text;
    private final Cursor block = new Cursor();
    private final boolean counted;
    private boolean inHeading;
    private boolean beforeFirstEdge;
    private int rowsToSkip;
    private long line = 1;
    private boolean hasFirstEnd;
    private boolean isLone;
    private long firstEnd;

    TextReader(TextRange range, Layout layout, Configuration hadoop) {
        this.layout = layout;
        splitter = layout.table().dialect().splitter();
        parser = new EdgeListParser(
                layout.table(),
                ReadOptions.DEFAULTS.with(draft -> draft.skipIncomplete = layout.skipIncomplete()),
                this,
                false);
        input = range.open(hadoop);
        text = new TextInput(input, null);
        counted = range.counted();
        beforeFirstEdge = range.start() == 0;
        inHeading = beforeFirstEdge && !layout.table().own();
        rowsToSkip = layout.headerRows();
    }

    @Override
    boolean readMore() {
        boolean more = false;
        try {
            text.nextBlock(block, BLOCK_BYTES, splitter::afterLastRow);
            layout.table().dialect().erase(block, false);
            skipHeading();
            parser.parseRows(block);
            review(parser.endBlock(block));
            line += block.lines();
            more = !block.isLast();
            return more;
        } catch (LineException failure) {
            throw failure.at(text, line);
        } finally {
            if (!more) {
                input.close();
            }
        }
    }

    /** Vane's own edge list has none, and names vertices in its comments. */
    private void skipHeading() {
        while (inHeading && block.hasMore()) {
            int start = block.position();
            List<String> fields = new ArrayList<>();
            for (boolean isRow = splitter.beginRow(block); isRow && splitter.nextField(block); ) {
                fields.add(splitter.text());
            }
            inHeading = fields.stream().allMatch(String::isEmpty)
                    || rowsToSkip-- > 0
                    || layout.headers().contains(fields);
            if (inHeading) {
                block.nextLine();
            } else {
                block.moveTo(start);
            }
        }
    }

    /** Unlike {@code convert}, a task cannot wait for the rest of the file to explain an uneven row. */
    private void review(Totals totals) {
        if (totals.firstLongRow >= 0) {
            throw Cause.LISTS
                    .refusal(
                            "the row has more numbers than others, as adjacency lists and count lines do; --header-rows skips the first rows",
                            layout.table().asEdges())
                    .at(finding -> text.error(line + totals.firstLongRow, finding));
        } else if (totals.firstLoneId >= 0 && !layout.skipIncomplete()) {
            throw Missing.end(layout.table().incomplete("only " + totals.loneId))
                    .at(finding -> text.error(line + totals.firstLoneId, finding));
        }
        tally.incompleteRows += totals.incompleteRows;
        tally.sumRows += totals.sumRows;
        tally.swallowedRows += totals.swallowedRows;
        tally.textsOfSeveralLines += totals.textsOfSeveralLines;
    }

    @Override
    public void number(long id) {
        tally.negative |= id < 0;
        addEnd(id);
    }

    @Override
    public void text(byte[] name, int length) {
        addEnd(idOf(new String(name, 0, length, ISO_8859_1)));
    }

    @Override
    public void addAll(long[] ids, int count, byte[] texts) {
        for (int index = 0; index < count; index += 2) {
            addRow(ids[index], ids[index + 1]);
        }
    }

    @Override
    public void beginLone(int end) {
        isLone = true;
    }

    private void addEnd(long id) {
        hasFirstEnd = !hasFirstEnd;
        if (hasFirstEnd) {
            firstEnd = id;
        } else if (isLone) {
            addVertex(id);
            isLone = false;
        } else {
            addRow(firstEnd, id);
        }
    }

    private void addRow(long first, long second) {
        addEdge(first, second);
        if (counted && !beforeFirstEdge) {
            tally.noteCounted(first, second);
        }
        beforeFirstEdge = false;
    }

    @Override
    RuntimeException error(String finding) {
        return block.error(finding);
    }
}
