package dev.vane.converter.formats;

import dev.vane.engine.error.Labels;
import java.util.List;
import java.util.Locale;

/** The formats that can be read, under the names that {@code --format} takes. */
public enum Format {
    MTX,
    METIS,
    EDGELIST,
    KONECT,
    DIMACS,
    PACE,
    LIGRA,
    SEQ,
    SG,
    WSG,
    BINARY_UU;

    /** Also takes the names of the kinds of edge list. */
    public static Format named(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        boolean edgeList = List.of("snap", "csv", "tsv", "graphalytics").contains(wanted);
        return edgeList ? EDGELIST : Labels.find(values(), wanted, "format");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
