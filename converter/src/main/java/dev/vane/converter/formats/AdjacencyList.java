package dev.vane.converter.formats;

import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.NoGraph;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.TableReader;
import dev.vane.converter.table.guess.ListShape;
import dev.vane.converter.table.guess.TableSample;
import java.util.regex.Pattern;

/** Rows of a vertex and its neighbours, as NetworkX, Gephi and Hadoop jobs write them. */
final class AdjacencyList extends Format {
    private static final Pattern NETWORKX = Pattern.compile("# GMT \\w{3} \\w{3} +\\d+ \\d\\d:");

    AdjacencyList() {
        super("adjlist", "A vertex and its neighbours in each row: 1 2 3, 1: 2 3, 1<TAB>2,3", Trait.TABLE, Trait.WAITS);
    }

    @Override
    public boolean fits(Source source, Reading reading) {
        if (!source.options().columns().isEmpty()) {
            return false;
        } else if (source.input().hasSuffix("adjlist")
                || source.comments().find(NETWORKX).isPresent()) {
            refuseMultiline(source, reading);
            return true;
        }
        return new ListShape(TableSample.of(source), source.options()).areAdjacencyLists();
    }

    /** NetworkX's other adjacency lists have a row for each neighbour, with its attributes. */
    private static void refuseMultiline(Source source, Reading reading) {
        for (Row row : TableSample.of(source).rows()) {
            if (row.field(1).startsWith("{")) {
                throw reading.error("this is a multiline adjacency list" + NoGraph.SAVE);
            }
        }
    }

    @Override
    public void read(Source source, Reading reading) {
        TableSample sample = TableSample.of(source);
        TableReader.readLists(new ListShape(sample, source.options()).ofNeighbours(), sample, source, reading);
    }
}
