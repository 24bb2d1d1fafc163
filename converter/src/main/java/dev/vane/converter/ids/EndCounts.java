package dev.vane.converter.ids;

import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;
import dev.vane.engine.memory.IntArray;

/** A quick look at some of a table's edges, while they are still tokens, that spares most tables their {@link EndProfile}. */
public final class EndCounts implements Resumable {
    private static final int SAMPLED_EDGES = 512;
    private static final int LEAST_RANGE = 8;

    /** The ids that only one column has must be at least one in so many. */
    private static final int LEAST_SURPLUS_SHARE = 20;

    private long rising;
    private long falling;
    private int firstMax;
    private int secondMax;
    private long loops;

    /** Negative if any token is. */
    private int signs;

    /** Counts a few hundred of these edges, and the loops in all. Counting all would slow a parser down by a tenth. */
    public void sample(IntArray tokens) {
        for (int index = 0, count = (int) tokens.length(); index < count; index += 2) {
            loops += tokens.get(index) == tokens.get(index + 1) ? 1 : 0;
        }
        int step = (int) (tokens.length() / 2 / SAMPLED_EDGES) | 1;
        for (int index = 0, count = (int) tokens.length(); index < count; index += 2 * step) {
            int first = tokens.get(index);
            int second = tokens.get(index + 1);
            firstMax = Math.max(firstMax, first);
            secondMax = Math.max(secondMax, second);
            signs |= first | second;
            rising += first < second ? 1 : 0;
            falling += first > second ? 1 : 0;
        }
    }

    public void add(EndCounts later) {
        rising += later.rising;
        falling += later.falling;
        firstMax = Math.max(firstMax, later.firstMax);
        secondMax = Math.max(secondMax, later.secondMax);
        signs |= later.signs;
        loops += later.loops;
    }

    @Override
    public void keep(Ledger ledger) {
        rising = ledger.number(rising);
        falling = ledger.number(falling);
        firstMax = ledger.number(firstMax);
        secondMax = ledger.number(secondMax);
        loops = ledger.number(loops);
        signs = ledger.number(signs);
    }

    /** Whether each column may be numbered on its own. */
    public boolean allowTwoSpaces(int vertices) {
        boolean loopsTell = EndProfile.wouldSee(loops, vertices);
        double small = Math.min(firstMax, secondMax);
        double large = Math.max(firstMax, secondMax);
        return signs >= 0 && (loopsTell || differ(small, large)) && areMixed(rising, falling, small, large);
    }

    /** Whether two ranges with one start end too far apart for one set of ids. */
    static boolean differ(double small, double large) {
        return small >= LEAST_RANGE && large - small >= Math.max(3, large / LEAST_SURPLUS_SHARE);
    }

    /** Whether chance decides which end is the greater. */
    static boolean areMixed(long rising, long falling, double small, double large) {
        return Math.min(rising, falling) * 16.0 > (rising + falling) * small / large;
    }
}
