package dev.vane.converter.formats;

import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;

/** A METIS file: the counts, and then in the i-th row the neighbours of vertex i, from 1. */
final class Metis extends Format {
    private static final String HEADER_LINE = "the METIS header 'vertices edges [fmt [ncon]]'";

    Metis() {
        super("metis", "METIS and Chaco: n m, then a row of neighbours for each vertex", Trait.WEIGHTS);
    }

    @Override
    public boolean fits(Source source, Reading reading) {
        return MetisEvidence.decide(source, reading);
    }

    @Override
    public void read(Source source, Reading reading) {
        TextInput text = source.text();
        MetisHeader header = MetisHeader.of(Header.numbers(Header.peek(text, HEADER_LINE)))
                .orElseThrow(() -> Header.unexpected(text, HEADER_LINE));
        Header.edges(text, header.edges());
        reading.markMatrix();
        checkCounts(header, new NumberedRows("METIS", header, 1, reading).read(text), reading);
    }

    private static void checkCounts(MetisHeader header, NumberedRows.Totals found, Reading reading) {
        long arcs = found.arcs();
        long loops = found.loops();
        boolean symmetric = found.imbalance() == 0;
        long declared = header.edges();
        // Programs differ in whether a loop counts as an edge, as half of one or not at all.
        boolean asDeclared = arcs == 2 * declared || arcs + loops == 2 * declared || arcs - loops == 2 * declared;
        // An empty last row without a line end cannot be seen.
        boolean onlyLastRowUnseen =
                found.rows() == header.vertices() - 1 && !found.endsInsideRow() && asDeclared && symmetric;
        if (found.rows() < header.vertices() && !onlyLastRowUnseen) {
            throw reading.cutShort(header.vertices(), found.rows(), "METIS rows");
        }
        boolean mayBeOneWay = !symmetric && !found.endsInsideRow() && arcs > declared;
        if (arcs < 2 * declared && !asDeclared && arcs != declared && !mayBeOneWay) {
            throw reading.error("it declares " + declared + " edges, but its rows list only " + arcs
                    + " neighbours and not " + 2 * declared + "; it is cut short, or its header is wrong");
        }
        if (!symmetric) {
            reading.warn(Cause.ASYMMETRY, "some edges are listed at one end only; the lists were made symmetric");
            return;
        }
        reading.markMirrored();
        if (!asDeclared) {
            reading.warn(
                    Cause.COUNTS,
                    "it declares " + declared + " edges but has " + (arcs + loops) / 2 + "; all were read");
        }
    }
}
