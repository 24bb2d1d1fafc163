package dev.vane.spark.input;

import dev.vane.converter.ids.EndCounts;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;

/** What some rows of a table hold besides their edges. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int WATCHED_IDS = 1 << 12;

    private final EndCounts ends = new EndCounts();

    /** The lowest ids of each column. They stand for all, which no node could hold. */
    private final BitSet[] lowIds = {new BitSet(), new BitSet()};

    long rows;
    long loops;
    long incompleteRows;
    long swallowedRows;
    boolean negative;
    boolean unsigned;

    // The first file's rows after its first one, which may count them.
    long countedRows;
    long leastCounted = Long.MAX_VALUE;
    long greatestCounted = Long.MIN_VALUE;

    void noteRow(long first, long second) {
        rows++;
        loops += first == second ? 1 : 0;
        ends.count(first, second);
        watch(0, first);
        watch(1, second);
    }

    private void watch(int end, long id) {
        if (id >= 0 && id < WATCHED_IDS) {
            lowIds[end].set((int) id);
        }
    }

    /** The evidence that each column is numbered on its own, if there is any. */
    Optional<String> twoRanges() {
        if (!ends.looksLikeTwoRanges() || ends.avoidsLoops(0)) {
            return Optional.empty();
        }
        BitSet shared = (BitSet) lowIds[0].clone();
        shared.and(lowIds[1]);
        return ends.twoRanges(
                Math.min(WATCHED_IDS, ends.shorterRange()),
                lowIds[ends.shorterEnd()].cardinality(),
                shared.cardinality());
    }

    void noteCounted(long first, long second) {
        countedRows++;
        leastCounted = Math.min(leastCounted, Math.min(first, second));
        greatestCounted = Math.max(greatestCounted, Math.max(first, second));
    }

    public void add(Tally other) {
        ends.add(other.ends);
        lowIds[0].or(other.lowIds[0]);
        lowIds[1].or(other.lowIds[1]);
        rows += other.rows;
        loops += other.loops;
        incompleteRows += other.incompleteRows;
        swallowedRows += other.swallowedRows;
        negative |= other.negative;
        unsigned |= other.unsigned;
        countedRows += other.countedRows;
        leastCounted = Math.min(leastCounted, other.leastCounted);
        greatestCounted = Math.max(greatestCounted, other.greatestCounted);
    }

    /** The rows with two ids, loops and repeats included. */
    public long rows() {
        return rows;
    }

    public long loops() {
        return loops;
    }

    public long incompleteRows() {
        return incompleteRows;
    }

    /** Whether some id is 2^63 or more, so that all 64 bits of every id are its magnitude. */
    public boolean isUnsigned() {
        return unsigned;
    }
}
