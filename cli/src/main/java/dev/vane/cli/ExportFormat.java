package dev.vane.cli;

import dev.vane.converter.export.Compression;
import dev.vane.converter.export.Exporter;
import dev.vane.converter.export.Sheet;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the name of an output says about how to write it. */
record ExportFormat(boolean parquet, boolean array, Compression compression) {
    static final String HELP =
            "A table in that format if the name ends in .parquet or .npy; compressed if in .gz, .zst, .bz2 or .xz.";

    static ExportFormat of(@Nullable Path output) {
        String name = String.valueOf(output);
        Compression compression = Compression.ofFileName(name);
        String plain = compression == Compression.NONE ? name : name.substring(0, name.lastIndexOf('.'));
        boolean parquet = plain.matches("(?is).*\\.parquet");
        if (parquet && compression != Compression.NONE) {
            throw VaneException.usage(output + ": Parquet is compressed inside; end the name in .parquet");
        }
        return new ExportFormat(parquet, plain.matches("(?is).*\\.npy"), compression);
    }

    /** Returns the number of bytes. */
    long write(Sheet sheet, ExportTarget target, Job job) {
        Exporter exporter = new Exporter(sheet, job);
        if (parquet) {
            return exporter.writeParquet(target);
        }
        return array ? exporter.writeArray(compression, target) : exporter.write(compression, target);
    }
}
