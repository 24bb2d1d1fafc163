package dev.vane.engine.cliffs;

import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.SolverRun;
import dev.vane.engine.testing.LargeShapes;

/** The jobs that can be searched for cliffs. Each writes its steps to the trace, and throws if its answer is wrong. */
enum Task {
    ORIENT {
        @Override
        void solve(Csr graph, Job job, Trace trace, Arena result) {
            try (SolverRun run = new SolverRun(graph, job, trace, result)) {
                while (!run.done()) {
                    run.step();
                }
                String fault = LargeShapes.faultIn(graph, run.orientation());
                if (fault != null && graph.edgeCount() > 0) {
                    throw new AssertionError(fault);
                }
            }
        }
    },
    /** It recounts its own set and proof. */
    DENSEST {
        @Override
        void solve(Csr graph, Job job, Trace trace, Arena result) {
            DensestSolver.solve(graph, job, trace, result);
        }
    };

    abstract void solve(Csr graph, Job job, Trace trace, Arena result);
}
