package dev.vane.converter.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.RandomInput;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.JvmFlags;
import dev.vane.engine.memory.LongList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.EncryptionAlgorithm;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** The end of a Parquet file, which says where the id columns of each row group lie. It keeps that off the heap. */
final class Footer extends Util.FileMetaDataConsumer {
    static final String MAGIC = "PAR1";

    private static final int TAIL_BYTES = 8;
    private static final int BUFFER_BYTES = 1 << 14;
    private static final int WORDS_OF_A_CHUNK = 4;

    /** One column of one row group. */
    record Chunk(long start, long end, long unpackedBytes, CompressionCodec codec) {}

    private final RandomInput file;
    private final Choice choice;
    private final LongList rowsBefore;
    private final LongList chunks;
    private List<Leaf> leaves = List.of();
    private int[] chosen = {};
    private long dataEnd;
    private long declaredRows = -1;
    private long largestGroupBytes;

    /** Gives the indices of the columns to read. It is shown the first row group that has rows, and is not asked if none has. */
    interface Choice {
        int[] among(List<Leaf> leaves, IntFunction<Chunk> chunks, long rows);
    }

    Footer(RandomInput file, Choice choice, Arena arena) {
        this.file = file;
        this.choice = choice;
        rowsBefore = new LongList(arena);
        chunks = new LongList(arena);
        rowsBefore.add(0);
    }

    void read() {
        ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (file.size() >= MAGIC.length() + TAIL_BYTES) {
            file.read(tail, file.size() - TAIL_BYTES);
        }
        String magic = new String(tail.array(), Integer.BYTES, MAGIC.length(), ISO_8859_1);
        if (magic.equals("PARE")) {
            throw file.error("this Parquet file is encrypted; save it without encryption");
        } else if (!magic.equals(MAGIC)) {
            throw file.error(
                    "this Parquet file lacks its footer; it is cut short or still being written, so download or copy it again");
        }
        dataEnd = file.size() - TAIL_BYTES - Integer.toUnsignedLong(tail.getInt(0));
        if (dataEnd < MAGIC.length()) {
            throw Damage.of(file, "the footer is longer than the file");
        }
        Damage.guardFooter(
                file,
                file.size() - dataEnd,
                () -> Util.readFileMetaData(file.slice(dataEnd, file.size() - TAIL_BYTES, BUFFER_BYTES), this));
        if (leaves.isEmpty() || declaredRows != rowsBefore(groupCount())) {
            throw Damage.of(
                    file, "it declares " + declaredRows + " rows, but its row groups have " + rowsBefore(groupCount()));
        }
    }

    @Override
    public void setSchema(List<SchemaElement> schema) {
        leaves = Leaf.allOf(schema);
    }

    private void choose(RowGroup group) {
        chosen = Damage.unguarded(() -> choice.among(
                leaves,
                column -> chunkOf(group.getColumns().get(column), leaves.get(column), group.getNum_rows()),
                group.getNum_rows()));
        for (int column : chosen) {
            if (leaves.get(column).meaning() == Leaf.Meaning.NONE) {
                throw file.error("the column " + leaves.get(column).quoted()
                        + " holds neither numbers nor text; give --columns, or save an edge in each row");
            }
        }
    }

    @Override
    public void addRowGroup(RowGroup group) {
        long rows = group.getNum_rows();
        if (rows < 0
                || rows > 2 * Csr.MAX_EDGES - rowsBefore(groupCount())
                || group.getColumnsSize() != leaves.size()) {
            throw Damage.of(
                    file, "a row group of " + rows + " rows and " + group.getColumnsSize() + " columns cannot be");
        } else if (rows == 0) {
            return;
        }
        if (groupCount() == 0) {
            choose(group);
        }
        long bytes = 0;
        for (int column : chosen) {
            bytes += add(chunkOf(group.getColumns().get(column), leaves.get(column), rows));
        }
        largestGroupBytes = Math.max(largestGroupBytes, bytes);
        rowsBefore.add(rowsBefore(groupCount()) + rows);
    }

    private Chunk chunkOf(ColumnChunk chunk, Leaf leaf, long rows) {
        if (chunk.isSetCrypto_metadata()
                || (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty())) {
            throw file.error(
                    "the column " + leaf.quoted() + " is encrypted or lies in another file; give the plain parts");
        }
        ColumnMetaData facts = chunk.getMeta_data();
        long dictionary = facts.getDictionary_page_offset();
        long start = dictionary > 0 ? Math.min(dictionary, facts.getData_page_offset()) : facts.getData_page_offset();
        long length = facts.getTotal_compressed_size();
        if (facts.getNum_values() != rows
                || facts.getType() != leaf.type()
                || start < MAGIC.length()
                || length <= 0
                || length > dataEnd - start) {
            throw Damage.of(file, "the column " + leaf.quoted() + " does not fit its row group or the file");
        } else if (!Unpacker.CODECS.contains(facts.getCodec())) {
            throw file.error("Vane does not read Parquet's " + facts.getCodec()
                    + " compression; save it with Snappy, zstd or gzip");
        } else if (facts.getCodec() == CompressionCodec.SNAPPY || facts.getCodec() == CompressionCodec.LZ4_RAW) {
            JvmFlags.requireUnsafe("Parquet with " + facts.getCodec());
        }
        return new Chunk(start, start + length, facts.getTotal_uncompressed_size(), facts.getCodec());
    }

    private long add(Chunk chunk) {
        chunks.add(chunk.start());
        chunks.add(chunk.end());
        chunks.add(chunk.unpackedBytes());
        chunks.add(chunk.codec().getValue());
        return chunk.end() - chunk.start() + Math.max(0, Math.min(1L << Integer.SIZE, chunk.unpackedBytes()));
    }

    long groupCount() {
        return rowsBefore.size() - 1;
    }

    long rowsBefore(long group) {
        return rowsBefore.get(group);
    }

    /** No less than the pages that are open at once in any row group. */
    long largestGroupBytes() {
        return largestGroupBytes;
    }

    List<Leaf> columns() {
        return Arrays.stream(chosen).mapToObj(leaves::get).toList();
    }

    Chunk chunk(long group, int column) {
        long at = (group * chosen.length + column) * WORDS_OF_A_CHUNK;
        CompressionCodec codec = Objects.requireNonNull(CompressionCodec.findByValue((int) chunks.get(at + 3)));
        return new Chunk(chunks.get(at), chunks.get(at + 1), chunks.get(at + 2), codec);
    }

    @Override
    public void setNumRows(long rows) {
        declaredRows = rows;
    }

    @Override
    public void setVersion(int version) {}

    @Override
    public void addKeyValueMetaData(KeyValue pair) {}

    @Override
    public void setCreatedBy(String writer) {}

    @Override
    public void setEncryptionAlgorithm(EncryptionAlgorithm algorithm) {}

    @Override
    public void setFooterSigningKeyMetadata(byte[] key) {}
}
