package dev.vane.engine.assign;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.balance.PushRelabel;
import dev.vane.engine.solver.balance.Reach;
import java.util.Objects;

/**
 * A placement as an orientation, for the solver's {@link Flow}. The servers are the first vertices, and each job is a further one with an
 * edge to each candidate that is not drained. One of these edges leaves the job's server, and the others leave the job.
 *
 * <p>So each vertex has a limit of its own: a job must keep all its edges but one. The flow has one bound for all, and each load gets a
 * fixed part that makes up the difference.
 */
final class JobGraph implements AutoCloseable {
    /** Any would do. The flow takes it for the usual number of out-edges when it weighs its steps. */
    private static final int BOUND = 2;

    final Problem problem;
    final Flow flow;
    final int servers;

    private final Sweeps sweeps;
    private final JobLists lists;
    private final Csr graph;
    private final Arena arena;
    private final BitArray stuck;

    /** All its memory lies in the arena, even if this fails. */
    JobGraph(Sweeps sweeps, IntArray placed, IntArray limits, Arena arena) {
        this.sweeps = sweeps;
        this.arena = arena;
        servers = sweeps.table().serverCount();
        lists = new JobLists(sweeps, arena);
        graph = lists.graph;
        stuck = arena.rawBits(graph.vertexCount());
        BitArray tails = arena.rawBits(graph.slotCount());
        IntArray loads = arena.rawInts(graph.vertexCount());
        LowerBound bound =
                new LowerBound(arena.bits(0), BOUND, sweeps.job().workers().stopSignal());
        problem = new Problem(graph, tails, bound, false, sweeps.job(), sweeps.trace());
        try {
            problem.setAll(problem.open);
            lists.mark(arena.zeroed(tails), (job, first, count) -> edgeTo(placed.get(job), first, count), true);
            sweeps.sumJobs("counting", (worker, from, to) -> {
                loads.fill(servers + from, servers + to, BOUND);
                return 0;
            });
            setLimits(limits, loads);
            flow = new Flow(problem, loads, arena);
        } catch (RuntimeException | Error failure) {
            problem.close();
            throw failure;
        }
    }

    /** A server that could take all its jobs keeps one free place, so that it never seems full. */
    private void setLimits(IntArray limits, IntArray loads) {
        sweeps.forEachServer(server -> {
            long jobs = problem.tails.count(graph.begin(server), graph.end(server));
            loads.set(server, (int) (BOUND + jobs - Math.min(limits.get(server), graph.degree(server) + 1L)));
        });
    }

    void setLimits(IntArray limits) {
        setLimits(limits, flow.loads);
        flow.recount();
    }

    /** Sets the bits of just the edges that the choice names, and returns them. */
    BitArray mark(BitArray bits, JobLists.Choice choice) {
        return lists.mark(arena.zeroed(bits), choice, false);
    }

    /** The edge to this server as a choice, or none. */
    long edgeTo(int server, long first, int count) {
        long edge = 0;
        for (int index = 0; index != count; index++) {
            edge |= (1 - Bits.oneIfAny(graph.neighbour(first + index) ^ server)) << index;
        }
        return edge;
    }

    /** Moves excess until none can reach room, and returns whether none is left. */
    boolean settle() {
        stuck.clear();
        new PushRelabel(flow).cut(graph.vertexCount(), stuck);
        return flow.excess() == 0;
    }

    /** Offers the servers that the excess can get to. After {@link #settle} they are all full, and hold only jobs that are confined to them. */
    void raise(LoadBound bound) {
        stuck.clear();
        try (Arena search = sweeps.job().newArena()) {
            BitArray reached = Objects.requireNonNull(new Reach(flow, search).find(stuck, Long.MAX_VALUE));
            if (!bound.offer(reached::get)) {
                throw new IllegalStateException("excess is stuck, but proves no higher load");
            }
        }
    }

    /** Writes each job's server, once there is no excess. */
    void readInto(IntArray placed) {
        sweeps.sumJobs("collecting", (worker, from, to) -> {
            for (long job = from; job < to; job++) {
                long first = graph.begin(servers + (int) job);
                placed.set(
                        job,
                        graph.neighbour(
                                first + Bits.first(~problem.tails.window(first, graph.end(servers + (int) job)))));
            }
            return 0;
        });
    }

    @Override
    public void close() {
        problem.close();
    }
}
