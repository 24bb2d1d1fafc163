package dev.vane.converter.build;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.IdTable;
import dev.vane.converter.ids.RowWeights;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.scratch.Spool;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;

/** Finds the unit of a store's weights, and makes each a whole number of it. An edge whose weight is then 0 leaves the store. */
public final class Weighing implements AutoCloseable {
    private static final int EXPONENTS = 2 * WeightUnit.MAX_EXPONENT + 1;
    private static final long[] POWERS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    /** For each row its edge, as in the store, and its units. Only rows with units count. */
    final Spool rows;

    final int firstToken;
    private final RowWeights weights;
    private final Job job;
    private final LongAdder rounded = new LongAdder();
    private final LongAdder zeros = new LongAdder();
    private final LongAdder vanished = new LongAdder();
    private WeightUnit unit = WeightUnit.ONE;
    private boolean isHalved;
    // Of the rows that are no loop and not 0.
    private BigDecimal total = BigDecimal.ZERO;
    private int finest;
    private long imbalance;

    /** The vertices must be numbered. In a matrix that is symmetric, an entry and its mirror image count once. */
    public Weighing(EdgeStore store, int firstToken, boolean isMatrix, Path scratch) {
        this.firstToken = firstToken;
        weights = Objects.requireNonNull(store.weights());
        job = store.job();
        rows = new Spool(scratch, EdgeStore.memoryFor(job) / 2, job);
        try {
            store.spool().scan("adding up weights", withWeights(this::survey));
            isHalved = isMatrix && isMirrored();
            unit = finestUnit(isHalved ? total.divide(BigDecimal.valueOf(2)) : total, store.size());
            rows.reserve(RowWeights.LONGS * store.size());
            store.spool().rewrite("scaling weights", withWeights(this::scale));
            weights.close();
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    @FunctionalInterface
    private interface Task {
        void run(long first, LongArray edges, LongArray values);
    }

    private Spool.ChunkTask withWeights(Task task) {
        return (first, edges) -> {
            try (Arena arena = job.newArena()) {
                task.run(first, edges, weights.read(first, arena.rawLongs(RowWeights.LONGS * edges.length())));
            }
        };
    }

    private static boolean isLoop(long edge) {
        return (int) edge == (int) (edge >>> Integer.SIZE);
    }

    /** The sums are exact, so the unit does not depend on the order of the rows. */
    private void survey(long first, LongArray edges, LongArray values) {
        long[] halves = new long[2 * EXPONENTS];
        long signed = 0;
        for (long row = 0; row < edges.length(); row++) {
            long edge = edges.get(row);
            long digits = values.get(2 * row);
            if (!isLoop(edge) && digits != 0) {
                int exponent = Weight.exponentIn(values.get(2 * row + 1));
                halves[2 * (exponent + WeightUnit.MAX_EXPONENT)] += digits >>> Integer.SIZE;
                halves[2 * (exponent + WeightUnit.MAX_EXPONENT) + 1] += digits & 0xFFFF_FFFFL;
                long value = IdTable.mix(digits + exponent * Workspace.MIX);
                signed += IdTable.mix(edge ^ value) - IdTable.mix(Long.rotateLeft(edge, Integer.SIZE) ^ value);
            }
        }
        add(halves, signed);
    }

    private synchronized void add(long[] halves, long signed) {
        imbalance += signed;
        for (int index = 0; index < EXPONENTS; index++) {
            if ((halves[2 * index] | halves[2 * index + 1]) != 0) {
                BigInteger sum = BigInteger.valueOf(halves[2 * index])
                        .shiftLeft(Integer.SIZE)
                        .add(BigInteger.valueOf(halves[2 * index + 1]));
                total = total.add(new BigDecimal(sum, WeightUnit.MAX_EXPONENT - index));
                finest = Math.min(finest, index - WeightUnit.MAX_EXPONENT);
            }
        }
    }

    /** Rounding adds up to half a unit to each row. */
    private WeightUnit finestUnit(BigDecimal sum, long rowCount) {
        WeightUnit found = new WeightUnit(finest);
        for (long slack = 0;
                found.countIn(sum).compareTo(BigDecimal.valueOf(WeightUnit.MAX_TOTAL - slack)) > 0;
                slack = rowCount / 2 + 1) {
            found = new WeightUnit(found.exponent() + 1);
        }
        return found;
    }

    private void scale(long first, LongArray edges, LongArray values) {
        for (long row = 0; row < edges.length(); row++) {
            long edge = edges.get(row);
            long units = isLoop(edge) ? 0 : unitsOf(values.get(2 * row), values.get(2 * row + 1));
            if (units == 0 && !isLoop(edge)) {
                edges.set(row, EdgeSource.NO_EDGE);
                (values.get(2 * row) == 0 && !Weight.isRoundedIn(values.get(2 * row + 1)) ? zeros : vanished)
                        .increment();
            }
            values.set(2 * row, edge);
            values.set(2 * row + 1, isHalved && (int) edge > (int) (edge >>> Integer.SIZE) ? 0 : units);
        }
        rows.write(RowWeights.LONGS * first, values);
    }

    private long unitsOf(long digits, long tag) {
        int shift = digits == 0 ? 0 : Weight.exponentIn(tag) - unit.exponent();
        if (shift < 0 || Weight.isRoundedIn(tag)) {
            rounded.increment();
        }
        return shift >= 0
                ? digits * POWERS[shift]
                : -shift >= POWERS.length ? 0 : (digits + POWERS[-shift] / 2) / POWERS[-shift];
    }

    public WeightUnit unit() {
        return unit;
    }

    /** Whether each row has a mirror image with the same weight. */
    public boolean isMirrored() {
        return imbalance == 0 && total.signum() > 0;
    }

    public long rounded() {
        return rounded.sum();
    }

    /** The rows whose weight is 0. */
    public long zeros() {
        return zeros.sum();
    }

    /** Those whose weight was rounded to 0. */
    public long vanished() {
        return vanished.sum();
    }

    @Override
    public void close() {
        rows.close();
    }
}
