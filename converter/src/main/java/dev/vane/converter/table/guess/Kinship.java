package dev.vane.converter.table.guess;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What the content of two columns says about whether they name the same things: the values that they share, how alike
 * the others look, and whether equal ones keep out of one row.
 */
final class Kinship {
    /** What numbers in one small range reach only if they also avoid loops. */
    static final double SURE = 4.2;

    private static final double ALIKE = 1.5;
    private static final int ENOUGH_VALUES = 12;
    private static final int ENOUGH_SHARED = 8;

    private final Column left;
    private final Column right;
    private final boolean numbers;
    private final int shared;
    private final int pairs;
    private int complete;
    private int loops;
    private int falling;

    Kinship(Column left, Column right) {
        this.left = left;
        this.right = right;
        numbers = left.usualKind() == Column.Kind.WHOLE && right.usualKind() == Column.Kind.WHOLE;
        shared = left.shared(right);
        Set<Long> seen = new HashSet<>();
        for (int row = 0; row < left.rows(); row++) {
            Column.Value one = left.at(row);
            Column.Value other = right.at(row);
            if (one != null && other != null) {
                complete++;
                loops += one.text.equals(other.text) ? 1 : 0;
                falling += one.number > other.number ? 1 : 0;
                seen.add((long) one.firstRow * left.rows() + other.firstRow);
            }
        }
        pairs = seen.size();
    }

    int shared() {
        return shared;
    }

    double loopShare() {
        return (double) loops / Math.max(1, complete);
    }

    /** As the start and the end of a span are. */
    boolean isOrdered() {
        return numbers && falling == 0;
    }

    /** From -2 for columns of different kinds up to 7. */
    double points() {
        if (left.filled() == 0 || right.filled() == 0) {
            return 0;
        } else if (left.usualKind() != right.usualKind() && (shared < 3 || !(left.isText() || right.isText()))) {
            return -2;
        }
        // Any two flags or grades share their values.
        double variety = Math.min(
                1, (left.distinct() + right.distinct() - shared) / Math.min(ENOUGH_VALUES, 0.75 * left.rows() + 0.1));
        variety *= variety;
        double enough =
                Math.max(numbers ? 2 : 0.5, Math.min(ENOUGH_SHARED, Math.min(left.distinct(), right.distinct()) / 3.0));
        double beyondChance =
                Math.max(0, Math.min(1, (shared - (numbers && shared > 0 ? 2.0 * nearMisses() : 0)) / enough));
        double overlap = (double) shared / Math.max(1, Math.max(left.distinct(), right.distinct()));
        double likeness = numbers ? likenessOfSizes() : likenessOfShapes();
        double expected = expectedLoops();
        // Numbers that meet as often as chance predicts overlap by chance too.
        double related = 3 * loops > expected
                ? 4 * beyondChance
                : Math.max(4 * beyondChance, 2 * overlap) + Math.min(ALIKE, expected / 2);
        return variety * related + Math.min(likeness, variety * likeness);
    }

    /** Numbers are shared by chance about as often as a number of one column is next to one of the other. */
    private int nearMisses() {
        long step = 0;
        for (Column.Value value : left.values()) {
            step = gcd(step, Math.abs(value.number));
        }
        int[] misses = new int[2];
        for (Column.Value value : left.values()) {
            misses[0] += right.has(Long.toString(value.number + step)) ? 1 : 0;
            misses[1] += right.has(Long.toString(value.number - step)) ? 1 : 0;
        }
        return Math.max(misses[0], misses[1]);
    }

    private static long gcd(long one, long other) {
        return one == 0 ? other : gcd(other % one, one);
    }

    private double expectedLoops() {
        double expected = 0;
        for (Column.Value value : shared > 0 ? left.values() : List.<Column.Value>of()) {
            expected += -Math.expm1(-(double) value.count * right.count(value.text) / left.rows());
        }
        return expected;
    }

    private double likenessOfSizes() {
        if (Column.areAlike(left.max(), right.max())) {
            return left.max() < right.min() || right.max() < left.min() ? 0.5 : ALIKE;
        } else if (left.isGrouped() && (left.max() < right.max() || left.min() > right.max())) {
            // The start of a sorted table has only the least of its first ends. Greater ones are a clock.
            return left.max() < right.max() ? 0.5 : -2;
        }
        return left.max() / 8 > right.max() || right.max() / 8 > left.max() ? -1 : 0;
    }

    private double likenessOfShapes() {
        double common = 0;
        for (Map.Entry<Integer, Double> shape : left.shapes().entrySet()) {
            common += Math.min(shape.getValue(), right.shapes().getOrDefault(shape.getKey(), 0.0));
        }
        double lengths =
                Math.min(left.meanLength(), right.meanLength()) / Math.max(left.meanLength(), right.meanLength());
        return -1 + (1 + ALIKE) * common * (lengths >= 0.7 ? 1 : 0.4);
    }

    /** The share of the rows that repeat an earlier pair. */
    double repeats() {
        return complete == 0 ? 0 : 1 - (double) pairs / complete;
    }

    /** Whether the rows are sorted by the left column and then by the right, as edge lists often are. */
    boolean isSortKey() {
        int steps = 0;
        int rises = 0;
        for (int row = 1; row < left.rows() && numbers && left.isGrouped(); row++) {
            Column.Value before = right.at(row - 1);
            Column.Value now = right.at(row);
            if (before != null && now != null && Objects.equals(left.at(row - 1), left.at(row))) {
                steps++;
                rises += now.number > before.number ? 1 : 0;
            }
        }
        return steps >= ENOUGH_SHARED && rises == steps;
    }

    /** How often a value of the {@code key} comes again, if the other column then has what it had before; else -1. */
    static int agreements(Column key, Column other) {
        int again = 0;
        int changed = 0;
        for (int row = 0; row < key.rows(); row++) {
            Column.Value value = key.at(row);
            if (value != null && value.firstRow < row && other.at(row) != null && other.at(value.firstRow) != null) {
                again++;
                changed += Objects.equals(other.at(row), other.at(value.firstRow)) ? 0 : 1;
            }
        }
        return 30 * changed > again ? -1 : key.distinct() > 1 || other.distinct() > 1 ? again : 0;
    }
}
