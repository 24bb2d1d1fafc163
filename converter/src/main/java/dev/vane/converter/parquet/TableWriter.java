package dev.vane.converter.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongList;
import dev.vane.engine.store.ByteSink;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Gives row groups their places, and ends the file with its footer. One thread uses it at a time. */
public final class TableWriter {
    /** Numbers have 64 bits. */
    public enum Content {
        TEXT,
        SIGNED,
        UNSIGNED
    }

    /** An {@code optional} one may hold nulls. */
    public record Column(String name, Content content, boolean optional, int decimals) {
        /** The most digits of a signed number that has decimals. */
        public static final int PRECISION = 18;

        private Type type() {
            return content == Content.TEXT ? Type.BYTE_ARRAY : Type.INT64;
        }
    }

    private static final int FOOTER_BUFFER_BYTES = 1 << 16;

    private final List<Column> columns;
    private final ByteSink target;

    /** For each row group its rows, and for each of its columns the start, the bytes and the unpacked bytes. */
    private final LongList groups;

    private long rows;

    public TableWriter(List<Column> columns, ByteSink target, Arena arena) {
        this.columns = columns;
        this.target = target;
        groups = new LongList(arena);
        target.claim(ByteBuffer.wrap(Footer.MAGIC.getBytes(ISO_8859_1))).run();
    }

    /** Gives a group its place, and returns what is left to do for it. */
    public Runnable add(GroupWriter group) {
        List<Runnable> writes = new ArrayList<>();
        if (group.rows > 0) {
            groups.add(group.rows);
            rows += group.rows;
            for (int column = 0; column < columns.size(); column++) {
                groups.add(target.length());
                groups.add(group.chunks[column].position());
                groups.add(group.unpackedBytes[column]);
                writes.add(target.claim(group.chunks[column].flip().slice()));
            }
        }
        return () -> writes.forEach(Runnable::run);
    }

    public void finish() {
        long start = target.length();
        try (OutputStream footer = target.stream(FOOTER_BUFFER_BYTES)) {
            Util.writeFileMetaData(new FileMetaData(1, schema(), rows, new Groups()).setCreated_by("vane"), footer);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        ByteBuffer tail =
                ByteBuffer.allocate(Integer.BYTES + Footer.MAGIC.length()).order(ByteOrder.LITTLE_ENDIAN);
        tail.putInt(Math.toIntExact(target.length() - start)).put(Footer.MAGIC.getBytes(ISO_8859_1));
        target.claim(tail.flip()).run();
    }

    private List<SchemaElement> schema() {
        List<SchemaElement> schema =
                new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
        for (Column column : columns) {
            SchemaElement element = new SchemaElement(column.name())
                    .setType(column.type())
                    .setRepetition_type(
                            column.optional() ? FieldRepetitionType.OPTIONAL : FieldRepetitionType.REQUIRED);
            schema.add(
                    switch (column.content()) {
                        case TEXT ->
                            element.setConverted_type(ConvertedType.UTF8)
                                    .setLogicalType(LogicalType.STRING(new StringType()));
                        case UNSIGNED ->
                            element.setConverted_type(ConvertedType.UINT_64)
                                    .setLogicalType(LogicalType.INTEGER(new IntType((byte) Long.SIZE, false)));
                        case SIGNED ->
                            column.decimals() == 0
                                    ? element
                                    : element.setConverted_type(ConvertedType.DECIMAL)
                                            .setScale(column.decimals())
                                            .setPrecision(Column.PRECISION)
                                            .setLogicalType(LogicalType.DECIMAL(
                                                    new DecimalType(column.decimals(), Column.PRECISION)));
                    });
        }
        return schema;
    }

    /** Makes each as it is written, since a small budget gives more than the heap would hold. */
    private final class Groups extends AbstractList<RowGroup> {
        private final int words = 1 + 3 * columns.size();

        @Override
        public int size() {
            return Math.toIntExact(groups.size() / words);
        }

        @Override
        public RowGroup get(int index) {
            long at = (long) index * words;
            long count = groups.get(at++);
            List<ColumnChunk> parts = new ArrayList<>();
            long unpacked = 0;
            for (Column column : columns) {
                ColumnMetaData facts = new ColumnMetaData(
                        column.type(),
                        column.optional() ? List.of(Encoding.PLAIN, Encoding.RLE) : List.of(Encoding.PLAIN),
                        List.of(column.name()),
                        CompressionCodec.SNAPPY,
                        count,
                        groups.get(at + 2),
                        groups.get(at + 1),
                        groups.get(at));
                parts.add(new ColumnChunk(0).setMeta_data(facts));
                unpacked += facts.getTotal_uncompressed_size();
                at += 3;
            }
            return new RowGroup(parts, unpacked, count);
        }
    }
}
