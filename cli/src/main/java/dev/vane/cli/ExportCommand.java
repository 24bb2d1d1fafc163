package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.converter.export.Compression;
import dev.vane.converter.export.ExportKind;
import dev.vane.converter.export.Exporter;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "export",
        description = "Writes a result or a graph in a form that other programs read.",
        footer = {
            "  vane export web.csr web.orient --as edges -o arcs.tsv.gz",
            "  vane export web.csr --as metis > web.graph"
        })
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "GRAPH.csr", description = "The graph file.")
    @SuppressWarnings("NullAway.Init")
    private Path graphPath;

    @Parameters(index = "1", arity = "0..1", paramLabel = "RESULT.orient", description = "Its result.")
    private @Nullable Path resultPath;

    @Option(
            names = "--as",
            required = true,
            paramLabel = "KIND",
            converter = Kinds.class,
            description = {
                "Of a result: edges, witness, out-degrees, pseudoforests, directed-mtx.",
                "Of the graph: mtx, metis, edgelist, binary_uu, vertices."
            })
    @SuppressWarnings("NullAway.Init")
    private ExportKind kind;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "A table in that format if the name ends in .parquet or .npy; compressed if in .gz, .zst, .bz2 or .xz. Default: standard output.")
    private @Nullable Path output;

    @Override
    Report run(Job job) {
        checkArguments();
        Compression compression = Compression.ofFileName(String.valueOf(output));
        try (GraphFile graph = GraphFile.open(graphPath);
                ResultFile result = resultPath == null ? null : ResultFile.open(resultPath);
                ExportTarget target = ExportTarget.open(output, console())) {
            if (result != null) {
                result.requireGraph(graph);
                result.check(job);
            }
            graph.check(job);
            Exporter exporter =
                    new Exporter(graph.graph(), graph.names(), result == null ? null : result.orientation(), job);
            long bytes = isParquet()
                    ? exporter.writeParquet(kind, target)
                    : isArray()
                            ? exporter.writeArray(kind, compression, target)
                            : exporter.write(kind, compression, target);
            graph.requireUnchanged();
            if (result != null) {
                result.requireUnchanged();
            }
            target.commit();
            // The text form is empty, since the data may be on standard output.
            return new Report()
                    .addJsonOnly("kind", kind)
                    .addJsonOnly("vertices", graph.graph().vertexCount())
                    .addJsonOnly("edges", graph.graph().edgeCount())
                    .addJsonOnly("output", output)
                    .addJsonOnly("file_bytes", bytes)
                    .addJsonOnly("total_seconds", totalSeconds());
        }
    }

    private boolean isArray() {
        return String.valueOf(output).matches("(?is).*\\.npy(\\.(gz|zst|bz2|xz))?");
    }

    private boolean isParquet() {
        return String.valueOf(output).matches("(?is).*\\.parquet");
    }

    private void checkArguments() {
        if (String.valueOf(output).matches("(?is).*\\.parquet\\.(gz|gzip|zst|zstd|bz2|xz)")) {
            throw VaneException.usage(output + ": Parquet is compressed inside; end the name in .parquet");
        }
        if ((isArray() || isParquet()) && !kind.isTable()) {
            throw VaneException.usage(
                    output + ": --as " + kind + " is no table, so it cannot be a NumPy array or Parquet");
        }
        if (kind.needsResult() && resultPath == null) {
            throw VaneException.usage("--as " + kind + " needs a result after the graph; make one with 'vane orient "
                    + graphPath + " -o RESULT.orient'");
        }
        if (json() && ExportTarget.isStandardOutput(output)) {
            throw VaneException.usage("--json takes standard output for itself; give -o FILE for the export");
        }
        if (output != null) {
            Outputs.requireNoInput(output, resultPath == null ? List.of(graphPath) : List.of(graphPath, resultPath));
        }
    }

    static final class Kinds implements ITypeConverter<ExportKind> {
        @Override
        public ExportKind convert(String text) {
            List<String> labels = new ArrayList<>();
            for (ExportKind kind : ExportKind.values()) {
                if (kind.toString().equalsIgnoreCase(text)) {
                    return kind;
                }
                labels.add(kind.toString());
            }
            throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", labels));
        }
    }
}
