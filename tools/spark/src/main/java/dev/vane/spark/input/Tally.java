package dev.vane.spark.input;

import dev.vane.converter.ids.EndProfile;
import java.io.Serializable;

/** What some rows of a table hold besides their edges. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    final EndProfile ends = new EndProfile();
    long rows;
    long loops;
    long incompleteRows;
    long sumRows;
    long swallowedRows;
    long textsOfSeveralLines;
    boolean negative;
    boolean unsigned;

    // The first file's rows after its first one, which may count them.
    long countedRows;
    long leastCounted = Long.MAX_VALUE;
    long greatestCounted = Long.MIN_VALUE;

    void noteRow(long first, long second) {
        rows++;
        loops += first == second ? 1 : 0;
        ends.add(first, second);
    }

    void noteCounted(long first, long second) {
        countedRows++;
        leastCounted = Math.min(leastCounted, Math.min(first, second));
        greatestCounted = Math.max(greatestCounted, Math.max(first, second));
    }

    public void add(Tally other) {
        ends.add(other.ends);

        rows += other.rows;
        loops += other.loops;
        sumRows += other.sumRows;
        incompleteRows += other.incompleteRows;
        swallowedRows += other.swallowedRows;
        textsOfSeveralLines += other.textsOfSeveralLines;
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
