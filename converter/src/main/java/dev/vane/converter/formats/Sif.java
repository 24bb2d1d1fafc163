package dev.vane.converter.formats;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.TableReader;
import dev.vane.converter.table.guess.ListShape;
import dev.vane.converter.table.guess.TableSample;

/** Cytoscape's simple interaction format: a vertex, a relation and any number of targets, or a vertex alone. */
final class Sif extends Format {
    Sif() {
        super("sif", "Cytoscape's SIF: a vertex, a relation and its targets", Trait.TABLE, Trait.WAITS);
    }

    @Override
    public boolean fits(Source source, Reading reading) {
        if (!source.options().columns().isEmpty()) {
            return false;
        } else if (source.input().hasSuffix("sif")) {
            return TableSample.of(source).rows().stream()
                    .noneMatch(row -> row.width() == 2 && !row.field(1).isEmpty());
        }
        return new ListShape(TableSample.of(source), source.options()).areInteractions();
    }

    @Override
    public void read(Source source, Reading reading) {
        Cursor text = source.sample();
        // Where there is a tab, blanks belong to the names.
        boolean tabs = source.options().delimiter() == null && Cursor.contains(text.bytes(), 0, text.length(), '\t');
        TableSample sample = tabs ? TableSample.splitAt('\t', source) : TableSample.of(source);
        TableReader.readLists(new ListShape(sample, source.options()).ofInteractions(), sample, source, reading);
    }
}
