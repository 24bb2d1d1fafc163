package dev.vane.converter.export;

import dev.vane.converter.parquet.PageWriter;
import dev.vane.converter.parquet.TableWriter;
import dev.vane.engine.graph.VertexNames;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a table as Parquet pages, one for each column at a time. */
final class ParquetCells implements Cells {
    private final VertexNames names;
    private final TableWriter.Content content;
    private final int longestCell;
    private final List<PageWriter> pages;
    private final Consumer<List<PageWriter>> target;
    private int column;
    private boolean full;
    private boolean empty = true;

    ParquetCells(
            VertexNames names,
            TableWriter.Content content,
            int longestCell,
            List<PageWriter> pages,
            Consumer<List<PageWriter>> target) {
        this.names = names;
        this.content = content;
        this.longestCell = longestCell;
        this.pages = pages;
        this.target = target;
    }

    static List<TableWriter.Column> columnsOf(Sheet sheet) {
        TableWriter.Content content = WideNumbers.areAll(sheet.names)
                ? TableWriter.Content.UNSIGNED
                : sheet.names instanceof VertexNames.Text ? TableWriter.Content.TEXT : TableWriter.Content.SIGNED;
        return Stream.concat(
                        sheet.nameColumns.stream().map(name -> new TableWriter.Column(name, content, sheet.hasNulls())),
                        sheet.countColumn.stream()
                                .map(name -> new TableWriter.Column(name, TableWriter.Content.SIGNED, false)))
                .toList();
    }

    static int longestCell(VertexNames names) {
        long longest = 0;
        if (names instanceof VertexNames.Text text) {
            for (long vertex = 0; vertex + 1 < text.offsets().length(); vertex++) {
                longest = Math.max(
                        longest, text.offsets().get(vertex + 1) - text.offsets().get(vertex));
            }
        }
        return Math.toIntExact(Long.BYTES + longest);
    }

    @Override
    public void write(int vertex, char following) {
        if (names instanceof VertexNames.Range range) {
            count(range.first() + vertex, following);
        } else if (names instanceof VertexNames.Numbers numbers) {
            count(numbers.ids().get(vertex), following);
        } else if (names instanceof VertexNames.Text text && content == TableWriter.Content.UNSIGNED) {
            count(WideNumbers.valueOf(text, vertex), following);
        } else if (names instanceof VertexNames.Text text) {
            long start = text.offsets().get(vertex);
            pages.get(column).add(text.utf8().buffer(start, (int)
                    (text.offsets().get(vertex + 1L) - start)));
            endCell();
        }
    }

    @Override
    public void count(long number, char following) {
        pages.get(column).add(number);
        endCell();
    }

    @Override
    public void writeNull(char following) {
        pages.get(column).addNull();
        endCell();
    }

    private void endCell() {
        empty = false;
        full |= pages.get(column).roomLeft() < longestCell;
        if (++column == pages.size()) {
            column = 0;
            if (full) {
                flush();
            }
        }
    }

    @Override
    public void flush() {
        if (!empty) {
            pages.forEach(PageWriter::pack);
            target.accept(pages);
            pages.forEach(PageWriter::clear);
        }
        full = false;
        empty = true;
    }
}
