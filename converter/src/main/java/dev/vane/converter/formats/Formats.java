package dev.vane.converter.formats;

import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.NoGraph;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.engine.error.Labels;
import java.util.List;
import java.util.Locale;

/** The formats that can be read. */
public final class Formats {
    private static final Format EDGE_LIST = new EdgeList();

    /** In the order in which they are asked. Binary formats come first, since other bytes are refused as no text. */
    public static final List<Format> ALL = List.of(
            new WebGraph(),
            new Parquet(),
            new BinaryUu(),
            Gap.PLAIN,
            Gap.WEIGHTED,
            new Npy(),
            new Npz(),
            new MatrixMarket(),
            EDGE_LIST,
            new Ligra(),
            Dimacs.DIMACS,
            Dimacs.PACE,
            new Konect(),
            new Seq(),
            new Metis(),
            new WebGraphText(),
            new TaggedLines(),
            new Sif(),
            new AdjacencyList());

    private Formats() {}

    public static Format named(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        for (Format format : ALL) {
            if (format.isCalled(wanted)) {
                return format;
            }
        }
        return Labels.find(ALL.toArray(new Format[0]), wanted, "format");
    }

    /** The format that the user has named, else the one that the content says, else the one that it fits. */
    public static Format of(Source source, Reading reading) {
        Format stated = source.options().format();
        if (stated != null) {
            return stated;
        }
        for (Format format : ALL) {
            if (format.isMarked(source)) {
                return format;
            }
        }
        NoGraph.refuseKnownText(source.text(), source.sample());
        for (Format format : ALL) {
            if ((format.has(Format.Trait.TABLE) || !source.options().describesTable())
                    && format.fits(source, reading)) {
                return format;
            }
        }
        return EDGE_LIST;
    }
}
