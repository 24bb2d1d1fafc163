package dev.vane.converter.export;

import dev.vane.converter.scratch.Spool;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.util.Optional;

/**
 * Counts the rows that a {@link RowMatching} has given each vertex, where the graph has merged or dropped some. A vertex's
 * <em>load</em> is its rows, but in a table that lists every edge once in each direction, those two rows count as one.
 */
final class RowLoads {
    private static final int BATCH = 64;
    private static final int GRAIN = 1 << 16;
    private static final int FEWEST_COUNTERS = 1 << 10;

    /** A vertex whose load is above the orientation's largest out-degree. */
    record Overload(int vertex, long rows, long maxOutDegree) {}

    private final Csr graph;
    private final BitArray tails;
    private final boolean bothDirections;
    private final Job job;

    private long maxOutDegree;
    private long maxLoad;
    private int fullest;
    private long rowsOfFullest;

    RowLoads(Csr graph, BitArray tails, boolean bothDirections, Job job) {
        this.graph = graph;
        this.tails = tails;
        this.bothDirections = bothDirections;
        this.job = job;
    }

    /** The first vertex with the highest load, if that is too high. With little memory, there are several passes. */
    Optional<Overload> findOverload(Spool answers) {
        long affordable = Math.max(FEWEST_COUNTERS, job.memory().available() / 2 / Long.BYTES);
        for (long first = 0; first < graph.vertexCount(); first += affordable) {
            try (Arena arena = job.newArena()) {
                pass(answers, (int) first, arena.longs(Math.min(affordable, graph.vertexCount() - first)));
            }
        }
        return maxLoad > maxOutDegree
                ? Optional.of(new Overload(fullest, rowsOfFullest, maxOutDegree))
                : Optional.empty();
    }

    private void pass(Spool answers, int firstVertex, LongArray rows) {
        answers.scan("counting rows", (firstRow, chunk) -> count(chunk, firstVertex, rows));
        job.workers().forRanges(rows.length(), GRAIN, (worker, from, to) -> compare(firstVertex, rows, from, to));
    }

    /** Each vertex has one row for each of its out-edges, so only the others are counted. */
    private static void count(LongArray answers, int firstVertex, LongArray rows) {
        int[] places = new int[BATCH];
        for (int index = 0, end = (int) answers.length(); index < end; ) {
            int count = 0;
            for (; index < end && count < BATCH; index++) {
                long answer = answers.get(index);
                places[count] = RowMatching.tailOf(answer) - firstVertex;
                count += RowMatching.isExtra(answer) && places[count] >= 0 && places[count] < rows.length() ? 1 : 0;
            }
            rows.fetch(places, count);
            for (int next = 0; next < count; next++) {
                rows.getAndAdd(places[next], 1);
            }
        }
    }

    private void compare(int firstVertex, LongArray rows, long from, long to) {
        long mostOut = 0;
        long mostLoad = 0;
        long best = from;
        for (long place = from; place < to; place++) {
            int vertex = (int) (firstVertex + place);
            long out = tails.count(graph.begin(vertex), graph.end(vertex));
            rows.set(place, rows.get(place) + out);
            long load = rows.get(place) - (bothDirections ? out : 0);
            mostOut = Math.max(mostOut, out);
            if (load > mostLoad) {
                mostLoad = load;
                best = place;
            }
        }
        offer(mostOut, mostLoad, (int) (firstVertex + best), rows.get(best));
    }

    private synchronized void offer(long outDegree, long load, int vertex, long rows) {
        maxOutDegree = Math.max(maxOutDegree, outDegree);
        if (load > maxLoad || (load == maxLoad && vertex < fullest)) {
            maxLoad = load;
            fullest = vertex;
            rowsOfFullest = rows;
        }
    }
}
