package dev.vane.engine.questions;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AnswerFile;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import dev.vane.engine.store.Saving;
import dev.vane.engine.store.StoredFile;
import dev.vane.engine.verify.Verifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An answer for which Vane has a kind of file. Closing it closes the file that it came from. */
public sealed interface StoredAnswer extends Answer, AutoCloseable {
    /** Maps a file of either kind, and checks that it is whole and belongs to the graph. */
    static StoredAnswer load(Path path, GraphFile graph, Job job) {
        return FileKind.of(path).orElse(null) == FileKind.DENSEST
                ? DenseSet.load(path, graph, job)
                : Oriented.load(path, graph, job);
    }

    private static <F extends AnswerFile> F checked(F file, GraphFile graph, Job job) {
        try {
            file.requireGraph(graph);
            file.check(job);
            return file;
        } catch (RuntimeException | Error failure) {
            file.close();
            throw failure;
        }
    }

    /** Saves it as an answer for this graph. {@code beforePublishing} runs when only the file's name is missing. */
    void save(Path target, GraphFile graph, Runnable beforePublishing, Job job);

    /** What must not change while anything is made from it. */
    default List<StoredFile> filesWith(GraphFile graph) {
        AnswerFile file = file();
        return file == null ? List.of(graph) : List.of(graph, file);
    }

    @Override
    default void close() {
        Optional.ofNullable(file()).ifPresent(AnswerFile::close);
    }

    record Oriented(
            Solution solution, String algorithm, @Nullable ResultFile file) implements StoredAnswer {
        public static Oriented load(Path path, GraphFile graph, Job job) {
            return of(checked(ResultFile.open(path), graph, job));
        }

        public static Oriented of(ResultFile file) {
            return new Oriented(file.orientation(), file.algorithm(), file);
        }

        @Override
        public Report describe(Report report) {
            Layers layers = solution.layers();
            addBounds(report.add("algorithm", algorithm), solution.maxOutDegree(), solution.witness())
                    .add("balanced", layers != null);
            return layers == null
                    ? report
                    : report.add("layers", layers.count())
                            .add("top_layer_vertices", layers.topVertices())
                            .add("sum_of_squares", layers.sumOfSquares());
        }

        static Report addBounds(Report report, int maxOutDegree, Witness witness) {
            return report.add("max_out_degree", maxOutDegree)
                    .add("lower_bound", witness.bound())
                    .add("optimal", maxOutDegree == witness.bound())
                    .add("witness_vertices", witness.vertices())
                    .add("witness_edges", witness.edges());
        }

        @Override
        public void verify(GraphFile graph, Verifier.Method method, Job job) {
            String source = file == null ? "the orientation" : file.path().toString();
            if (file == null) {
                Verifier.checkOrientation(graph, solution, source, method, job);
            } else {
                Verifier.checkResult(graph, file, method, job);
            }
            if (!solution.optimal()) {
                String gap = "the largest out-degree is " + solution.maxOutDegree() + ", but the witness proves only "
                        + solution.lowerBound();
                if (Arrays.stream(Algorithm.values())
                        .anyMatch(known -> known.exact() && algorithm.equals(known.toString()))) {
                    throw JobException.wrongResult(source + ": wrong: " + gap + ", although its algorithm is exact");
                }
                job.progress().warn(source + ": valid, but not proven optimal: " + gap);
            }
        }

        @Override
        public void save(Path target, GraphFile graph, Runnable beforePublishing, Job job) {
            new Saving(target, FileKind.RESULT, filesWith(graph), beforePublishing)
                    .write(output -> ResultFile.write(output, graph, algorithm, solution, job), job);
        }
    }

    record DenseSet(DensestSubgraph subgraph, @Nullable DensestFile file) implements StoredAnswer {
        public static DenseSet load(Path path, GraphFile graph, Job job) {
            DensestFile file = checked(DensestFile.open(path), graph, job);
            return new DenseSet(file.subgraph(), file);
        }

        @Override
        public Report describe(Report report) {
            Density density = subgraph.density();
            return report.add("density_numerator", density.numerator())
                    .add("density_denominator", density.denominator())
                    .add("density", density.value())
                    .add("subgraph_vertices", subgraph.set().vertices())
                    .add("subgraph_edges", subgraph.set().edges())
                    .add("optimal", true);
        }

        @Override
        public void verify(GraphFile graph, Verifier.Method method, Job job) {
            if (file == null) {
                Verifier.checkDensest(graph, subgraph, "the densest subgraph", method, job);
            } else {
                Verifier.checkDensest(graph, file, method, job);
            }
        }

        @Override
        public void save(Path target, GraphFile graph, Runnable beforePublishing, Job job) {
            new Saving(target, FileKind.DENSEST, filesWith(graph), beforePublishing)
                    .write(output -> DensestFile.write(output, graph, subgraph), job);
        }
    }
}
