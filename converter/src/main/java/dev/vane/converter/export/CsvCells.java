package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a table as {@link Csv}, with a row of column names. */
final class CsvCells implements Cells {
    private final Sheet sheet;
    private final OutputBuffer out;
    private final IntConsumer letters;
    private final NameWriter plain;
    private final LongAdder formulas;
    private byte[] name = new byte[0];

    CsvCells(Sheet sheet, OutputBuffer out, LongAdder formulas) {
        this.sheet = sheet;
        this.out = out;
        this.formulas = formulas;
        letters = out::put;
        plain = NameWriter.escaping(sheet.names, out);
    }

    @Override
    public void header(long rows, int columns) {
        out.ascii(String.join(",", sheet.nameColumns)
                + sheet.countColumn.map(column -> "," + column).orElse("")
                + Csv.ROW_END);
    }

    @Override
    public void fetch(Csr graph, @Nullable BitArray tails, long from, long to) {
        plain.fetch(graph, tails, from, to);
    }

    @Override
    public void write(int vertex, char following) {
        if (sheet.names instanceof VertexNames.Text text) {
            writeText(text, vertex);
        } else {
            plain.write(vertex);
        }
        endCell(following);
    }

    private void writeText(VertexNames.Text text, int vertex) {
        long start = text.offsets().get(vertex);
        int length = (int) (text.offsets().get(vertex + 1L) - start);
        if (name.length < length) {
            name = new byte[2 * length];
        }
        text.utf8().copyTo(start, name, 0, length);
        if (Csv.write(name, length, letters)) {
            formulas.increment();
        }
    }

    /** Readers skip an empty line, so the cell gets quotes. */
    @Override
    public void writeNull(char following) {
        out.ascii("\"\"");
        endCell(following);
    }

    @Override
    public void count(long number, char following) {
        out.decimal(number);
        endCell(following);
    }

    private void endCell(char following) {
        if (following == '\n') {
            out.ascii(Csv.ROW_END);
        } else {
            out.put(',');
        }
    }
}
