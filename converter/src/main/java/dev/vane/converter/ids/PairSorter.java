package dev.vane.converter.ids;

import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.LongList;
import java.util.Arrays;

/** Sorts pairs of words by their signed first word. */
final class PairSorter {
    private static final int INSERTION_PAIRS = 48;
    private static final int DIGITS = 1 << Byte.SIZE;

    private final LongArray pairs;
    private final LongArray spare;
    private final long[] cursors = new long[DIGITS];

    PairSorter(LongArray pairs, LongArray spare) {
        this.pairs = pairs;
        this.spare = spare;
    }

    void sort(long from, long to) {
        if (to - from <= INSERTION_PAIRS) {
            insertionSort(from, to);
            return;
        }
        long varying = 0;
        for (long index = from; index < to; index++) {
            varying |= pairs.get(2 * index) ^ pairs.get(2 * from);
        }
        boolean inSpare = false;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            if ((varying >>> shift) % DIGITS != 0) {
                sortByDigit(inSpare ? spare : pairs, inSpare ? pairs : spare, from, to, shift);
                inSpare = !inSpare;
            }
        }
        if (inSpare) {
            spare.copyTo(2 * from, pairs, 2 * from, 2 * (to - from));
        }
    }

    private void sortByDigit(LongArray source, LongArray target, long from, long to, int shift) {
        Arrays.fill(cursors, 0);
        for (long index = from; index < to; index++) {
            cursors[digit(source.get(2 * index), shift)]++;
        }
        long start = from;
        for (int digit = 0; digit < DIGITS; digit++) {
            start += cursors[digit];
            cursors[digit] = start - cursors[digit];
        }
        for (long index = from; index < to; index++) {
            long place = cursors[digit(source.get(2 * index), shift)]++;
            target.set(2 * place, source.get(2 * index));
            target.set(2 * place + 1, source.get(2 * index + 1));
        }
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
    }

    private void insertionSort(long from, long to) {
        for (long next = from + 1; next < to; next++) {
            long key = pairs.get(2 * next);
            long value = pairs.get(2 * next + 1);
            long place = next;
            for (; place > from && pairs.get(2 * place - 2) > key; place--) {
                pairs.set(2 * place, pairs.get(2 * place - 2));
                pairs.set(2 * place + 1, pairs.get(2 * place - 1));
            }
            pairs.set(2 * place, key);
            pairs.set(2 * place + 1, value);
        }
    }

    /** Sorts pairs whose second words refer to texts of the table, by those, eight bytes at a time. */
    void sortTexts(long from, long to, IdTable texts, LongList ties) {
        push(ties, from, to, 0);
        while (!ties.isEmpty()) {
            long depth = ties.removeLast();
            long end = ties.removeLast();
            long start = ties.removeLast();
            for (long index = start; index < end; index++) {
                pairs.set(2 * index, texts.sortKey(pairs.get(2 * index + 1), depth));
            }
            sort(start, end);
            for (long index = start; index <= end; index++) {
                if (index == end || pairs.get(2 * index) != pairs.get(2 * start)) {
                    push(ties, start, index, depth + 1);
                    start = index;
                }
            }
        }
    }

    private static void push(LongList ties, long from, long to, long depth) {
        if (to - from > 1) {
            ties.add(from);
            ties.add(to);
            ties.add(depth);
        }
    }
}
