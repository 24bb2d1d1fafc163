package dev.vane.engine.assign;

import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.memory.Arena;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A table of jobs on the heap, and its best answer by a plain flow of least cost that shares nothing with the solver. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SmallJobs(int[][] candidates, int[] today, long[] capacities, long[] loads) {
    /** Servers are drawn evenly, with skew, or along a ring. Cells repeat, as they do for empty ones. */
    static SmallJobs random(Random random, int jobs, int servers) {
        int width = 1 + random.nextInt(5);
        int style = random.nextInt(4);
        long[] capacities = new long[servers];
        long[] loads = new long[servers];
        long largest = new long[] {1, 1, 4, 1000, JobTable.MAX_CAPACITY}[random.nextInt(5)];
        long base = random.nextInt(8) == 0 ? JobTable.MAX_LOAD / largest - 1000 : 0;
        boolean isLoaded = random.nextBoolean();
        for (int server = 0; server < servers; server++) {
            capacities[server] =
                    server > 0 && random.nextInt(8) == 0 ? 0 : largest - random.nextLong(largest / 4 * 3 + 1);
            loads[server] =
                    Math.max(0, base) * capacities[server] + (isLoaded ? random.nextInt(2 + jobs / servers) : 0);
        }
        int[][] candidates = new int[jobs][width];
        int[] today = new int[jobs];
        for (int job = 0; job < jobs; job++) {
            int[] row = candidates[job];
            do {
                for (int index = 0; index < width; index++) {
                    double draw = random.nextDouble();
                    row[index] = index > 0 && random.nextInt(6) == 0
                            ? row[index - 1]
                            : index > 0 && style < 2
                                    ? (row[index - 1] + 1) % servers
                                    : (int) (servers * (style % 2 == 0 ? draw : draw * draw));
                }
            } while (IntStream.of(row).allMatch(server -> capacities[server] == 0));
            today[job] = random.nextInt(10) == 0 ? random.nextInt(servers + 1) - 1 : row[0];
        }
        return new SmallJobs(candidates, today, capacities, loads);
    }

    JobTable toTable(boolean keeps, Arena arena) {
        int width = candidates[0].length;
        JobTable table = new JobTable(
                width,
                arena.rawInts((long) width * today.length),
                keeps ? arena.rawInts(today.length) : null,
                arena.rawLongs(loads.length),
                arena.rawLongs(loads.length));
        for (int job = 0; job < today.length; job++) {
            table.candidates().copyFrom(candidates[job], (long) job * width, width);
        }
        if (keeps) {
            table.today().copyFrom(today, 0, today.length);
        }
        for (int server = 0; server < loads.length; server++) {
            table.capacities().set(server, capacities[server]);
            table.loads().set(server, loads[server]);
        }
        return table;
    }

    Density leastLoad() {
        List<Density> levels = new ArrayList<>();
        for (int server = 0; server < loads.length; server++) {
            for (int jobs = 0; jobs <= today.length && capacities[server] > 0; jobs++) {
                levels.add(Density.of(loads[server] + jobs, capacities[server]));
            }
        }
        levels.sort((one, other) -> one.exceeds(other) ? 1 : other.exceeds(one) ? -1 : 0);
        int low = 0;
        for (int high = levels.size() - 1; low < high; ) {
            int middle = (low + high) / 2;
            if (fewestMoves(levels.get(middle)) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return levels.get(low);
    }

    /** Negative if the jobs do not fit. Each job in turn takes the cheapest path to room, by Bellman and Ford. */
    int fewestMoves(Density level) {
        long[] room = new long[loads.length];
        for (int server = 0; server < room.length; server++) {
            BigInteger most = BigInteger.valueOf(level.numerator())
                    .multiply(BigInteger.valueOf(capacities[server]))
                    .divide(BigInteger.valueOf(level.denominator()));
            room[server] = capacities[server] == 0
                    ? 0
                    : most.subtract(BigInteger.valueOf(loads[server]))
                            .min(BigInteger.valueOf(today.length))
                            .longValue();
            if (room[server] < 0) {
                return -1;
            }
        }
        int[] placed = new int[today.length];
        int moves = 0;
        for (int job = 0; job < placed.length; job++) {
            int[] cost = new int[room.length];
            int[] comer = new int[room.length];
            Arrays.fill(cost, Integer.MAX_VALUE);
            placed[job] = -1;
            for (boolean changed = true; changed; ) {
                changed = false;
                for (int mover = job; mover >= 0; mover--) {
                    long leaving = mover == job ? 0 : (long) cost[placed[mover]] - costOf(mover, placed[mover]);
                    for (int server : candidates[mover]) {
                        if (leaving < placed.length && leaving + costOf(mover, server) < cost[server]) {
                            cost[server] = (int) leaving + costOf(mover, server);
                            comer[server] = mover;
                            changed = true;
                        }
                    }
                }
            }
            int end = IntStream.range(0, room.length)
                    .filter(server -> room[server] > 0 && cost[server] < Integer.MAX_VALUE)
                    .boxed()
                    .min(Comparator.comparingInt(server -> cost[server]))
                    .orElse(-1);
            if (end < 0) {
                return -1;
            }
            moves += cost[end];
            room[end]--;
            for (int server = end; server >= 0; ) {
                int left = placed[comer[server]];
                placed[comer[server]] = server;
                server = left;
            }
        }
        return moves;
    }

    private int costOf(int job, int server) {
        for (int home : candidates[job]) {
            if (home == today[job] && capacities[home] > 0) {
                return server == home ? 0 : 1;
            }
        }
        return 0;
    }
}
