package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.converter.export.ArcReader;
import dev.vane.converter.export.CoreReader;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.questions.Answer;
import dev.vane.engine.questions.Question;
import dev.vane.engine.questions.StoredAnswer;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.verify.Verifier;
import java.nio.file.Path;
import java.util.stream.Stream;

final class VerifyCommand extends Subcommand {
    private final Argument<Path> graphPath =
            arguments.add("GRAPH.csr", Argument.PATH, "The graph file.").required();
    private final Argument<Path> resultPath =
            arguments.add("RESULT.orient", Argument.PATH, "Its result, or its densest subgraph.");
    private final Argument<Path> edges = arguments.add(
            "--edges FILE",
            Argument.PATH,
            "Instead of a result: an orientation as text or CSV, with a tail and a head on each line.");
    private final Argument<Path> cores = arguments.add(
            "--cores FILE",
            Argument.PATH,
            "Instead of a result: the table that 'vane cores' wrote, in any of its formats.");
    private final Argument<Boolean> exhaustive = arguments.flag(
            "--exhaustive",
            "Look up both ends of every edge. Slower than the keyed fingerprint, which misses a fault with"
                    + " a chance below 2^-116.");

    private final Argument<Boolean> ignoreWeights =
            arguments.flag("--ignore-weights", "For --cores: the table was made with this option.");

    VerifyCommand() {
        super(
                "Checks a graph file, and an orientation, a densest subgraph or core numbers of it.",
                "vane verify web.csr web.orient",
                "vane verify web.csr --edges arcs.tsv",
                "vane verify web.csr --cores cores.tsv");
    }

    @Override
    protected Report run(Job job) {
        if (Stream.of(resultPath, edges, cores).filter(Argument::isGiven).count() > 1) {
            throw JobException.usage("give only one of a result, --edges and --cores");
        }
        Verifier.Method method = exhaustive.isGiven() ? Verifier.Method.EXHAUSTIVE : Verifier.Method.FINGERPRINT;
        try (GraphFile graph = GraphFile.open(graphPath.value());
                StoredAnswer stored = resultPath.isGiven() ? StoredAnswer.load(resultPath.value(), graph, job) : null;
                Arena arena = job.newArena()) {
            Report report = new Report().add("valid", true).addAll(Question.sizeOf(graph));
            if (stored != null || cores.isGiven()) {
                graph.check(job);
                Answer answer = stored != null
                        ? stored
                        : CoreReader.read(
                                cores.value(), graph, ignoreWeights.isGiven(), scratchFolder(null), job, arena);
                answer.verify(graph, method, job);
                answer.describe(report);
            } else if (edges.isGiven()) {
                Path path = edges.value();
                report.add(
                        "max_out_degree",
                        ArcReader.read(
                                path,
                                graph,
                                scratchFolder(null),
                                job,
                                tails -> Verifier.checkDirections(graph, tails, path.toString(), method, job)));
            } else {
                Verifier.checkGraph(graph, method, job);
            }
            return stopwatch().close(report.add("exhaustive", exhaustive.isGiven()));
        }
    }
}
