package dev.vane.converter.ids;

import dev.vane.engine.memory.IntArray;
import java.io.Serializable;
import java.util.Optional;

/** How the first and the second ends of a table's edges compare, while they are still tokens. */
public final class EndCounts implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int SAMPLED_EDGES = 512;
    private static final int LEAST_RANGE = 8;

    /** The ids that only one column has must be at least one in so many. */
    private static final int LEAST_SURPLUS_SHARE = 20;

    private long edges;
    private long rising;
    private long falling;
    private int firstMax;
    private int secondMax;

    /** Negative if any token is. */
    private int signs;

    /** Those of all edges in a store whose vertices have been numbered. */
    public static EndCounts of(EdgeStore store) {
        EndCounts all = new EndCounts();
        store.spool().scan("comparing the columns", (first, edges) -> {
            EndCounts some = new EndCounts();
            some.count(EdgeStore.tokensOf(edges), 1);
            synchronized (all) {
                all.add(some);
            }
        });
        return all;
    }

    /** Counts a few hundred of these edges. Counting all would slow a parser down by a tenth. */
    public void sample(IntArray tokens) {
        count(tokens, (int) (tokens.length() / 2 / SAMPLED_EDGES) | 1);
    }

    private void count(IntArray tokens, int step) {
        long counted = 0;
        long up = 0;
        long down = 0;
        int one = firstMax;
        int other = secondMax;
        int all = signs;
        for (int index = 0, count = (int) tokens.length(); index < count; index += 2 * step, counted++) {
            int first = tokens.get(index);
            int second = tokens.get(index + 1);
            one = Math.max(one, first);
            other = Math.max(other, second);
            all |= first | second;
            up += (first - second) >>> 31;
            down += (second - first) >>> 31;
        }
        add(counted, up, down, one, other, all);
    }

    /** For a reader that has ids and no tokens. */
    public void count(long first, long second) {
        int sign = (first | second) >>> (Integer.SIZE - 1) == 0 ? 0 : -1;
        add(1, first < second ? 1 : 0, first > second ? 1 : 0, (int) first, (int) second, sign);
    }

    public void add(EndCounts later) {
        add(later.edges, later.rising, later.falling, later.firstMax, later.secondMax, later.signs);
    }

    private void add(long count, long up, long down, int one, int other, int all) {
        edges += count;
        rising += up;
        falling += down;
        firstMax = Math.max(firstMax, one);
        secondMax = Math.max(secondMax, other);
        signs |= all;
    }

    /** Whether each column may be numbered on its own: their ranges differ, and chance decides which end is the greater. */
    public boolean looksLikeTwoRanges() {
        double small = shorterRange();
        double large = Math.max(firstMax, secondMax);
        return signs >= 0
                && small >= LEAST_RANGE
                && large - small >= Math.max(3, large / LEAST_SURPLUS_SHARE)
                && Math.min(rising, falling) * 16.0 > edges * small / large;
    }

    /** Whether no ends are equal where chance would have made some so. Then loops were left out of one id space. */
    public boolean avoidsLoops(long loneVertices) {
        return edges - loneVertices == rising + falling && edges >= 3L * Math.max(firstMax, secondMax);
    }

    /**
     * The evidence for two id spaces, if any: a column that is numbered on its own has next to every id of its range. Of the ids up
     * to {@code range}, the shorter column has {@code filled}, and the other has {@code shared} of these too.
     */
    public Optional<String> twoRanges(long range, long filled, long shared) {
        return 10 * filled >= 9 * range && 4 * shared > filled
                ? Optional.of("its " + (shorterEnd() == 0 ? "first" : "second")
                        + " ids fill a range and only the others go beyond it, so they may be two id spaces")
                : Optional.empty();
    }

    /** The end, 0 or 1, whose greatest id is the lower. */
    public int shorterEnd() {
        return firstMax < secondMax ? 0 : 1;
    }

    public int shorterRange() {
        return Math.min(firstMax, secondMax);
    }
}
