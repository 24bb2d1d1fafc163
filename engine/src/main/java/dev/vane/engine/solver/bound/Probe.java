package dev.vane.engine.solver.bound;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Census;
import dev.vane.engine.kernel.PeelSweep;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.solver.Accelerator;
import dev.vane.engine.solver.reduce.CoreCopy;

/**
 * Raises the bound by solving a small part exactly: the vertices of highest degree and their neighbours. That finds the
 * dense spots of a graph without hubs, which a cut by degree alone would miss.
 */
public final class Probe implements Accelerator {
    private static final int PROBED_SHARE_OF_SLOTS = 256;
    private static final String PHASE = "looking for dense spots";
    private static final int SAMPLED_NEIGHBOURS = 256;
    private static final double LEAST_PROMISE = 1.25;

    private final Problem problem;
    private final Census census;
    private final Runnable solveOpenPart;

    /** {@code solveOpenPart} raises the bound to the optimum of the open part. */
    public Probe(Problem problem, Runnable solveOpenPart) {
        this.problem = problem;
        this.solveOpenPart = solveOpenPart;
        census = problem.census();
    }

    @Override
    public boolean applies() {
        return census.sizeFrom(leastAffordableClass()) > 0;
    }

    @Override
    public boolean run() {
        int leastClass = leastAffordableClass();
        int before = problem.bound.value();
        try (Arena arena = problem.job.newArena()) {
            BitArray part = arena.rawBits(problem.graph.vertexCount());
            census.select(leastClass, part);
            if (!looksDense(part)) {
                return false;
            }
            addNeighbours(part, leastClass);
            part.copyTo(problem.open);
        }
        PeelSweep.closeAllBut(problem.open, problem, PHASE);
        if (CoreCopy.fitsInMemory(problem)) {
            problem.trace.asOneStep(solveOpenPart);
        }
        problem.openAll();
        return problem.bound.value() > before;
    }

    private int leastAffordableClass() {
        double allowance = (double) problem.graph.slotCount() / PROBED_SHARE_OF_SLOTS;
        for (int least = Census.CLASSES - 1; ; least--) {
            double degree = (double) Census.leastDegree(least);
            allowance -= (double) census.size(least) * degree * degree / 2;
            if (allowance < 0 || degree <= 2.0 * problem.bound.value()) {
                return least + 1;
            }
        }
    }

    /** In a dense spot the neighbours of a high degree have high degrees too; around one by chance they have the usual. */
    private boolean looksDense(BitArray part) {
        Csr graph = problem.graph;
        long end = graph.vertexCount();
        long neighbours = 0;
        long degrees = 0;
        for (long seed = part.nextSet(0, end);
                seed < end && neighbours < SAMPLED_NEIGHBOURS;
                seed = part.nextSet(seed + 1, end)) {
            for (long slot = graph.begin((int) seed); slot < graph.end((int) seed); slot++, neighbours++) {
                degrees += Census.leastDegree(census.classes.get(graph.neighbour(slot)));
            }
        }
        problem.trace.read(neighbours);
        return (double) degrees / 2 > LEAST_PROMISE * (problem.bound.value() + 1) * (double) neighbours;
    }

    private void addNeighbours(BitArray part, int leastClass) {
        Csr graph = problem.graph;
        problem.sweep(PHASE, (worker, first, count) -> {
            for (long bits = part.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                if (census.classes.get(vertex) >= leastClass) {
                    for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                        part.setAtomically(graph.neighbour(slot));
                    }
                    problem.trace.read(graph.degree(vertex));
                }
            }
            return 0;
        });
    }
}
