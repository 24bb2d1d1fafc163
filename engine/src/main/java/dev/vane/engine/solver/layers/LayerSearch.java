package dev.vane.engine.solver.layers;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.kernel.Frontier;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.statistics.LayerCounts;

/**
 * Reads the layers off a balanced orientation. A vertex's layer is the greatest load from which it can be reached. That is its own
 * load, or one more if it is <em>raised</em>: if a path leads to it from a vertex with one more, over vertices with its own load.
 * The frontier's unreached vertices are those that may yet be raised.
 */
final class LayerSearch implements Frontier.Search {
    private final Problem problem;
    private final Csr graph;

    /** The loads, with one more for the vertices that are known to be raised. */
    private final IntArray layers;

    private final Frontier frontier;
    private final PerWorker<Arcs> buffers;

    /** Whether it has gone over to following out-edges. A sweep raises its vertices at once, so that later ones gain by it. */
    private boolean isPushing;

    private LayerSearch(Problem problem, IntArray loads, Arena arena) {
        this.problem = problem;
        graph = problem.graph;
        layers = loads;
        frontier = new Frontier(problem, arena.rawBits(graph.vertexCount()), this, arena);
        buffers = new PerWorker<>(problem.job, Arcs::new);
    }

    /** The {@code ids} are those of a {@link Partition} that is all closed. */
    static Layers run(Problem problem, IntArray ids, Arena result) {
        IntArray layers = problem.countLoads(result);
        try (Arena arena = problem.job.newArena()) {
            new LayerSearch(problem, layers, arena).run(ids);
        }
        return new Layers(
                layers,
                LayerCounts.of(problem.graph, problem.tails, layers, problem.bound.value(), problem.job, result));
    }

    /** Looks back from the candidates while that raises most of them, and then on from those that were raised last. */
    private void run(IntArray ids) {
        long candidates = problem.sumWords((worker, first, count) -> {
            long light = ~ids.above(first, count, Partition.CLOSED_LIGHT) & -1L >>> -count;
            frontier.unreached.setWord(first >>> 6, light);
            return Long.bitCount(light);
        });
        candidates -= ChainWalks.raise(problem, layers, frontier.unreached);
        do {
            problem.sweep("numbering layers", (worker, first, count) -> {
                long light = frontier.unreached.word(first >>> 6);
                frontier.lane(worker)
                        .reachAll(first, light == 0 ? 0 : raiseAmong(first, light, buffers.of(worker).ends));
                return 0;
            });
            frontier.advance();
            candidates -= frontier.size();
        } while (candidates > 0 && frontier.size() > candidates / 2);
        isPushing = true;
        while (candidates > 0 && frontier.size() > 0) {
            frontier.expand();
            frontier.advance();
            candidates -= frontier.size();
        }
    }

    /** Raises the vertices that have an in-edge from a higher layer, and returns them. */
    private long raiseAmong(int first, long vertices, int[] tails) {
        fetchFirstTails(first, vertices, tails);
        long raised = 0;
        long read = 0;
        for (long left = vertices; left != 0; left = Bits.rest(left)) {
            int vertex = first + Bits.first(left);
            int load = layers.get(vertex);
            boolean found = false;
            for (long slot = graph.begin(vertex), end = graph.end(vertex);
                    slot < end && !found;
                    slot += BitArray.WINDOW) {
                for (long bits = inEdges(slot, end); bits != 0 && !found; bits = Bits.rest(bits), read++) {
                    found = layers.get(graph.neighbour(slot + Bits.first(bits))) > load;
                }
            }
            if (found) {
                layers.set(vertex, load + 1);
                raised |= Long.lowestOneBit(left);
            }
        }
        problem.trace.read(read);
        return raised;
    }

    /** One of the first two is mostly enough. */
    private void fetchFirstTails(int first, long vertices, int[] tails) {
        int count = 0;
        for (long left = vertices; left != 0; left = Bits.rest(left)) {
            int vertex = first + Bits.first(left);
            long begin = graph.begin(vertex);
            long bits = inEdges(begin, graph.end(vertex));
            for (int stop = count + 2; bits != 0 && count != stop; bits = Bits.rest(bits)) {
                tails[count++] = graph.neighbour(begin + Bits.first(bits));
            }
        }
        layers.fetch(tails, count);
    }

    private long inEdges(long from, long to) {
        return ~problem.tails.window(from, to) & BitArray.windowMask(from, to);
    }

    /** No layer changes during a level, so a head is raised if it has less than its tail's layer. */
    @Override
    public long follow(ListBatch batch, Frontier.Lane lane) {
        layers.fetch(batch.vertices, batch.count);
        Arcs arcs = buffers.of(lane.worker);
        long read = 0;
        for (int index = 0; index != batch.count; index++) {
            int layer = layers.get(batch.vertices[index]);
            for (long first = batch.begins[index], end = batch.ends[index]; first < end; first += BitArray.WINDOW) {
                for (long bits = problem.tails.window(first, end); bits != 0; bits = Bits.rest(bits), read++) {
                    arcs.add(layer, graph.neighbour(first + Bits.first(bits)));
                }
                arcs.raiseHeads(Arcs.FULL, lane);
            }
        }
        arcs.raiseHeads(0, lane);
        problem.trace.read(read);
        return 0;
    }

    /** Edges to candidates, which are gathered so that their look-ups overlap. */
    private final class Arcs {
        static final int FULL = 2 * Long.SIZE;

        final int[] ends = new int[FULL + BitArray.WINDOW];
        private final int[] tailLayers = new int[ends.length];
        private int count;

        void add(int tailLayer, int head) {
            ends[count] = head;
            tailLayers[count] = tailLayer;
            count += (int) frontier.unreached.bit(head);
        }

        void raiseHeads(int leastCount, Frontier.Lane lane) {
            if (count >= leastCount) {
                layers.fetch(ends, count);
                for (int index = 0; index != count; index++) {
                    if (layers.get(ends[index]) < tailLayers[index]) {
                        lane.reach(ends[index]);
                    }
                }
                count = 0;
            }
        }
    }

    @Override
    public long enter(int worker, int first, long bits) {
        for (long left = isPushing ? bits : 0; left != 0; left = Bits.rest(left)) {
            int vertex = first + Bits.first(left);
            layers.set(vertex, layers.get(vertex) + 1);
        }
        return 0;
    }
}
