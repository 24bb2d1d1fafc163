package dev.vane.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.testing.LargeShapes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A solve whose result was checked, with its steps. */
record Solved(int optimum, long edges, List<Trace.Step> steps) {
    static final Set<Accelerator.Kind> ALL = EnumSet.allOf(Accelerator.Kind.class);

    static Solved by(Csr graph, Job job, Set<Accelerator.Kind> enabled) {
        List<Trace.Step> steps = new ArrayList<>();
        job.workers().forgoHeadStarts();
        try (Arena result = job.newArena();
                SolverRun run = new SolverRun(graph, job, new Trace(job.workers(), steps::add), enabled, result)) {
            while (!run.done()) {
                run.step();
            }
            Solution orientation = run.orientation();
            assertThat(LargeShapes.faultIn(graph, orientation)).isNull();
            return new Solved(orientation.maxOutDegree(), graph.edgeCount(), steps);
        }
    }

    /** On one thread, and so the same every time. */
    static Solved alone(Function<Arena, Csr> maker, Set<Accelerator.Kind> enabled) {
        try (Job job = Job.of(1);
                Arena input = job.newArena()) {
            return by(maker.apply(input), job, enabled);
        }
    }

    List<String> names() {
        return steps.stream().map(Trace.Step::name).toList();
    }

    long slotsReadBy(String name) {
        return steps.stream()
                .filter(step -> step.name().equals(name))
                .mapToLong(Trace.Step::slotsRead)
                .sum();
    }

    double slotsPerEdge() {
        return (double) steps.stream().mapToLong(Trace.Step::slotsRead).sum() / edges;
    }
}
