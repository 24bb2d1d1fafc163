package dev.vane.converter.export;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import dev.vane.engine.error.VaneException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * How an export is packed. Each block is packed on its own, so that all threads can do it: both formats define a row
 * of such pieces to mean their contents in a row.
 */
public enum Compression {
    NONE,
    GZIP,
    ZSTD;

    /** The magic number, "deflate", no flags, no time, unknown system. */
    private static final String GZIP_HEADER = "1f8b08000000000000ff";

    /** Higher levels take several times as long on lists of numbers, and gain little. */
    private static final int GZIP_LEVEL = 3;

    public static Compression ofFileName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".gz") ? GZIP : lower.endsWith(".zst") ? ZSTD : NONE;
    }

    /** The room that {@link #pack} needs, even for a block that does not shrink. */
    int roomFor(int blockBytes) {
        return this == NONE ? 0 : blockBytes + blockBytes / 128 + 256;
    }

    /** Returns the bytes to write: the block itself, or the start of {@code room}, which must be little-endian. */
    ByteBuffer pack(ByteBuffer block, ByteBuffer room) {
        return switch (this) {
            case NONE -> block;
            case GZIP -> gzip(block, room);
            case ZSTD -> zstd(block, room);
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
            throw new VaneException(
                    VaneException.Kind.IO,
                    "cannot load the zstd library; set VANE_OPTS=-Djava.io.tmpdir=DIR to a writable folder",
                    unloadable);
        }
    }
}
