package dev.vane.converter.parquet;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.JvmFlags;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;

/** One thread's page of one column: plain values, packed with Snappy and checksummed. */
public final class PageWriter {
    /** What a page with nulls needs beside its values and a bit for each row. */
    public static final int SPARE_BYTES = 16;

    private static final int HEADER_BYTES = 64;
    private static final int BYTES_OF_RUN_HEADER = 3;

    private final SnappyCompressor snappy;
    private final ByteArray values;
    private final ByteBuffer packed;
    private final ByteArrayOutputStream header = new ByteArrayOutputStream(HEADER_BYTES);
    private final boolean optional;
    private final BitSet nulls = new BitSet();
    private int rows;
    private int used;

    PageWriter(int capacity, boolean optional, Arena arena) {
        JvmFlags.requireUnsafe("writing Parquet");
        snappy = new SnappyCompressor();
        this.optional = optional;
        values = arena.rawBytes(capacity);
        packed = new Room(arena).of(snappy.maxCompressedLength(capacity));
    }

    /** Snappy adds at most a sixth and a few bytes. */
    public static int packedBytes(int capacity) {
        return capacity + capacity / 6 + 2 * HEADER_BYTES;
    }

    static int checksumOf(ByteBuffer page) {
        CRC32 crc = new CRC32();
        crc.update(page.duplicate());
        return (int) crc.getValue();
    }

    public void add(long number) {
        values.setLong(used, number);
        used += Long.BYTES;
        rows++;
    }

    public void add(long[] numbers, int from, int to) {
        ByteArray target = values;
        long start = used - (long) from * Long.BYTES;
        for (int index = from; index < to; index++) {
            target.setLong(start + (long) index * Long.BYTES, numbers[index]);
        }
        used += (to - from) * Long.BYTES;
        rows += to - from;
    }

    public void add(ByteArray text, long from, long to) {
        values.setInt(used, (int) (to - from));
        text.copyTo(from, values, (long) used + Integer.BYTES, to - from);
        used += Integer.BYTES + (int) (to - from);
        rows++;
    }

    /** Only in an optional column. */
    public void add(byte[] text) {
        values.setInt(used, text.length);
        values.copyFrom(text, 0, (long) used + Integer.BYTES, text.length);
        used += Integer.BYTES + text.length;
        rows++;
    }

    public void addNull() {
        nulls.set(rows++);
    }

    int roomLeft() {
        return (int) values.length() - used - (optional ? SPARE_BYTES + rows / Byte.SIZE : 0);
    }

    int rows() {
        return rows;
    }

    /** Ends the page and begins the next. Returns the bytes that it had before compression. */
    int packInto(ByteBuffer chunk) {
        ByteBuffer page = values.buffer(0, (int) values.length()).position(used);
        if (optional) {
            prependLevels(page);
        }
        snappy.compress(page.flip().duplicate(), packed.clear());
        PageHeader facts = new PageHeader(
                        PageType.DATA_PAGE, page.limit(), packed.flip().limit())
                .setCrc(checksumOf(packed))
                .setData_page_header(new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE));
        header.reset();
        try {
            Util.writePageHeader(facts, header);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        chunk.put(header.toByteArray()).put(packed);
        nulls.clear();
        rows = 0;
        used = 0;
        return header.size() + page.limit();
    }

    /** Their length, and one run of packed bits that are set for the rows with a value. */
    private void prependLevels(ByteBuffer page) {
        int groups = (rows + Byte.SIZE - 1) / Byte.SIZE;
        page.put(Integer.BYTES + BYTES_OF_RUN_HEADER + groups, page, 0, used);
        page.position(0).putInt(BYTES_OF_RUN_HEADER + groups);
        int runHeader = groups << 1 | 1;
        page.put((byte) (runHeader | 0x80)).put((byte) (runHeader >>> 7 | 0x80)).put((byte) (runHeader >>> 14));
        nulls.flip(0, rows);
        page.put(Arrays.copyOf(nulls.toByteArray(), groups));
        page.position(page.position() + used);
    }
}
