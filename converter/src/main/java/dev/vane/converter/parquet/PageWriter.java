package dev.vane.converter.parquet;

import dev.vane.engine.memory.Arena;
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

    private final SnappyCompressor snappy = new SnappyCompressor();
    private final ByteBuffer values;
    private final ByteBuffer packed;
    private final ByteArrayOutputStream header = new ByteArrayOutputStream(HEADER_BYTES);
    private final boolean optional;
    private final BitSet nulls = new BitSet();
    private int rows;

    public PageWriter(int capacity, boolean optional, Arena arena) {
        this.optional = optional;
        values = new Room(arena).of(capacity);
        packed = new Room(arena).of(snappy.maxCompressedLength(capacity));
    }

    /** Snappy adds at most a sixth and a few bytes. */
    static int packedBytes(int capacity) {
        return capacity + capacity / 6 + 2 * HEADER_BYTES;
    }

    static int checksumOf(ByteBuffer page) {
        CRC32 crc = new CRC32();
        crc.update(page.duplicate());
        return (int) crc.getValue();
    }

    public void add(long number) {
        values.putLong(number);
        rows++;
    }

    public void add(ByteBuffer text) {
        values.putInt(text.remaining()).put(text);
        rows++;
    }

    /** Only in an optional column. */
    public void addNull() {
        nulls.set(rows++);
    }

    public int roomLeft() {
        return values.remaining() - (optional ? SPARE_BYTES + rows / Byte.SIZE : 0);
    }

    /** Ends the page, which {@link TableWriter#add} can then take. */
    public void pack() {
        if (optional) {
            prependLevels();
        }
        snappy.compress(values.flip().duplicate(), packed.clear());
        PageHeader facts = new PageHeader(
                        PageType.DATA_PAGE, values.limit(), packed.flip().limit())
                .setCrc(checksumOf(packed))
                .setData_page_header(new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE));
        try {
            Util.writePageHeader(facts, header);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
    }

    /** Their length, and one run of packed bits that are set for the rows with a value. */
    private void prependLevels() {
        int groups = (rows + Byte.SIZE - 1) / Byte.SIZE;
        int length = values.position();
        values.put(Integer.BYTES + BYTES_OF_RUN_HEADER + groups, values, 0, length);
        values.position(0).putInt(BYTES_OF_RUN_HEADER + groups);
        int runHeader = groups << 1 | 1;
        values.put((byte) (runHeader | 0x80))
                .put((byte) (runHeader >>> 7 | 0x80))
                .put((byte) (runHeader >>> 14));
        nulls.flip(0, rows);
        values.put(Arrays.copyOf(nulls.toByteArray(), groups));
        values.position(values.position() + length);
    }

    int rows() {
        return rows;
    }

    /** Returns the bytes that the page has before compression. */
    int moveTo(ByteBuffer chunk) {
        int unpacked = header.size() + values.limit();
        chunk.put(header.toByteArray()).put(packed);
        return unpacked;
    }

    /** Begins the next page. */
    public void clear() {
        header.reset();
        values.clear();
        nulls.clear();
        rows = 0;
    }
}
