package dev.vane.converter.export;

import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.StoredFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the name of an output says about how to write it. */
public record ExportFormat(boolean parquet, boolean array, boolean matrix, boolean csv, Compression compression) {
    public static ExportFormat of(@Nullable Path output) {
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        Compression compression = Compression.ofFileName(String.valueOf(output));
        String plain = compression == Compression.NONE ? name : name.substring(0, name.lastIndexOf('.'));
        if (plain.endsWith(".npz")) {
            throw JobException.usage(
                    output
                            + ": only --as edges is written as .npz, and with no further packing; end the name in .npy for an array");
        }
        boolean parquet = plain.endsWith(".parquet");
        if (parquet && compression != Compression.NONE) {
            throw JobException.usage(output + ": Parquet is compressed inside; end the name in .parquet");
        }
        return new ExportFormat(parquet, plain.endsWith(".npy"), false, plain.endsWith(".csv"), compression);
    }

    /** As {@link #of(Path)}, and refuses a format that cannot hold this kind. */
    public static ExportFormat of(@Nullable Path output, ExportKind kind) {
        if (kind == ExportKind.EDGES
                && String.valueOf(output).toLowerCase(Locale.ROOT).endsWith(".npz")) {
            return new ExportFormat(false, false, true, false, Compression.NONE);
        }
        ExportFormat format = of(output);
        if ((format.csv || format.array || format.parquet) && !kind.isTable()) {
            throw JobException.usage(output + ": --as " + kind
                    + " is no table, so it cannot be CSV, a NumPy array or Parquet; give the name another ending, or export --as "
                    + (kind.needsResult() ? "edges" : "edgelist"));
        }
        return format;
    }

    /** Commits the target unless one of the sheet's {@code sources} has changed. Returns the number of bytes. */
    public long write(Sheet sheet, List<StoredFile> sources, ExportTarget target, Job job) {
        Exporter exporter = new Exporter(sheet, job);
        long bytes;
        if (parquet) {
            bytes = exporter.writeParquet(target);
        } else if (array) {
            bytes = exporter.writeArray(compression, target);
        } else {
            bytes = csv ? exporter.writeCsv(compression, target) : exporter.write(compression, target);
        }
        return commit(bytes, sources, target);
    }

    static long commit(long bytes, List<StoredFile> sources, ExportTarget target) {
        sources.forEach(StoredFile::requireUnchanged);
        target.commit();
        return bytes;
    }
}
