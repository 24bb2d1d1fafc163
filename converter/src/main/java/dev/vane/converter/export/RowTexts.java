package dev.vane.converter.export;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.scratch.ScratchFile;
import dev.vane.converter.table.Dialect;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/** The rows of a text table in a scratch file, so that they can be written with a further column even if they came from a pipe. */
public final class RowTexts implements AutoCloseable {
    /** How the rows from some block on are written. They are {@code guarded} against formulas in a {@link Csv} file of Vane's. */
    record Style(Dialect dialect, boolean isGuarded) {}

    /** A character for each byte. */
    final List<String> header;

    private final ScratchFile file;
    private final LongList firstRows;
    private final LongList starts;
    private final TreeMap<Long, Style> styles = new TreeMap<>();

    public RowTexts(List<String> header, Path scratch, Arena arena) {
        this.header = header;
        firstRows = new LongList(arena);
        starts = new LongList(arena);
        starts.add(0);
        file = new ScratchFile(scratch);
    }

    /** Gives the next block of rows its place. */
    public long reserve(long firstRow, int bytes, Dialect dialect, boolean isGuarded) {
        Style style = new Style(dialect, isGuarded);
        if (styles.isEmpty() || !styles.lastEntry().getValue().equals(style)) {
            styles.put(firstRows.size(), style);
        }
        firstRows.add(firstRow);
        starts.add(bytes() + bytes);
        return bytes() - bytes;
    }

    /** Threads do this side by side. Each row ends in a line feed. */
    public void write(byte[] rows, long place) {
        file.write(ByteBuffer.wrap(rows), place);
    }

    long bytes() {
        return starts.get(starts.size() - 1);
    }

    /** The first block that starts at this row or later. */
    long blockFrom(long row) {
        return firstRows.firstFrom(row);
    }

    long firstRow(long block) {
        return firstRows.get(block);
    }

    Style read(long block, Cursor target) {
        byte[] rows = new byte[(int) (starts.get(block + 1) - starts.get(block))];
        file.read(ByteBuffer.wrap(rows), starts.get(block));
        target.load(rows, 0, rows.length, false);
        return Objects.requireNonNull(styles.floorEntry(block)).getValue();
    }

    @Override
    public void close() {
        file.close();
    }
}
