package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EndWriter;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.ids.RowWeights;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Reading;
import dev.vane.engine.error.Choice;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;
import java.util.List;
import java.util.regex.Pattern;

/** The arrays that {@code scipy.sparse.save_npz} writes for a CSR, CSC or COO matrix. They may come in any order. */
final class SparseMatrix {
    /** Collections of graphs with features put "adj" before the names. */
    private static final Pattern NAME =
            Pattern.compile("(?:adj_|adj_matrix\\.)?(row|col|indices|indptr|shape|format|data)");

    private static final int BUFFERED_IDS = 1 << 14;

    private final Reading reading;
    private final EdgeBuffer tokens;
    private final long[] entries = {-1, -1};
    private final IdSpan[] spans = {new IdSpan(), new IdSpan()};
    private long[] shape = {};
    private String format = "";
    private long pointers = -1;

    private long zeroCount;

    /** The entries that are to be dropped, in rising order. */
    private final LongList zeros;

    SparseMatrix(Reading reading, Arena arena) {
        this.reading = reading;
        zeros = new LongList(arena);
        this.tokens = new EdgeBuffer(arena);
    }

    boolean takes(String name) {
        return NAME.matcher(name).matches();
    }

    boolean hasEntries() {
        return entries[0] >= 0 || entries[1] >= 0;
    }

    /** Entries are stored only if the store is {@code free} of another graph's. */
    void read(String name, NpyArray array, boolean free) {
        String part = NAME.matcher(name).replaceFirst("$1");
        if (part.equals("data")) {
            RowWeights weights = reading.store().weights();
            if (weights != null && reading.readsValues(true)) {
                array.readWeights(weights, reading.store().job());
            } else {
                array.forEachZero(this::noteZero);
            }
            return;
        }
        long count = array.requireIds(part.equals("format"));
        int end = part.equals("row") || part.equals("indptr") ? 0 : 1;
        if (part.equals("format")) {
            format = array.isText() && count == 1 ? array.nextText() : "?";
        } else if (part.equals("shape")) {
            shape = count == 2 ? new long[] {array.nextNumber(), array.nextNumber()} : new long[0];
        } else if (entries[end] >= 0 || !free) {
            throw reading.error("several of its arrays may be the graph; save one matrix or array of edges alone");
        } else {
            EndWriter writer = new EndWriter(reading.store(), 0, end);
            entries[end] =
                    part.equals("indptr") ? readPointers(array, count, writer) : readIndices(array, count, end, writer);
            writer.write(tokens);
            array.requireEnd();
        }
    }

    private void noteZero(long entry) {
        zeroCount++;
        if (reading.options().dropZeros()) {
            zeros.add(entry);
        }
    }

    private long readIndices(NpyArray array, long count, int end, EndWriter writer) {
        for (long index = 0; index < count; index++) {
            add(array.nextNumber(), end, writer);
        }
        return count;
    }

    /** SciPy writes the indices first, so a pointer can be held against their number before it is followed. */
    private long readPointers(NpyArray array, long count, EndWriter writer) {
        if (entries[1] < 0) {
            throw array.error("it comes before the array 'indices'; save the matrix with scipy.sparse.save_npz");
        }
        pointers = count;
        long done = 0;
        for (long line = -1; line < count - 1; line++) {
            long pointer = array.nextNumber();
            if (pointer < done || pointer > (line < 0 ? 0 : entries[1])) {
                throw array.error("the pointers do not rise from 0 to " + entries[1] + "; the file is damaged");
            }
            for (; done < pointer; done++) {
                add(line, 0, writer);
            }
        }
        return done;
    }

    /** As in Matrix Market, but from 0. */
    private void add(long index, int end, EndWriter writer) {
        spans[end].add(index);
        if (tokens.add((int) index) == BUFFERED_IDS - 1) {
            writer.write(tokens);
        }
    }

    Vertices finish() {
        if (!List.of("", "csr", "csc", "coo").contains(format)) {
            throw reading.error(
                    "this is a sparse matrix of the format " + Cursor.quote(format) + "; save it after .tocsr()");
        } else if (shape.length != 2 || entries[0] != entries[1] || shape[0] < 0 || shape[1] < 0) {
            throw reading.error("its sparse matrix lacks an array, or their sizes differ; save it again");
        }
        reading.markMatrix();
        int major = format.equals("csc") ? 1 : 0;
        if (!spans[0].within(0, shape[major] - 1)
                || !spans[1].within(0, shape[1 - major] - 1)
                || (pointers >= 0 && pointers != shape[major] + 1)) {
            throw reading.error("its entries do not fit the shape (" + shape[0] + ", " + shape[1] + "); it is damaged");
        }
        long otherSide = shape[0] == shape[1] && !reading.options().bipartite() ? 0 : shape[1];
        if (shape[0] > Csr.MAX_VERTICES || otherSide > Csr.MAX_VERTICES - shape[0]) {
            throw reading.error("its shape has more than " + Csr.MAX_VERTICES + " vertices, the limit");
        } else if (otherSide > 0) {
            reading.store().shiftEnds(1 - major, (int) shape[0]);
        }
        if (zeroCount > 0 && reading.options().dropZeros()) {
            reading.store().erase(zeros);
            reading.countZeros(zeroCount);
        } else if (zeroCount > 0) {
            reading.note(Cause.ZEROS
                    .doubt(
                            "its matrix stores " + zeroCount + " zeros, which may be edges or none",
                            Choice.of("--drop-zeros", "a stored zero is no edge"),
                            Cause.ZEROS.accepted("every stored entry is an edge"))
                    .times(zeroCount));
        }

        return Vertices.range(shape[0] + otherSide, 0);
    }
}
