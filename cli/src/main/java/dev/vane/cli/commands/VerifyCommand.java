package dev.vane.cli.commands;

import dev.vane.cli.console.Report;
import dev.vane.converter.export.ArcReader;
import dev.vane.converter.export.CoreReader;
import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import dev.vane.engine.verify.Verifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Checks a graph file, and an orientation, a densest subgraph or core numbers of it.",
        footer = {
            "  vane verify web.csr web.orient",
            "  vane verify web.csr --edges arcs.tsv",
            "  vane verify web.csr --cores cores.tsv"
        })
final class VerifyCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "GRAPH.csr", description = "The graph file.")
    @SuppressWarnings("NullAway.Init")
    private Path graphPath;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "RESULT.orient",
            description = "Its result, or its densest subgraph.")
    private @Nullable Path resultPath;

    @Option(
            names = "--edges",
            paramLabel = "FILE",
            description = "Instead of a result: an orientation as text or CSV, with a tail and a head on each line.")
    private @Nullable Path edges;

    @Option(
            names = "--cores",
            paramLabel = "FILE",
            description = "Instead of a result: the table that 'vane cores' wrote, in any of its formats.")
    private @Nullable Path cores;

    @Option(
            names = "--exhaustive",
            description =
                    "Look up both ends of every edge. Slower than the keyed fingerprint, which misses a fault with"
                            + " a chance below 2^-116.")
    private boolean exhaustive;

    private Verifier.Method method() {
        return exhaustive ? Verifier.Method.EXHAUSTIVE : Verifier.Method.FINGERPRINT;
    }

    @Override
    Form form() {
        return new Form(List.of("graphPath", "resultPath"), null);
    }

    @Override
    protected Report run(Job job) {
        if (Stream.of(resultPath, edges, cores).filter(Objects::nonNull).count() > 1) {
            throw JobException.usage("give only one of a result, --edges and --cores");
        }
        try (GraphFile graph = GraphFile.open(graphPath)) {
            Report report = new Report()
                    .add("valid", true)
                    .add("vertices", graph.graph().vertexCount())
                    .add("edges", graph.graph().edgeCount());
            if (resultPath != null && FileKind.of(resultPath).orElse(null) == FileKind.DENSEST) {
                verifyDensest(graph, resultPath, job, report);
            } else if (resultPath != null) {
                verifyResult(graph, resultPath, job, report);
            } else if (edges != null) {
                report.add("max_out_degree", verifyArcs(graph, edges, job));
            } else if (cores != null) {
                verifyCores(graph, cores, job, report);
            } else {
                Verifier.checkGraph(graph, method(), job);
            }
            return report.add("exhaustive", exhaustive).add("total_seconds", totalSeconds());
        }
    }

    private int verifyArcs(GraphFile graph, Path path, Job job) {
        return ArcReader.read(
                path,
                graph,
                scratchFolder(null),
                job,
                tails -> Verifier.checkDirections(graph, tails, path.toString(), method(), job));
    }

    private void verifyCores(GraphFile graph, Path path, Job job, Report report) {
        try (Arena arena = job.newArena()) {
            graph.check(job);
            CoreNumbers cores = CoreReader.read(path, graph, scratchFolder(null), job, arena);
            Verifier.checkCores(graph, cores, path.toString(), method(), job);
            CoresCommand.describe(report, cores);
        }
    }

    private void verifyDensest(GraphFile graph, Path path, Job job, Report report) {
        try (DensestFile result = DensestFile.open(path)) {
            Verifier.checkDensest(graph, result, method(), job);
            DensestCommand.describe(report, result.subgraph()).add("optimal", true);
        }
    }

    private static boolean isExact(String name) {
        return Arrays.stream(Algorithm.values()).anyMatch(known -> known.exact() && name.equals(known.toString()));
    }

    private void verifyResult(GraphFile graph, Path path, Job job, Report report) {
        try (ResultFile result = ResultFile.open(path)) {
            Verifier.checkResult(graph, result, method(), job);
            Solution orientation = result.orientation();
            if (!orientation.optimal()) {
                String gap = "the largest out-degree is " + orientation.maxOutDegree()
                        + ", but the witness proves only " + orientation.lowerBound();
                if (isExact(result.algorithm())) {
                    throw JobException.wrongResult(path + ": wrong: " + gap + ", although its algorithm is exact");
                }
                job.progress().warn(path + ": valid, but not proven optimal: " + gap);
            }
            OrientCommand.addBounds(report.add("algorithm", result.algorithm()), orientation);
        }
    }
}
