package dev.vane.engine.solver.balance;

import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Progress;
import java.util.concurrent.atomic.AtomicLong;

/** Pushes all excess down the heights, one edge further in each round, for as long as enough of it finds room. */
final class Pushing {
    private static final int SOURCES_PER_TASK = 1 << 14;

    /** Keeps the mail within the lean layout. */
    private static final int VERTICES_PER_UNIT = 4;

    private static final int EDGES_PER_UNIT = 256;

    /** Without distances, it starts with so few units, and each that settles lets more follow. */
    private static final int FIRST_UNITS = 1 << 13;

    private static final int FOLLOWERS = 4;
    private static final int NEARBY_SLOTS_PER_UNIT = 96;
    private static final int VERTICES_PER_NEARBY_SLOT = 16;

    private static final int SLOTS_PER_ROUND = 64;
    private static final int LEAST_SETTLED_SHARE = 4;

    private final Flow flow;
    private final Problem problem;
    private final Workers workers;
    private final PerWorker<Pusher> pushers;
    private final long capacity;
    private Mail inbox;
    private Mail outbox;
    private long inFlight;
    private long settled;
    private long work;
    private int ceiling;

    Pushing(Flow flow, IntArray heights, Arena arena) {
        this.flow = flow;
        problem = flow.problem;
        workers = problem.job.workers();
        IntArray arcs = arena.ints(problem.longListEntries());
        pushers = new PerWorker<>(problem.job, () -> new Pusher(flow, heights, arcs, () -> ceiling));
        long units = Mail.capacity(
                problem, problem.graph.vertexCount() / VERTICES_PER_UNIT, problem.graph.edgeCount() / EDGES_PER_UNIT);
        capacity = Math.min(flow.excess(), units) + 4L * Pusher.UNITS_PER_CLAIM;
        inbox = new Mail(problem, capacity, workers.sharing(), arena);
        outbox = new Mail(problem, inbox.boxes, capacity, workers.sharing(), arena);
    }

    /**
     * Ends once {@code patience} slots of work have settled few units. The heights are true distances of at most
     * {@code depth}, and it goes on for as many rounds as the first unit may need. Without distances both are 0, and its
     * patience follows the number of units. No vertex is lifted above the {@code ceiling}.
     */
    void run(long patience, int depth, int ceiling) {
        this.ceiling = ceiling;
        boolean withDistances = depth > 0;
        long rounds = 0;
        problem.job.progress().phase("pushing excess", Progress.UNKNOWN);
        settled = 0;
        work = 0;
        boolean sourcesLeft = true;
        long settledBefore = 0;
        long workBefore = 0;
        long atStake = Math.min(flow.excess(), withDistances ? capacity : FIRST_UNITS);
        while ((inFlight > 0 || sourcesLeft) && !workers.stopSignal().isDue()) {
            long allowed = withDistances ? capacity : Math.min(capacity, FIRST_UNITS + FOLLOWERS * settled);
            if (sourcesLeft && inFlight < allowed / 2) {
                sourcesLeft = !runRound(allowed, true);
            } else {
                runRound(0, true);
            }
            rounds++;
            if (work - workBefore >= (withDistances ? patience : nearbyPatience(atStake))) {
                if (settled - settledBefore <= atStake / LEAST_SETTLED_SHARE && (settled > 0 || rounds > depth)) {
                    break;
                }
                settledBefore = settled;
                workBefore = work;
                atStake = Math.min(flow.excess() - settled, allowed);
            }
        }
        runRound(0, false);
        if (withDistances && settled == 0 && !workers.stopSignal().isDue()) {
            throw Problem.malformedGraph();
        }
    }

    /** Units that wander further than this are sooner placed by a search of the whole graph. */
    private long nearbyPatience(long units) {
        long slots = NEARBY_SLOTS_PER_UNIT * units + problem.graph.vertexCount() / VERTICES_PER_NEARBY_SLOT;
        return Math.min(problem.graph.edgeCount() / 2, slots);
    }

    /** Adds units from overloaded vertices until so many are in flight, and returns whether these were all. */
    private boolean runRound(long allowed, boolean goesOn) {
        boolean starts = allowed > 0;
        Mail arriving = outbox;
        outbox = inbox;
        inbox = arriving;
        outbox.open(starts ? Math.min(allowed, flow.excess()) : inFlight);
        AtomicLong quota = new AtomicLong(allowed - inFlight);
        workers.stopSignal().ignoreDuring(() -> {
            if (inFlight > 0) {
                inbox.forEachBox(Pusher.class, (worker, box) -> {
                    problem.graph.approach(problem.graph.begin(inbox.firstVertex(box)));
                    pushers.of(worker).receive(inbox, box, goesOn ? outbox.sender(worker) : null);
                });
            }
            if (starts) {
                long grain = workers.grain(problem.graph.vertexCount(), SOURCES_PER_TASK);
                workers.forRanges(Pusher.class, problem.graph.vertexCount(), grain, (worker, from, to) -> {
                    problem.graph.approach(problem.graph.begin((int) from));
                    pushers.of(worker).start((int) from, (int) to, quota, outbox.sender(worker));
                });
            }
        });
        inFlight = 0;
        long read = 0;
        for (Pusher pusher : pushers.all()) {
            inFlight += pusher.sent;
            settled += pusher.settled;
            read += pusher.slotsRead;
            pusher.sent = pusher.settled = pusher.slotsRead = 0;
        }
        problem.trace.read(read);
        work += read + SLOTS_PER_ROUND + PushRelabel.SLOTS_PER_VISIT * inFlight;
        return quota.get() >= 0;
    }
}
