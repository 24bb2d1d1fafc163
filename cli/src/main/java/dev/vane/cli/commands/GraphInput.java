package dev.vane.cli.commands;

import dev.vane.converter.ConversionReport;
import dev.vane.converter.Converting;
import dev.vane.converter.StoredInput;
import dev.vane.converter.input.Origin;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.LaterWork;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The graph that a command works on: a graph file, or anything that {@code convert} reads.
 *
 * @param notes hears what the user should know
 */
record GraphInput(List<Path> paths, ReadOptions options, Path scratch, Consumer<String> notes) {

    interface Work {
        /** Runs {@code beforePublishing} when its output is on the disk, and only the name is missing. */
        Report run(GraphFile graph, Runnable beforePublishing);
    }

    /** The name counts too, so that a graph file whose start is damaged is not read as text. */
    boolean isText() {
        for (Path input : paths) {
            if (input.toString().endsWith(KeptGraph.SUFFIX)
                    || FileKind.of(input).isPresent()) {
                if (paths.size() > 1) {
                    throw JobException.usage(input + ": only text comes in shards; a result's name needs -o");
                }
                return false;
            }
        }
        return true;
    }

    /** Where a graph that has to be converted is kept for this result. */
    @Nullable
    KeptGraph keptBeside(@Nullable Path result) {
        return result != null && isText() ? KeptGraph.beside(result, paths) : null;
    }

    /** The work must check a graph that is no {@linkplain #isText text}. */
    Report with(@Nullable KeptGraph kept, boolean skipExisting, LaterWork laterWork, Job job, Work work) {
        if (isText()) {
            return withConverted(kept, skipExisting, laterWork, job, work);
        }
        try (GraphFile graph = GraphFile.open(paths.get(0))) {
            List<Finding> unused = StoredInput.check(graph, options.multigraph() && hasAllRows(graph), options, job);
            Report report = work.run(graph, () -> {});
            return unused.isEmpty() ? report : report.addJsonOnly("warnings", Finding.reportsOf(unused));
        }
    }

    /** Only the note of its conversion can tell. That starts with the fingerprint of the inputs. */
    private static boolean hasAllRows(GraphFile graph) {
        String note = Provenance.read(graph.path());
        return ConversionReport.ofNote(note.substring(note.indexOf(' ') + 1))
                .filter(report -> report.keptAllRows(graph.hash().toString()))
                .isPresent();
    }

    /** With {@code skipExisting} the graph is kept before the work, so that a stopped run need not convert it again. */
    private Report withConverted(
            @Nullable KeptGraph kept, boolean skipExisting, LaterWork laterWork, Job job, Work work) {
        try (ConvertedGraph converted = new ConvertedGraph(this, kept == null ? null : kept.path(), skipExisting)) {
            ConversionReport read = converted.convert(Converting.before(laterWork, job), job);
            Runnable keeping = kept == null ? () -> {} : () -> keep(converted, kept, read.hash());
            if (skipExisting) {
                keeping.run();
            } else if (kept != null) {
                kept.requireFreeFor(read.hash());
            }
            try (GraphFile graph = GraphFile.open(converted.path())) {
                Report report = read.addTo(work.run(graph, skipExisting ? () -> {} : keeping));
                return kept == null ? report : report.add("graph_file", kept.path());
            }
        }
    }

    private void keep(ConvertedGraph converted, KeptGraph kept, String hash) {
        kept.requireFreeFor(hash);
        converted.keep();
        notes.accept("kept the graph as " + kept.path() + ", since the result needs it");
    }

    /** Refuses an output that is a file that the graph is read from. */
    void requireNoInput(Path output) {
        Outputs.requireNoInput(output, paths);
        if (isText()) {
            Outputs.requireNoInput(output, files().toList());
        }
    }

    /** The files that the paths stand for. */
    Stream<Path> files() {
        return paths.stream().flatMap(path -> Origin.of(path, options.member()).files());
    }
}
