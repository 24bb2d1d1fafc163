package dev.vane.converter.formats;

import dev.vane.converter.input.Input;
import dev.vane.converter.parquet.ParquetRows;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;

/** A Parquet table with an edge in each row. */
public final class Parquet extends Format {
    Parquet() {
        super(
                "parquet",
                "A Parquet table with an edge in each row",
                Trait.TABLE,
                Trait.WAITS,
                Trait.WEIGHTS,
                Trait.EDGE_ROWS);
    }

    /** A text may start with those letters too, but not go on with a byte of Thrift. */
    public static boolean isParquet(Input input) {
        return (input.has(0, "PAR1") || input.has(0, "PARE")) && (input.hasSuffix("parquet") || !input.startsAsText());
    }

    @Override
    public boolean isMarked(Source source) {
        Input input = source.input();
        return isParquet(input) || (input.hasSuffix("parquet") && input.head().length == 0);
    }

    @Override
    public void read(Source source, Reading reading) {
        if (reading.options().delimiter() != null || reading.options().headerRows() != null) {
            reading.warn(Cause.UNUSED_OPTION, "--delimiter and --header-rows have no effect on Parquet");
        }
        ParquetRows.readEdges(source.input(), reading);
    }
}
