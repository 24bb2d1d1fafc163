package dev.vane.converter.parquet;

import dev.vane.engine.memory.Arena;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One thread's row group: a page for each column that is being filled, and the pages that are packed. */
public final class GroupWriter {
    final ByteBuffer[] chunks;
    final long[] unpackedBytes;
    long rows;

    private final PageWriter[] pages;
    private final int packedPageBytes;
    private final Consumer<GroupWriter> target;

    /** The {@code target} takes each group before the next begins. A chunk must hold a packed page. */
    public GroupWriter(
            List<TableWriter.Column> columns,
            int pageBytes,
            int chunkBytes,
            Arena arena,
            Consumer<GroupWriter> target) {
        this.target = target;
        packedPageBytes = PageWriter.packedBytes(pageBytes);
        pages = columns.stream()
                .map(column -> new PageWriter(pageBytes, column.optional(), arena))
                .toArray(PageWriter[]::new);
        chunks = columns.stream().map(column -> new Room(arena).of(chunkBytes)).toArray(ByteBuffer[]::new);
        unpackedBytes = new long[chunks.length];
    }

    public int columns() {
        return pages.length;
    }

    public PageWriter page(int column) {
        return pages[column];
    }

    /** The bytes that each page can still take. */
    public int roomLeft() {
        int room = Integer.MAX_VALUE;
        for (PageWriter page : pages) {
            room = Math.min(room, page.roomLeft());
        }
        return room;
    }

    /** Packs the pages, which must have the same rows. */
    public void endPages() {
        if (pages[0].rows() > 0) {
            if (Arrays.stream(chunks).anyMatch(chunk -> chunk.remaining() < packedPageBytes)) {
                endGroup();
            }
            rows += pages[0].rows();
            for (int column = 0; column < pages.length; column++) {
                unpackedBytes[column] += pages[column].packInto(chunks[column]);
            }
        }
    }

    /** Hands on the packed pages, even if there are none. */
    public void endGroup() {
        target.accept(this);
        rows = 0;
        Arrays.fill(unpackedBytes, 0);
        Arrays.stream(chunks).forEach(ByteBuffer::clear);
    }
}
