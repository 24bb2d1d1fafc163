package dev.vane.converter.table.parse;

import dev.vane.converter.ids.IdSink;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.Totals;
import java.util.Arrays;

/** What the parsers of rows that name vertices share: fields, ids, comments and totals. They need no memory off the heap. */
public abstract class RowParser {
    final Table table;
    final ReadOptions options;
    final RowSplitter splitter;
    final IdSink ids;
    final NameDecoder names;
    Totals totals = new Totals();

    RowParser(Table table, ReadOptions options, IdSink ids) {
        this.table = table;
        this.options = options;
        this.ids = ids;
        splitter = table.dialect().splitter();
        names = new NameDecoder(ids);
    }

    /** Only for rows that may be cut. */
    void resumeRow(Cursor block) {}

    /** The block's punctuation must have been erased. */
    public abstract void parseRows(Cursor block);

    /** Returns what the block has shown. Blocks end in the order of the file. */
    public Totals endBlock(Cursor block) {
        Totals ended = totals;
        ended.lines = block.lines();
        Arrays.setAll(ended.separators, names::separatorsAt);
        totals = new Totals();
        return ended;
    }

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
        return Missing.skipsWords(options);
    }

    /** Makes the held end a vertex. */
    final void addLone(int end) {
        ids.beginLone(end);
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
}
