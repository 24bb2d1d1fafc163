package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.ids.Numbering;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.memory.Arena;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the shards of an edge list, each with a layout of its own, and then finds the vertices of all. */
final class EdgeListReader {
    static final Pattern OWN_HEADER = Pattern.compile("# Vane edge list: \\d+ vertices, (\\d+) edges");

    private static final Pattern SNAP_COUNTS = Pattern.compile("#\\s*Nodes: \\d+,?\\s+Edges: (\\d+)");

    private final Reading reading;
    private long rows;
    private long loneVertices;
    private long declaredRows = -1;
    private boolean exactSpelling;

    EdgeListReader(Reading reading) {
        this.reading = reading;
    }

    void read(TextInput text, Comments comments) {
        Optional<Matcher> own = comments.find(OWN_HEADER);
        Optional<Matcher> counts = own.isPresent() ? own : comments.find(SNAP_COUNTS);
        if (counts.isPresent()) {
            declaredRows = Math.max(declaredRows, Header.number(counts.get().group(1)));
        }
        if (own.isPresent()) {
            exactSpelling = true;
            parse(text, Table.OWN);
            return;
        }
        TableSurvey survey = new TableSurvey(text, reading);
        Table table = survey.survey();
        Optional<Row> doubtful = counts.isPresent() ? Optional.empty() : survey.possibleCountLine();
        if (doubtful.isEmpty()) {
            parse(text, table);
            return;
        }
        for (int line = survey.headerLines(); line < doubtful.get().linesToEnd(); line++) {
            text.skipLine();
        }
        CountLine countLine = new CountLine(doubtful.get(), survey.usualWidth());
        EdgeListParser.Totals rest = parse(text, table);
        if (countLine.isEdge(rest.rows, rest.ids, reading)) {
            addEdge(countLine.first(), countLine.second());
        }
    }

    private EdgeListParser.Totals parse(TextInput text, Table table) {
        EdgeListParser.Totals totals = new EdgeListParser.Totals();
        EdgeStore store = reading.store();
        Blocks.parse(
                text,
                new RowSplitter(table.delimiter())::afterLastRow,
                store.job(),
                arena -> new EdgeListParser(table, store, totals, arena));
        store.span().add(totals.ids);
        rows += totals.rows;
        loneVertices += totals.loneVertices;
        if (totals.legacyEncoding) {
            reading.warn("some ids are not UTF-8 and were read as Windows-1252; --encoding names another code page");
        }
        if (totals.suspectComments > 0 && totals.ids.hasText()) {
            reading.warn(totals.suspectComments
                    + " rows among the edges start with # or % and were skipped as comments; put such ids in quotes");
        }
        return totals;
    }

    private void addEdge(long first, long second) {
        EdgeStore store = reading.store();
        try (Arena arena = store.job().newArena()) {
            EdgeBuffer edge = new EdgeBuffer(arena);
            IdEncoder ids = new IdEncoder(store.table(), edge);
            ids.number(first);
            ids.number(second);
            ids.flush();
            store.span().add(ids.span());
            store.add(edge);
        }
        rows++;
    }

    /** The loops that only stand for vertices without edges. */
    long loneVertices() {
        return loneVertices;
    }

    Vertices finish() {
        Long stated = reading.options().vertices();
        if (rows < declaredRows) {
            String finding = "its header declares " + declaredRows + " edges, but it has only " + rows;
            if (reading.options().format() == null) {
                throw reading.error(finding
                        + "; it is cut short, so download it again, or give --format edgelist to read it anyway");
            }
            reading.warn(finding);
        } else if (rows == 0 && declaredRows < 0 && stated == null) {
            throw reading.error("it is empty: there are no edges in it; download or copy it again");
        }
        return stated == null ? Numbering.of(reading.store(), exactSpelling, reading::warn) : statedRange(stated);
    }

    private Vertices statedRange(long count) {
        IdSpan ids = reading.store().span();
        boolean fromZero = ids.within(0, count - 1);
        if (!fromZero && !ids.within(1, count)) {
            throw reading.error("--vertices " + count + " needs ids from 0 to " + (count - 1) + " or from 1 to " + count
                    + ", but " + (ids.hasText() ? "some are text" : "they run from " + ids.min() + " to " + ids.max()));
        } else if (fromZero && rows > 0 && ids.min() > 0) {
            reading.warn("neither 0 nor " + count + " is among the ids; the vertices were numbered from 0");
        }
        return Vertices.range(count, fromZero ? 0 : 1);
    }
}
