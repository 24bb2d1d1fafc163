package dev.vane.converter.ids;

import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * Tells whether the two columns of a table are numbered each on its own. Then equal ids meet in a row as often as chance
 * predicts, and an id's counts in the two columns are unrelated.
 *
 * <p>It counts a sample of the ids in all rows. Their hashes choose them, so the order of the rows makes no difference.
 */
public final class EndProfile implements Serializable {
    public static final String BY_NAMES = "they are named after different things";

    private static final long serialVersionUID = 1L;
    private static final int WATCHED_IDS = 1 << 12;
    private static final int TOKENS_PER_CALL = 1 << 10;

    /** Ids are sparse if at most one in so many of their range occurs. */
    private static final int SPARSE = 8;

    private static final String BY_CHANCE = "equal ids meet in a row as often as chance predicts";
    private static final int ROWS_PAST_CHANCE = 50;
    private static final int LOOPS_PAST_CHANCE = 3;

    /** Below this, chance does not explain even one loop. */
    private static final double LEAST_EXPECTED_LOOPS = 0.1;

    private final HashMap<Long, Counts> watched = new HashMap<>();
    private final long[] least = {Long.MAX_VALUE, Long.MAX_VALUE};
    private final long[] greatest = {Long.MIN_VALUE, Long.MIN_VALUE};

    /** An id is watched if its hash has none of these bits. */
    private long mask;

    private long rising;
    private long falling;
    private long loops;

    /** Of one id, at each end. */
    private static final class Counts implements Serializable {
        private static final long serialVersionUID = 1L;

        final long[] rows = new long[2];

        /** A bit for the hash of each partner, to see whether rows repeat. */
        final long[] partners = new long[2];

        boolean looped;
    }

    /** That of a store whose vertices have been numbered, and are so many. */
    public static EndProfile of(EdgeStore store, int vertices) {
        long mask = ~(-1L >>> (Integer.SIZE - Integer.numberOfLeadingZeros(vertices / (WATCHED_IDS + 1))));
        EndProfile all = new EndProfile();
        Queue<EndProfile> idle = new ConcurrentLinkedDeque<>();
        store.spool().scan("comparing the columns", (first, edges) -> {
            EndProfile some = Objects.requireNonNullElseGet(idle.poll(), EndProfile::new);
            some.mask |= mask;
            IntArray tokens = EdgeStore.tokensOf(edges);
            for (int from = 0, count = (int) tokens.length(); from < count; from += TOKENS_PER_CALL) {
                some.add(tokens, from, Math.min(count, from + TOKENS_PER_CALL));
            }
            idle.add(some);
        });
        idle.forEach(all::add);
        return all;
    }

    /** Whether enough of these loops may be at watched ids to tell anything. */
    static boolean wouldSee(long loops, int vertices) {
        return loops * Math.min(WATCHED_IDS, vertices) >= (long) LOOPS_PAST_CHANCE * vertices;
    }

    /** Most rows only add to one count. */
    private void add(IntArray tokens, int from, int to) {
        boolean isFirst = rising + falling == 0;
        long rises = 0;
        long plain = 0;
        for (int index = from; index < to; index += 2) {
            long first = tokens.get(index);
            long second = tokens.get(index + 1);
            if (((first - least[0]) | (greatest[0] - first) | (second - least[1]) | (greatest[1] - second)) < 0
                    || isFirst
                    || first == second
                    || isWatched(first)
                    || isWatched(second)) {
                add(first, second);
            } else {
                rises += Bits.oneIfBelow(first, second);
                plain++;
            }
        }
        rising += rises;
        falling += plain - rises;
    }

    public void add(long first, long second) {
        if (first == second) {
            loops++;
            if (isWatched(first)) {
                watched.computeIfAbsent(first, absent -> new Counts()).looped = true;
                thinOut();
            }
            return;
        }
        int rises = first < second ? 1 : 0;
        rising += rises;
        falling += 1 - rises;
        addEnd(0, first, second);
        addEnd(1, second, first);
    }

    private void addEnd(int end, long id, long partner) {
        if (id < least[end] || id > greatest[end]) {
            widen(end, id, id);
        }
        if (isWatched(id)) {
            Counts counts = watched.computeIfAbsent(id, absent -> new Counts());
            counts.rows[end]++;
            counts.partners[end] |= 1L << IdTable.mix(partner);
            thinOut();
        }
    }

    private boolean isWatched(long id) {
        return ((id + 1) * 0x9E37_79B9_7F4A_7C15L & mask) == 0;
    }

    private void widen(int end, long low, long high) {
        least[end] = Math.min(least[end], low);
        greatest[end] = Math.max(greatest[end], high);
    }

    private void thinOut() {
        while (watched.size() > WATCHED_IDS) {
            mask = mask >> 1 | Long.MIN_VALUE;
            watched.keySet().removeIf(id -> !isWatched(id));
        }
    }

    public void add(EndProfile other) {
        rising += other.rising;
        falling += other.falling;
        loops += other.loops;
        mask |= other.mask;
        for (int end = 0; end < 2; end++) {
            widen(end, other.least[end], other.greatest[end]);
        }
        other.watched.forEach((id, theirs) -> {
            Counts ours = watched.computeIfAbsent(id, absent -> new Counts());
            ours.looped |= theirs.looped;
            for (int end = 0; end < 2; end++) {
                ours.rows[end] += theirs.rows[end];
                ours.partners[end] |= theirs.partners[end];
            }
        });
        watched.keySet().removeIf(id -> !isWatched(id));
        thinOut();
    }

    /**
     * What speaks for two id spaces, unless more speaks for one.
     *
     * @param lone the loops that only stand for a vertex
     * @param idOf turns what was added into the table's ids
     */
    public Optional<String> evidence(Spaces header, long lone, LongUnaryOperator idOf) {
        long met = loops - lone;
        List<Counts> shared = shared();
        if (met == 0 && (header == Spaces.ONE || shared.isEmpty())) {
            return Optional.empty();
        } else if (header.compareTo(Spaces.LIKELY_TWO) >= 0) {
            return Optional.of(BY_NAMES);
        } else if (rising + falling == 0) {
            return Optional.empty();
        }
        double[] ranges = new double[2];
        Arrays.setAll(ranges, end -> 1.0 + idOf.applyAsLong(greatest[end]) - idOf.applyAsLong(least[end]));
        int shorter = greatest[0] < greatest[1] ? 0 : 1;
        double reach =
                1 + (double) idOf.applyAsLong(greatest[shorter]) - idOf.applyAsLong(Math.min(least[0], least[1]));
        double surplus = (double) idOf.applyAsLong(greatest[1 - shorter]) - idOf.applyAsLong(greatest[shorter]);
        boolean rangesDiffer = EndCounts.differ(reach, reach + surplus);
        boolean farApart = rangesDiffer && 4 * surplus > reach;
        double expected = expectedLoops(shared);
        boolean avoidsLoops = 8 * met < expected
                && expected
                        >= (header == Spaces.PERHAPS_TWO ? 5 : 3) + (rangesDiffer && header != Spaces.UNSTATED ? 2 : 0);
        long looped = watched.values().stream().filter(counts -> counts.looped).count();
        boolean seeksLoops = lone == 0 && looped > 4 * expected / scale() + 4;
        boolean ordered = !EndCounts.areMixed(rising, falling, reach, reach + surplus)
                && (met == 0 || rising + falling >= ROWS_PAST_CHANCE);
        boolean sparse = SPARSE * distinct(0) < ranges[0]
                && SPARSE * distinct(1) < ranges[1]
                && shared.size() * scale() > 4 * distinct(0) * distinct(1) / Math.max(ranges[0], ranges[1]) + 2;
        double correlation = correlation(shared);
        boolean related = !rangesDiffer && correlation > 0.4 && correlation * Math.sqrt(shared.size()) > 3.5;
        if (avoidsLoops || ordered || sparse || seeksLoops || related) {
            return Optional.empty();
        } else if (looped >= LOOPS_PAST_CHANCE
                && 2 * looped * scale() > expected
                && Math.abs(correlation) < 0.1
                && isSkewed(0)
                && isSkewed(1)) {
            return Optional.of(BY_CHANCE + ", and the ids that are frequent in one column are not so in the other");
        } else if (header == Spaces.ONE) {
            return Optional.empty();
        } else if (rangesDiffer
                && (met > 0 || farApart)
                && 10 * distinct(shorter) >= 9 * ranges[shorter]
                && 4 * shared.size() * scale() > distinct(shorter)) {
            return Optional.of("the " + (shorter == 0 ? "first" : "second")
                    + " ids fill a range and only the others go beyond it");
        } else if (met > 0 && expected > LEAST_EXPECTED_LOOPS && (header != Spaces.UNSTATED || farApart)) {
            return Optional.of(BY_CHANCE);
        }
        return header == Spaces.PERHAPS_TWO ? Optional.of(BY_NAMES) : Optional.empty();
    }

    /** The ids that each watched one stands for. */
    private double scale() {
        return Math.scalb(1.0, Long.bitCount(mask));
    }

    private double distinct(int end) {
        return scale()
                * watched.values().stream()
                        .filter(counts -> counts.rows[end] > 0)
                        .count();
    }

    private List<Counts> shared() {
        return watched.values().stream()
                .filter(counts -> counts.rows[0] > 0 && counts.rows[1] > 0)
                .toList();
    }

    /** The ids that would meet themselves if the columns were independent. A repeated row is no further chance. */
    private double expectedLoops(List<Counts> shared) {
        double rows = 0;
        double different = 0;
        for (Counts counts : watched.values()) {
            for (int end = 0; end < 2; end++) {
                int bits = Long.bitCount(counts.partners[end]);
                if (bits < Long.SIZE / 2) {
                    rows += (double) counts.rows[end];
                    different -= Long.SIZE * Math.log1p((double) -bits / Long.SIZE);
                }
            }
        }
        double perRow = (rows == 0 ? 1 : Math.min(1, different / rows)) / (rising + falling);
        return scale()
                * shared.stream()
                        .mapToDouble(counts -> -Math.expm1(-perRow * counts.rows[0] * counts.rows[1]))
                        .sum();
    }

    /** Whether several ids have far more rows than others. In a random graph with loops they do not. */
    private boolean isSkewed(int end) {
        double[] rows = watched.values().stream()
                .map(counts -> counts.rows[end])
                .filter(count -> count > 0)
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .mapToDouble(Long::doubleValue)
                .toArray();
        double mean = Arrays.stream(rows).average().orElse(0);
        return dot(rows, rows) / rows.length - mean * mean > Math.max(3 * mean, mean * mean / 2);
    }

    /** Of an id's rows in the two columns, on a logarithmic scale. */
    private static double correlation(List<Counts> shared) {
        double[][] centred = new double[2][];
        for (int end = 0; end < 2; end++) {
            int column = end;
            double[] logs = shared.stream()
                    .mapToDouble(counts -> Math.log((double) counts.rows[column]))
                    .toArray();
            double mean = Arrays.stream(logs).average().orElse(0);
            centred[end] = Arrays.stream(logs).map(log -> log - mean).toArray();
        }
        return dot(centred[0], centred[1]) / Math.sqrt(dot(centred[0], centred[0]) * dot(centred[1], centred[1]));
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(index -> one[index] * other[index])
                .sum();
    }
}
