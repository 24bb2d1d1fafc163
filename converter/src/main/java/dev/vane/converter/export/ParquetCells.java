package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.parquet.GroupWriter;
import dev.vane.converter.parquet.TableWriter;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import java.util.List;
import java.util.stream.Stream;

/** Writes a table as Parquet pages, one for each column at a time. */
final class ParquetCells implements Cells {
    private final VertexNames names;
    private final TableWriter.Content content;
    private final int longestCell;
    private final GroupWriter group;
    private final NameBatch firstNames;
    private final NameBatch secondNames;
    private int column;

    ParquetCells(VertexNames names, TableWriter.Content content, int longestCell, GroupWriter group) {
        this.names = names;
        this.content = content;
        this.longestCell = longestCell;
        this.group = group;
        firstNames = new NameBatch(names);
        secondNames = new NameBatch(names);
    }

    static List<TableWriter.Column> columnsOf(Sheet sheet) {
        TableWriter.Content content = WideNumbers.areAll(sheet.names)
                ? TableWriter.Content.UNSIGNED
                : sheet.names instanceof VertexNames.Text ? TableWriter.Content.TEXT : TableWriter.Content.SIGNED;
        return Stream.concat(
                        sheet.nameColumns.stream()
                                .map(name -> new TableWriter.Column(name, content, sheet.hasNulls(), 0)),
                        sheet.countColumn.stream()
                                .map(name -> fitsDecimal(sheet.unit())
                                        ? new TableWriter.Column(
                                                name,
                                                TableWriter.Content.SIGNED,
                                                false,
                                                -sheet.unit().exponent())
                                        : new TableWriter.Column(name, TableWriter.Content.TEXT, false, 0)))
                .toList();
    }

    /** Other weights are written as text, which keeps them exact too. */
    private static boolean fitsDecimal(WeightUnit unit) {
        return unit.exponent() <= 0 && unit.exponent() >= -TableWriter.Column.PRECISION;
    }

    @Override
    public void weight(long count, WeightUnit unit, char following) {
        if (fitsDecimal(unit)) {
            count(count, following);
        } else {
            group.page(column).add(unit.times(count).toString().getBytes(UTF_8));
            endCell();
        }
    }

    static int longestCell(Sheet sheet) {
        long longest = fitsDecimal(sheet.unit()) ? 0 : 2 * TableWriter.Column.PRECISION;
        if (sheet.names instanceof VertexNames.Text text) {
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
            group.page(column)
                    .add(text.utf8(), text.offsets().get(vertex), text.offsets().get(vertex + 1L));
            endCell();
        }
    }

    @Override
    public void fetch(int[] vertices, int count) {
        secondNames.gather(vertices, count);
    }

    @Override
    public void pairs(int[] firsts, int[] seconds, int count, char gap) {
        if (names instanceof VertexNames.Text) {
            Cells.super.pairs(firsts, seconds, count, gap);
            return;
        }
        firstNames.gather(firsts, count);
        secondNames.gather(seconds, count);
        for (int from = 0, to; from < count; from = to) {
            to = Math.min(count, from + group.roomLeft() / Long.BYTES);
            group.page(0).add(firstNames.values, from, to);
            group.page(1).add(secondNames.values, from, to);
            endRow();
        }
    }

    @Override
    public void count(long number, char following) {
        group.page(column).add(number);
        endCell();
    }

    @Override
    public void writeNull(char following) {
        group.page(column).addNull();
        endCell();
    }

    private void endCell() {
        if (++column == group.columns()) {
            column = 0;
            endRow();
        }
    }

    private void endRow() {
        if (group.roomLeft() < longestCell) {
            group.endPages();
        }
    }

    @Override
    public void flush() {
        group.endPages();
    }
}
