package dev.vane.engine.assign;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Frontier;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Progress;
import dev.vane.engine.solver.balance.Flow;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Removes all excess with the fewest moves, by the primal-dual method for flows of least cost. It starts with every job at its
 * <em>home</em>, the server that it has today, if it has one.
 *
 * <p>Each server has a price, and a job pays that, or 1 less at home. A job's own price is the least that it could pay. The
 * edges at which it would pay just that are <em>tight</em>, and only they are turned. Each phase first adds to every price the
 * vertex's distance from room, where an edge is as long as the job would pay more there. That gives all excess a tight path to room, and leaves
 * the price 0 where there is room.
 */
final class FewestMoves implements Frontier.Search {
    private final JobGraph jobs;
    private final Problem problem;
    private final Csr graph;
    private final Flow flow;
    private final IntArray prices;
    private final IntArray jobPrices;
    private final BitArray homes;
    private final BitArray tight;
    private final Frontier frontier;

    /** The reached servers that have an unreached job further away. They are followed again at the next distance. */
    private final IntArray waiting;

    private final AtomicInteger waitingCount = new AtomicInteger();
    private boolean repeats;
    private int distance;

    FewestMoves(JobGraph jobs, IntArray today, Placer placer, Arena arena) {
        this.jobs = jobs;
        problem = jobs.problem;
        graph = problem.graph;
        flow = jobs.flow;
        prices = arena.rawInts(graph.vertexCount());
        jobPrices = prices.slice(jobs.servers, today.length());
        problem.forEach(
                problem.open,
                vertex ->
                        prices.set(vertex, vertex < jobs.servers || !placer.isAtHome(vertex - jobs.servers) ? 0 : -1));
        homes = jobs.mark(
                arena.rawBits(graph.slotCount()), (job, first, count) -> jobs.edgeTo(today.get(job), first, count));
        tight = arena.rawBits(graph.slotCount());
        waiting = arena.rawInts(jobs.servers);
        frontier = new Frontier(problem, arena.rawBits(graph.vertexCount()), this, arena);
    }

    /** The limits must leave room for all jobs. Writes the servers' prices. */
    void run(IntArray serverPrices) {
        problem.restrictTo(tight);
        do {
            raisePrices();
            jobs.mark(tight, this::tightEdges);
            problem.endStep("prices");
        } while (!jobs.settle());
        prices.copyTo(0, serverPrices, 0, jobs.servers);
    }

    private long tightEdges(int job, long first, int count) {
        long edges = 0;
        for (int index = 0; index != count; index++) {
            edges |= (1 - Bits.oneIfAny(surcharge(first + index, graph.neighbour(first + index), job))) << index;
        }
        return edges;
    }

    /** What the job would pay at this server above its own price. */
    private int surcharge(long slot, int server, int job) {
        return prices.get(server) - (int) homes.bit(slot) - jobPrices.get(job);
    }

    /** The search ends when it has reached all excess. What is further away counts as that far. */
    private void raisePrices() {
        problem.job.progress().phase("measuring the cost of moves", Progress.UNKNOWN);
        problem.setAll(frontier.unreached);
        problem.sumWords((worker, first, count) -> {
            frontier.lane(worker).reachAll(first, ~flow.loads.above(first, count, flow.bound() - 1) & -1L >>> -count);
            return 0;
        });
        waitingCount.set(0);
        distance = 0;
        for (long excess = flow.excess(); (excess -= frontier.advance()) > 0; frontier.expand()) {
            if (frontier.size() == 0) {
                goFurther();
            }
        }
        frontier.advance();
        problem.forEach(frontier.unreached, vertex -> prices.set(vertex, prices.get(vertex) + distance));
    }

    private void goFurther() {
        int count = waitingCount.getAndSet(0);
        if (count == 0) {
            throw new IllegalStateException("excess has no way to room");
        }
        distance++;
        problem.job.workers().forRanges(count, Sweeps.GRAIN, (worker, from, to) -> {
            for (long index = from; index < to; index++) {
                frontier.lane(worker).reach(waiting.get(index));
            }
        });
        repeats = true;
        frontier.advance();
        repeats = false;
    }

    /** Returns their excess. */
    @Override
    public long enter(int worker, int first, long bits) {
        long excess = 0;
        for (long left = repeats ? 0 : bits; left != 0; left = Bits.rest(left)) {
            int vertex = first + Bits.first(left);
            prices.set(vertex, prices.get(vertex) + distance);
            excess += Math.max(0, (long) flow.loads.get(vertex) - flow.bound());
        }
        return excess;
    }

    /** A job is no further away than its server, so the edge between them stays tight. */
    @Override
    public long follow(ListBatch batch, Frontier.Lane lane) {
        for (int index = 0; index != batch.count; index++) {
            int vertex = batch.vertices[index];
            long end = batch.ends[index];
            long further = 0;
            for (long first = batch.begins[index]; first < end; first += BitArray.WINDOW) {
                long edges = vertex < jobs.servers
                        ? BitArray.windowMask(first, end)
                        : ~problem.tails.window(first, end) & BitArray.windowMask(first, end);
                long tooLong = vertex < jobs.servers ? tooLong(vertex, first, edges) : 0;
                lane.findUnreached(first, edges & ~tooLong);
                further |= tooLong;
            }
            if (further != 0) {
                waiting.set(waitingCount.getAndIncrement(), vertex);
            }
        }
        return 0;
    }

    /** Of some edges of a reached server, whose price has risen, those to unreached jobs that are further away than the present distance. */
    private long tooLong(int server, long first, long edges) {
        long found = 0;
        for (long left = edges; left != 0; left = Bits.rest(left)) {
            long slot = first + Bits.first(left);
            int vertex = graph.neighbour(slot);
            long isFurther = Bits.maskIfBelow(distance, surcharge(slot, server, vertex - jobs.servers));
            found |= Bits.firstIf(isFurther & -frontier.unreached.bit(vertex), left);
        }
        problem.trace.read(Long.bitCount(found));
        return found;
    }
}
