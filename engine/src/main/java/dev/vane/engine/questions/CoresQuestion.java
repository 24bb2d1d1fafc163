package dev.vane.engine.questions;

import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.questions.Answer.CoreOrder;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;

/** Asks for the core numbers. */
public final class CoresQuestion extends Question<CoreOrder> {
    @Override
    public void requireMemory(long vertices, long listedEdges, Job job) {
        CoreSolver.requireMemory(vertices, listedEdges, job);
    }

    @Override
    void requireMemory(Csr graph, Job job) {
        job.memory().require(CoreSolver.leastBytes(graph, job.threads()));
    }

    @Override
    public boolean hasBounds() {
        return false;
    }

    @Override
    Found<CoreOrder> solve(Asking asking) {
        Trace trace = asking.begin();
        CoreNumbers cores = CoreSolver.solve(listsOf(asking.graph()), asking.job(), trace, asking.result());
        trace.end("finish", cores.levels() == null ? cores.degeneracy() : 0, 0);
        return new Found<>(new CoreOrder(cores, unitOf(asking.graph()), "the core numbers"), false, trace.seconds());
    }
}
