package dev.vane.engine.assign;

import dev.vane.engine.graph.JobTable;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Trace;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;

/** Passes over the jobs or the servers of a table, on all threads. */
record Sweeps(JobTable table, Job job, Trace trace) {
    static final int GRAIN = 1 << 14;

    long sumJobs(String phase, Workers.RangeSum task) {
        job.progress().phase(phase, Progress.UNKNOWN);
        trace.read(table.candidates().length());
        return job.workers().sumRanges(table.jobCount(), GRAIN, task);
    }

    /** The servers of one word of a set go to one thread. */
    long sumServers(IntToLongFunction term) {
        trace.read(table.serverCount());
        return job.workers().sumRanges(table.serverCount(), GRAIN, (worker, from, to) -> {
            long sum = 0;
            for (int server = (int) from; server < to; server++) {
                sum += term.applyAsLong(server);
            }
            return sum;
        });
    }

    void forEachServer(IntConsumer task) {
        sumServers(server -> {
            task.accept(server);
            return 0;
        });
    }

    /** Into how many parts the jobs can be cut that each have so many ints for every server, in no more memory than the candidates have. */
    int parts(int intsPerServer) {
        long affordable = table.candidates().length() / ((long) intsPerServer * Math.max(1, table.serverCount()));
        return (int) Math.max(
                1,
                Math.min(
                        job.workers().sharing(),
                        Math.min(affordable, table.jobCount() / job.workers().grain(table.jobCount(), GRAIN))));
    }
}
