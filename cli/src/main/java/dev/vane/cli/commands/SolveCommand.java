package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.cli.options.InputOptions;
import dev.vane.cli.process.Signals;
import dev.vane.converter.reading.LaterWork;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.questions.Answer;
import dev.vane.engine.questions.Question;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code orient}, {@code densest} and {@code cores} share: they take a graph in any form, and ask it a {@link Question}. */
abstract class SolveCommand<A extends Answer> extends Subcommand {
    private final Argument<Path> inputs = arguments
            .add("GRAPH", Argument.PATH, "A graph file, or anything that convert reads, shards included.")
            .required()
            .repeated();

    private final InputOptions reading;
    final Argument<Path> output;
    private final Argument<Boolean> ignoreWeights;

    SolveCommand(String outputLabel, String outputHelp, String description, String... examples) {
        super(description, examples);
        offerTimeLimit();
        offerTrace();
        reading = new InputOptions(arguments);
        arguments.listNextFirst();
        output = arguments.add("-o --output " + outputLabel, Argument.PATH, outputHelp);
        ignoreWeights = arguments.flag("--ignore-weights", "In a graph with weights, count each edge once.");
    }

    /** Runs {@code beforePublishing} when the output is on the disk, and only its name is missing. */
    void save(A answer, GraphFile graph, Runnable beforePublishing, Job job) {
        if (output.isGiven() && answer instanceof StoredAnswer stored) {
            stored.save(output.value(), graph, beforePublishing, job);
        }
    }

    boolean trustsGraph() {
        return false;
    }

    final GraphInput input() {
        return new GraphInput(inputs.all(), reading.readOptions(), scratchFolder(output.get()), this::note);
    }

    /** Checks the output for an answer with a file of this kind, and returns where a graph that is converted for it is kept. */
    final @Nullable KeptGraph prepareOutput(GraphInput input, FileKind kind, boolean skipExisting) {
        if (output.isGiven()) {
            input.requireNoInput(output.value());
            Outputs.check(output.value(), List.of());
            Outputs.requireFreeFor(kind, output.value());
        } else if (skipExisting) {
            throw JobException.usage("--skip-existing needs -o");
        }
        return input.keptBeside(output.get());
    }

    /** With {@code skipExisting}, does nothing if the output has the answer. */
    final Report ask(
            Question<A> question, GraphInput input, @Nullable KeptGraph kept, boolean skipExisting, Job plainJob) {
        Job job = plainJob.on(new Machine(plainJob.machine().memoryLimit(), input.scratch()));
        Stopwatch watch = stopwatch();
        question.ignoringWeights(ignoreWeights.isGiven())
                .expectWeights(input.options().weight() != null);
        question.prepare(watch, job);
        LaterWork solving = (vertices, edges) -> question.requireMemory(vertices, edges, job);
        Report report = input.with(kept, skipExisting, solving, job, (graph, beforePublishing) -> {
            Optional<Report> earlier = skipExisting ? earlier(question, output.value(), graph, job) : Optional.empty();
            if (earlier.isPresent()) {
                return earlier.get().add("skipped", true);
            } else if (question.hasBounds()) {
                Signals.passTo(job.workers().stopSignal());
            }
            try (Arena arena = job.newArena()) {
                Question.Asking asking =
                        new Question.Asking(graph, !input.isText() && !trustsGraph(), watch, job, arena);
                Report solved = question.ask(asking, answer -> save(answer, graph, beforePublishing, job))
                        .report();
                return skipExisting ? solved.add("skipped", false) : solved;
            }
        });
        question.finish();
        return watch.close(report);
    }

    private Optional<Report> earlier(Question<A> question, Path path, GraphFile graph, Job job) {
        return Existing.ifWhole(path, () -> {
            try (StoredAnswer stored = StoredAnswer.load(path, graph, job)) {
                return question.reportIfAnswered(graph, stored, job);
            }
        });
    }
}
