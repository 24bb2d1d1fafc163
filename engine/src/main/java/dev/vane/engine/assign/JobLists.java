package dev.vane.engine.assign;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Makes the lists of a {@link JobGraph} by a counting sort. Each thread takes one range of the jobs, so the servers' lists come out sorted.
 * Going through the jobs in the same way again finds the other slot of each edge without a search.
 */
final class JobLists {
    private static final int BATCH = 128;

    /** Names some of a job's edges, with a bit for each of the slots from {@code first} on. */
    @FunctionalInterface
    interface Choice {
        long of(int job, long first, int count);
    }

    /** Work on up to a {@link #BATCH} of jobs. */
    @FunctionalInterface
    private interface BatchTask {
        void run(int from, int to, int[] candidates, long[] slots, IntArray places);
    }

    final Csr graph;
    private final Sweeps sweeps;
    private final JobTable table;
    private final int servers;
    private final LongArray offsets;
    /** For each range of jobs and each server: first their edges, and then the next place in the server's list. */
    private final List<IntArray> places = new ArrayList<>();

    private final BitArray drained;

    JobLists(Sweeps sweeps, Arena arena) {
        this.sweeps = sweeps;
        table = sweeps.table();
        servers = table.serverCount();
        offsets = arena.rawLongs(servers + 1L + table.jobCount());
        for (int part = sweeps.parts(Integer.BYTES); part > 0; part--) {
            places.add(arena.ints(servers));
        }
        drained = arena.bits(servers);
        sweeps.forEachServer(server -> {
            if (table.isDrained(server)) {
                drained.set(server);
            }
        });
        forEachJob("listing candidates", this::count);
        sweeps.forEachServer(this::divideList);
        offsets.set(0, 0);
        IntArray neighbours = arena.rawInts(offsets.accumulate(0, offsets.length() - 1));
        forEachJob(
                "listing candidates",
                (from, to, candidates, slots, next) -> enter(from, to, candidates, slots, next, neighbours));
        graph = new Csr(offsets, neighbours);
    }

    private void forEachJob(String phase, BatchTask task) {
        sweeps.job().progress().phase(phase, Progress.UNKNOWN);
        sweeps.trace().read(table.candidates().length());
        sweeps.job().workers().onFirst(places.size(), part -> {
            int[] candidates = new int[table.width()];
            long[] slots = new long[BATCH * table.width()];
            long end = (part + 1L) * table.jobCount() / places.size();
            for (long from = (long) part * table.jobCount() / places.size(); from < end; from += BATCH) {
                sweeps.job().workers().stopSignal().check();
                task.run((int) from, (int) Math.min(end, from + BATCH), candidates, slots, places.get(part));
            }
        });
    }

    /** Lists those that are not drained, in order and once each, and returns their number. It sorts without a branch. */
    private int listCandidates(int job, int[] sorted) {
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

    private void count(int from, int to, int[] candidates, long[] slots, IntArray edges) {
        for (int job = from; job < to; job++) {
            int count = listCandidates(job, candidates);
            offsets.set(servers + job + 1L, count);
            for (int index = 0; index < count; index++) {
                edges.set(candidates[index], edges.get(candidates[index]) + 1);
            }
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

    /** For each slot of these jobs, finds that of the server. A loop that does nothing else has many cache misses under way. */
    private void findOtherSlots(int from, int to, IntArray neighbours, IntArray next, long[] slots) {
        long first = offsets.get((long) servers + from);
        for (int index = 0, count = (int) (offsets.get((long) servers + to) - first); index != count; index++) {
            int server = neighbours.get(first + index);
            slots[index] = offsets.get(server) + next.get(server);
            next.set(server, next.get(server) + 1);
        }
    }

    private void enter(int from, int to, int[] candidates, long[] slots, IntArray next, IntArray neighbours) {
        for (int job = from; job < to; job++) {
            long first = offsets.get((long) servers + job);
            for (int index = 0, count = listCandidates(job, candidates); index < count; index++) {
                neighbours.set(first + index, candidates[index]);
            }
        }
        findOtherSlots(from, to, neighbours, next, slots);
        for (int vertex = servers + from, index = 0; vertex < servers + to; vertex++) {
            for (long left = offsets.get(vertex + 1L) - offsets.get(vertex); left > 0; left--) {
                neighbours.set(slots[index++], vertex);
            }
        }
    }

    /** In clear bits, sets both of each chosen edge. If it {@code directs}, the job gets those of its other edges instead. Returns the bits. */
    BitArray mark(BitArray bits, Choice choice, boolean directs) {
        // Each range has ended where the next one begins.
        Collections.rotate(places, 1);
        places.get(0).clear();
        forEachJob("marking edges", (from, to, candidates, slots, next) -> {
            findOtherSlots(from, to, graph.neighbours(), next, slots);
            setAll(bits, slots, markJobs(from, to, bits, choice, directs, slots));
        });
        return bits;
    }

    /** Keeps the other slots of the chosen edges, and returns their number. */
    private int markJobs(int from, int to, BitArray bits, Choice choice, boolean directs, long[] slots) {
        long start = graph.begin(servers + from);
        long word = 0;
        int kept = 0;
        for (int job = from; job < to; job++) {
            long first = graph.begin(servers + job);
            int count = graph.degree(servers + job);
            long chosen = choice.of(job, first, count);
            long own = directs ? chosen ^ -1L >>> -count : chosen;
            word |= own << first;
            if ((first & 63) + count >= Long.SIZE) {
                bits.addToWordAtomically(first >>> 6, word);
                word = own >>> -first;
            }
            for (int index = 0; index != count; index++) {
                slots[kept] = slots[(int) (first - start) + index];
                kept += (int) (chosen >>> index & 1);
            }
        }
        if (word != 0) {
            bits.addToWordAtomically(graph.begin(servers + to) >>> 6, word);
        }
        return kept;
    }

    private static void setAll(BitArray bits, long[] slots, int count) {
        long fetched = 0;
        for (int index = 0; index != count; index++) {
            fetched += bits.word(slots[index] >>> 6);
        }
        OffHeapArray.use(fetched);
        for (int index = 0; index != count; index++) {
            bits.addToWordAtomically(slots[index] >>> 6, 1L << slots[index]);
        }
    }
}
