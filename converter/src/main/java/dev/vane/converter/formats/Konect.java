package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Numbering;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.graph.Csr;
import java.util.regex.Pattern;

/** A KONECT file: a line such as {@code % bip unweighted}, perhaps {@code % edges rows columns}, and the edges. */
final class Konect extends Format {
    private static final Pattern BANNER = Pattern.compile("%\\s*(sym|asym|bip)(?:\\s+([a-z]+))?\\s*$");

    Konect() {
        super("konect", "KONECT's out.* files", Trait.EDGE_ROWS, Trait.WEIGHTS);
    }

    /** Without counts, two sides or deletions the file is an edge list like any other. */
    @Override
    public boolean isMarked(Source source) {
        Comments comments = source.comments();
        return comments.find(BANNER).isPresent()
                && (isBipartite(comments)
                        || isDynamic(comments)
                        || (!source.isShard() && counts(comments).length == 3));
    }

    @Override
    public void read(Source source, Reading reading) {
        Vertices vertices = read(source.text(), source.comments(), reading);
        if (isBipartite(source.comments())) {
            reading.declareMatrix(vertices);
        } else {
            reading.declare(vertices);
        }
    }

    private static boolean isBipartite(Comments comments) {
        return comments.find(BANNER)
                .filter(banner -> banner.group(1).equals("bip"))
                .isPresent();
    }

    private static boolean isDynamic(Comments comments) {
        return comments.find(BANNER)
                .filter(banner -> "dynamic".equals(banner.group(2)))
                .isPresent();
    }

    private static long[] counts(Comments comments) {
        return comments.first().size() < 2
                ? new long[0]
                : Comments.numbersIn(comments.first().get(1));
    }

    private static Vertices read(TextInput text, Comments comments, Reading reading) {
        long[] counts = counts(comments);
        if (counts.length != 3) {
            return readUncounted(text, comments, reading);
        }
        boolean bipartite = isBipartite(comments);
        long rows = bipartite ? counts[1] : Math.max(counts[1], counts[2]);
        long vertices = Header.vertices(text, rows, bipartite ? counts[2] : 0);
        reading.laterWork().requireMemory(vertices, counts[0]);
        long found = new Updates(reading, rows, bipartite ? counts[2] : rows, bipartite ? rows : 0, isDynamic(comments))
                .read(text);
        if (found < counts[0]) {
            throw reading.cutShort(counts[0], found, "edges");
        } else if (found > counts[0]) {
            reading.warn(Cause.COUNTS, "it declares " + counts[0] + " edges but has " + found + "; all were read");
        }
        return Vertices.range(vertices, 1);
    }

    /** The largest id on the left is taken for the number of rows. */
    private static Vertices readUncounted(TextInput text, Comments comments, Reading reading) {
        Entries entries = new Updates(reading, Csr.MAX_VERTICES, Csr.MAX_VERTICES, 0, isDynamic(comments));
        if (entries.read(text) == 0) {
            throw reading.error("it holds no edges; it is empty or cut short");
        }
        long shift = isBipartite(comments) ? entries.rows().max() : 0;
        EdgeStore store = reading.store();
        store.span().add(entries.rows());
        store.span().add(shift + entries.columns().min());
        store.span().add(Header.vertices(text, shift, entries.columns().max()));
        if (shift > 0) {
            store.shiftEnds(1, (int) shift);
        }
        return Numbering.of(store, true, (message, sure) -> {});
    }

    private static final class Updates extends Entries {
        private final boolean dynamic;

        Updates(Reading reading, long rows, long columns, long columnShift, boolean dynamic) {
            super(reading, 1, rows, columns, columnShift);
            this.dynamic = dynamic;
        }

        /** A time may follow it. */
        @Override
        boolean hasValue(int words) {
            return words >= 3;
        }

        @Override
        boolean endEntry(Cursor line) {
            line.skipBlanks();
            if (dynamic && line.peek() == '-') {
                throw line.error("this KONECT 'dynamic' file deletes an edge, and Vane reads only insertions;"
                        + " give it the final graph");
            }
            return true;
        }
    }
}
