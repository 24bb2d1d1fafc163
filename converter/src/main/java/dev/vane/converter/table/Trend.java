package dev.vane.converter.table;

import dev.vane.converter.reading.Header;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;

/** How the tokens of one column run through a whole file. A token is the id if that is a small number. */
public final class Trend implements Resumable {
    private long count;
    private int first;
    private int last;
    private int min = Integer.MAX_VALUE;
    private int max = Integer.MIN_VALUE;
    private boolean stays;

    public void add(String id) {
        long number = Header.number(id);
        add(number >>> 31 == 0 ? (int) number : ~((number < 0 ? id.hashCode() : (int) number) & Integer.MAX_VALUE));
    }

    private void add(int token) {
        stays |= count > 0 && token == last;
        first = count++ == 0 ? token : first;
        last = token;
        min = Math.min(min, token);
        max = Math.max(max, token);
    }

    void add(Trend later) {
        if (later.count > 0) {
            add(later.first);
            count += later.count - 1;
            last = later.last;
            min = Math.min(min, later.min);
            max = Math.max(max, later.max);
            stays |= later.stays;
        }
    }

    @Override
    public void keep(Ledger ledger) {
        count = ledger.number(count);
        first = ledger.number(first);
        last = ledger.number(last);
        min = ledger.number(min);
        max = ledger.number(max);
        stays = ledger.flag(stays);
    }

    /** False if an id is in two rows in a row, or if there are more rows than ids. */
    public boolean mayBeUnique() {
        return !stays && count <= (long) max - min + 1;
    }
}
