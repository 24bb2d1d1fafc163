package dev.vane.engine.solver.table;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.solver.balance.Flow;

/**
 * Shares the free memory out as the rows of an {@link ArcTable}. Each vertex gets a narrow row, and some an extension:
 * those with more excess than a narrow row could pass on, those in the crowd that an earlier round left, and those with
 * much room.
 */
final class TableRows {
    private static final int LEAST_WIDTH = 2;
    private static final int MAX_WIDTH = 32;

    /** A search reads a row from its start for each unit. */
    private static final int MAX_EXTENSION = 4096;

    /** At least one in so many places is kept for extensions. */
    private static final int EXTENSION_SHARE = 8;

    private final Flow flow;
    private final int width;
    private final BitArray extended;
    private final IntArray extendedBeforeWord;
    private final LongArray placesBeforeExtension;

    TableRows(Flow flow, BitArray crowd, Arena arena) {
        this.flow = flow;
        int vertices = flow.problem.graph.vertexCount();
        width = widthFor(flow);
        extended = arena.rawBits(vertices);
        extendedBeforeWord = arena.rawInts(extended.wordCount());
        long wanted = flow.problem.sumWords((worker, first, count) -> {
            long bits = 0;
            long places = 0;
            for (int index = 0; index != count; index++) {
                int extension = wantedBy(first + index, crowd);
                bits |= (long) Integer.signum(extension) << index;
                places += extension;
            }
            extended.setWord(first >>> 6, bits);
            return places;
        });
        long rows = extended.countByWords(extendedBeforeWord);
        long spare = affordablePlaces(flow) - (long) vertices * width;
        // An extension's own entry takes two places, and there may be too many even for that.
        if (4 * rows > spare) {
            rows = keepSome(spare / 4, rows);
        }
        placesBeforeExtension = arena.rawLongs(rows + 1);
        shareOut(Math.min(1, (double) (spare - 2 * rows) / (double) Math.max(1, wanted)), crowd);
    }

    private int wantedBy(int vertex, BitArray crowd) {
        int load = flow.loads.get(vertex);
        int excess = load - flow.bound();
        int places = excess < 0
                ? -excess / 2
                : crowd.get(vertex) ? load : Math.min(load, 4 * Math.min(excess, MAX_EXTENSION));
        return Math.max(0, Math.min(MAX_EXTENSION, places - width));
    }

    /** Of the extended vertices, the first ones. */
    private long keepSome(long most, long rows) {
        for (long word = extended.wordCount() - 1; rows > most; word--) {
            rows -= Long.bitCount(extended.word(word));
            extended.setWord(word, 0);
        }
        return extended.countByWords(extendedBeforeWord);
    }

    private void shareOut(double share, BitArray crowd) {
        long end = extended.length();
        long wanted = 0;
        long row = 0;
        placesBeforeExtension.set(0, 0);
        for (long vertex = extended.nextSet(0, end); vertex < end; vertex = extended.nextSet(vertex + 1, end)) {
            wanted += wantedBy((int) vertex, crowd);
            placesBeforeExtension.set(++row, (long) (share * (double) wanted));
        }
    }

    /** False if the rows would be too narrow to form paths. */
    static boolean fit(Flow flow) {
        return widthFor(flow) >= LEAST_WIDTH;
    }

    /** Beside its places, a table has two bytes and a few bits for each vertex. */
    private static long affordablePlaces(Flow flow) {
        long tables = flow.problem.graph.vertexCount() * 5L / 2 + 16 * Long.BYTES;
        return (flow.problem.job.memory().available() - tables) / Integer.BYTES;
    }

    private static int widthFor(Flow flow) {
        long places = affordablePlaces(flow);
        long affordable = (places - places / EXTENSION_SHARE) / flow.problem.graph.vertexCount();
        return (int) Math.min(affordable, Math.min(MAX_WIDTH, flow.bound() + 1L));
    }

    long placeCount() {
        return extended.length() * width + placesBeforeExtension.get(placesBeforeExtension.length() - 1);
    }

    long begin(int vertex) {
        return (long) vertex * width + placesBeforeExtension.get(extended.rank(vertex, extendedBeforeWord));
    }

    int widthOf(int vertex) {
        if (!extended.get(vertex)) {
            return width;
        }
        int row = extended.rank(vertex, extendedBeforeWord);
        return width + (int) (placesBeforeExtension.get(row + 1L) - placesBeforeExtension.get(row));
    }
}
