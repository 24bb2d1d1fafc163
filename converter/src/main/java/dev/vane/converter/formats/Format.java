package dev.vane.converter.formats;

import dev.vane.engine.error.VaneException;
import java.util.Arrays;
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
        for (Format format : values()) {
            if (format.toString().equals(wanted)) {
                return format;
            }
        }
        if (List.of("snap", "csv", "tsv", "graphalytics").contains(wanted)) {
            return EDGELIST;
        }
        throw VaneException.usage("there is no format '" + name + "'; choose from " + Arrays.toString(values()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
