package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.cli.options.InputOptions;
import dev.vane.converter.export.CoreReader;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.export.Sheet;
import dev.vane.converter.reading.LaterWork;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.MappedFile;
import dev.vane.engine.questions.Answer;
import dev.vane.engine.questions.Question;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.ContentHash;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.store.Saving;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * For the Python package, whose graphs may have numbers that only stand for their names. It saves such a graph or an answer under
 * the names, or with {@code --back} loads an answer from there. Without an output it only opens and reports.
 */
final class CarryCommand extends Subcommand {
    private final Argument<Path> graphPath =
            arguments.add("GRAPH.csr", Argument.PATH, "").required();
    private final Argument<Path> answerPath = arguments.add("ANSWER", Argument.PATH, "");
    /** A 64-bit number for each vertex; or one more offset than that, and then the text. */
    private final Argument<Path> names = arguments.add("--names FILE", Argument.PATH, "");

    private final Argument<Boolean> back = arguments.flag("--back", "");
    private final Argument<Boolean> keepGraph = arguments.flag("--keep-graph", "");
    private final Argument<Boolean> ignoreWeights = arguments.flag("--ignore-weights", "");
    private final Argument<Path> output = arguments.add("--output FILE", Argument.PATH, "");
    private final InputOptions reading = new InputOptions(arguments);

    CarryCommand() {
        super("Saves and loads for the Python package.");
    }

    @Override
    protected Report run(Job job) {
        GraphInput input = new GraphInput(graphPath.all(), reading.readOptions(), scratchFolder(null), this::note);
        return input.with(null, false, LaterWork.NONE, job, (graph, nothing) -> {
            if (!answerPath.isGiven()) {
                output.all()
                        .forEach(path -> new Saving(path, FileKind.GRAPH, List.of(graph), nothing)
                                .write(file -> write(graph, file, job), job));
                return Question.sizeOf(graph);
            } else if (!names.isGiven() && !keepGraph.isGiven()) {
                return carry(graph, graph, nothing, job);
            }
            KeptGraph kept = keepGraph.isGiven() ? KeptGraph.beside(output.value(), List.of()) : null;
            try (AtomicFile file =
                    kept == null ? AtomicFile.temporaryIn(input.scratch()) : new AtomicFile(kept.path())) {
                String hash = write(graph, file, job).toString();
                Runnable keeping = kept == null
                        ? nothing
                        : () -> {
                            kept.requireFreeFor(hash);
                            file.commit();
                        };
                try (GraphFile named = GraphFile.open(file.temporaryPath())) {
                    return back.isGiven() ? carry(named, graph, keeping, job) : carry(graph, named, keeping, job);
                }
            }
        });
    }

    private ContentHash write(GraphFile graph, AtomicFile file, Job job) {
        graph.check(job);
        WeightUnit unit = Objects.requireNonNullElse(graph.weightUnit(), WeightUnit.ONE);
        if (!names.isGiven()) {
            return GraphWriter.write(file, graph.graph(true), unit, graph.names(), job.workers());
        }
        try (MappedFile mapped = MappedFile.open(names.value())) {
            ByteArray bytes = mapped.bytes();
            long vertices = graph.graph().vertexCount();
            long start = (vertices + 1) * Long.BYTES;
            VertexNames own = bytes.length() < start
                    ? new VertexNames.Numbers(bytes.longs(0, vertices))
                    : new VertexNames.Text(bytes.longs(0, vertices + 1), bytes.slice(start, bytes.length() - start));
            return GraphWriter.write(file, graph.graph(true), unit, own, job.workers());
        }
    }

    /** The two graphs have the same lists. */
    private Report carry(GraphFile from, GraphFile to, Runnable beforePublishing, Job job) {
        if (FileKind.of(answerPath.value()).isPresent()) {
            try (StoredAnswer answer = StoredAnswer.load(answerPath.value(), from, job)) {
                output.all().forEach(path -> answer.save(path, to, beforePublishing, job));
                return answer.describe(Question.sizeOf(from));
            }
        }
        from.check(job);
        try (Arena arena = job.newArena();
                ExportTarget target = ExportTarget.open(output.value())) {
            Answer.CoreOrder answer =
                    CoreReader.read(answerPath.value(), from, ignoreWeights.isGiven(), scratchFolder(null), job, arena);
            ExportFormat.of(output.value()).write(Sheet.of(answer, to.names()), List.of(from), target, job);
            return answer.describe(Question.sizeOf(from));
        }
    }
}
