package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** A directed graph copied under new ids. Each list keeps its order, so its bits go there and back as they are. */
final class Renumbering implements AutoCloseable {
    private static final int GRAIN = 1 << 12;
    private static final int BATCH = 64;

    final Subject subject;

    private final Problem problem;
    private final Problem parent;
    private final Arena arena;
    private final IntArray oldIds;
    private final IntArray newIds;

    /** A vertex that is left out must have the new id of one with as many slots. */
    Renumbering(Problem parent, IntArray oldIds, IntArray newIds, @Nullable IntArray hidden, Arena arena) {
        this.parent = parent;
        this.oldIds = oldIds;
        this.newIds = newIds;
        this.arena = arena;
        Job job = parent.job;
        Csr graph = copyLists();
        LowerBound bound = new LowerBound(
                arena.rawBits(graph.vertexCount()),
                parent.bound.value(),
                job.workers().stopSignal());
        problem = new Problem(graph, arena.rawBits(graph.slotCount()), bound, false, job, parent.trace);
        subject = new Subject(problem, oldIds, hidden);
        copyBits(parent, problem, oldIds);
    }

    /** At most: the graph and its bits, both ids, the hidden counts and some sets. */
    static long bytesFor(Csr graph) {
        return MemoryPlan.csrBytes(graph.vertexCount(), graph.edgeCount())
                + graph.edgeCount() / 4
                + 13L * graph.vertexCount();
    }

    private Csr copyLists() {
        Csr graph = parent.graph;
        LongArray offsets = arena.rawLongs(oldIds.length() + 1);
        offsets.set(0, 0);
        parent.job.workers().forRanges(oldIds.length(), GRAIN, (worker, from, to) -> {
            for (long vertex = from; vertex != to; vertex++) {
                offsets.set(vertex + 1, graph.degree(oldIds.get(vertex)));
            }
        });
        IntArray neighbours = arena.rawInts(offsets.accumulate(0, oldIds.length()));
        forEachBatch(parent, oldIds, (batch, first) -> {
            long place = offsets.get(first);
            for (int index = 0; index != batch.count; index++) {
                for (long slot = batch.begins[index]; slot != batch.ends[index]; slot++) {
                    neighbours.set(place++, graph.neighbour(slot));
                }
            }
            for (long slot = offsets.get(first); slot != place; slot++) {
                neighbours.set(slot, newIds.get(neighbours.get(slot)));
            }
        });
        parent.trace.read(neighbours.length());
        return new Csr(offsets, neighbours, graph.kind(), null);
    }

    /** Gives the task the lists that {@code ids} name in the source, with the index of the first. */
    private static void forEachBatch(Problem source, IntArray ids, ObjIntConsumer<ListBatch> task) {
        source.job.workers().forRanges(task.getClass(), ids.length(), GRAIN, (worker, from, to) -> {
            ListBatch batch = new ListBatch(source, BATCH);
            for (int first = (int) from; first < to; first += batch.count) {
                batch.count = (int) Math.min(BATCH, to - first);
                for (int index = 0; index != batch.count; index++) {
                    batch.vertices[index] = ids.get(first + index);
                }
                batch.fetch();
                task.accept(batch, first);
            }
        });
    }

    private void copyBits(Problem source, Problem target, IntArray idsInSource) {
        arena.zeroed(target.tails);
        forEachBatch(source, idsInSource, (batch, first) -> {
            long place = target.graph.begin(first);
            long bits = 0;
            for (int index = 0; index != batch.count; index++) {
                for (long slot = batch.begins[index]; slot != batch.ends[index]; slot++) {
                    bits |= source.tails.bit(slot) << place;
                    if ((++place & 63) == 0) {
                        target.tails.addToWordAtomically((place - 1) >>> 6, bits);
                        bits = 0;
                    }
                }
            }
            if (bits != 0) {
                target.tails.addToWordAtomically(place >>> 6, bits);
            }
        });
    }

    /** The parent's proof, in its own bits and witness, from the one here. */
    Proof giveBack(Proof inner, Arena target) {
        copyBits(problem, parent, newIds);
        parent.changed();
        BitArray members = parent.bound.witness().members();
        LongArray splits = target.rawLongs(newIds.length());
        parent.sumWords((worker, first, count) -> {
            long bits = 0;
            for (int index = 0; index != count; index++) {
                int vertex = newIds.get(first + index);
                bits |= inner.set().members().bit(vertex) << index;
                splits.set(first + index, inner.splits().get(vertex));
            }
            members.setWord(first >>> 6, bits);
            for (int vertex = first; vertex != first + count; vertex++) {
                long split = splits.get(vertex);
                splits.set(
                        vertex,
                        Proof.split(oldIds.get(Proof.headOf(split)), Proof.unitsOf(split))
                                & Bits.maskIfBelow(0, split));
            }
            return 0;
        });
        return new Proof(
                new Witness(members, inner.set().vertices(), inner.set().edges()),
                inner.weight(),
                inner.units(),
                splits,
                null);
    }

    @Override
    public void close() {
        problem.close();
    }
}
