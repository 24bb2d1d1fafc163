package dev.vane.converter.ids;

import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;

/** The smallest and the largest of some numeric ids, and how often there were text ids. */
public final class IdSpan implements Resumable {
    private long min = Long.MAX_VALUE;
    private long max = Long.MIN_VALUE;
    private long texts;

    public void add(long id) {
        if (id < min) {
            min = id;
        }
        if (id > max) {
            max = id;
        }
    }

    void addText() {
        texts++;
    }

    public void add(IdSpan other) {
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
        texts += other.texts;
    }

    public long min() {
        return min;
    }

    public long max() {
        return max;
    }

    long texts() {
        return texts;
    }

    public boolean hasText() {
        return texts > 0;
    }

    /** Also true if there are no ids. */
    public boolean within(long low, long high) {
        return texts == 0 && min >= low && max <= high;
    }

    @Override
    public void keep(Ledger ledger) {
        min = ledger.number(min);
        max = ledger.number(max);
        texts = ledger.number(texts);
    }
}
