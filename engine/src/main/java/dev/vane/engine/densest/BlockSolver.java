package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.Accelerator;
import dev.vane.engine.solver.reduce.CoreCopy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the densest subgraph of a graph with weights, or of what earlier blocks leave of any graph. It {@linkplain Narrowing narrows} the graph
 * and solves a copy of the rest. Where more blocks are to follow, it first makes a wider copy, which serves for as long as they are dense enough.
 */
public final class BlockSolver {
    /** The share of the last block's density down to which the wider copy reaches. */
    private static final double WIDER = 0.8;

    private final Csr input;
    private final Job job;
    private final Trace trace;

    private BlockSolver(Csr input, Job job, Trace trace) {
        this.input = input;
        this.job = job;
        this.trace = trace;
    }

    /** Refuses a budget with which it could not begin, and then asks for one that is enough for the first block of any graph of this size. */
    public static void requireLeastMemory(Csr graph, Job job) {
        if (!graph.isWeighted()) {
            DensestSolver.requireLeastMemory(graph, job);
            return;
        }
        long problem = BitArray.bytesFor(graph.slotCount())
                + 2 * BitArray.bytesFor(graph.vertexCount())
                + MemoryPlan.fixedBytes(graph.edgeCount(), job.threads());
        long least = problem + Narrowing.bytesFor(graph.vertexCount());
        if (!job.memory().allows(least)) {
            throw job.memory()
                    .refusal(
                            problem + bytesForWhole(graph, job),
                            ". If the graph's dense part is small, a little over " + MemoryBudget.mebibytes(least)
                                    + " MiB may do");
        }
    }

    /** Up to so many blocks, which are allocated in {@code result}. The {@code bounds} are those of the first. */
    public static List<DensestSubgraph> solve(
            Csr graph, int wanted, Job job, Trace trace, DensityBounds bounds, Arena result) {
        requireLeastMemory(graph, job);
        BlockSolver solver = new BlockSolver(graph, job, trace);
        List<DensestSubgraph> blocks = new ArrayList<>(List.of(solver.solve(graph, null, bounds, result)));
        if (wanted > 1 && graph.edgeCount() > 0) {
            job.memory()
                    .require((wanted - 1)
                                    * (BitArray.bytesFor(graph.slotCount()) + BitArray.bytesFor(graph.vertexCount()))
                            + Narrowing.bytesFor(graph.vertexCount()));
            solver.addLater(graph, wanted, blocks, result);
        }
        return blocks;
    }

    private void addLater(Csr graph, int wanted, List<DensestSubgraph> blocks, Arena result) {
        try (Arena arena = job.newArena()) {
            BitArray removed = arena.bits(graph.vertexCount());
            Predicate<DensestSubgraph> adding = block -> {
                blocks.add(block);
                addAll(block, removed);
                return blocks.size() < wanted;
            };
            addAll(blocks.get(0), removed);
            boolean widens = true;
            while (blocks.size() < wanted) {
                int before = blocks.size();
                long wider = (long) (WIDER * blocks.get(before - 1).density().value());
                widens = widens && wanted - before > 1 && addFromWiderCopy(graph, removed, wider, adding, result);
                if (blocks.size() == before) {
                    DensestSubgraph block = solve(graph, removed, new DensityBounds(), result);
                    if (block.weight() == 0 || !adding.test(block)) {
                        return;
                    }
                }
            }
        }
    }

    private static void addAll(DensestSubgraph block, BitArray removed) {
        for (long word = 0; word < removed.wordCount(); word++) {
            removed.setWord(word, removed.word(word) | block.set().members().word(word));
        }
    }

    /** Adds blocks down to this density, or further if a small copy reaches further. Returns false if their copy would not pay. */
    private boolean addFromWiderCopy(
            Csr graph, BitArray removed, long density, Predicate<DensestSubgraph> adding, Arena result) {
        try (Arena arena = job.newArena();
                Problem problem = newProblem(graph, arena)) {
            long least;
            try (Narrowing narrowing = new Narrowing(problem, removed, new DensityBounds())) {
                long quartile = narrowing.upperQuartile();
                least = quartile > 0 ? Math.min(density, quartile) : density;
                narrowing.peel(() -> least);
                if (narrowing.edges() == 0) {
                    return true;
                } else if (narrowing.edges() > graph.edgeCount() / 2
                        || !job.memory().allows(2 * bytesForCopy(graph, narrowing))) {
                    return false;
                }
            }
            try (CoreCopy copy = new CoreCopy(problem, problem.tails, true)) {
                BitArray gone = arena.bits(copy.part.vertexCount());
                for (boolean isFirst = true; ; isFirst = false) {
                    try (Arena own = job.newArena()) {
                        DensestSubgraph inner =
                                solve(copy.problem.graph, isFirst ? null : gone, new DensityBounds(), own);
                        // A closed vertex has up to one less, and must not be full.
                        if (!inner.density().exceeds(new Density(Math.max(0, least - 1), 1))) {
                            return true;
                        }
                        addAll(inner, gone);
                        try (Problem lifted = newProblem(graph, result)) {
                            problem.tails.copyTo(lifted.tails);
                            if (!adding.test(lift(inner, copy, lifted, result))) {
                                return true;
                            }
                        }
                    }
                }
            }
        }
    }

    private Problem newProblem(Csr graph, Arena target) {
        LowerBound none = new LowerBound(
                target.rawBits(graph.vertexCount()), 0, job.workers().stopSignal());
        return new Problem(graph, target.rawBits(graph.slotCount()), none, false, job, trace);
    }

    /** The set is empty if no edge is left. */
    private DensestSubgraph solve(Csr graph, @Nullable BitArray removed, DensityBounds bounds, Arena result) {
        if (removed == null && (!graph.isWeighted() || graph.edgeCount() == 0)) {
            return DensestSolver.solve(graph, job, trace, bounds, result);
        }
        try (Problem problem = newProblem(graph, result)) {
            boolean copies;
            try (Narrowing narrowing = new Narrowing(problem, removed, bounds)) {
                if (narrowing.edges() == 0) {
                    return new DensestSubgraph(problem.bound.witness(), 1, problem.tails, result.ints(0));
                }
                narrowing.raiseBound();
                narrowing.peel(() -> -Math.floorDiv(
                        -bounds.lower().numerator(), bounds.lower().denominator()));
                copies = mustCopy(graph, narrowing, removed != null);
            }
            if (!copies) {
                return refine(problem, bounds, result);
            }
            try (CoreCopy copy = new CoreCopy(problem, problem.tails, true);
                    Arena own = job.newArena()) {
                problem.endStep(Accelerator.Kind.CORE_COPY.toString());
                return lift(solve(copy.problem.graph, null, bounds, own), copy, problem, result);
            }
        }
    }

    /** Refuses a budget that allows neither a copy nor the work on the graph itself. The narrowing's own memory is free by then. */
    private boolean mustCopy(Csr graph, Narrowing narrowing, boolean hasRemoved) {
        long copy = bytesForCopy(graph, narrowing) - Narrowing.bytesFor(graph.vertexCount());
        long whole = (graph == input ? bytesForWhole(graph, job) : bytesToRefine(graph, graph.vertexCount(), 0))
                - Narrowing.bytesFor(graph.vertexCount());
        boolean isSmaller =
                narrowing.edges() < graph.edgeCount() / 3 * 2 || narrowing.vertices() < graph.vertexCount() / 2;
        if (hasRemoved || (isSmaller && (copy < whole || job.memory().allows(copy)))) {
            job.memory().require(copy);
            return true;
        }
        job.memory().require(whole);
        return false;
    }

    /** Refining reads the lists at random, so those on a disk need room in the page cache. */
    private static long bytesForWhole(Csr graph, Job job) {
        boolean isOnDisk = MemoryPlan.mustStream(graph.vertexCount(), 3 * graph.edgeCount(), job);
        return bytesToRefine(graph, graph.vertexCount(), isOnDisk ? graph.edgeCount() : 0);
    }

    private long bytesForCopy(Csr graph, Narrowing part) {
        long ranks = BitArray.bytesFor(graph.vertexCount()) + graph.slotCount() / Long.SIZE;
        return ranks
                + bytesToRefine(graph, part.vertices(), part.edges())
                + Narrowing.bytesFor(part.vertices())
                + MemoryPlan.leanBytes(part.vertices(), 2 * part.edges(), job.threads());
    }

    /** With the lists of so many edges, and the proof. */
    private static long bytesToRefine(Csr graph, long vertices, long edges) {
        return Refinement.bytesFor(vertices)
                + 2 * edges * Integer.BYTES
                + (graph.isWeighted()
                        ? Trees.MORE_BYTES_WITH_WEIGHTS * vertices + Integer.BYTES * vertices + 2 * edges * Long.BYTES
                        : 0);
    }

    private DensestSubgraph refine(Problem problem, DensityBounds bounds, Arena result) {
        Bidding.direct(problem, bounds.lower());
        try (Arena arena = job.newArena()) {
            DensestSubgraph answer = Refinement.run(new Subject(problem, null, null), bounds, arena)
                    .listed(problem, result);
            problem.endStep("proof");
            return answer;
        }
    }

    /** The answer for a copy as one for its parent, in the bits and the witness of the {@code target}, which has the parent's directions. */
    private DensestSubgraph lift(DensestSubgraph inner, CoreCopy copy, Problem target, Arena result) {
        BitArray members = target.bound.witness().members();
        copy.part.returnSet(inner.set().members(), members);
        copy.part.returnBits(inner.tails(), target.tails);
        Runs.settleLoops(target);
        IntArray splits = result.rawInts(inner.splits().length());
        inner.splits().copyTo(0, splits, 0, splits.length());
        DensestSolver.rename(splits, copy, job);
        LongArray wholes = inner.wholes() == null ? null : result.rawLongs(inner.splitCount());
        if (wholes != null) {
            Objects.requireNonNull(inner.wholes()).copyTo(0, wholes, 0, wholes.length());
        }
        Witness set = new Witness(members, inner.set().vertices(), inner.set().edges());
        return new DensestSubgraph(set, inner.weight(), inner.units(), target.tails, splits, wholes);
    }
}
