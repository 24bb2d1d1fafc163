package dev.vane.engine.assign;

import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.graph.Placement;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Shares out jobs so that the highest load is least, and then so that the fewest move.
 *
 * <p>It raises a proven bound on that load until all jobs fit below it. A {@link Placer} and the sets that it suggests mostly get there.
 * Otherwise the flow moves what excess it can, and the servers where the rest is stuck prove the next bound. Limits only rise, so no work is undone.
 */
public final class AssignSolver implements AutoCloseable {
    /** A load, a height, letters and some bits. */
    private static final int FLOW_BYTES_PER_VERTEX = 17;

    private static final int BYTES_PER_SERVER = 40;

    private static final int MOST_FAILURES = 3;

    private final Sweeps sweeps;
    private final JobTable table;
    private final Arena arena;
    private final Arena result;
    private LoadLevel proven = LoadLevel.ZERO;

    /** The answer will lie in {@code result}. */
    public AssignSolver(JobTable table, Job job, Trace trace, Arena result) {
        this.table = table;
        this.result = result;
        sweeps = new Sweeps(table, job, trace);
        arena = job.newArena();
    }

    /** Beside the table, for one whose cells name so many {@code candidates}. */
    public static long leastBytes(long jobs, long width, long candidates, long servers, boolean keeps, int threads) {
        long vertices = jobs + servers;
        long flow = MemoryPlan.csrBytes(vertices, candidates)
                + candidates
                + jobs * width
                + (FLOW_BYTES_PER_VERTEX + (keeps ? 5 : 0)) * vertices;
        return Integer.BYTES * jobs
                + BYTES_PER_SERVER * servers
                + Math.max(flow, Integer.BYTES * jobs * width)
                + MemoryPlan.fixedBytes(candidates, threads);
    }

    /** A load that no placement stays below. */
    public double lowerBound() {
        return proven.value();
    }

    public Placement solve() {
        LoadBound bound = new LoadBound(sweeps, arena, result);
        Placer placer = new Placer(sweeps, bound.limits, arena, result);
        try {
            findLeastLoad(bound, placer);
        } finally {
            proven = bound.level();
        }
        IntArray today = table.today();
        IntArray prices = today == null ? null : moveFewest(today, bound, placer);
        long moved = today == null ? 0 : countMoves(today, placer.servers);
        long witnessJobs = bound.finishWitness();
        sweeps.trace().end("finish", bound.roughly(), 0);
        return new Placement(
                placer.servers,
                Density.of(proven.load(), proven.capacity()),
                bound.witness(),
                witnessJobs,
                prices,
                moved);
    }

    private void findLeastLoad(LoadBound bound, Placer placer) {
        bound.offer(server -> true);
        placer.placeAll();
        sweeps.trace().end("place", bound.roughly(), placer.excess());
        raise(bound, placer, server -> placer.offers.get(server) > bound.limits.get(server));
        if (relieve(bound, placer, server -> placer.counts.get(server) >= bound.limits.get(server))) {
            return;
        }
        try (Arena lists = sweeps.job().newArena();
                JobGraph graph = newGraph(bound, placer, lists)) {
            while (!graph.settle()) {
                graph.raise(bound);
                graph.setLimits(bound.limits);
                sweeps.trace().end("bound", bound.roughly(), graph.flow.excess());
            }
            graph.readInto(placer.servers);
        }
    }

    /** Offers the servers that pass the test, for as long as they prove more and there is excess. */
    private void raise(LoadBound bound, Placer placer, IntPredicate test) {
        while (placer.excess() > 0 && bound.offer(test)) {
            sweeps.trace().end("bound", bound.roughly(), placer.excess());
        }
    }

    /** Goes on while that mostly halves the excess, and returns whether none is left. */
    private boolean relieve(LoadBound bound, Placer placer, @Nullable IntPredicate suspects) {
        int failures = 0;
        for (long before = Long.MAX_VALUE, excess; (excess = placer.excess()) > 0; before = excess) {
            if (excess > before / 2 && ++failures == MOST_FAILURES) {
                return false;
            } else if (suspects != null) {
                raise(bound, placer, suspects);
            }
            // What has found no room next door first goes on to full servers.
            for (int overload = before == Long.MAX_VALUE ? 0 : 1; overload >= 0 && placer.excess() > 0; overload--) {
                placer.relieve(overload);
                sweeps.trace().end("relieve", bound.roughly(), placer.excess());
            }
        }
        return true;
    }

    private JobGraph newGraph(LoadBound bound, Placer placer, Arena lists) {
        JobGraph graph = new JobGraph(sweeps, placer.servers, bound.limits, lists);
        graph.problem.reportBoundAs(bound::roughly);
        graph.problem.endStep("lists");
        return graph;
    }

    /** Returns the servers' prices. */
    private IntArray moveFewest(IntArray today, LoadBound bound, Placer placer) {
        IntArray prices = result.ints(table.serverCount());
        placer.keep(today);
        placer.placeAll();
        sweeps.trace().end("keep", bound.roughly(), placer.excess());
        if (!relieve(bound, placer, null)) {
            try (Arena lists = sweeps.job().newArena();
                    JobGraph graph = newGraph(bound, placer, lists)) {
                new FewestMoves(graph, today, placer, lists).run(prices);
                graph.readInto(placer.servers);
            }
        }
        return prices;
    }

    private long countMoves(IntArray today, IntArray placed) {
        return sweeps.sumJobs("counting moves", (worker, from, to) -> {
            long moved = 0;
            for (long job = from; job < to; job++) {
                int home = today.get(job);
                for (int index = 0; home != placed.get(job) && index < table.width(); index++) {
                    if (table.candidate(job, index) == home && !table.isDrained(home)) {
                        moved++;
                        break;
                    }
                }
            }
            return moved;
        });
    }

    @Override
    public void close() {
        arena.close();
    }
}
