package dev.vane.converter.ids;

import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Spool;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.LongList;

/**
 * The rows of a table that are no edge. One that names a vertex is <em>lone</em>, and is stored as a loop. One that names
 * none is a <em>gap</em>, which is noted only where each row is to get an answer.
 */
public final class IncompleteRows {
    private static final long NONE = Long.MAX_VALUE;
    private static final String FILE = "lone";
    private static final int KEPT_AT_ONCE = 1 << 20;

    /** Twice the index of the loop, plus 0 if it stands for a first end and 1 for a second. */
    final LongList lone;

    /** The index of the edge that follows each gap. */
    private final LongList gaps;

    /** The index of the edge that follows the first line that is no row. */
    private long firstOtherLine = NONE;

    /** The lone vertices that are in a checkpoint's file. */
    private long kept;

    public IncompleteRows(Arena arena) {
        lone = new LongList(arena);
        gaps = new LongList(arena);
    }

    public void addLone(long edge, int side) {
        lone.add(2 * edge + side);
    }

    public void addGap(long nextEdge) {
        gaps.add(nextEdge);
    }

    /** Such as a comment. */
    public void addOtherLine(long nextEdge) {
        firstOtherLine = Math.min(firstOtherLine, nextEdge);
    }

    /** Takes over those of a buffer whose edges begin at this index. */
    void moveFrom(IncompleteRows buffered, long firstEdge) {
        for (long index = 0; index < buffered.lone.size(); index++) {
            lone.add(2 * firstEdge + buffered.lone.get(index));
        }
        for (long index = 0; index < buffered.gaps.size(); index++) {
            gaps.add(firstEdge + buffered.gaps.get(index));
        }
        addOtherLine(buffered.firstOtherLine == NONE ? NONE : firstEdge + buffered.firstOtherLine);
        buffered.lone.clear();
        buffered.gaps.clear();
        buffered.firstOtherLine = NONE;
    }

    /** For an edge that is put at this index, after so many gaps. */
    void makeRoomAt(long edge, long gapsBefore) {
        for (long index = firstLoneFrom(edge); index < lone.size(); index++) {
            lone.set(index, lone.get(index) + 2);
        }
        for (long index = gapsBefore; index < gaps.size(); index++) {
            gaps.set(index, gaps.get(index) + 1);
        }
    }

    private long firstLoneFrom(long edge) {
        return lone.firstFrom(2 * edge);
    }

    /** Has the checkpoint take the lone vertices. */
    void note(Journal journal) {
        for (long count; kept < lone.size(); kept += count) {
            count = Math.min(KEPT_AT_ONCE, lone.size() - kept);
            journal.file(FILE).write(lone.values().slice(kept, count), kept * Long.BYTES);
        }
        journal.noteLength(FILE, kept * Long.BYTES);
    }

    /** Takes those of an earlier run. */
    void takeUp(Journal journal) {
        while (lone.size() < journal.savedLength(FILE) / Long.BYTES) {
            lone.add(0);
        }
        for (long count; kept < lone.size(); kept += count) {
            count = Math.min(KEPT_AT_ONCE, lone.size() - kept);
            journal.file(FILE).read(lone.values().slice(kept, count), kept * Long.BYTES);
        }
    }

    /** The side that was noted for an edge, or else the {@code fallback}. */
    int sideOfLone(long edge, int fallback) {
        long index = firstLoneFrom(edge);
        return index < lone.size() && lone.get(index) / 2 == edge ? (int) (lone.get(index) % 2) : fallback;
    }

    public long gapCount() {
        return gaps.size();
    }

    /** Sets the rows from this one on to the edges, and those that are gaps to {@link EdgeStore#NO_EDGE}. */
    void fillAroundGaps(long firstRow, LongArray rows, Spool edges) {
        long gap = 0;
        for (long high = gaps.size(); gap < high; ) {
            long middle = (gap + high) / 2;
            if (gaps.get(middle) + middle < firstRow) {
                gap = middle + 1;
            } else {
                high = middle;
            }
        }
        for (long done = 0; done < rows.length(); gap++) {
            long end = gap < gaps.size() ? Math.min(rows.length(), gaps.get(gap) + gap - firstRow) : rows.length();
            edges.read(firstRow + done - gap, rows.slice(done, end - done));
            if (end < rows.length()) {
                rows.set(end, EdgeStore.NO_EDGE);
            }
            done = end + 1;
        }
    }

    public boolean hasOtherLineBefore(long edge) {
        return firstOtherLine <= edge;
    }
}
