package dev.vane.converter.build;

import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphWriter;

/** Writes the offsets and the neighbours. Stretches of arcs get their places in ascending order, and are then written side by side. */
final class ListWriter implements Resumable {
    static final String FILE = "graph";

    private static final String OFFSETS = "offsets";
    private static final String NEIGHBOURS = "neighbours";

    /** Some sorted arcs. Each row is {@code tail << 32 | index of its first head}; the first may go on from the last stretch. */
    record Stretch(LongArray rows, IntArray heads, boolean hasRepeats) {
        long tail(long row) {
            return rows.get(row) >>> Integer.SIZE;
        }

        long start(long row) {
            return row == rows.length() ? heads.length() : (int) rows.get(row);
        }
    }

    /** The first slot of a stretch, and the first vertex whose list has not begun before it. */
    record Place(long slot, long vertex) {}

    private final GraphWriter file;
    private final int vertices;
    private final boolean keepsRepeats;
    private boolean hasRepeats;
    private long listBegin;
    private long nextVertex;
    private long slots;

    ListWriter(GraphWriter file, int vertices, boolean keepsRepeats) {
        this.file = file;
        this.vertices = vertices;
        this.keepsRepeats = keepsRepeats;
    }

    boolean hasRepeats() {
        return hasRepeats;
    }

    /** For one thread at a time. The stretch must not be empty. */
    Place reserve(Stretch stretch) {
        Place place = new Place(slots, nextVertex);
        long last = stretch.rows.length() - 1;
        if (keepsRepeats
                && stretch.tail(0) < nextVertex
                && slots + stretch.start(1) - listBegin > Csr.MAX_MULTIGRAPH_LIST) {
            throw JobException.badInput("a vertex has more than " + Csr.MAX_MULTIGRAPH_LIST
                    + " ends of edges, which is the limit in a multigraph");
        }
        listBegin = stretch.tail(last) < nextVertex ? listBegin : slots + stretch.start(last);
        nextVertex = stretch.tail(last) + 1;
        slots += stretch.heads.length();
        hasRepeats |= stretch.hasRepeats;
        return place;
    }

    void write(Stretch stretch, Place place, LongArray buffer) {
        file.neighbours().write(stretch.heads, place.slot * Integer.BYTES);
        long end = stretch.tail(stretch.rows.length() - 1) + 1;
        for (long first = place.vertex, row = 0; first < end; first += buffer.length()) {
            LongArray offsets = buffer.slice(0, Math.min(buffer.length(), end - first));
            row = listOffsets(stretch, place.slot, row, first, offsets);
            file.offsets().write(offsets, first * Long.BYTES);
        }
    }

    /** Goes on at a row that is not after the first vertex's, and returns such a row for the next call. */
    private static long listOffsets(
            Stretch stretch, long firstSlot, long firstRow, long firstVertex, LongArray offsets) {
        long row = firstRow;
        for (int index = 0, count = (int) offsets.length(); index < count; index++) {
            row += Bits.oneIfBelow(stretch.tail(row), firstVertex + index);
            offsets.set(index, firstSlot + (int) stretch.rows.get(row));
        }
        return row;
    }

    /** Writes an arc that was read so many times. */
    void repeat(long tail, int head, long copies, long bufferBytes, Arena arena) {
        long kept = keepsRepeats ? copies : 1;
        IntArray heads = arena.rawInts(Math.min(kept, bufferBytes / Integer.BYTES));
        LongArray row = arena.rawLongs(1);
        LongArray buffer = arena.rawLongs(bufferBytes / Long.BYTES);
        heads.fill(0, heads.length(), head);
        row.set(0, tail << Integer.SIZE);
        for (long left = kept; left > 0; left -= heads.length()) {
            Stretch stretch = new Stretch(row, heads.slice(0, Math.min(left, heads.length())), kept > 1);
            write(stretch, reserve(stretch), buffer);
        }
    }

    /** Ends the lists, and returns the number of slots. */
    long finish(long bufferBytes, Job job) {
        try (Arena arena = job.newArena()) {
            long count = vertices + 1L - nextVertex;
            LongArray ends = arena.rawLongs(Math.min(count, bufferBytes / Long.BYTES));
            ends.fill(0, ends.length(), slots);
            job.workers()
                    .forRanges(
                            count,
                            ends.length(),
                            (worker, from, to) ->
                                    file.offsets().write(ends.slice(0, to - from), (nextVertex + from) * Long.BYTES));
        }
        return slots;
    }

    /** Has the checkpoint take what is written. */
    void noteFile(Journal journal) {
        journal.noteRange(OFFSETS, FILE, file.offsets().offset(), nextVertex * Long.BYTES);
        journal.noteRange(NEIGHBOURS, FILE, file.neighbours().offset(), slots * Integer.BYTES);
    }

    /** Reads what an earlier run has written, for the file's checksums. */
    void takeUp(Journal journal) {
        journal.file(FILE)
                .scan(file.offsets().offset(), nextVertex * Long.BYTES, journal.job(), file.offsets()::recount);
        journal.file(FILE)
                .scan(file.neighbours().offset(), slots * Integer.BYTES, journal.job(), file.neighbours()::recount);
    }

    @Override
    public void keep(Ledger ledger) {
        hasRepeats = ledger.flag(hasRepeats);
        listBegin = ledger.number(listBegin);
        nextVertex = ledger.number(nextVertex);
        slots = ledger.number(slots);
    }
}
