package dev.vane.converter.ids;

/** The smallest and the largest of some numeric ids, and whether there were text ids too. */
public final class IdSpan {
    private long min = Long.MAX_VALUE;
    private long max = Long.MIN_VALUE;
    private boolean text;

    public void add(long id) {
        if (id < min) {
            min = id;
        }
        if (id > max) {
            max = id;
        }
    }

    void addText() {
        text = true;
    }

    public void add(IdSpan other) {
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
        text |= other.text;
    }

    public long min() {
        return min;
    }

    public long max() {
        return max;
    }

    public boolean hasText() {
        return text;
    }

    /** Also true if there are no ids. */
    public boolean within(long low, long high) {
        return !text && min >= low && max <= high;
    }
}
