package dev.vane.converter.jobs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.export.Csv;
import dev.vane.converter.export.RowTexts;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.BlockParser;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.Cell;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.NamedRows;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.guess.NamedPlan;
import dev.vane.converter.table.parse.NameDecoder;
import dev.vane.engine.memory.Arena;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thread's parser of a text table, which cuts the wanted cells out of each row. */
final class RowCutter implements BlockParser {
    private static final Finding SUMS = Cause.SUMS.doubt(
            "the row starts with 'Total'; remove it if it holds sums",
            Cause.SUMS.accepted("it is a row like the others"));

    /**
     * What the parsers of one text share.
     *
     * @param places the column of each wanted cell
     * @param line that of the next block
     * @param texts where the rows are kept, if they are to be written again
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Shared(
            Table table,
            int[] places,
            boolean isGuarded,
            AtomicLong line,
            StoredRows rows,
            @Nullable RowTexts texts) {}

    private final Shared shared;
    private final Table table;
    private final int[] places;
    private final RowSplitter splitter;
    private final NamedRows.Sink sink;
    private final Cell[] cells;
    private final NameDecoder[] decoders;
    private final boolean hasNumbers;

    /** A row may lack its last fields. But where blanks are the delimiter, it is not known which are lacking. */
    private final int leastFields;

    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private long keptAt;

    RowCutter(Shared shared, Arena arena) {
        this.shared = shared;
        table = shared.table;
        places = shared.places;
        splitter = table.dialect().splitter();
        sink = shared.rows.newSink("line", arena);
        cells = sink.cells();
        decoders = Stream.of(cells).map(NameDecoder::new).toArray(NameDecoder[]::new);
        hasNumbers = table.numeric().get(0);
        int[] names = Arrays.copyOf(places, shared.rows.nameColumns());
        boolean endsInNames = IntStream.of(names).min().orElseThrow() + names.length == table.width();
        leastFields = table.dialect().delimiter() != RowSplitter.BLANKS
                ? 0
                : endsInNames ? table.width() - names.length + 1 : table.width();
    }

    @Override
    public void parse(Cursor block, boolean startsInsideLine) {
        table.dialect().erase(block, false);
        while (block.hasMore()) {
            int start = block.position();
            int line = block.lines();
            if (!splitter.beginRow(block)) {
                checkComment(block);
            } else if (readRow(block)) {
                sink.add(line, block);
                keep(block, start);
            }
            block.nextLine();
        }
        sink.endBatch();
    }

    private void keep(Cursor row, int start) {
        if (shared.texts != null) {
            kept.write(row.bytes(), start, row.position() - start);
            kept.write('\n');
        }
    }

    private void checkComment(Cursor row) {
        int from = row.position();
        row.skipToLineEnd();
        String comment = new String(row.bytes(), from, row.position() - from, ISO_8859_1);
        if (NamedPlan.looksLikeRow(comment, table.dialect(), table.width())) {
            shared.rows.doubt(NamedPlan.rowOrComment(), row);
        }
    }

    /** False for a row that is empty or repeats the header, as joined parts do. */
    private boolean readRow(Cursor row) {
        for (Cell cell : cells) {
            cell.clear();
        }
        boolean isEmpty = true;
        boolean isHeader = !table.header().isEmpty();
        int column = 0;
        for (; splitter.nextField(row); column++) {
            isHeader = isHeader && isHeaderWord(column);
            if (splitter.length() > 0) {
                isEmpty = false;
                readField(column, isHeader, row);
            }
        }
        if (isEmpty || (isHeader && column == table.header().size())) {
            // Without other columns, a job that has no candidate looks the same as an empty row.
            return isEmpty && column > 1 && table.width() == shared.rows.nameColumns();
        } else if (column < table.width() && !row.hasMore()) {
            throw row.error(Reading.CUT_LINE);
        } else if (column < leastFields) {
            throw row.error("it has " + column + " of " + table.width()
                    + " fields, and blanks do not show which are empty; save it with tabs or commas");
        }
        return true;
    }

    /** A header of numbers could be a row. */
    private boolean isHeaderWord(int column) {
        String word = column < table.header().size() ? table.header().get(column) : "";
        return word.length() == splitter.length()
                && word.equals(splitter.text())
                && (column > 0 || !Row.isNumeric(word));
    }

    private void readField(int column, boolean mayBeHeader, Cursor row) {
        if (column >= table.width()) {
            throw row.error("it has more fields than the table's " + table.width()
                    + " columns; put a cell that holds the delimiter in double quotes");
        } else if (splitter.spansLines() && table.rowsInside(splitter.text()) > 0) {
            shared.rows.doubt(Table.strayQuote("a quote", table.rowsInside(splitter.text())), row);
        } else if (column == 0
                && !mayBeHeader
                && splitter.length() == Table.TOTAL.length()
                && (splitter.field()[0] | ' ') == 't'
                && splitter.text().equalsIgnoreCase(Table.TOTAL)) {
            shared.rows.doubt(SUMS, row);
        }
        for (int cell = 0; cell < places.length; cell++) {
            if (places[cell] == column && !standsForNothing(cell)) {
                int guard = shared.isGuarded ? Csv.guardOf(splitter) : 0;
                byte[] field =
                        guard == 0 ? splitter.field() : Arrays.copyOfRange(splitter.field(), guard, splitter.length());
                decoders[cell].hold(0, field, splitter.length() - guard, row);
                decoders[cell].add(0);
            }
        }
    }

    /** Among servers that are numbers, NA is none. */
    private boolean standsForNothing(int cell) {
        return hasNumbers && cell < shared.rows.nameColumns() && Missing.isWord(splitter.field(), splitter.length());
    }

    @Override
    public void commit(Cursor block) {
        long firstRow = sink.commit(shared.line.getAndAdd(block.lines()));
        if (shared.texts != null) {
            keptAt = shared.texts.reserve(firstRow, kept.size(), table.dialect(), shared.isGuarded);
        }
    }

    @Override
    public void store() {
        sink.store();
        if (shared.texts != null) {
            shared.texts.write(kept.toByteArray(), keptAt);
            kept.reset();
        }
    }
}
