package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;

/**
 * Removes vertices of low degree in rounds, each of which takes all its remaining edges.
 *
 * <p>An edge between two <em>open</em> vertices is undecided, and both of its bits are set. A round only clears bits:
 * an edge goes to the end that falls first, or to the lower one if both fall together. So a vertex's remaining degree
 * is a population count, a round reads only the remaining edges, and each thread writes only its own words.
 */
final class Peeler {
    private static final int WORDS_PER_TASK = 1024;

    /** The open part of the graph, and how much of it would fall at some limit. */
    record Census(long vertices, long slots, long fallingVertices, long fallingSlots) {
        long edges() {
            return slots / 2;
        }

        /** For choosing what to do next; bounds are worked out in whole numbers. */
        double density() {
            return (double) edges() / (double) vertices;
        }
    }

    private final Csr graph;
    private final BitArray tails;
    private final RuleSweep sweep;
    private final SlotPieces pieces;
    private final Job job;
    private final Arena arena;
    private final BitArray open;
    private final BitArray staying;
    private GroupSet openGroups;

    Peeler(Csr graph, BitArray tails, SlotPieces pieces, Job job, Arena arena) {
        this.graph = graph;
        this.tails = tails;
        this.pieces = pieces;
        this.job = job;
        this.arena = arena;
        open = arena.rawBits(graph.vertexCount());
        staying = arena.rawBits(graph.vertexCount());
        sweep = new RuleSweep(graph, tails, pieces, new Rule.Peel(GroupSet.exactly(staying)));
        openGroups = GroupSet.exactly(open);
    }

    BitArray tails() {
        return tails;
    }

    BitArray open() {
        return open;
    }

    /** The same vertices as {@link #open}, for look-ups. */
    GroupSet openGroups() {
        return openGroups;
    }

    /** The first round, which writes every bit: most vertices below a degree class fall. It is safe to keep any. */
    void dropBelow(DegreeClasses degrees, int leastClass) {
        forgetGroups();
        degrees.select(leastClass, open);
        openGroups = GroupSet.around(open, job, arena);
        if (openGroups.isCoarse()) {
            openGroups.addTo(open);
        }
        new RuleSweep(graph, tails, pieces, new Rule.Peel(openGroups)).writeAll("peeling", null);
    }

    /** Makes every edge between open vertices undecided, whatever their bits were. */
    void reopen(String phase) {
        forgetGroups();
        try (Arena own = job.newArena()) {
            GroupSet groups = GroupSet.around(open, job, own);
            Rule rule = groups.isCoarse() ? new Rule.Within(open, groups) : new Rule.Peel(groups);
            new RuleSweep(graph, tails, pieces, rule).write(phase, open);
        }
    }

    /** Counts the open part, and picks its vertices with at most {@code limit} edges for the next {@link #drop}. */
    Census pick(int limit) {
        long[] totals = new long[4];
        long grain = Math.min(WORDS_PER_TASK, job.workers().grain(graph.vertexCount(), 1 << 20) / Long.SIZE);
        job.workers().forRanges(open.wordCount(), grain, (worker, from, to) -> {
            long[] counts = new long[totals.length];
            for (long word = from; word < to; word++) {
                long bits = open.word(word);
                staying.setWord(word, bits == 0 ? 0 : pickInWord(word, bits, limit, counts));
            }
            synchronized (totals) {
                for (int index = 0; index < totals.length; index++) {
                    totals[index] += counts[index];
                }
            }
        });
        return new Census(totals[0], totals[1], totals[2], totals[3]);
    }

    private long pickInWord(long word, long members, int limit, long[] counts) {
        long falling = 0;
        long slots = 0;
        long fallingSlots = 0;
        for (long bits = members; bits != 0; bits &= bits - 1) {
            int vertex = (int) (word << 6) + Long.numberOfTrailingZeros(bits);
            long degree = tails.count(graph.begin(vertex), graph.end(vertex));
            long falls = (degree - limit - 1) >> 63;
            falling |= Long.lowestOneBit(bits) & falls;
            fallingSlots += degree & falls;
            slots += degree;
        }
        counts[0] += Long.bitCount(members);
        counts[1] += slots;
        counts[2] += Long.bitCount(falling);
        counts[3] += fallingSlots;
        return members & ~falling;
    }

    /** Lets the picked vertices fall. */
    void drop(String phase) {
        forgetGroups();
        sweep.narrow(phase, open);
        staying.copyTo(open);
    }

    private void forgetGroups() {
        if (openGroups.isCoarse()) {
            arena.free(openGroups.bits());
            openGroups = GroupSet.exactly(open);
        }
    }
}
