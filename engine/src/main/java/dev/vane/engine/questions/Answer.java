package dev.vane.engine.questions;

import dev.vane.engine.error.Report;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AnswerFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link Question}. What it claims is believed until it is verified. */
public sealed interface Answer permits StoredAnswer, Answer.CoreOrder {
    /** Adds its claims to a report. */
    Report describe(Report report);

    /** Throws if a claim is wrong. The graph must have passed {@link GraphFile#check}. */
    void verify(GraphFile graph, Verifier.Method method, Job job);

    /** The file that it is mapped from, if any. */
    default @Nullable AnswerFile file() {
        return null;
    }

    /** The {@code unit} is null if weights do not count. Messages call it by its {@code source}. */
    record CoreOrder(CoreNumbers cores, @Nullable WeightUnit unit, String source) implements Answer {
        @Override
        public Report describe(Report report) {
            report.add("degeneracy", unit == null ? cores.degeneracy() : unit.times(cores.valueOf(cores.degeneracy())))
                    .add("max_core_vertices", cores.maxCoreVertices());
            return unit == null ? report : report.add("weight_unit", unit.times(1));
        }

        @Override
        public void verify(GraphFile graph, Verifier.Method method, Job job) {
            Verifier.checkCores(graph, cores, source, method, job);
        }
    }
}
