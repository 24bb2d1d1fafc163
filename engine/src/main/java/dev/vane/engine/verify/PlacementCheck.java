package dev.vane.engine.verify;

import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.graph.Placement;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;

/** Checks a {@link Placement} and its proofs against the table, in whole numbers and with no logic of the solver's. */
public final class PlacementCheck {
    private static final int GRAIN = 1 << 14;

    private final JobTable table;
    private final Placement placement;
    private final Findings findings;
    private final Job job;
    private final LongAdder confined = new LongAdder();
    private final LongAdder moved = new LongAdder();

    private PlacementCheck(JobTable table, Placement placement, VertexNames names, Job job) {
        this.table = table;
        this.placement = placement;
        this.job = job;
        findings = new Findings("the jobs", false, names, "the assignment");
    }

    /** Throws unless the placement is valid, has the least highest load and, if moves count, the fewest of those. */
    public static void run(JobTable table, Placement placement, VertexNames names, Job job) {
        job.progress().phase("checking", Progress.UNKNOWN);
        try (Arena arena = job.newArena()) {
            PlacementCheck check = new PlacementCheck(table, placement, names, job);
            check.checkServers(check.checkJobs(arena));
        }
    }

    /** Returns counts that add up to each server's jobs. Threads that shared one would wait for each other. */
    private List<IntArray> checkJobs(Arena arena) {
        long copies = Math.max(1, Math.min(job.threads(), table.jobCount() / Math.max(1, table.serverCount())));
        List<IntArray> counts = LongStream.range(0, copies)
                .mapToObj(copy -> arena.ints(table.serverCount()))
                .toList();
        job.workers()
                .forRanges(
                        table.jobCount(),
                        GRAIN,
                        (worker, from, to) -> checkJobs(from, to, counts.get(worker % counts.size())));
        findings.requireClaim("the number of the witness's jobs", confined.sum(), placement.witnessJobs());
        findings.requireClaim("the number of moves", moved.sum(), placement.moved());
        return counts;
    }

    private void checkJobs(long from, long to, IntArray counts) {
        long inWitness = 0;
        for (long row = from; row < to; row++) {
            int server = placement.servers().get(row);
            if (!canTake(server, row)) {
                throw findings.wrong("job " + (row + 1) + " is with a server that cannot take it");
            }
            counts.getAndAdd(server, 1);
            boolean isConfined = true;
            for (int index = 0; index < table.width(); index++) {
                isConfined &= placement.witness().get(table.candidate(row, index));
            }
            inWitness += isConfined ? 1 : 0;
        }
        confined.add(inWitness);
        if (table.today() != null) {
            checkMoves(from, to, table.today(), Objects.requireNonNull(placement.prices()));
        }
    }

    private boolean canTake(int server, long row) {
        boolean isCandidate = false;
        for (int index = 0; index < table.width(); index++) {
            isCandidate |= table.candidate(row, index) == server;
        }
        return isCandidate && table.capacities().get(server) > 0;
    }

    private void checkMoves(long from, long to, IntArray today, IntArray prices) {
        long moves = 0;
        for (long row = from; row < to; row++) {
            int home = today.get(row);
            int server = placement.servers().get(row);
            long paid = prices.get(server) + (server == home ? 0L : 1L);
            for (int index = 0; index < table.width(); index++) {
                int other = table.candidate(row, index);
                if (prices.get(other) + (other == home ? 0L : 1L) < paid && canTake(other, row)) {
                    throw findings.wrong(
                            "its prices do not show why job " + (row + 1) + " is not with " + findings.name(other));
                }
            }
            moves += server != home && canTake(home, row) ? 1 : 0;
        }
        moved.add(moves);
    }

    /** Below the claimed load, a server holds as many jobs as keep it strictly under that. It may be unable to hold even none. */
    private void checkServers(List<IntArray> counts) {
        AtomicBoolean isReached = new AtomicBoolean(placement.maxLoad().numerator() == 0);
        AtomicBoolean cannotBeLower = new AtomicBoolean(isReached.get());
        long placesBelow = job.workers().sumRanges(table.serverCount(), GRAIN, (worker, from, to) -> {
            long places = 0;
            for (int server = (int) from; server < to; server++) {
                if (table.capacities().get(server) > 0) {
                    long jobs = 0;
                    for (IntArray some : counts) {
                        jobs += some.get(server);
                    }
                    if (checkLoad(server, jobs) && !isReached.get()) {
                        isReached.set(true);
                    }
                    long own = placement.witness().get(server) ? placesBelow(server) : 0;
                    if (own < 0) {
                        cannotBeLower.set(true);
                    }
                    places += own;
                }
            }
            return places;
        });
        if (!isReached.get()) {
            throw findings.wrong("no server has the highest load that it claims");
        } else if (!cannotBeLower.get() && placesBelow >= placement.witnessJobs()) {
            throw findings.wrong(
                    "at a lower load the witness would still hold its " + placement.witnessJobs() + " jobs");
        }
    }

    /** Returns whether the server has just the claimed load. */
    private boolean checkLoad(int server, long jobs) {
        int order = compareWithClaim(server, jobs);
        IntArray prices = placement.prices();
        int price = prices == null ? 0 : prices.get(server);
        if (order > 0) {
            throw findings.wrong("the server " + findings.name(server) + " is above the highest load that it claims");
        } else if (price < 0 || (price > 0 && compareWithClaim(server, jobs + 1) <= 0)) {
            throw findings.wrong("the server " + findings.name(server) + " has the price " + price
                    + ", though only a full one may have any");
        }
        return order == 0;
    }

    /** The products have 128 bits. */
    private int compareWithClaim(int server, long jobs) {
        long load = table.loads().get(server) + jobs;
        long capacity = table.capacities().get(server);
        Density claim = placement.maxLoad();
        int order = Long.compare(
                Math.multiplyHigh(load, claim.denominator()), Math.multiplyHigh(claim.numerator(), capacity));
        return order != 0 ? order : Long.compareUnsigned(load * claim.denominator(), claim.numerator() * capacity);
    }

    /** From -1 to the number of jobs. A double comes within a few of it. */
    private long placesBelow(int server) {
        double estimate =
                placement.maxLoad().value() * (double) table.capacities().get(server)
                        - (double) table.loads().get(server);
        long places = (long) Math.max(-1, Math.min(table.jobCount(), estimate + 1));
        while (places >= 0 && compareWithClaim(server, places) >= 0) {
            places--;
        }
        return places;
    }
}
