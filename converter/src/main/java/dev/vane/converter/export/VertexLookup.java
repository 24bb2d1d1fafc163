package dev.vane.converter.export;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import java.nio.charset.StandardCharsets;

/** Finds a vertex by the name that an export gives it. Unless the names are a range, it needs 8 bytes per vertex. */
final class VertexLookup {
    static final int UNKNOWN = -1;

    private static final int GRAIN = 1 << 16;
    private static final long GOLDEN = 0x9E37_79B9_7F4A_7C15L;

    private final VertexNames names;
    private final int vertices;

    /** Open addressing; an entry is a vertex plus one, or 0 if it is free. */
    private final IntArray table;

    VertexLookup(VertexNames names, int vertices, Job job, Arena arena) {
        this.names = names;
        this.vertices = vertices;
        this.table = arena.ints(bytesFor(names, vertices) / Integer.BYTES);
        job.workers().forRanges(table.length() == 0 ? 0 : vertices, GRAIN, (worker, from, to) -> {
            for (int vertex = (int) from; vertex < to; vertex++) {
                insert(vertex);
            }
        });
    }

    static long bytesFor(VertexNames names, int vertices) {
        return names instanceof VertexNames.Range ? 0 : (2L * vertices + 1) * Integer.BYTES;
    }

    boolean hasTextNames() {
        return names instanceof VertexNames.Text;
    }

    private void insert(int vertex) {
        long hash = 0;
        if (names instanceof VertexNames.Numbers numbers) {
            hash = numbers.ids().get(vertex);
        } else if (names instanceof VertexNames.Text text) {
            for (long at = text.offsets().get(vertex); at < text.offsets().get(vertex + 1L); at++) {
                hash = extend(hash, text.utf8().get(at));
            }
        }
        for (long index = home(hash); !table.compareAndSet(index, 0, vertex + 1); ) {
            index = next(index);
        }
    }

    /** The vertex with this name, whose escapes have been resolved, or {@link #UNKNOWN}. */
    int find(byte[] name, int from, int to) {
        return names instanceof VertexNames.Text text ? findText(text, name, from, to) : findNumber(name, from, to);
    }

    private int findText(VertexNames.Text text, byte[] name, int from, int to) {
        long hash = 0;
        for (int at = from; at < to; at++) {
            hash = extend(hash, name[at]);
        }
        long index = home(hash);
        while (table.get(index) != 0 && !isCalled(text, table.get(index) - 1, name, from, to)) {
            index = next(index);
        }
        return table.get(index) - 1;
    }

    private static boolean isCalled(VertexNames.Text text, int vertex, byte[] name, int from, int to) {
        long start = text.offsets().get(vertex);
        boolean same = text.offsets().get(vertex + 1L) - start == to - from;
        for (int at = 0; same && at < to - from; at++) {
            same = text.utf8().get(start + at) == name[from + at];
        }
        return same;
    }

    private int findNumber(byte[] name, int from, int to) {
        boolean negative = from < to && name[from] == '-';
        int firstDigit = negative ? from + 1 : from;
        // Summed up below zero, where there is room for one number more.
        long sum = 0;
        for (int at = firstDigit; at < to; at++) {
            int digit = name[at] - '0';
            if (digit < 0 || digit > 9 || sum < Long.MIN_VALUE / 10 || sum * 10 < Long.MIN_VALUE + digit) {
                return UNKNOWN;
            }
            sum = sum * 10 - digit;
        }
        return firstDigit == to || (!negative && sum == Long.MIN_VALUE) ? UNKNOWN : find(negative ? sum : -sum);
    }

    int find(long number) {
        if (names instanceof VertexNames.Text) {
            byte[] digits = Long.toString(number).getBytes(StandardCharsets.US_ASCII);
            return find(digits, 0, digits.length);
        } else if (names instanceof VertexNames.Numbers numbers) {
            long index = home(number);
            while (table.get(index) != 0 && numbers.ids().get(table.get(index) - 1) != number) {
                index = next(index);
            }
            return table.get(index) - 1;
        }
        long vertex = number - ((VertexNames.Range) names).first();
        return vertex >= 0 && vertex < vertices ? (int) vertex : UNKNOWN;
    }

    private static long extend(long hash, byte letter) {
        return (Long.rotateLeft(hash, 23) + letter) * GOLDEN;
    }

    private long home(long hash) {
        long mixed = hash * GOLDEN;
        return Math.multiplyHigh(((mixed ^ mixed >>> 32) * GOLDEN) >>> 1, 2 * table.length());
    }

    private long next(long index) {
        return index + 1 == table.length() ? 0 : index + 1;
    }
}
