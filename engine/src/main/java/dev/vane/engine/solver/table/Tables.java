package dev.vane.engine.solver.table;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.solver.Accelerator;
import dev.vane.engine.solver.balance.Flow;
import java.util.Arrays;

/**
 * Moves excess in a file that is larger than memory. It copies as many vertices as fit into a {@link PartTable},
 * balances that in memory, and writes the directions back. So one pass over the file moves excess along paths of any
 * length, where the general method would need a pass for each edge of a path.
 *
 * <p>The table takes equally many of four kinds of vertex, so that all of a rare kind are in it: those with excess, the
 * heads of their edges, others with room, and others without. Where there are too many, they are picked at random or as
 * one range of ids, which in a mesh is a region. Whichever has paid is kept.
 */
public final class Tables implements Accelerator {
    private static final int KINDS = 4;
    private static final int HEAD = 3;
    private static final int MOST_POOR_TABLES = 2;
    private static final int LEAST_MOVED_SHARE = 4;
    private static final double MARGIN = 1.2;

    private final Flow flow;
    private final Problem problem;
    private final Csr graph;

    // For each kind of vertex, of those that can be on a path: how many there are, their slots, and the share that is
    // picked.
    private final long[] sizes = new long[KINDS];
    private final long[] slots = new long[KINDS];
    private final double[] rates = new double[KINDS];

    /** How many times more edges the last table had than its members would in a random graph, for either way to pick. */
    private final double[] clustering = {1, 1};

    private int way;
    private long tables;

    public Tables(Flow flow) {
        this.flow = flow;
        problem = flow.problem;
        graph = problem.graph;
    }

    @Override
    public boolean applies() {
        return problem.streaming && flow.excess() > 0;
    }

    /** Tries tables until one has moved a fair part of its excess. */
    @Override
    public boolean run() {
        try (Arena arena = problem.job.newArena()) {
            BitArray heads = arena.rawBits(graph.vertexCount());
            for (int poor = 0; poor < MOST_POOR_TABLES; poor++, way ^= 1) {
                markHeads(heads);
                countKinds(heads);
                if (tryTable(heads)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** A hub with much excess needs most of its edges to get rid of it. */
    private void markHeads(BitArray heads) {
        heads.clear();
        problem.sweep("following excess", (worker, first, count) -> {
            for (long bits = flow.suspectsAmong(first); bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                long end = graph.end(vertex);
                for (long slot = problem.tails.nextSet(graph.begin(vertex), end);
                        slot < end;
                        slot = problem.tails.nextSet(slot + 1, end)) {
                    heads.setAtomically(graph.neighbour(slot));
                }
                problem.trace.read(flow.loads.get(vertex));
            }
            return 0;
        });
    }

    private boolean tryTable(BitArray heads) {
        while (true) {
            try (Arena arena = problem.job.newArena()) {
                BitArray members = arena.rawBits(graph.vertexCount());
                double share = chooseRates();
                if (expectedEdges(share) < 1) {
                    return false;
                }
                long memberSlots = pick(heads, members);
                if (PartTable.bytesFor(problem, members.count(0, members.length()), memberSlots, 0)
                        > problem.job.memory().available()) {
                    clustering[way] *= 2;
                    continue;
                }
                PartTable table = new PartTable(flow, members, arena);
                long edges = table.fill();
                double found = (double) Math.abs(edges) / (share * share * (double) graph.edgeCount());
                clustering[way] = Math.max(edges < 0 ? MARGIN * clustering[way] : 1, found);
                if (edges >= 0) {
                    long before = flow.excess();
                    long within = table.balance();
                    return (double) (before - flow.excess()) > share * (double) within / LEAST_MOVED_SHARE;
                }
            }
        }
    }

    private int kindOf(int vertex, BitArray heads) {
        int sign = Integer.signum(flow.loads.get(vertex) - flow.bound());
        return sign <= 0 && heads.get(vertex) ? HEAD : 1 + sign;
    }

    /** Without excess, a vertex needs an edge that points to it. */
    private boolean canBeOnPath(int vertex) {
        return graph.degree(vertex) > Math.min(flow.loads.get(vertex), flow.bound());
    }

    private void countKinds(BitArray heads) {
        PerWorker<long[]> counts = new PerWorker<>(problem.job, () -> new long[2 * KINDS]);
        problem.sumWords((worker, first, count) -> {
            long[] own = counts.of(worker);
            for (int vertex = first; vertex != first + count; vertex++) {
                if (canBeOnPath(vertex)) {
                    int kind = kindOf(vertex, heads);
                    own[kind]++;
                    own[KINDS + kind] += graph.degree(vertex);
                }
            }
            return 0;
        });
        for (int kind = 0; kind < KINDS; kind++) {
            sizes[kind] = slots[kind] = 0;
            for (long[] own : counts.all()) {
                sizes[kind] += own[kind];
                slots[kind] += own[KINDS + kind];
            }
        }
    }

    /** Sets the highest rates that should fit, and returns the share of the slots that they pick. */
    private double chooseRates() {
        long low = 0;
        for (long high = graph.vertexCount(); low < high; ) {
            long middle = (low + high + 1) >>> 1;
            double share = setRates(middle);
            long vertices =
                    Arrays.stream(sizes).map(size -> Math.min(middle, size)).sum();
            long bytes = PartTable.bytesFor(
                    problem, vertices, (long) (share * (double) graph.slotCount()), (long) expectedEdges(share));
            if (bytes <= problem.job.memory().available()) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return setRates(low);
    }

    private double setRates(long verticesOfEachKind) {
        double share = 0;
        for (int kind = 0; kind < KINDS; kind++) {
            rates[kind] = Math.min(1, (double) verticesOfEachKind / (double) Math.max(1, sizes[kind]));
            share += rates[kind] * (double) slots[kind] / (double) graph.slotCount();
        }
        return share;
    }

    private double expectedEdges(double share) {
        return Math.min(1, MARGIN * clustering[way] * share * share) * (double) graph.edgeCount();
    }

    /** Returns the slots of the members. */
    private long pick(BitArray heads, BitArray members) {
        // A vertex's place is a fraction of 2^63. Ranges follow each other as evenly as the multiples of MIX do.
        long stride = way == 0 ? Problem.MIX : Long.divideUnsigned(-1L, graph.vertexCount());
        long start = ++tables * Problem.MIX;
        return problem.sumWords((worker, first, count) -> {
            long bits = 0;
            long memberSlots = 0;
            for (int vertex = first; vertex != first + count; vertex++) {
                long place = start + vertex * stride;
                place = (way == 0 ? (place ^ place >>> 32) * Problem.MIX : place) >>> 1;
                if (canBeOnPath(vertex) && place <= (long) (rates[kindOf(vertex, heads)] * 0x1p63)) {
                    bits |= 1L << vertex;
                    memberSlots += graph.degree(vertex);
                }
            }
            members.setWord(first >>> 6, bits);
            return memberSlots;
        });
    }
}
