package dev.vane.engine.questions;

import dev.vane.engine.algorithms.Algorithm;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.WeightUnit;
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
import java.math.BigDecimal;
import java.math.MathContext;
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

    record DenseSet(DenseBlocks blocks, @Nullable DensestFile file) implements StoredAnswer {
        public static DenseSet load(Path path, GraphFile graph, Job job) {
            DensestFile file = checked(DensestFile.open(path), graph, job);
            return new DenseSet(file.blocks(), file);
        }

        @Override
        public Report describe(Report report) {
            WeightUnit unit = blocks.unit();
            describe(blocks.first(), "subgraph_", report);
            if (unit != null) {
                report.add("weight_unit", unit.times(1));
            }
            if (blocks.asked() > 0) {
                List<Report> all = blocks.all().stream()
                        .filter(block -> block.weight() > 0)
                        .map(block -> describe(block, "", new Report()))
                        .toList();
                report.addJsonOnly("blocks", all);
                for (int index = 0; index < all.size(); index++) {
                    report.addTextOnly(
                            "block " + (index + 1) + ": " + all.get(index).toLine());
                }
            }
            return report.add("optimal", true);
        }

        private Report describe(DensestSubgraph block, String prefix, Report report) {
            Density density = block.density();
            WeightUnit unit = blocks.unit();
            List<? extends Number> fraction =
                    unit == null ? List.of(density.numerator(), density.denominator()) : unit.fractionOf(density);
            report.add("density_numerator", fraction.get(0))
                    .add("density_denominator", fraction.get(1))
                    .add(
                            "density",
                            unit == null
                                    ? density.value()
                                    : unit.times(density.numerator())
                                            .divide(BigDecimal.valueOf(density.denominator()), MathContext.DECIMAL64))
                    .add(prefix + "vertices", block.set().vertices())
                    .add(prefix + "edges", block.set().edges());
            return unit == null ? report : report.add(prefix + "weight", unit.times(block.weight()));
        }

        @Override
        public void verify(GraphFile graph, Verifier.Method method, Job job) {
            if (file == null) {
                Verifier.checkDensest(graph, blocks, "the densest subgraph", method, job);
            } else {
                Verifier.checkDensest(graph, file, method, job);
            }
        }

        @Override
        public void save(Path target, GraphFile graph, Runnable beforePublishing, Job job) {
            new Saving(target, FileKind.DENSEST, filesWith(graph), beforePublishing)
                    .write(output -> DensestFile.write(output, graph, blocks), job);
        }
    }
}
