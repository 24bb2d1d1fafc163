package dev.vane.engine.solver.table;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.run.Progress;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.problem.Accelerator;
import dev.vane.engine.solver.problem.PerWorker;
import dev.vane.engine.solver.problem.Problem;

/**
 * Moves excess along paths of any length for two passes a round, by searching an {@link ArcTable} instead of the graph.
 * The general method would read a file that is larger than memory once for each edge of a path.
 *
 * <p>Excess that a round leaves is stuck among high vertices, the <em>crowd</em>. A third pass tests them as a witness,
 * and the next round's table prefers the edges that lead out of them.
 */
public final class Tables implements Accelerator {
    private static final int MAX_POOR_ROUNDS = 4;
    private static final int CEILING_STEP_SHARE = 8;
    private static final int ROWS_PER_LIFT = 4;
    private static final int POOR_PHASE_SHARE = 32;
    private static final int FIRST_POOR_PHASES = 4;

    private final Flow flow;
    private final Problem problem;
    private final BitArray crowd;
    private long rounds;
    private int boundOfFailure;

    public Tables(Flow flow, Arena arena) {
        this.flow = flow;
        problem = flow.problem;
        crowd = arena.bits(problem.streaming ? problem.graph.vertexCount() : 0);
    }

    @Override
    public boolean applies() {
        return problem.streaming && flow.excess() > 0 && flow.bound() != boundOfFailure && TableRows.fit(flow);
    }

    /** Runs rounds until the excess is halved or the bound rises. False if a few rounds did neither. */
    @Override
    public boolean run() {
        long target = flow.excess() / 2;
        for (int round = 0; round < MAX_POOR_ROUNDS; round++) {
            try (Arena arena = problem.job.newArena()) {
                ArcTable table = new ArcTable(flow, new TableRows(flow, crowd, arena), ++rounds * Problem.MIX, arena);
                table.fill(crowd);
                // The longer stuck excess tries, the further its crowd rises above the rest.
                int ceiling = runPhases(table, FIRST_POOR_PHASES << round);
                table.handBack();
                select(table.heights, ceiling / 2 + 1, crowd);
                if (flow.excess() <= target || raiseBound(table.heights)) {
                    return true;
                }
            }
        }
        boundOfFailure = flow.bound();
        return false;
    }

    /**
     * Each phase allows longer paths. They end when several in a row have moved little, and have cost about as much as
     * a new table would. Returns the length that the last one allowed.
     */
    private int runPhases(ArcTable table, int mostPoorPhases) {
        problem.job.progress().phase("moving excess in the table", Progress.UNKNOWN);
        PerWorker<TableSearch> searches = new PerWorker<>(problem.job, () -> new TableSearch(flow, table));
        long liftsAtSuccess = 0;
        int ceiling = 0;
        for (int poorPhases = 0; flow.excess() > 0 && ceiling < TableSearch.TOP - 1; ) {
            ceiling = Math.min(TableSearch.TOP - 1, ceiling + 1 + ceiling / CEILING_STEP_SHARE);
            long before = flow.excess();
            int longest = ceiling;
            problem.sumWords((worker, first, count) -> {
                for (long bits = flow.suspectsAmong(first); bits != 0; bits &= bits - 1) {
                    searches.of(worker).discharge(first + Long.numberOfTrailingZeros(bits), longest);
                }
                return 0;
            });
            long lifts = searches.all().stream().mapToLong(TableSearch::lifts).sum();
            if (before - flow.countExcess() > before / POOR_PHASE_SHARE) {
                poorPhases = 0;
                liftsAtSuccess = lifts;
            } else if (++poorPhases >= mostPoorPhases
                    && lifts - liftsAtSuccess > problem.graph.vertexCount() / ROWS_PER_LIFT) {
                break;
            }
        }
        return ceiling;
    }

    /** Tries the vertices from each height on as the witness. An edge counts for the lower of its ends' heights. */
    private boolean raiseBound(ByteArray heights) {
        int heightCount = TableSearch.TOP + 1;
        PerWorker<long[]> counts = new PerWorker<>(problem.job, () -> new long[2 * heightCount]);
        problem.sweep("looking for a dense part", (worker, first, count) -> {
            long[] own = counts.of(worker);
            for (int vertex = first; vertex != first + count; vertex++) {
                own[heightCount + heights.getUnsigned(vertex)]++;
                countEdges(vertex, heights, own);
            }
            return 0;
        });
        problem.trace.read(problem.graph.edgeCount());
        boolean raised = false;
        long vertices = 0;
        long edges = 0;
        for (int height = TableSearch.TOP; height > 0; height--) {
            for (long[] own : counts.all()) {
                vertices += own[heightCount + height];
                edges += own[height];
            }
            int least = height;
            raised |= problem.bound.offer(vertices, edges, members -> select(heights, least, members));
        }
        if (raised) {
            crowd.clear();
            flow.countExcess();
        }
        return raised;
    }

    private void countEdges(int vertex, ByteArray heights, long[] edges) {
        int height = heights.getUnsigned(vertex);
        long end = height == 0 ? 0 : problem.graph.end(vertex);
        for (long first = problem.graph.begin(vertex); first < end; first += BitArray.WINDOW) {
            for (long bits = problem.tails.window(first, end); bits != 0; bits &= bits - 1) {
                int head = problem.graph.neighbour(first + Long.numberOfTrailingZeros(bits));
                edges[Math.min(height, heights.getUnsigned(head))]++;
            }
        }
    }

    private void select(ByteArray heights, int leastHeight, BitArray set) {
        problem.sumWords((worker, first, count) -> {
            long bits = 0;
            for (int index = count - 1; index >= 0; index--) {
                bits += bits + ((leastHeight - 1 - heights.getUnsigned(first + index)) >>> 31);
            }
            set.setWord(first >>> 6, bits);
            return 0;
        });
    }
}
