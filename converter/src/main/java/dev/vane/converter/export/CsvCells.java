package dev.vane.converter.export;

import dev.vane.engine.memory.ByteArray;
import java.util.concurrent.atomic.LongAdder;

/** Writes a table as {@link Csv}, with a row of column names. */
final class CsvCells extends NameWriter {
    private final Sheet sheet;
    private final LongAdder formulas;
    private byte[] name = new byte[0];

    CsvCells(Sheet sheet, OutputBuffer out, LongAdder formulas) {
        super(sheet.names, out, true);
        this.sheet = sheet;
        this.formulas = formulas;
    }

    @Override
    public void header(long rows, int columns) {
        out.ascii(String.join(",", sheet.nameColumns)
                + sheet.countColumn.map(column -> "," + column).orElse("")
                + Csv.ROW_END);
    }

    @Override
    char gapFor(char gap) {
        return ',';
    }

    @Override
    String rowEnd() {
        return Csv.ROW_END;
    }

    @Override
    void writeUnusual(ByteArray text, long from, long to) {
        int length = (int) (to - from);
        if (name.length < length) {
            name = new byte[2 * length];
        }
        text.copyTo(from, name, 0, length);
        if (Csv.write(name, length, out::put)) {
            formulas.increment();
        }
    }

    @Override
    void field(byte[] text, int length, char following) {
        if (length > 0 && Csv.write(text, length, out::put)) {
            formulas.increment();
        }
        endCell(following);
    }

    /** Readers skip an empty line, so the cell gets quotes. */
    @Override
    public void writeNull(char following) {
        out.ascii("\"\"");
        endCell(following);
    }
}
