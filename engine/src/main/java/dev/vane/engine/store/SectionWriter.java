package dev.vane.engine.store;

import dev.vane.engine.memory.OffHeapArray;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Appends to one section of a file, and checksums its blocks on the way. One thread at a time may use it. */
public final class SectionWriter {
    private final AtomicFile file;
    private final long offset;
    private final CRC32C blockCrc = new CRC32C();
    private final CRC32 secondBlockCrc = new CRC32();
    private final ByteArrayOutputStream checksums = new ByteArrayOutputStream();
    private final ByteArrayOutputStream secondChecksums = new ByteArrayOutputStream();
    private long length;

    SectionWriter(AtomicFile file, long offset) {
        this.file = file;
        this.offset = offset;
    }

    public void append(OffHeapArray array) {
        for (long done = 0; done < array.byteSize(); done += ContainerLayout.BLOCK) {
            append(array.buffer(done, (int) Math.min(ContainerLayout.BLOCK, array.byteSize() - done)));
        }
    }

    /** Consumes the buffer's remaining bytes. */
    public void append(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            int count = (int) Math.min(bytes.remaining(), ContainerLayout.BLOCK - length % ContainerLayout.BLOCK);
            ByteBuffer piece = bytes.slice(bytes.position(), count);
            blockCrc.update(piece.duplicate());
            secondBlockCrc.update(piece.duplicate());
            file.write(piece, offset + length);
            bytes.position(bytes.position() + count);
            length += count;
            if (length % ContainerLayout.BLOCK == 0) {
                endBlock();
            }
        }
    }

    /** The bytes appended so far. */
    public long length() {
        return length;
    }

    /** Fills the last page with zeros and ends the last block. */
    void finish() {
        append(ByteBuffer.allocate((int) (ContainerLayout.padded(length) - length)));
        if (length % ContainerLayout.BLOCK != 0) {
            endBlock();
        }
    }

    /** The CRC32C of each block, as it is stored. */
    byte[] checksums() {
        return checksums.toByteArray();
    }

    /** The CRC-32 of each block. It goes into the content hash only, which thus has 64 bits to tell blocks apart. */
    byte[] secondChecksums() {
        return secondChecksums.toByteArray();
    }

    private void endBlock() {
        checksums.writeBytes(littleEndian(blockCrc.getValue()));
        secondChecksums.writeBytes(littleEndian(secondBlockCrc.getValue()));
        blockCrc.reset();
        secondBlockCrc.reset();
    }

    private static byte[] littleEndian(long crc) {
        return ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) crc)
                .array();
    }
}
