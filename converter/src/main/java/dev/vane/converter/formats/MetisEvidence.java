package dev.vane.converter.formats;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.error.Choice;
import dev.vane.engine.graph.Csr;
import java.util.Optional;

/**
 * Tells a METIS file from an edge list, both of which are lines of numbers, by reading the sample as METIS. If that is
 * chosen wrongly, the reader's checks of the whole file refuse it.
 */
final class MetisEvidence {
    private static final int WIDEST_USUAL_TABLE = 4;

    private final MetisHeader header;
    private final boolean whole;
    private final long wholeRows;
    private long rows;
    private long filledRows;
    private long lastFilledRow;
    private long arcs;
    private long innerArcs;
    private long imbalance;
    private long fewestWords = Long.MAX_VALUE;
    private long mostWords;
    private boolean idsFit = true;
    private long upwardArcs;

    private MetisEvidence(MetisHeader header, Cursor sample, long wholeRows) {
        this.header = header;
        this.wholeRows = wholeRows;
        this.whole = sample.isLast();
        sample.rewind();
        for (sample.nextLine(); sample.hasMore(); sample.nextLine()) {
            sample.skipBlanks();
            if (!Comments.isMark(sample.peek())) {
                readRow(sample);
            }
        }
    }

    private void readRow(Cursor sample) {
        rows++;
        long words = 0;
        for (; !sample.atLineEnd(); sample.skipBlanks()) {
            long id = sample.digits();
            if (header.isNeighbour(words++) && (whole || sample.hasMore())) {
                idsFit &= id >= 1 && id <= header.vertices() && sample.atWordEnd();
                if (id <= wholeRows && rows <= wholeRows) {
                    imbalance += MetisHeader.imbalance(rows, id);
                    innerArcs++;
                }
                upwardArcs += id > rows ? 1 : 0;
                arcs++;
            }
            sample.skipWord();
        }
        if (words > 0) {
            filledRows++;
            lastFilledRow = rows;
            mostWords = Math.max(mostWords, words);
            // A last row without its end may be cut.
            fewestWords = sample.hasMore() ? Math.min(fewestWords, words) : fewestWords;
        }
    }

    static boolean decide(Source source, Reading reading) {
        boolean named = source.input().hasSuffix("graph", "mgraph", "metis", "chaco");
        Cursor sample = source.sample();
        Optional<MetisHeader> header = MetisHeader.of(Header.numbers(source.firstLine()));
        if (header.isEmpty()) {
            return false;
        }
        MetisEvidence evidence = new MetisEvidence(header.get(), sample, Long.MAX_VALUE);
        if (named) {
            return !evidence.isEdgeListAfterAll(reading);
        } else if (!evidence.idsFit
                || header.get().vertices() > Csr.MAX_VERTICES
                || evidence.lastFilledRow > header.get().vertices()) {
            return false;
        } else if (evidence.hasRowsOfNoTable() || evidence.isOneSided()) {
            return true;
        }
        if (!evidence.whole) {
            // Only between the rows of the sample can it be seen whether each edge is listed at both ends.
            evidence = new MetisEvidence(header.get(), sample, evidence.rows - 1);
        }
        boolean metis = !source.isShard() && evidence.imbalance == 0 && evidence.countsFit();
        if (metis && evidence.innerArcs == 0 && evidence.fewestWords == 2 && evidence.mostWords == 2) {
            // Only then can every degree be 2. Otherwise the first edge has merely two ids that are close.
            if (header.get().vertices() == header.get().edges()) {
                reading.note(Cause.FORMAT.doubt(
                        "it could be an edge list, or METIS with every degree 2",
                        Choice.of("--format", "edgelist", "an edge in each row"),
                        Choice.of("--format", "metis", "the two neighbours of a vertex in each row")));
            }

            return false;
        }
        if (metis && evidence.fewestWords >= evidence.mostWords) {
            reading.warn(
                    Cause.FORMAT,
                    "read as METIS, since its first line fits the rows; give --format edgelist if that is wrong");
        }
        return metis;
    }

    private boolean isEdgeListAfterAll(Reading reading) {
        boolean table = fewestWords == mostWords && mostWords >= 2 && mostWords <= WIDEST_USUAL_TABLE;

        boolean overflowing = filledRows > header.vertices() + 1 || (header.vertices() == 0 && filledRows > 0);
        if (table && (overflowing || (!whole && !idsFit) || header.vertices() > Csr.MAX_VERTICES)) {
            reading.warn(Cause.FORMAT, "read as an edge list, since its rows do not fit a METIS header; see --format");
            return true;
        }
        return false;
    }

    /** Lists that name each edge once cannot be seen to be symmetric, but they have as many entries as declared. */
    private boolean isOneSided() {
        boolean uneven = fewestWords < mostWords || filledRows < lastFilledRow;
        if (whole) {
            return arcs == header.edges()
                    && arcs > 0
                    && (rows == header.vertices() || (uneven && rows > header.vertices()));
        }
        return uneven && (upwardArcs == arcs || upwardArcs == 0);
    }

    private boolean hasRowsOfNoTable() {
        return fewestWords == 1 || (mostWords > WIDEST_USUAL_TABLE && fewestWords != mostWords);
    }

    private boolean countsFit() {
        if (whole) {
            boolean rowsFit =
                    rows >= header.vertices() && header.vertices() > 1 && (arcs > 0 || rows == header.vertices());
            return rowsFit && arcs == 2 * header.edges();
        }
        double promisedDegree = 2.0 * header.edges() / header.vertices();
        if (fewestWords < mostWords || filledRows < rows / 2) {
            return rows <= header.vertices();
        }
        // Rows of equal length are those of a regular graph only if its degree is as promised.
        return Math.abs((double) arcs / rows - promisedDegree) < promisedDegree / 100;
    }
}
