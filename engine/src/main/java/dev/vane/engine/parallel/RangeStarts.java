package dev.vane.engine.parallel;

/** Counts what the ranges of a loop will produce, so that each can then write at a place of its own. */
public final class RangeStarts {
    private static final int LEAST_GRAIN = 1 << 14;

    /** Work on one range, whose products begin at {@code start}. */
    @FunctionalInterface
    public interface Filler {
        void run(long from, long to, long start);
    }

    private final Workers workers;
    private final long length;
    private final long grain;
    private final long[] starts;

    public RangeStarts(Workers workers, long length, Workers.RangeSum counter) {
        this.workers = workers;
        this.length = length;
        grain = Math.max(LEAST_GRAIN, workers.grain(length, Long.MAX_VALUE));
        starts = new long[(int) ((length + grain - 1) / grain) + 1];
        workers.forRanges(
                counter.getClass(),
                length,
                grain,
                (worker, from, to) -> starts[(int) (from / grain) + 1] = counter.run(worker, from, to));
        for (int range = 1; range < starts.length; range++) {
            starts[range] += starts[range - 1];
        }
    }

    public long total() {
        return starts[starts.length - 1];
    }

    public void fill(Filler filler) {
        workers.forRanges(
                filler.getClass(),
                length,
                grain,
                (worker, from, to) -> filler.run(from, to, starts[(int) (from / grain)]));
    }
}
