package dev.vane.engine.cores;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.problem.LowerBound;
import dev.vane.engine.solver.problem.MemoryPlan;
import dev.vane.engine.solver.problem.Problem;
import java.util.function.IntUnaryOperator;

/** Finds the core numbers, by {@link Peeling} if the graph's file stays in memory and else by {@link Bands}. */
public final class CoreSolver {
    /** The numbers, the order and the sets of a search. */
    private static final int BYTES_PER_VERTEX = 9;

    private CoreSolver() {}

    /** The answer is allocated in {@code result}. */
    public static CoreNumbers solve(Csr graph, Job job, Arena result) {
        long workingBytes = (long) BYTES_PER_VERTEX * graph.vertexCount();
        job.memory().require(workingBytes);
        Problem.fitThreads(graph, job);
        try {
            return solve(graph, MemoryPlan.mustStream(graph, workingBytes, job), job, result);
        } finally {
            job.workers().keepToOneThread(false);
        }
    }

    static CoreNumbers solve(Csr graph, boolean streaming, Job job, Arena result) {
        CoreNumbers cores = new CoreNumbers(result.rawInts(graph.vertexCount()), result.rawInts(graph.vertexCount()));
        if (graph.edgeCount() == 0) {
            cores.numbers().clear();
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                cores.order().set(vertex, vertex);
            }
            return cores;
        }
        try (Arena arena = job.newArena();
                Problem problem = new Problem(
                        graph,
                        arena.rawBits(streaming ? graph.slotCount() : 1),
                        new LowerBound(
                                arena.rawBits(graph.vertexCount()),
                                0,
                                job.workers().stopSignal()),
                        false,
                        job,
                        Trace.silent(job.workers()))) {
            if (streaming) {
                job.memory().leaveAtMost(job.machine().safeBytes());
                new Bands(problem, cores, arena).run();
            } else {
                addDegrees(problem, cores.numbers(), vertex -> 0);
                Peeling.run(problem, cores.numbers(), cores.order());
            }
            return cores;
        }
    }

    static void addDegrees(Problem problem, IntArray sums, IntUnaryOperator others) {
        problem.sumWords((worker, first, count) -> {
            for (int vertex = first; vertex != first + count; vertex++) {
                sums.set(vertex, problem.graph.degree(vertex) + others.applyAsInt(vertex));
            }
            return 0;
        });
    }
}
