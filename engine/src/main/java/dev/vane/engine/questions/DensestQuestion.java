package dev.vane.engine.questions;

import dev.vane.engine.densest.BlockSolver;
import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.densest.DensityBounds;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.questions.StoredAnswer.DenseSet;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphFile;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Asks for the densest subgraph, or for several blocks. */
public final class DensestQuestion extends Question<DenseSet> {
    private final int blocks;

    /** With 0, the answer has no list of blocks. */
    public DensestQuestion(int blocks) {
        this.blocks = blocks;
    }

    public static int requireBlocks(long count) {
        if (count < 1 || count > DenseBlocks.MOST) {
            throw JobException.usage(
                    "--blocks must be from 1 to " + DenseBlocks.MOST + ", since each has a proof of its own");
        }
        return (int) count;
    }

    @Override
    public void requireMemory(long vertices, long listedEdges, Job job) {
        DensestSolver.requireLeastMemory(vertices, listedEdges, job);
    }

    @Override
    void requireMemory(Csr graph, Job job) {
        BlockSolver.requireLeastMemory(graph, job);
    }

    @Override
    Found<DenseSet> solve(Asking asking) {
        Csr graph = listsOf(asking.graph());
        WeightUnit unit = unitOf(asking.graph());
        DensityBounds bounds = new DensityBounds(graph);
        try {
            Trace trace = asking.begin();
            asking.job().progress().phase("solving", Progress.UNKNOWN);
            List<DensestSubgraph> found =
                    BlockSolver.solve(graph, blocks, asking.job(), trace, bounds, asking.result());
            trace.end("finish", unit == null ? found.get(0).set().bound() : 0, 0);
            return new Found<>(new DenseSet(new DenseBlocks(found, blocks, unit), null), false, trace.seconds());
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED) {
                throw failure;
            }
            // Reports have six decimals, and these must still be bounds.
            double scale = unit == null ? 1 : unit.times(1).doubleValue();
            double lower = Math.floor(bounds.lower().value() * scale * 1e6) / 1e6;
            double upper = Math.ceil(bounds.upper() * scale * 1e6) / 1e6;
            throw stopped(
                    failure.getMessage() + "; the highest density is from " + lower + " to " + upper,
                    new Report()
                            .add("lower_bound", lower)
                            .add("upper_bound", upper)
                            .add("optimal", false),
                    asking);
        }
    }

    @Override
    Optional<DenseSet> recognise(StoredAnswer stored, GraphFile graph) {
        return stored instanceof DenseSet done
                        && done.blocks().asked() == blocks
                        && Objects.equals(done.blocks().unit(), unitOf(graph))
                ? Optional.of(done)
                : Optional.empty();
    }
}
