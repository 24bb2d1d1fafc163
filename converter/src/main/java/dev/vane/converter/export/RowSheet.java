package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.IntArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rows of a text table with a further column of names, which takes the place of one that is called alike. Only for text and CSV. */
final class RowSheet extends Sheet {
    private final RowTexts texts;
    private final IntArray values;
    private final int column;
    private final int width;

    RowSheet(RowTexts texts, String title, IntArray values, VertexNames names, long vertices) {
        super(names, vertices, List.of(title), Optional.empty(), values.length());
        this.texts = texts;
        this.values = values;
        column = IntStream.range(0, texts.header.size())
                .filter(place -> texts.header.get(place).equalsIgnoreCase(title))
                .findFirst()
                .orElse(texts.header.size());
        width = Math.max(texts.header.size(), column + 1);
    }

    @Override
    long usualLetters() {
        return super.usualLetters() + texts.bytes() / Math.max(1, places) + width;
    }

    /** A chunk has the blocks that start in it. */
    @Override
    ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out) {
        NameWriter writer = (NameWriter) cells;
        Cursor rows = new Cursor();
        return (from, to) -> {
            for (int place = 0; from == 0 && place < width; place++) {
                byte[] title = (place == column ? nameColumns.get(0) : texts.header.get(place)).getBytes(ISO_8859_1);
                writer.field(title, title.length, following(place));
            }
            for (long block = texts.blockFrom(from), end = texts.blockFrom(to); block < end; block++) {
                write(texts.read(block, rows), rows, texts.firstRow(block), writer);
            }
        };
    }

    private void write(RowTexts.Style style, Cursor rows, long firstRow, NameWriter writer) {
        RowSplitter splitter = style.dialect().splitter();
        for (long row = firstRow; rows.hasMore(); row++, rows.nextLine()) {
            splitter.beginRow(rows);
            for (int place = 0; place < width; place++) {
                int length = splitter.nextField(rows) ? splitter.length() : 0;
                byte[] field = splitter.field();
                if (place == column) {
                    field = names.of(values.get(row));
                    length = field.length;
                } else if (length > 0 && style.isGuarded() && Csv.guardOf(splitter) > 0) {
                    field = Arrays.copyOfRange(field, 1, length--);
                }
                writer.field(field, length, following(place));
            }
        }
    }

    private char following(int place) {
        return place + 1 < width ? '\t' : '\n';
    }
}
