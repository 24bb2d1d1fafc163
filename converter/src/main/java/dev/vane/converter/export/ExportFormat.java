package dev.vane.converter.export;

import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.StoredFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the name of an output says about how to write it. */
public record ExportFormat(Kind kind, Compression compression) {
    /** Each is called as its files end. */
    public enum Kind {
        TEXT,
        CSV,
        PARQUET,
        NPY,
        NPZ,
        /** For the Python package, which looks the names up itself: a NumPy array of the vertices' places in the graph, with -1 for a null. */
        PLACES
    }

    public static ExportFormat of(@Nullable Path output) {
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        Compression compression = Compression.ofFileName(String.valueOf(output));
        String plain = compression == Compression.NONE ? name : name.substring(0, name.lastIndexOf('.'));
        if (plain.endsWith(".npz")) {
            throw JobException.usage(
                    output
                            + ": only the kind edges is written as .npz, and with no further packing; end the name in .npy for an array");
        }
        Kind kind = Arrays.stream(Kind.values())
                .filter(known -> plain.endsWith("." + known.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(Kind.TEXT);
        if (kind == Kind.PARQUET && compression != Compression.NONE) {
            throw JobException.usage(output + ": Parquet is compressed inside; end the name in .parquet");
        }
        return new ExportFormat(kind, compression);
    }

    /** As {@link #of(Path)}, and refuses a format that cannot hold this kind. */
    public static ExportFormat of(@Nullable Path output, ExportKind kind) {
        if (kind == ExportKind.EDGES
                && String.valueOf(output).toLowerCase(Locale.ROOT).endsWith(".npz")) {
            return new ExportFormat(Kind.NPZ, Compression.NONE);
        }
        ExportFormat format = of(output);
        if (format.kind != Kind.TEXT && !kind.isTable()) {
            throw JobException.usage(output + ": " + kind
                    + " is no table, so it cannot be CSV, a NumPy array or Parquet; give the name another ending, or export "
                    + (kind.needsResult() ? "edges" : "edgelist"));
        }
        return format;
    }

    public boolean isText() {
        return kind == Kind.TEXT || kind == Kind.CSV;
    }

    /** Commits the target unless one of the sheet's {@code sources} has changed. Returns the number of bytes. */
    public long write(Sheet sheet, List<StoredFile> sources, ExportTarget target, Job job) {
        new Exporter(sheet, compression, target, job).write(kind);
        return target.commit(sources);
    }
}
