package dev.vane.engine.solver.layers;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.memory.MemoryLimit;
import dev.vane.engine.run.Job;
import dev.vane.engine.solver.Accelerator;
import dev.vane.engine.solver.reduce.CoreCopy;
import dev.vane.engine.statistics.LayerCounts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes an optimal orientation balanced. It splits the vertices into ever smaller parts (see {@link Partition}), with
 * all edges between two parts pointing to the one with the higher loads, until the loads within each differ by 1 at
 * most. A round splits all parts at once and settles about half of the edges, so even thousands of layers take few
 * rounds. When few edges are left, it goes on in a copy of them.
 */
public final class Layering implements AutoCloseable {
    private static final int COPIED_SHARE = 3;

    /** Two unbalanced parts share at most one load of the answer, and each is split in two. */
    private static final int IDS_PER_LAYER = 4;

    private final Problem input;
    private final Arena result;
    private final Partition whole;

    /** Each is made from the one before it, and the first from the {@link #whole}. */
    private final List<Copy> copies = new ArrayList<>();

    private boolean isResumed;
    private boolean isPrepared;
    private @Nullable Layers layers;

    private record Copy(CoreCopy graph, Partition parts, Partition parent) {}

    /** The {@code parts} are those of a checkpoint. The layers are allocated in {@code result}. */
    public Layering(Problem problem, @Nullable IntArray parts, Arena result) {
        input = problem;
        this.result = result;
        whole = partsOf(problem);
        problem.job.workers().stopSignal().ignoreDuring(() -> takeIds(parts));
    }

    /** The budget with which any graph of this size is balanced. */
    public static long leastBytes(Csr graph, int threads) {
        return leastBytes(graph.vertexCount(), graph.edgeCount(), graph.isMultigraph(), threads);
    }

    public static long leastBytes(long vertices, long edges, boolean multigraph, int threads) {

        return MemoryPlan.leanBytes(vertices, edges, threads)
                + Partition.bytesFor(vertices, edges)
                + PartSurvey.bytesFor(IDS_PER_LAYER * LayerCounts.mostRows(vertices, edges))
                + LayerCounts.bytesFor(vertices, edges, multigraph ? Math.min(edges, Csr.MAX_MULTIGRAPH_LIST) : 0);
    }

    private static long mostIds(Csr graph) {
        return IDS_PER_LAYER * LayerCounts.mostRows(graph.vertexCount(), graph.edgeCount());
    }

    /** Refuses at once a job that could not hold the work, or the graph's file beside it. */
    public static void requireMemory(Csr graph, Job job) {
        long least = leastBytes(graph, job.threads());
        if (MemoryPlan.mustStream(graph.vertexCount(), graph.edgeCount(), least, job)) {
            MemoryLimit limit = job.memory().outer();
            throw JobException.outOfMemory("not enough memory: a balanced orientation cannot be found from a disk, and "
                    + limit.owner() + " " + (job.machine().memoryLimit() >> 20) + " MiB; "
                    + limit.requestOf(MemoryPlan.cachingJobBytes(graph.vertexCount(), graph.edgeCount(), least))
                    + ", with a --memory of at least " + MemoryBudget.mebibytes(least) + " MiB or none");
        }
        job.memory().require(least);
    }

    private static Partition partsOf(Problem problem) {
        Arena arena = problem.job.newArena();
        try {
            return new Partition(problem, arena);
        } catch (RuntimeException | Error failure) {
            arena.close();
            throw failure;
        }
    }

    private void takeIds(@Nullable IntArray saved) {
        if (saved == null) {
            result.zeroed(whole.ids);
            return;
        }
        isResumed = true;
        for (int vertex = 0; vertex < saved.length(); vertex++) {
            int id = (int) Problem.below(saved.get(vertex) + 2L, mostIds(input.graph) + 2) - 2;
            whole.ids.set(vertex, id);
            whole.idLimit = Math.max(whole.idLimit, id + 1);
        }
    }

    /** Present when the orientation is balanced. */
    public @Nullable Layers layers() {
        return layers;
    }

    /** One round, which makes progress that a checkpoint keeps. */
    public void step() {
        boolean isFirst = !isPrepared;
        if (isFirst) {
            prepare();
        }
        try (Arena arena = input.job.newArena()) {
            PartSurvey survey = new PartSurvey(current(), arena);
            input.endStep("survey");
            if (survey.partCount() > 0) {
                copyIfItPays(survey);
                if (!isFirst) {
                    Smoothing.run(current(), survey.edges());
                }
                Split.run(current(), survey);
                return;
            }
        }
        collect();
        dropCopies();
        layers = LayerSearch.run(input, whole.ids, result);
        input.endStep("layers");
    }

    private void prepare() {
        Runs.pack(input);
        input.countLoads(whole.loads);
        if (isResumed || input.graph.hasLoops()) {
            whole.separateByIds();
        }
        Smoothing.run(whole, input.graph.edgeCount());
        isPrepared = true;
    }

    private Partition current() {
        return copies.isEmpty() ? whole : copies.get(copies.size() - 1).parts;
    }

    private void copyIfItPays(PartSurvey survey) {
        Partition parent = current();
        long bytes = CoreCopy.bytesBesideLists(parent.problem, survey.vertices(), survey.edges())
                + 2 * survey.edges() * Integer.BYTES
                + Partition.bytesFor(survey.vertices(), survey.edges())
                + PartSurvey.bytesFor(mostIds(input.graph));
        if (survey.edges() >= parent.problem.graph.edgeCount() / COPIED_SHARE
                || bytes > input.job.memory().available()) {
            return;
        }
        CoreCopy graph = new CoreCopy(parent.problem, parent.movable, true);
        input.job.workers().stopSignal().ignoreDuring(() -> adopt(graph, parent));
        input.endStep(Accelerator.Kind.CORE_COPY.toString());
    }

    private void adopt(CoreCopy graph, Partition parent) {
        if (!copies.isEmpty()) {
            copies.get(copies.size() - 1).graph.dropLists();
        }
        Partition parts = partsOf(graph.problem);
        copies.add(new Copy(graph, parts, parent));
        graph.takeDirections();
        graph.part.forEachVertex((vertex, original) -> {
            parts.loads.set(vertex, parent.loads.get(original));
            parts.ids.set(vertex, parent.ids.get(original));
        });
        parts.idLimit = parent.idLimit;
    }

    /** Brings the input's directions up to date, and returns the part of each of its vertices. */
    public IntArray collect() {
        input.job.workers().stopSignal().ignoreDuring(() -> {
            for (int index = copies.size() - 1; index >= 0; index--) {
                Copy copy = copies.get(index);
                copy.graph.returnDirections();
                copy.graph.part.forEachVertex(
                        (vertex, original) -> copy.parent.ids.set(original, copy.parts.ids.get(vertex)));
            }
        });
        input.changed();
        return whole.ids;
    }

    private void dropCopies() {
        for (Copy copy : copies) {
            copy.parts.close();
            copy.graph.close();
        }
        copies.clear();
    }

    @Override
    public void close() {
        dropCopies();
        whole.close();
    }
}
