package dev.vane.converter.table;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.memory.Arena;
import java.util.List;

/** Reads a table with a vertex in each row. */
public final class VertexRows extends RowParser {
    private VertexRows(Table table, Reading reading, Totals all, Arena arena) {
        super(table, reading, all, arena);
    }

    public static void read(Source source, Reading reading) {
        TableSample sample = sampleOf(source);
        List<Row> rows = sample.rows();
        if (rows.isEmpty()) {
            return;
        }
        int named = ColumnNames.vertexId(rows.get(0));
        Row comment = Row.parse(
                source.comments().last().replaceFirst("^[#%]+", ""),
                sample.dialect().delimiter());
        int column = Math.max(
                0, named >= 0 || comment.width() != rows.get(0).width() ? named : ColumnNames.vertexId(comment));
        boolean headsNumbers = rows.size() > 1
                && Row.count(rows, row -> !row.isNumeric(column)) == 1
                && !rows.get(0).isNumeric(column)
                && !reading.store().span().hasText();
        sample.skip(named >= 0 || headsNumbers ? 1 : 0, source);
        Table table = Table.ofUnevenRows(sample.dialect(), column, column, List.of(false, false));
        parseAll(
                source,
                table,
                sample.dialect().splitter()::afterLastRow,
                reading,
                (all, arena) -> new VertexRows(table, reading, all, arena));
    }

    /** In a table of one column, only the file's name tells that blanks belong to the ids. */
    private static TableSample sampleOf(Source source) {
        String line = source.firstLine();
        char delimiter = source.input().hasSuffix("csv", "tsv") ? '\t' : RowSplitter.BLANKS;
        for (char letter : ";|,\t".toCharArray()) {
            delimiter = line.replaceAll("\"[^\"]*\"", "").indexOf(letter) >= 0 ? letter : delimiter;
        }
        return TableSample.splitAt(
                delimiter == '\t' && !line.contains("\t") && source.input().hasSuffix("csv") ? ',' : delimiter, source);
    }

    @Override
    void parseRows(Cursor block) {
        for (; block.hasMore(); block.nextLine()) {
            boolean data = splitter.beginRow(block);
            for (int column = 0; data && splitter.nextField(block); column++) {
                if (column == table.first() && splitter.length() > 0) {
                    hold(0, block);
                    names.add(0);
                    names.add(0);
                    totals.loneVertices++;
                }
            }
        }
    }
}
