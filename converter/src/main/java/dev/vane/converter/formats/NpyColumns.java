package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.input.Input;
import dev.vane.converter.input.Place;
import dev.vane.converter.table.Cell;
import dev.vane.converter.table.NamedRows;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.parse.NameDecoder;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;

/** Reads numbered columns of a NumPy array in the order of its rows. */
public final class NpyColumns {
    private static final int BATCH_ROWS = 1 << 13;
    private static final int MOST_COLUMNS = 1 << 16;

    private final NpyArray array;
    private final NamedRows.Sink sink;
    private final Cell value = new Cell();
    private final NameDecoder names = new NameDecoder(value);
    private final Place place;
    private long row;

    private NpyColumns(NpyArray array, NamedRows.Sink sink) {
        this.array = array;
        this.sink = sink;
        place = finding -> array.error("row " + (row + 1) + ": " + finding);
    }

    public static void read(Input input, NamedRows rows, Job job) {
        NpyArray array = new NpyArray(input);
        array.requireIds(true);
        if (!array.hasShape(2) || array.size(1) > MOST_COLUMNS) {
            throw array.error("its shape is " + array.shapeText() + ", but a table has rows of at most " + MOST_COLUMNS
                    + " columns");
        } else if (array.isColumnMajor()) {
            throw array.error("it is stored by columns; save numpy.ascontiguousarray of it");
        }
        int[] places = rows.choose(Row.EMPTY, (int) array.size(1));
        rows.expect(array.size(0));
        try (Arena arena = job.newArena()) {
            NpyColumns reader = new NpyColumns(array, rows.newSink("row", arena));
            while (reader.row < array.size(0)) {
                reader.readBatch(places);
            }
        }
        array.requireEnd();
    }

    private void readBatch(int[] places) {
        long first = row;
        for (; row < Math.min(array.size(0), first + BATCH_ROWS); row++) {
            for (int column = 0; column < array.size(1); column++) {
                readValue();
                for (int cell = 0; cell < places.length; cell++) {
                    if (places[cell] == column && value.isEmpty()) {
                        sink.cells()[cell].clear();
                    } else if (places[cell] == column) {
                        value.passTo(sink.cells()[cell]);
                    }
                }
            }
            sink.add(row - first, place);
        }
        sink.commitAndStore(first + 1);
    }

    private void readValue() {
        long number = array.isText() ? 0 : array.nextNumber();
        if (array.isText() || (number < 0 && array.isUnsigned())) {
            byte[] text = (array.isText() ? array.nextText() : Long.toUnsignedString(number)).getBytes(UTF_8);
            names.hold(0, text, text.length, place);
            names.add(0);
        } else {
            value.number(number);
        }
    }
}
