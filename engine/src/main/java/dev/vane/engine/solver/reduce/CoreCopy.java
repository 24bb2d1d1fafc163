package dev.vane.engine.solver.reduce;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Subgraph;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MappedFile;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DiskSpace;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The open part of a graph as a problem of its own, in memory or in a scratch file. */
public final class CoreCopy implements AutoCloseable {
    private static final String COPYING = "copying the core";
    private static final int LARGEST_SHARE = 3;

    public final Subgraph part;
    public final Problem problem;

    private final Problem parent;
    private final Arena arena;
    private @Nullable MappedFile mapping;

    /** Only if it {@link #fits}. */
    public CoreCopy(Problem parent) {
        this(parent, parent.tails, fitsInMemory(parent));
    }

    /** Copies the open vertices with these of their slots, which must not change while the copy is in use. Weights go only to memory. */
    public CoreCopy(Problem parent, BitArray copied, boolean inMemory) {
        this.parent = parent;
        Job job = parent.job;
        arena = job.newArena();
        try {
            part = Subgraph.ofSlots(parent, parent.open, copied, arena);
            IntArray neighbours = inMemory ? copyToMemory() : copyToFile();
            Csr graph = new Csr(part.offsets, neighbours, parent.graph.kind(), mapping);
            if (parent.graph.isWeighted()) {
                LongArray weights = arena.rawLongs(part.slotCount());
                parent.pieces.forEach(COPYING, (worker, piece) -> part.copyWeights(piece, weights));
                graph = graph.weighted(weights);
            }
            LowerBound bound = new LowerBound(
                    arena.rawBits(part.vertexCount()),
                    parent.bound.value(),
                    job.workers().stopSignal());
            boolean streaming = !inMemory && MemoryPlan.mustStream(graph, job);
            problem = new Problem(graph, arena.rawBits(part.slotCount()), bound, streaming, job, parent.trace);
        } catch (RuntimeException | Error failure) {
            free();
            throw failure;
        }
    }

    /** Whether a part with so many edges is worth a copy. */
    public static boolean pays(Problem parent, long edges) {
        return edges < parent.graph.edgeCount() / LARGEST_SHARE;
    }

    /** The same when nothing more falls, and all peeling would be in vain. A large copy must not push the file out of memory. */
    public static boolean paysAtLast(Problem parent, long edges) {
        Csr graph = parent.graph;
        long bytes = parent.job.memory().used() + 2 * edges * Integer.BYTES;
        return pays(parent, edges)
                || (pays(parent, edges / 2)
                        && !MemoryPlan.mustStream(graph.vertexCount(), graph.edgeCount(), bytes, parent.job));
    }

    /** Whether the open part can be copied and solved. Only a graph that is read from the disk is copied to it. */
    public static boolean fits(Problem parent) {
        if (fitsInMemory(parent)) {
            return true;
        }
        Path scratch = parent.job.machine().scratch();
        // The result may have to share the disk.
        long fileBytes = 2 * parent.openEdges() * Integer.BYTES + parent.tails.byteSize();
        long buffers = parent.pieces.size() * Integer.BYTES * parent.job.threads();
        return parent.streaming && scratch != null && DiskSpace.has(scratch, fileBytes) && fitsWith(parent, buffers);
    }

    public static boolean fitsInMemory(Problem parent) {
        return fitsWith(parent, 2 * parent.openEdges() * Integer.BYTES);
    }

    private static boolean fitsWith(Problem parent, long bytesForLists) {
        return bytesBesideLists(parent, parent.census().sizeFrom(1), parent.openEdges()) + bytesForLists
                <= parent.job.memory().available();
    }

    /** What a copy of this size and its solver need, apart from its neighbours. */
    public static long bytesBesideLists(Problem parent, long vertices, long edges) {
        long ranks = parent.open.byteSize() / 2 + (parent.pieces.count() + 1) * Long.BYTES;
        return ranks + MemoryPlan.csrBytes(vertices, 0) + MemoryPlan.leanBytes(vertices, edges, parent.job.threads());
    }

    private IntArray copyToMemory() {
        IntArray neighbours = arena.rawInts(part.slotCount());
        parent.pieces.forEach(
                COPYING,
                (worker, piece) ->
                        part.copyPiece(piece, neighbours.slice(part.slotsBefore(piece), part.slotsIn(piece))));
        return neighbours;
    }

    /** The file is deleted as soon as it is mapped, so that nothing is left however the run ends. */
    private IntArray copyToFile() {
        Path scratch = Objects.requireNonNull(parent.job.machine().scratch());
        try (AtomicFile file = new AtomicFile(scratch.resolve("vane-core"))) {
            parent.pieces.forEach(COPYING + " to a file", (worker, piece) -> {
                IntArray buffer = arena.rawInts(part.slotsIn(piece));
                long count = part.copyPiece(piece, buffer);
                file.write(buffer.buffer(0, (int) buffer.byteSize()), part.slotsBefore(piece) * Integer.BYTES);
                arena.free(buffer);
                return count;
            });
            file.force();
            mapping = MappedFile.open(file.temporaryPath());
            return mapping.bytes().ints(0, part.slotCount());
        }
    }

    /** The parent's id of each vertex here. */
    public IntArray parentIds(Arena target) {
        IntArray ids = target.rawInts(part.vertexCount());
        part.forEachVertex(ids::set);
        return ids;
    }

    /** For a copy that has been copied in turn. Giving directions back needs no lists. */
    public void dropLists() {
        if (mapping == null) {
            arena.free(problem.graph.neighbours());
        }
    }

    /** Gives the parent this copy's witness, if it proves more. */
    public void returnWitness() {
        Witness witness = problem.bound.witness();
        parent.bound.offer(witness.vertices(), witness.edges(), members -> part.returnSet(witness.members(), members));
    }

    /** Directs the edges as they are in the parent. */
    public void takeDirections() {
        part.takeBits(parent.tails, arena.zeroed(problem.tails));
    }

    /** Directs the parent's copied edges as they are here. */
    public void returnDirections() {
        parent.changed();
        parent.setExcess(0);
        part.returnBits(problem.tails, parent.tails);
    }

    private void free() {
        if (mapping != null) {
            mapping.close();
        }
        arena.close();
    }

    @Override
    public void close() {
        problem.close();
        free();
    }
}
