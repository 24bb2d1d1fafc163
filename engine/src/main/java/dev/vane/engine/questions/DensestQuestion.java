package dev.vane.engine.questions;

import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.densest.DensityBounds;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.questions.StoredAnswer.DenseSet;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import java.util.Optional;

/** Asks for the densest subgraph. */
public final class DensestQuestion extends Question<DenseSet> {
    @Override
    public void requireMemory(long vertices, long listedEdges, Job job) {
        DensestSolver.requireLeastMemory(vertices, listedEdges, job);
    }

    @Override
    void requireMemory(Csr graph, Job job) {
        DensestSolver.requireLeastMemory(graph, job);
    }

    @Override
    Found<DenseSet> solve(Asking asking) {
        Csr graph = asking.graph().graph();
        DensityBounds bounds = new DensityBounds(graph);
        try {
            Trace trace = asking.begin();
            asking.job().progress().phase("solving", Progress.UNKNOWN);
            DensestSubgraph subgraph = DensestSolver.solve(graph, asking.job(), trace, bounds, asking.result());
            trace.end("finish", subgraph.set().bound(), 0);
            return new Found<>(new DenseSet(subgraph, null), false, trace.seconds());
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED) {
                throw failure;
            }
            // Reports have six decimals, and these must still be bounds.
            double lower = Math.floor(bounds.lower().value() * 1e6) / 1e6;
            throw stopped(
                    failure.getMessage() + "; the highest density is from " + lower + " to " + bounds.upper(),
                    new Report()
                            .add("lower_bound", lower)
                            .add("upper_bound", bounds.upper())
                            .add("optimal", false),
                    asking);
        }
    }

    @Override
    Optional<DenseSet> recognise(StoredAnswer stored) {
        return stored instanceof DenseSet done ? Optional.of(done) : Optional.empty();
    }
}
