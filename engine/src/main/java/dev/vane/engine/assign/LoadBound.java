package dev.vane.engine.assign;

import dev.vane.engine.graph.JobTable;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The highest level of load that is proven so far, with the servers that prove it. A job is <em>confined</em> to a set of servers if all
 * its candidates are in it or drained. The set proves the least level at which it has places for all those jobs.
 */
final class LoadBound {
    /** Well above the error of a sum of doubles. */
    private static final double ROUNDING = 1e-6;

    /** For each server, the jobs that it may take at this level. No limit is more than one above the number of jobs. */
    final IntArray limits;

    private final Sweeps sweeps;
    private final JobTable table;
    private final BitArray members;
    private final BitArray trial;
    private LoadLevel level = LoadLevel.ZERO;
    private long random;

    /** Starts with the server that is the fullest without any job. The witness lies in {@code result}. */
    LoadBound(Sweeps sweeps, Arena arena, Arena result) {
        this.sweeps = sweeps;
        table = sweeps.table();
        limits = arena.rawInts(table.serverCount());
        trial = arena.bits(table.serverCount());
        members = result.bits(table.serverCount());
        int fullest = JobTable.NOWHERE;
        for (int server = 0; server < table.serverCount(); server++) {
            if (table.loads().get(server) > 0 && !table.isDrained(server) && level.isBelow(levelOf(server, 0))) {
                level = levelOf(server, 0);
                fullest = server;
            }
        }
        if (fullest != JobTable.NOWHERE) {
            members.set(fullest);
        }
        setLimits();
    }

    LoadLevel level() {
        return level;
    }

    /** Rounded up, for the trace. */
    int roughly() {
        return (int) Math.ceil(level.value());
    }

    private LoadLevel levelOf(int server, long jobs) {
        return new LoadLevel(
                table.loads().get(server) + jobs, table.capacities().get(server));
    }

    private int limitAt(LoadLevel trialLevel, int server) {
        long most = trialLevel.most(table.capacities().get(server));
        return (int)
                Math.max(0, Math.min(table.jobCount() + 1L, most - table.loads().get(server)));
    }

    private void setLimits() {
        sweeps.forEachServer(server -> limits.set(server, limitAt(level, server)));
    }

    /** Takes the servers that pass the test if they prove more, and returns whether they do. */
    boolean offer(IntPredicate test) {
        long places = choose(test);
        long jobs = countConfined(false);
        if (jobs <= places) {
            return false;
        }
        sweeps.forEachServer(server -> setBit(members, server, trial.get(server) && !table.isDrained(server)));
        level = leastLevelFor(jobs);
        setLimits();
        return true;
    }

    /** Makes them and the drained ones the trial set, and returns its places. */
    private long choose(IntPredicate test) {
        return sweeps.sumServers(server -> {
            setBit(trial, server, test.test(server) || table.isDrained(server));
            return trial.bit(server) * limits.get(server);
        });
    }

    private static void setBit(BitArray set, int server, boolean isMember) {
        set.setWord(server >>> 6, (set.word(server >>> 6) & ~(1L << server)) | (isMember ? 1L << server : 0));
    }

    /** Counts the jobs that are confined to the trial set. If it {@code enlists}, all their candidates become members. */
    private long countConfined(boolean enlists) {
        return sweeps.sumJobs("raising the bound", (worker, from, to) -> {
            long count = 0;
            for (long job = from; job < to; job++) {
                long isConfined = 1;
                for (int index = 0; index < table.width(); index++) {
                    isConfined &= trial.bit(table.candidate(job, index));
                }
                count += isConfined;
                if (enlists && isConfined != 0) {
                    enlistCandidatesOf(job);
                }
            }
            return count;
        });
    }

    private void enlistCandidatesOf(long job) {
        for (int index = 0; index < table.width(); index++) {
            if (!members.get(table.candidate(job, index))) {
                members.setAtomically(table.candidate(job, index));
            }
        }
    }

    /**
     * The answer is a level at which some member gains a place. Those between a level that is too low and one that is enough are
     * narrowed down as in quickselect. Rounding takes less than a place from each member, so most trials need no count.
     */
    private LoadLevel leastLevelFor(long jobs) {
        double capacity = (double) sweeps.sumServers(
                server -> members.bit(server) * table.capacities().get(server));
        double load = (double) jobs + sumLoads();
        double surelyLow = load / capacity * (1 - ROUNDING);
        double surelyEnough = (load + (double) members.count(0, members.length())) / capacity * (1 + ROUNDING);
        LoadLevel low = level;
        LoadLevel enough = levelOf((int) members.nextSet(0, members.length()), jobs);
        for (LoadLevel pivot; (pivot = between(low, enough)) != null; ) {
            if (pivot.value() > surelyEnough || (pivot.value() >= surelyLow && placesAt(pivot) >= jobs)) {
                enough = pivot;
            } else {
                low = pivot;
            }
        }
        return enough;
    }

    /** In two halves, of which neither can overflow. */
    private double sumLoads() {
        return 0x1p20
                        * (double) sweeps.sumServers(
                                server -> members.bit(server) * (table.loads().get(server) >>> 20))
                + (double) sweeps.sumServers(
                        server -> members.bit(server) * (table.loads().get(server) & 0xF_FFFF));
    }

    private long placesAt(LoadLevel trialLevel) {
        return sweeps.sumServers(server -> members.get(server) ? limitAt(trialLevel, server) : 0);
    }

    /** The middle one of the levels strictly between these at which a random member gains a place; null if no member does. */
    private @Nullable LoadLevel between(LoadLevel low, LoadLevel high) {
        random = random * Workspace.MIX + 1;
        long start = (random >>> 33) % table.serverCount();
        LoadLevel found = between(low, high, start, table.serverCount());
        return found != null ? found : between(low, high, 0, start);
    }

    private @Nullable LoadLevel between(LoadLevel low, LoadLevel high, long from, long to) {
        for (long next = members.nextSet(from, to); next < to; next = members.nextSet(next + 1, to)) {
            int server = (int) next;
            long first = limitAt(low, server) + 1L;
            long last = limitAt(high, server);
            last -= last >= first && !levelOf(server, last).isBelow(high) ? 1 : 0;
            if (first <= last) {
                return levelOf(server, (first + last) / 2);
            }
        }
        return null;
    }

    /** Completes the witness by the drained candidates of its jobs, so that these have no other at all. Returns their number. */
    long finishWitness() {
        choose(members::get);
        return countConfined(true);
    }

    BitArray witness() {
        return members;
    }
}
