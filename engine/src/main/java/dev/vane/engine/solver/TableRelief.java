package dev.vane.engine.solver;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.util.Arrays;

/**
 * Moves excess along paths of any length for two sweeps a round, by searching an {@link ArcTable} instead of the
 * graph. Excess that a round leaves is stuck in a {@link Crowd}, whose exits the next round's table prefers.
 */
final class TableRelief {
    private static final int MAX_POOR_ROUNDS = 4;
    private static final int CEILING_STEP_SHARE = 8;
    private static final int ROWS_PER_LIFT = 4;
    private static final int POOR_PHASE_SHARE = 32;
    private static final int MAX_POOR_PHASES = 4;

    private final Flow flow;
    private final Job job;
    private final Crowd crowd;
    private long rounds;

    TableRelief(Flow flow, Job job, Arena arena) {
        this.flow = flow;
        this.job = job;
        crowd = new Crowd(flow, job, arena);
    }

    /** Runs rounds until the excess is halved or the bound rises. False if a few rounds did neither. */
    boolean halveExcess() {
        long target = flow.excess() / 2;
        for (int round = 0; round < MAX_POOR_ROUNDS; round++) {
            runRound();
            if (flow.excess() <= target || crowd.raiseBound()) {
                return true;
            }
        }
        return false;
    }

    private void runRound() {
        try (Arena arena = job.newArena()) {
            TableRows rows = new TableRows(flow, crowd.members, rounds > 0, job, arena);
            ArcTable table = new ArcTable(flow, rows, ++rounds * Rule.ID_OFFSET, job, arena);
            table.fill(crowd.members);
            int ceiling = runPhases(table);
            table.handBack();
            crowd.select(table.heights, ceiling / 2 + 1);
        }
    }

    /**
     * Each phase allows longer paths. They end when several in a row have moved little, and have cost about as much as
     * a new table would. Returns the length that the last one allowed.
     */
    private int runPhases(ArcTable table) {
        job.progress().phase("moving excess in the table", Progress.UNKNOWN);
        TableSearch[] searches = new TableSearch[job.threads()];
        Arrays.setAll(
                searches, worker -> new TableSearch(flow, table, job.workers().stopSignal()));
        long excess = flow.excess();
        long liftsAtSuccess = 0;
        int ceiling = 0;
        for (int poorPhases = 0; excess > 0 && ceiling < TableSearch.TOP - 1; ) {
            ceiling = Math.min(TableSearch.TOP - 1, ceiling + 1 + ceiling / CEILING_STEP_SHARE);
            long before = excess;
            runPhase(searches, ceiling);
            excess = flow.excess();
            long lifts = Arrays.stream(searches).mapToLong(TableSearch::lifts).sum();
            if (before - excess > before / POOR_PHASE_SHARE) {
                poorPhases = 0;
                liftsAtSuccess = lifts;
            } else if (++poorPhases >= MAX_POOR_PHASES
                    && lifts - liftsAtSuccess > flow.openVertices() / ROWS_PER_LIFT) {
                break;
            }
        }
        return ceiling;
    }

    private void runPhase(TableSearch[] searches, int ceiling) {
        job.workers().forRanges(flow.graph.vertexCount(), flow.vertexGrain(), (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                for (long bits = flow.overloadedAmong(first); bits != 0; bits &= bits - 1) {
                    searches[worker].discharge((int) first + Long.numberOfTrailingZeros(bits), ceiling);
                }
            }
        });
    }
}
