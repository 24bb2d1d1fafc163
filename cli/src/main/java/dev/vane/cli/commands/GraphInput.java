package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.cli.options.InputOptions;
import dev.vane.converter.Converting;
import dev.vane.converter.StoredInput;
import dev.vane.converter.reading.LaterWork;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The graph that a command works on: a graph file, or anything that {@code convert} reads.
 *
 * @param notes hears what the user should know
 */
record GraphInput(List<Path> paths, InputOptions options, Path scratch, Consumer<String> notes, LaterWork laterWork) {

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

    /** A graph that had to be converted is kept beside the {@code result}, if there is one. The work must {@link #check} it. */
    Report with(@Nullable Path result, boolean skipExisting, Job job, Work work) {
        if (isText()) {
            return withConverted(result == null ? null : KeptGraph.beside(result, paths), skipExisting, job, work);
        }
        try (GraphFile graph = openStored(job)) {
            return work.run(graph, () -> {});
        }
    }

    /** For an input that is no text, and so is past the reach of the reading options. */
    GraphFile openStored(Job job) {
        GraphFile graph = GraphFile.open(paths.get(0));
        try {
            ReadOptions reading = options.readOptions();
            StoredInput.check(graph, reading.multigraph() && hasAllRows(graph), reading, job);
            return graph;
        } catch (RuntimeException failure) {
            graph.close();
            throw failure;
        }
    }

    /** Only the note of its conversion can tell. That starts with the fingerprint of the inputs. */
    private static boolean hasAllRows(GraphFile graph) {
        String note = Provenance.read(graph.path());
        return ConversionReport.ofNote(note.substring(note.indexOf(' ') + 1))
                .filter(report -> report.keptAllRows(graph.hash().toString()))
                .isPresent();
    }

    /** One that was converted just now needs no check. */
    void check(GraphFile graph, Job job) {
        if (!isText()) {
            graph.check(job);
        }
    }

    /** With {@code skipExisting} the graph is kept before the work, so that a stopped run need not convert it again. */
    Report withConverted(@Nullable KeptGraph kept, boolean skipExisting, Job job, Work work) {
        try (ConvertedGraph converted = new ConvertedGraph(this, kept == null ? null : kept.path(), skipExisting)) {
            ConversionReport read = converted.convert(
                    new Converting(null, OptionalLong.empty(), Trace.silent(job.workers()), laterWork), job);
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

    /** Refuses an output that cannot be written, or is a file that the graph is read from. */
    void checkOutput(Path output) {
        requireNoInput(output);
        new AtomicFile(output).close();
    }

    void requireNoInput(Path output) {
        Outputs.requireNoInput(output, paths);
        if (isText()) {
            options.filesOf(paths).forEach(file -> Outputs.requireNoInput(output, List.of(file)));
        }
    }
}
