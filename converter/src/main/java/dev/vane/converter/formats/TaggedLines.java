package dev.vane.converter.formats;

import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.TableReader;
import dev.vane.converter.table.guess.TableSample;
import dev.vane.converter.table.guess.TaggedPlan;

/** The files of subgraph matching and mining: perhaps a row {@code t}, then rows {@code v id} and {@code e u v}. */
final class TaggedLines extends Format {
    TaggedLines() {
        super("tve", "Rows v ID and e U V, perhaps after a row t", Trait.TABLE, Trait.EDGE_ROWS);
    }

    @Override
    public boolean fits(Source source, Reading reading) {
        return source.options().columns().isEmpty()
                && source.options().headerRows() == null
                && TaggedPlan.fits(TableSample.of(source));
    }

    @Override
    public void read(Source source, Reading reading) {
        TableReader.readTagged(source, reading);
    }
}
