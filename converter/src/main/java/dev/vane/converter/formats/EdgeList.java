package dev.vane.converter.formats;

import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TableReader;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table with an edge in each row. Any text that fits no other format is read as one, or refused by its shape. */
public final class EdgeList extends Format {
    private static final Pattern OWN_HEADER = Pattern.compile("# Vane edge list: \\d+ vertices, (\\d+) edges");
    private static final Pattern SNAP_COUNTS = Pattern.compile("#\\s*Nodes: \\d+,?\\s+Edges: (\\d+)");

    EdgeList() {
        super(
                "edgelist",
                "An edge in each row: SNAP, CSV, TSV, triples",
                Trait.TABLE,
                Trait.EDGE_ROWS,
                Trait.WAITS,
                Trait.WEIGHTS);
    }

    @Override
    public boolean isCalled(String wanted) {
        return super.isCalled(wanted)
                || List.of("snap", "csv", "tsv", "graphalytics").contains(wanted);
    }

    @Override
    public boolean isMarked(Source source) {
        return source.comments().find(OWN_HEADER).isPresent();
    }

    @Override
    public void read(Source source, Reading reading) {
        read(source, true, reading);
    }

    /** Reads the first lines of a file for their layout. They cannot show a count line, which is read as an edge. */
    public Table readStart(Source source, Reading reading) {
        return read(source, false, reading);
    }

    private Table read(Source source, boolean whole, Reading reading) {
        Optional<Matcher> counts = source.comments().find(isMarked(source) ? OWN_HEADER : SNAP_COUNTS);
        counts.ifPresent(found -> reading.named().declareEdges(Header.number(found.group(1))));
        return isMarked(source)
                ? TableReader.readOwn(source, reading)
                : TableReader.readEdges(source, whole && counts.isEmpty(), reading);
    }
}
