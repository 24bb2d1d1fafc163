package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Labels each tree with the number of whole edges between it and a root of one sign, by breadth-first search. Each level
 * first spreads through its trees, and then crosses whole edges. Both go in batches, and on all threads where they are wide.
 */
final class TreeLabels {
    /** The label of a vertex from which no way leads there. */
    static final int FAR = Integer.MAX_VALUE;

    private static final int BATCH = 32;
    private static final int BUFFER = 256;
    private static final int GRAIN = 1 << 9;

    final IntArray values;

    /** The number of vertices that have each label. */
    final IntArray counts;

    /** It has a place for each vertex, and is free between searches. */
    final IntArray queue;

    final BitArray unreached;

    private final Shares shares;
    private final Problem problem;
    private final Csr graph;
    private final Trees trees;
    private final PerWorker<Lane> lanes;
    private final AtomicInteger reached = new AtomicInteger();
    private long wanted;
    private long inversion;
    private int label;

    TreeLabels(Shares shares, Arena arena) {
        this.shares = shares;
        problem = shares.problem;
        graph = problem.graph;
        trees = shares.trees;
        lanes = new PerWorker<>(problem.job, Lane::new);
        values = arena.rawInts(graph.vertexCount());
        counts = arena.rawInts(graph.vertexCount() + 2L);
        queue = arena.rawInts(graph.vertexCount());
        unreached = arena.rawBits(graph.vertexCount());
    }

    /** Searches among these whole trees. Returns the mean label of the vertices that it has reached. */
    double search(BitArray vertices, int sign) {
        // Excess can leave by a set bit, and room by a clear one.
        inversion = sign == Shares.EXCESS ? 0 : -1;
        begin(vertices, shares.roots(vertices, sign));
        problem.job.progress().phase("measuring distances", wanted);
        long sum = 0;
        for (int first = 0; first < reached.get(); ) {
            for (int done = first; shares.hasTrees && done < reached.get() && reached.get() < wanted; ) {
                done = spread(done, true);
            }
            counts.set(label, reached.get() - first);
            sum += (long) label++ * (reached.get() - first);
            first = spread(first, false);
        }
        for (Lane lane : lanes.all()) {
            lane.report();
        }
        problem.endStep("search");
        return (double) sum / Math.max(1, reached.get());
    }

    private void begin(BitArray vertices, BitArray roots) {
        label = 0;
        reached.set(0);
        counts.fill(graph.vertexCount(), counts.length(), 0);
        wanted = problem.sumWords((worker, first, count) -> {
            values.fill(first, (long) first + count, FAR);
            counts.fill(first, (long) first + count, 0);
            unreached.setWord(first >>> 6, vertices.word(first >>> 6));
            lanes.of(worker).findAll(first, roots.word(first >>> 6));
            return Long.bitCount(vertices.word(first >>> 6));
        });
        for (Lane lane : lanes.all()) {
            lane.reachFound();
        }
        problem.trace.read(wanted);
    }

    /** Goes on from the queue's vertices from this place to its present end, which it returns. */
    private int spread(int first, boolean inTrees) {
        int end = reached.get();
        if (end - first <= GRAIN) {
            lanes.of(0).spread(first, end, inTrees);
        } else {
            problem.job
                    .workers()
                    .forRanges(
                            Lane.class,
                            end - first,
                            GRAIN,
                            (worker, from, to) ->
                                    lanes.of(worker).spread(first + (int) from, first + (int) to, inTrees));
        }
        return end;
    }

    /** One thread's buffers. */
    private final class Lane {
        private final ListBatch batch = new ListBatch(problem, BATCH);
        private final int[] found = new int[BUFFER + 3 * BATCH];
        private int foundCount;
        private long slotsRead;
        private int unreported;

        void findAll(int first, long vertices) {
            for (long bits = vertices; bits != 0; bits = Bits.rest(bits)) {
                found[foundCount++] = first + Bits.first(bits);
            }
            if (foundCount >= BUFFER) {
                reachFound();
            }
        }

        void spread(int from, int to, boolean inTrees) {
            for (int first = from; first < to && reached.get() < wanted; first += batch.count) {
                batch.count = Math.min(BATCH, to - first);
                for (int index = 0; index != batch.count; index++) {
                    batch.vertices[index] = queue.get(first + index);
                }
                if (inTrees) {
                    findRelatives();
                } else {
                    findNeighbours();
                }
            }
            reachFound();
            if (unreported > 64 * GRAIN) {
                report();
            }
        }

        void report() {
            problem.trace.read(slotsRead);
            problem.job.progress().advance(unreported);
            problem.job.workers().stopSignal().check();
            slotsRead = unreported = 0;
        }

        private void findRelatives() {
            trees.fetch(batch.vertices, batch.count);
            int count = foundCount;
            for (int index = 0; index != batch.count; index++) {
                int vertex = batch.vertices[index];
                int parent = trees.parent(vertex);
                count = find(Math.max(parent, vertex & Bits.maskIfBelow(parent, 0)), count);
                count = find(parent < 0 ? vertex : trees.next(vertex), count);
                int child = trees.firstChild(vertex);
                count = find(Math.max(child, vertex & Bits.maskIfBelow(child, 0)), count);
            }
            foundCount = count;
            slotsRead += batch.count;
            if (count >= BUFFER) {
                reachFound();
            }
        }

        private int find(int vertex, int count) {
            found[count] = vertex;
            return count + (int) unreached.bit(vertex);
        }

        private void findNeighbours() {
            batch.fetch();
            for (int index = 0; index != batch.count; index++) {
                for (long first = batch.begins[index]; first < batch.ends[index]; first += BitArray.WINDOW) {
                    follow(first, batch.ends[index]);
                    if (foundCount >= BUFFER) {
                        reachFound();
                    }
                }
            }
        }

        private void follow(long first, long end) {
            int count = foundCount;
            long bits = (problem.tails.window(first, end) ^ inversion) & BitArray.windowMask(first, end);
            slotsRead += Long.bitCount(bits);
            for (; bits != 0; bits = Bits.rest(bits)) {
                count = find(graph.neighbour(first + Bits.first(bits)), count);
            }
            foundCount = count;
        }

        void reachFound() {
            int won = 0;
            for (int index = 0; index != foundCount; index++) {
                found[won] = found[index];
                won += unreached.unsetAtomically(found[index]) ? 1 : 0;
            }
            foundCount = 0;
            if (won > 0) {
                for (int index = 0, place = reached.getAndAdd(won); index != won; index++) {
                    queue.set(place + index, found[index]);
                    values.set(found[index], label);
                }
                unreported += won;
            }
        }
    }
}
