package dev.vane.converter.parquet;

import dev.vane.converter.input.Place;
import dev.vane.converter.input.RandomInput;
import dev.vane.engine.memory.Arena;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Goes through one column of a row group, page by page and row by row. */
final class Pages {
    private static final int HEADER_BUFFER_BYTES = 512;

    final Leaf leaf;

    /** Holds the value of the row. */
    final Values values;

    private final RandomInput file;
    private final Room packed;
    private final Room unpacked;
    private final Room dictionary;
    private Footer.Chunk chunk = new Footer.Chunk(0, 0, 0, CompressionCodec.UNCOMPRESSED);
    private long position;
    private int rowsLeft;
    private Numbers.@Nullable Runs levels;
    private Runnable decoder = () -> {};

    Pages(RandomInput file, Leaf leaf, Place place, Arena arena) {
        this.file = file;
        this.leaf = leaf;
        values = new Values(leaf, place, arena);
        packed = new Room(arena);
        unpacked = new Room(arena);
        dictionary = new Room(arena);
    }

    void begin(Footer.Chunk next) {
        chunk = next;
        position = next.start();
        values.setDictionary(ByteBuffer.allocate(0), 0);
    }

    /** Decodes the next row's value, or returns false if it is null. */
    boolean next() throws IOException {
        while (rowsLeft == 0) {
            readPage();
        }
        rowsLeft--;
        if (levels != null && levels.next() != leaf.depth()) {
            return false;
        }
        decoder.run();
        return true;
    }

    void requireEnd() {
        if (rowsLeft != 0) {
            throw new Damage.Finding("the pages have more rows than their row group");
        }
    }

    private void readPage() throws IOException {
        if (position >= chunk.end()) {
            throw new Damage.Finding("the pages have fewer rows than their row group");
        }
        RandomInput.Slice stream = file.slice(position, chunk.end(), HEADER_BUFFER_BYTES);
        PageHeader header = Util.readPageHeader(stream);
        int size = header.getUncompressed_page_size();
        ByteBuffer bytes = load(header, stream.position());
        if (header.getType() == PageType.DICTIONARY_PAGE) {
            values.setDictionary(
                    Unpacker.unpack(chunk.codec(), bytes, dictionary.of(size)),
                    header.getDictionary_page_header().getNum_values());
        } else if (header.getType() == PageType.DATA_PAGE) {
            open(header.getData_page_header(), unpack(chunk.codec(), bytes, size));
        } else if (header.getType() == PageType.DATA_PAGE_V2) {
            open(header.getData_page_header_v2(), bytes, size);
        }
    }

    private ByteBuffer load(PageHeader header, long start) {
        int length = header.getCompressed_page_size();
        int size = header.getUncompressed_page_size();
        if (length < 0 || length > chunk.end() - start || size < 0 || size > Math.max(length, chunk.unpackedBytes())) {
            throw new Damage.Finding("a page is larger than its column");
        }
        ByteBuffer bytes = packed.of(length);
        file.read(bytes, start);
        position = start + length;
        if (header.isSetCrc() && header.getCrc() != PageWriter.checksumOf(bytes)) {
            throw new Damage.Finding("a page has a wrong checksum");
        }
        return bytes;
    }

    private ByteBuffer unpack(CompressionCodec codec, ByteBuffer bytes, int size) throws IOException {
        return codec == CompressionCodec.UNCOMPRESSED ? bytes : Unpacker.unpack(codec, bytes, unpacked.of(size));
    }

    private void open(DataPageHeader header, ByteBuffer page) {
        if (leaf.depth() > 0 && header.getDefinition_level_encoding() != Encoding.RLE) {
            throw file.error("its nulls are marked in a way that Parquet has given up; save it with a newer program");
        }
        takeLevels(page, leaf.depth() > 0 ? page.getInt() : 0);
        openValues(header.getNum_values(), header.getEncoding(), page);
    }

    /** Here the levels are not compressed. */
    private void open(DataPageHeaderV2 header, ByteBuffer page, int size) throws IOException {
        page.position(header.getRepetition_levels_byte_length());
        takeLevels(page, header.getDefinition_levels_byte_length());
        CompressionCodec codec = header.isIs_compressed() ? chunk.codec() : CompressionCodec.UNCOMPRESSED;
        openValues(header.getNum_values(), header.getEncoding(), unpack(codec, page, size - page.position()));
    }

    private void takeLevels(ByteBuffer page, int length) {
        ByteBuffer bytes = page.slice(page.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        page.position(page.position() + length);
        levels = leaf.depth() == 0
                ? null
                : new Numbers.Runs(bytes, Integer.SIZE - Integer.numberOfLeadingZeros(leaf.depth()));
    }

    private void openValues(int rows, Encoding encoding, ByteBuffer page) {
        rowsLeft = Objects.checkIndex(rows, Integer.MAX_VALUE);
        // A page of nulls may lack even the header of its encoding.
        decoder = values.decoderOf(page, page.hasRemaining() ? encoding : Encoding.PLAIN);
    }
}
