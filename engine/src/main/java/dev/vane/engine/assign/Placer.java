package dev.vane.engine.assign;

import dev.vane.engine.graph.JobTable;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Progress;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Places jobs by sweeps over their table. Most tables need nothing else, and the others leave the flow little to do. */
final class Placer {
    // What a part of the jobs knows of a server. The last two are floats.
    private static final int COUNT = 0;
    private static final int OFFERS = 1;
    private static final int START = 2;
    private static final int STEP = 3;
    private static final int FIELDS = 4;

    /** For each job its server. */
    final IntArray servers;

    /** For each server its jobs, and about how many it could get. */
    final IntArray counts;

    final IntArray offers;

    private final Sweeps sweeps;
    private final JobTable table;
    private final IntArray limits;
    private @Nullable IntArray homes;
    private long salt = 1;

    Placer(Sweeps sweeps, IntArray limits, Arena arena, Arena result) {
        this.sweeps = sweeps;
        this.limits = limits;
        table = sweeps.table();
        servers = result.rawInts(table.jobCount());
        counts = arena.rawInts(table.serverCount());
        offers = arena.rawInts(table.serverCount());
    }

    /** From now on, a job stays with the server that it has in here, if that can take it. */
    void keep(IntArray today) {
        homes = today;
    }

    /** Whether the job is at such a server, from which only the flow may move it. */
    boolean isAtHome(long job) {
        return homes != null && homes.get(job) == servers.get(job);
    }

    /** Gives each job in turn the candidate that it fills the least. Each thread does so with its own part of the jobs, and of every server. */
    void placeAll() {
        sweeps.job().progress().phase("placing jobs", Progress.UNKNOWN);
        sweeps.trace().read(table.candidates().length());
        int parts = sweeps.parts(FIELDS);
        Workers workers = sweeps.job().workers();
        long grain = workers.grain(table.jobCount(), Sweeps.GRAIN);
        try (Arena arena = sweeps.job().newArena()) {
            IntArray[] views = new IntArray[parts];
            Arrays.setAll(views, part -> arena.rawInts((long) FIELDS * table.serverCount()));
            sweeps.forEachServer(server -> beginViews(views, server));
            workers.onFirst(parts, part -> {
                // The parts take turns, since a sorted table has other servers at its start than at its end.
                for (long from = part * grain; from < table.jobCount(); from += parts * grain) {
                    workers.stopSignal().check();
                    place(from, Math.min(table.jobCount(), from + grain), views[part]);
                }
            });
            sweeps.forEachServer(server -> {
                counts.set(server, sum(views, server, COUNT));
                offers.set(server, sum(views, server, OFFERS));
            });
        }
    }

    /** A server's fullness is counted from its limit, so that a large load costs no precision. */
    private void beginViews(IntArray[] views, int server) {
        float capacity = (float) table.capacities().get(server);
        float start = table.isDrained(server) ? Float.POSITIVE_INFINITY : (float) (1 - limits.get(server)) / capacity;
        for (IntArray view : views) {
            long at = (long) FIELDS * server;
            view.set(at + COUNT, 0);
            view.set(at + OFFERS, 0);
            view.set(at + START, Float.floatToRawIntBits(start));
            view.set(at + STEP, Float.floatToRawIntBits((float) views.length / Math.max(1, capacity)));
        }
    }

    private static int sum(IntArray[] views, int server, int field) {
        long sum = 0;
        for (IntArray view : views) {
            sum += Integer.toUnsignedLong(view.get((long) FIELDS * server + field));
        }
        return (int) Math.min(Integer.MAX_VALUE, sum);
    }

    private void place(long from, long to, IntArray view) {
        for (long job = from; job < to; job++) {
            int home = homes == null ? JobTable.NOWHERE : homes.get(job);
            long best = Long.MAX_VALUE;
            for (int index = 0, previous = JobTable.NOWHERE; index < table.width(); index++) {
                int server = table.candidate(job, index);
                long at = (long) FIELDS * server;
                view.set(at + OFFERS, view.get(at + OFFERS) + (int) Bits.oneIfAny(server ^ previous));
                float fullness = Float.intBitsToFloat(view.get(at + START))
                        + (float) view.get(at + COUNT) * Float.intBitsToFloat(view.get(at + STEP));
                best = Math.min(best, (long) rank(fullness, server == home) << Integer.SIZE | server);
                previous = server;
            }
            servers.set(job, (int) best);
            long chosen = (long) FIELDS * (int) best + COUNT;
            view.set(chosen, view.get(chosen) + 1);
        }
    }

    /** An int that sorts as the float does, and before all others for a home that is not drained. */
    private static int rank(float fullness, boolean isHome) {
        int bits = Float.floatToRawIntBits(fullness);
        return isHome && fullness != Float.POSITIVE_INFINITY ? Integer.MIN_VALUE : bits ^ (bits >> 31 >>> 1);
    }

    /** The jobs above their servers' limits. */
    long excess() {
        return sweeps.sumServers(server -> Math.max(0, counts.get(server) - limits.get(server)));
    }

    /** Moves jobs from overloaded servers straight to candidates with room, or also to those that are then so many above their limit. */
    void relieve(int overload) {
        // Only a random half may overload a server, or the same job would go back and forth.
        salt *= Workspace.MIX;
        try (Arena arena = sweeps.job().newArena()) {
            BitArray overloaded = arena.bits(table.serverCount());
            sweeps.forEachServer(server -> {
                if (counts.get(server) > limits.get(server)) {
                    overloaded.set(server);
                }
            });
            sweeps.sumJobs("moving jobs", (worker, from, to) -> {
                for (long job = from; job < to; job++) {
                    if (overloaded.get(servers.get(job)) && !isAtHome(job) && (overload == 0 || (job + 1) * salt < 0)) {
                        move(job, overload);
                    }
                }
                return 0;
            });
        }
    }

    /** Threads that race may take one job too many from a server, which does no harm. */
    private void move(long job, int overload) {
        int source = servers.get(job);
        for (int index = 0; index < table.width() && counts.get(source) > limits.get(source); index++) {
            int target = table.candidate(job, index);
            int count = counts.get(target);
            if (count - overload < limits.get(target)
                    && limits.get(target) > 0
                    && counts.compareAndSet(target, count, count + 1)) {
                counts.getAndAdd(source, -1);
                servers.set(job, target);
                return;
            }
        }
    }
}
