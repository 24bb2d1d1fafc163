package dev.vane.engine.assign;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Progress;
import java.util.Arrays;

/** Makes the lists of a {@link JobGraph} by a counting sort. Each thread takes one range of the jobs, so the servers' lists come out sorted. */
final class JobLists {
    private final Sweeps sweeps;
    private final JobTable table;
    private final int servers;
    private final LongArray offsets;

    /** For each range of jobs and each server: first their edges, and then the next place in the server's list. */
    private final IntArray[] places;

    private final BitArray drained;

    private JobLists(Sweeps sweeps, LongArray offsets, Arena scratch) {
        this.sweeps = sweeps;
        this.offsets = offsets;
        table = sweeps.table();
        servers = table.serverCount();
        places = new IntArray[sweeps.parts(1)];
        Arrays.setAll(places, part -> scratch.ints(servers));
        drained = scratch.bits(servers);
    }

    static Csr of(Sweeps sweeps, Arena arena) {
        LongArray offsets = arena.rawLongs(
                sweeps.table().serverCount() + 1L + sweeps.table().jobCount());
        try (Arena scratch = sweeps.job().newArena()) {
            return new JobLists(sweeps, offsets, scratch).build(arena);
        }
    }

    private Csr build(Arena arena) {
        sweeps.forEachServer(server -> {
            if (table.isDrained(server)) {
                drained.set(server);
            }
        });
        forEachJob(this::count);
        sweeps.forEachServer(this::divideList);
        offsets.set(0, 0);
        IntArray neighbours = arena.rawInts(offsets.accumulate(0, offsets.length() - 1));
        forEachJob((job, candidates, count, next) -> enter(job, candidates, count, next, neighbours));
        return new Csr(offsets, neighbours);
    }

    @FunctionalInterface
    private interface JobTask {
        void run(long job, int[] candidates, int count, IntArray places);
    }

    private void forEachJob(JobTask task) {
        sweeps.job().progress().phase("listing candidates", Progress.UNKNOWN);
        sweeps.trace().read(table.candidates().length());
        sweeps.job().workers().onFirst(places.length, part -> {
            int[] candidates = new int[table.width()];
            long end = (part + 1L) * table.jobCount() / places.length;
            for (long from = (long) part * table.jobCount() / places.length; from < end; from += Sweeps.GRAIN) {
                sweeps.job().workers().stopSignal().check();
                visit(from, Math.min(end, from + Sweeps.GRAIN), candidates, places[part], task);
            }
        });
    }

    private void visit(long from, long to, int[] candidates, IntArray own, JobTask task) {
        for (long job = from; job < to; job++) {
            task.run(job, candidates, listCandidates(job, candidates), own);
        }
    }

    /** Lists those that are not drained, in order and once each, and returns their number. It sorts without a branch. */
    private int listCandidates(long job, int[] sorted) {
        for (int index = 0; index < sorted.length; index++) {
            int carried = table.candidate(job, index);
            for (int place = 0; place < index; place++) {
                int lower = Math.min(carried, sorted[place]);
                carried = Math.max(carried, sorted[place]);
                sorted[place] = lower;
            }
            sorted[index] = carried;
        }
        int count = 0;
        for (int index = 0, previous = JobTable.NOWHERE; index < sorted.length; index++) {
            int server = sorted[index];
            sorted[count] = server;
            count += (int) (Bits.oneIfAny(server ^ previous) & ~drained.bit(server));
            previous = server;
        }
        return count;
    }

    private void count(long job, int[] candidates, int count, IntArray edges) {
        offsets.set(servers + job + 1, count);
        for (int index = 0; index < count; index++) {
            edges.set(candidates[index], edges.get(candidates[index]) + 1);
        }
    }

    private void divideList(int server) {
        int length = 0;
        for (IntArray part : places) {
            int edges = part.get(server);
            part.set(server, length);
            length += edges;
        }
        offsets.set(server + 1L, length);
    }

    private void enter(long job, int[] candidates, int count, IntArray next, IntArray neighbours) {
        long first = offsets.get(servers + job);
        for (int index = 0; index < count; index++) {
            int server = candidates[index];
            neighbours.set(first + index, server);
            neighbours.set(offsets.get(server) + next.get(server), servers + (int) job);
            next.set(server, next.get(server) + 1);
        }
    }
}
