package dev.vane.converter.table;

import dev.vane.converter.reading.Header;

/** How the tokens of one column run through a whole file. A token is the id if that is a small number. */
public final class Trend {
    private long count;
    private int first;
    private int last;
    private int min = Integer.MAX_VALUE;
    private int max = Integer.MIN_VALUE;
    private boolean falls;
    private boolean stays;

    public void add(int token) {
        if (count++ == 0) {
            first = token;
        } else {
            follow(token);
        }
        last = token;
        min = Math.min(min, token);
        max = Math.max(max, token);
    }

    public void add(String id) {
        long number = Header.number(id);
        add(number >>> 31 == 0 ? (int) number : ~((number < 0 ? id.hashCode() : (int) number) & Integer.MAX_VALUE));
    }

    private void follow(int token) {
        falls |= token < last && token >= 0;
        stays |= token == last;
    }

    public void add(Trend later) {
        if (later.count > 0) {
            add(later.first);
            count += later.count - 1;
            last = later.last;
            min = Math.min(min, later.min);
            max = Math.max(max, later.max);
            falls |= later.falls;
            stays |= later.stays;
        }
    }

    /** As far as small numbers show. */
    public boolean isRising() {
        return !falls && !stays;
    }

    public boolean hasRepeated() {
        return stays;
    }

    /** False if an id is in two rows in a row, or if there are more rows than ids. */
    public boolean mayBeUnique() {
        return !stays && count <= (long) max - min + 1;
    }

    /** Negative unless all ids are small numbers. */
    public long max() {
        return min < 0 ? -1 : max;
    }
}
