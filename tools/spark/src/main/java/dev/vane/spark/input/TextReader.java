package dev.vane.spark.input;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;

/** Parses a range of text. Unlike the parser of {@code convert} it needs no memory off the heap, and so no JVM flag. */
final class TextReader extends BatchReader {
    private static final int BLOCK_BYTES = 1 << 18;

    /**
     * @param headers the titles and headers that were found, which any part may repeat
     * @param headerRows the rows that the user wants skipped in each file
     */
    record Layout(Table table, Set<List<String>> headers, int headerRows, boolean skipIncomplete)
            implements Serializable {}

    private final Layout layout;
    private final Table table;
    private final RowSplitter splitter;
    private final Input input;
    private final TextInput text;
    private final Cursor block = new Cursor();
    private final List<String> fields = new ArrayList<>();
    private final boolean counted;
    private boolean beforeFirstEdge;
    private int rowsToSkip;
    private long line = 1;

    TextReader(TextRange range, Layout layout, Configuration hadoop) {
        this.layout = layout;
        table = layout.table();
        splitter = table.dialect().splitter();
        input = range.open(hadoop);
        text = new TextInput(input, null);
        counted = range.counted();
        beforeFirstEdge = range.start() == 0;
        rowsToSkip = range.start() == 0 ? layout.headerRows() : 0;
    }

    @Override
    boolean readMore() {
        boolean more = false;
        try {
            text.nextBlock(block, BLOCK_BYTES, splitter::afterLastRow);
            table.dialect().punctuation().erase(block, false, table.dialect());
            parseBlock();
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

    private void parseBlock() {
        for (; block.hasMore(); block.nextLine()) {
            int start = block.position();
            if (rowsToSkip > 0 || table.lastColumn() != 1 || !parseTwoNumbers()) {
                block.moveTo(start);
                parseFields();
            }
        }
    }

    /** The short cut for a whole line that has nothing else. */
    private boolean parseTwoNumbers() {
        char delimiter = table.dialect().delimiter();
        long first = block.peek() == '0' ? Cursor.NO_NUMBER : block.digits();
        long second = first < 0 || !block.skip(delimiter) || block.peek() == '0' ? Cursor.NO_NUMBER : block.digits();
        if (second < 0 || !block.atLineEnd() || !block.hasMore()) {
            return false;
        }
        addRow(first, second);
        return true;
    }

    private void parseFields() {
        if (!splitter.beginRow(block)) {
            if (table.own() && block.skip(Comments.LONE_VERTEX) && splitter.nextField(block)) {
                addVertex(idOf(splitter.text()));
            }
            return;
        }
        fields.clear();
        boolean empty = true;
        while (splitter.nextField(block)) {
            fields.add(splitter.text());
            empty &= splitter.length() == 0;
            if (splitter.spansLines()) {
                int rows = table.rowsInside(splitter.text());
                tally.swallowedRows += rows;
                tally.textsOfSeveralLines += rows == 0 ? 1 : 0;
            }
        }
        if (empty) {
            return;
        } else if (rowsToSkip > 0) {
            rowsToSkip--;
        } else if (!isHeader()) {
            requireUsualWidth();
            tally.sumRows +=
                    Math.min(table.first(), table.second()) > 0 && field(0).equalsIgnoreCase(Table.TOTAL) ? 1 : 0;
            addEnds(field(table.first()), field(table.second()));
        }
    }

    /** A lone number is a title only at the top. */
    private boolean isHeader() {
        return (beforeFirstEdge || Header.number(field(table.first())) < 0)
                && layout.headers().contains(fields);
    }

    private String field(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    private void requireUsualWidth() {
        if (!block.hasMore() && fields.size() < Math.max(table.width(), table.lastColumn() + 1)) {
            throw error(Reading.CUT_LINE);
        } else if (table.extras() >= 0 && Header.number(field(table.lastColumn() + 1 + table.extras())) >= 0) {
            throw Cause.LISTS
                    .refusal(
                            "the row has more numbers than others, as adjacency lists and count lines do; --header-rows skips the first rows",
                            table.asEdges())
                    .at(this::error);
        }
    }

    private void addEnds(String first, String second) {
        boolean hasFirst = !Missing.is(first);
        boolean hasSecond = !Missing.is(second);
        if (hasFirst && hasSecond) {
            addRow(idOf(first), idOf(second));
            return;
        }
        noteIncomplete(layout.skipIncomplete());
        if (hasFirst || hasSecond) {
            addVertex(idOf(hasFirst ? first : second));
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
