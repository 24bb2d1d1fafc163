package dev.vane.converter.parquet;

import com.github.luben.zstd.Zstd;
import dev.vane.converter.input.BulkStream;
import dev.vane.converter.input.Codec;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Undoes the compression of a page. */
final class Unpacker {
    static final Set<CompressionCodec> CODECS = EnumSet.of(
            CompressionCodec.UNCOMPRESSED,
            CompressionCodec.SNAPPY,
            CompressionCodec.GZIP,
            CompressionCodec.ZSTD,
            CompressionCodec.LZ4_RAW);

    private static final int BUFFER_BYTES = 1 << 14;

    private Unpacker() {}

    /** Fills the target exactly, and rewinds it. Both buffers are direct. */
    static ByteBuffer unpack(CompressionCodec codec, ByteBuffer packed, ByteBuffer target) throws IOException {
        int size = target.remaining();
        switch (size == 0 ? CompressionCodec.UNCOMPRESSED : codec) {
            case SNAPPY -> new SnappyDecompressor().decompress(packed, target);
            case LZ4_RAW -> new Lz4Decompressor().decompress(packed, target);
            case ZSTD -> zstd(packed, target);
            case GZIP -> gunzip(packed, target);
            default -> target.put(packed.limit(packed.position() + Math.min(size, packed.remaining())));
        }
        if (target.position() != size) {
            throw new Damage.Finding("a page unpacks to " + target.position() + " bytes and not " + size);
        }
        return target.rewind();
    }

    private static void zstd(ByteBuffer packed, ByteBuffer target) {
        try {
            Zstd.decompress(target, packed);
        } catch (LinkageError unloadable) {
            throw Codec.withoutZstd(unloadable);
        }
    }

    private static void gunzip(ByteBuffer packed, ByteBuffer target) throws IOException {
        InputStream source = new BulkStream() {
            @Override
            public int read(byte[] bytes, int from, int count) {
                int length = Math.min(count, packed.remaining());
                packed.get(bytes, from, length);
                return length == 0 && count > 0 ? -1 : length;
            }

            /** Tells the JDK that another member may follow. */
            @Override
            public int available() {
                return packed.remaining();
            }
        };
        try (InputStream gzip = new GZIPInputStream(source, BUFFER_BYTES)) {
            byte[] bytes = new byte[BUFFER_BYTES];
            for (int read = gzip.read(bytes); read >= 0; read = gzip.read(bytes)) {
                target.put(bytes, 0, read);
            }
        }
    }
}
