package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.run.Job;

/**
 * Moves excess in bulk, one edge further in each round: push-relabel that reads the graph in file order only.
 *
 * <p>Each vertex has one byte, which stays in the cache where the loads would not. A negative one is the vertex's room.
 * Any other is its <em>height</em>, an estimate of how many full vertices lie between it and room. Overloaded vertices
 * pick out-edges that lead down, and a {@link TurnBatch} turns them. Threads update the bytes without care for each
 * other: they only steer, and an overfilled vertex is just excess for the next round.
 */
final class SweepRelief {
    private static final int ROOM = -1;
    private static final int TOP = 126;
    private static final byte CLOSED = 127;
    private static final int SAMPLED_VERTICES = 1024;
    private static final int SAMPLE_SPAN = 1 << 12;

    private final Flow flow;
    private final Csr graph;
    private final Job job;
    private final ByteArray heights;
    private int limit;

    SweepRelief(Flow flow, Job job, Arena arena) {
        this.flow = flow;
        this.job = job;
        graph = flow.graph;
        heights = arena.rawBytes(graph.vertexCount());
        flatten();
    }

    private void flatten() {
        limit = flow.limit();
        job.workers().forRanges(graph.vertexCount(), flow.vertexGrain(), (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                flatten(first, (int) Math.min(Long.SIZE, to - first));
            }
        });
    }

    private void flatten(long first, int count) {
        for (int index = 0; index < count; index++) {
            int load = flow.loads.get(first + index);
            byte height = (byte) Math.max(Byte.MIN_VALUE, Math.min(0, load - limit));
            heights.set(first + index, load == Flow.CLOSED ? CLOSED : height);
        }
    }

    void free(Arena arena) {
        arena.free(heights);
    }

    /** True if, in a sample, overloaded vertices point mostly at full ones. Then the limit is probably too low. */
    boolean looksCrowded(boolean streaming) {
        long excess = 0;
        long stranded = 0;
        int places = MemoryPlan.placesToSample(graph, streaming, SAMPLED_VERTICES);
        long stride = (graph.vertexCount() / places | 63) + 1L;
        for (int sample = 0; sample < SAMPLED_VERTICES; sample++) {
            long first = sample % places * stride + (long) (sample / places) * Long.SIZE;
            long overloaded = first < graph.vertexCount() ? flow.overloadedAmong(first) : 0;
            if (overloaded != 0) {
                int vertex = (int) first + Long.numberOfTrailingZeros(overloaded);
                long weight = Long.bitCount(overloaded);
                int own = flow.loads.get(vertex) - limit;
                excess += weight * own;
                stranded += weight * Math.max(0, own - neighboursWithRoom(vertex) / 2);
            }
        }
        return stranded > excess / 3;
    }

    private int neighboursWithRoom(int vertex) {
        int count = 0;
        long end = Math.min(graph.end(vertex), graph.begin(vertex) + SAMPLE_SPAN);
        for (long first = graph.begin(vertex); first < end; first += BitArray.WINDOW) {
            count += Long.bitCount(leadingBelow(0, first, flow.tails.window(first, end)));
        }
        return count;
    }

    /**
     * Returns how much of the excess it had the memory to try. With {@code liftAll}, full vertices get new heights as
     * well, which costs a pass over their out-edges.
     */
    long runRound(long excess, boolean liftAll) {
        try (Arena arena = job.newArena()) {
            TurnBatch batch = new TurnBatch(flow, excess, job, arena);
            flow.sweep("pushing excess", (worker, from, to) -> {
                TurnBatch.Writer writer = batch.writer(worker);
                for (long first = from; first < to && writer.hasRoom(); first += Long.SIZE) {
                    if (liftAll) {
                        liftFull((int) first, (int) Math.min(Long.SIZE, to - first));
                    }
                    pushAll((int) first, flow.overloadedAmong(first), writer);
                }
            });
            batch.apply();
            return Math.min(excess, batch.capacity());
        }
    }

    private void liftFull(int first, int count) {
        for (int index = 0; index < count; index++) {
            int height = heights.get(first + index);
            if (height >= 0 && height < TOP) {
                lift(first + index, height);
            }
        }
    }

    private void pushAll(int first, long overloaded, TurnBatch.Writer writer) {
        for (long bits = overloaded; bits != 0; bits &= bits - 1) {
            int vertex = first + Long.numberOfTrailingZeros(bits);
            int height = Math.max(0, heights.get(vertex));
            while (height < TOP && !push(vertex, height, writer)) {
                height = lift(vertex, height + 1);
            }
        }
    }

    /** Raises the vertex to one above its lowest out-neighbour, and at least to {@code height}. */
    private int lift(int vertex, int height) {
        int lowest = TOP - 1;
        long end = graph.end(vertex);
        for (long first = graph.begin(vertex); first < end && lowest >= height; first += BitArray.WINDOW) {
            for (long bits = flow.tails.window(first, end); bits != 0; bits &= bits - 1) {
                lowest = Math.min(lowest, heights.get(graph.neighbour(first + Long.numberOfTrailingZeros(bits))));
            }
        }
        int lifted = Math.max(height, lowest + 1);
        if (lifted != heights.get(vertex)) {
            heights.set(vertex, (byte) lifted);
        }
        return lifted;
    }

    /** Returns false if no out-edge leads down. */
    private boolean push(int vertex, int height, TurnBatch.Writer writer) {
        int excess = flow.loads.get(vertex) - limit;
        int left = excess;
        long end = graph.end(vertex);
        // Starting at a place that varies keeps the low ids from filling up first.
        int start = vertex & 31;
        for (long first = graph.begin(vertex); first < end && left > 0; first += BitArray.WINDOW) {
            long untried = Long.rotateRight(flow.tails.window(first, end), start);
            // Each look-up may miss the cache, so the first batch is only about as large as is needed.
            for (long count = 2L * left + 2; untried != 0 && left > 0; count = Long.SIZE) {
                long down = 0;
                for (; untried != 0 && count > 0; untried &= untried - 1, count--) {
                    int neighbour = graph.neighbour(first + ((Long.numberOfTrailingZeros(untried) + start) & 63));
                    down |= Long.lowestOneBit(untried) & (heights.get(neighbour) - height) >> 31;
                }
                for (; down != 0 && left > 0; down &= down - 1, left--) {
                    if (!handOver(vertex, first + ((Long.numberOfTrailingZeros(down) + start) & 63), writer)) {
                        return true;
                    }
                }
            }
        }
        return left < excess;
    }

    /** False if the batch is full. */
    private boolean handOver(int vertex, long slot, TurnBatch.Writer writer) {
        int neighbour = graph.neighbour(slot);
        if (!writer.add(vertex, slot, neighbour)) {
            return false;
        }
        int room = heights.get(neighbour);
        if (room < 0) {
            heights.set(neighbour, (byte) (room + 1));
        }
        return true;
    }

    private long leadingBelow(int height, long firstSlot, long outEdges) {
        long down = 0;
        for (long bits = outEdges; bits != 0; bits &= bits - 1) {
            int neighbour = graph.neighbour(firstSlot + Long.numberOfTrailingZeros(bits));
            down |= Long.lowestOneBit(bits) & (heights.get(neighbour) - height) >> 31;
        }
        return down;
    }

    /** Excess that is stuck gathers high up, so the vertices from some height on may be too dense for the limit. */
    boolean raiseBound() {
        long[] vertices = new long[TOP + 2];
        long[] edges = new long[TOP + 2];
        flow.sweep("looking for a dense part", (worker, from, to) -> {
            long[] ownVertices = new long[TOP + 1];
            long[] ownEdges = new long[TOP + 1];
            for (long vertex = from; vertex < to; vertex++) {
                countByHeight((int) vertex, ownVertices, ownEdges);
            }
            synchronized (vertices) {
                for (int height = 0; height <= TOP; height++) {
                    vertices[height] += ownVertices[height];
                    edges[height] += ownEdges[height];
                }
            }
        });
        for (int height = TOP; height >= 0; height--) {
            vertices[height] += vertices[height + 1];
            edges[height] += edges[height + 1];
            int least = height;
            flow.bound.offer(vertices[height], edges[height], members -> markFrom(least, members));
        }
        boolean raised = flow.limit() > limit;
        if (raised) {
            flatten();
        }
        return raised;
    }

    /** An edge counts for the lower of its ends' heights. */
    private void countByHeight(int vertex, long[] vertices, long[] edges) {
        int height = heights.get(vertex);
        if (height <= ROOM || height == CLOSED) {
            return;
        }
        vertices[height]++;
        long end = graph.end(vertex);
        for (long slot = flow.tails.nextSet(graph.begin(vertex), end);
                slot < end;
                slot = flow.tails.nextSet(slot + 1, end)) {
            int lower = Math.min(height, heights.get(graph.neighbour(slot)));
            edges[Math.max(0, lower)] += ~lower >>> 31;
        }
    }

    private void markFrom(int leastHeight, BitArray members) {
        for (long vertex = 0; vertex < heights.length(); vertex++) {
            if (heights.get(vertex) >= leastHeight && heights.get(vertex) != CLOSED) {
                members.set(vertex);
            }
        }
    }
}
