package dev.vane.converter.export;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import dev.vane.converter.input.Codec;
import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/**
 * How an export is packed. Each block is packed on its own, so that all threads can do it: each format defines a row
 * of such pieces to mean their contents in a row.
 */
public enum Compression {
    NONE,
    GZIP,
    ZSTD,
    BZIP2,
    XZ;

    /** The magic number, "deflate", no flags, no time, unknown system. */
    private static final String GZIP_HEADER = "1f8b08000000000000ff";

    /** Higher levels take several times as long on lists of numbers, and gain little. */
    private static final int GZIP_LEVEL = 3;

    /** A name that promises another kind of packing is refused. */
    static Compression ofFileName(String name) {
        String suffix = name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
        return switch (suffix) {
            case ".gz", ".gzip" -> GZIP;
            case ".zst", ".zstd" -> ZSTD;
            case ".bz2" -> BZIP2;
            case ".xz" -> XZ;
            case ".zip", ".7z", ".rar", ".tar", ".tgz", ".bgz", ".lz4", ".lzma", ".lz", ".br", ".snappy" ->
                throw JobException.usage(name + ": Vane does not write " + suffix
                        + "; it knows .parquet, .npy, .npz, .gz, .zst, .bz2 and .xz");
            default -> NONE;
        };
    }

    /** The threads that may pack at once. For bzip2 and xz each takes up to 4 MB of the heap, of which all may take half. */
    int maxThreads() {
        return this == BZIP2 || this == XZ
                ? (int) Math.max(1, Runtime.getRuntime().maxMemory() >> 23)
                : Integer.MAX_VALUE;
    }

    /** The room that {@link #pack} needs, even for a block that does not shrink. */
    int roomFor(int blockBytes) {
        return this == NONE ? 0 : blockBytes + blockBytes / 64 + 1024;
    }

    /** Returns the bytes to write: the block itself, or the start of {@code room}, which must be little-endian. */
    ByteBuffer pack(ByteBuffer block, ByteBuffer room) {
        return switch (this) {
            case NONE -> block;
            case GZIP -> gzip(block, room);
            case ZSTD -> zstd(block, room);
            case BZIP2, XZ -> Streamed.pack(this, block, room);
        };
    }

    private static ByteBuffer gzip(ByteBuffer block, ByteBuffer room) {
        CRC32 crc = new CRC32();
        crc.update(block.duplicate());
        room.put(HexFormat.of().parseHex(GZIP_HEADER));
        Deflater deflater = new Deflater(GZIP_LEVEL, true);
        try {
            deflater.setInput(block.duplicate());
            deflater.finish();
            while (!deflater.finished() && room.hasRemaining()) {
                deflater.deflate(room);
            }
        } finally {
            deflater.end();
        }
        return room.putInt((int) crc.getValue()).putInt(block.remaining()).flip();
    }

    private static ByteBuffer zstd(ByteBuffer block, ByteBuffer room) {
        try (ZstdCompressCtx context = new ZstdCompressCtx()) {
            context.setLevel(Zstd.defaultCompressionLevel()).setChecksum(true).compress(room, block);
            return room.flip();
        } catch (LinkageError unloadable) {
            throw Codec.withoutZstd(unloadable);
        }
    }

    /** A class of its own, so that these libraries are loaded only when needed. */
    private static final class Streamed {
        static ByteBuffer pack(Compression kind, ByteBuffer block, ByteBuffer room) {
            OutputStream sink = new OutputStream() {
                @Override
                public void write(int value) {
                    room.put((byte) value);
                }
            };
            try (WritableByteChannel packer = Channels.newChannel(
                    kind == XZ
                            ? new XZOutputStream(sink, new LZMA2Options(0))
                            : new BZip2CompressorOutputStream(sink, BZip2CompressorOutputStream.MIN_BLOCKSIZE))) {
                packer.write(block);
            } catch (IOException impossibleInMemory) {
                throw new UncheckedIOException(impossibleInMemory);
            }
            return room.flip();
        }
    }
}
