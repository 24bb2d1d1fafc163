package dev.vane.engine.store;

import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.parallel.Workers;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;

/** Fills one section of a file, and checksums its blocks on the way. Threads may write different bytes side by side. */
public final class SectionWriter {
    private final AtomicFile file;
    private final long offset;
    private final BlockChecksums checksums = BlockChecksums.crc32c();
    private final BlockChecksums secondChecksums = BlockChecksums.crc32();
    private final AtomicLong length = new AtomicLong();

    SectionWriter(AtomicFile file, long offset) {
        this.file = file;
        this.offset = offset;
    }

    /** For one thread at a time. */
    public void append(OffHeapArray array) {
        write(array, length());
    }

    /** The same for a few bytes. */
    void append(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            int count = (int) Math.min(bytes.remaining(), ContainerLayout.BLOCK - length() % ContainerLayout.BLOCK);
            write(bytes.slice(bytes.position(), count), length());
            bytes.position(bytes.position() + count);
        }
    }

    /** The same, on all workers. */
    public void append(OffHeapArray array, Workers workers) {
        long start = length();
        workers.forRanges(
                array.byteSize(),
                ContainerLayout.BLOCK,
                (worker, from, to) -> write(array.asBytes().slice(from, to - from), start + from));
    }

    /** Each byte must be written once. The position is counted from the section's start. */
    public void write(OffHeapArray array, long position) {
        forEachPiece(array, position, this::write);
    }

    /** Takes bytes that an earlier run has written to this place. */
    public void recount(OffHeapArray array, long position) {
        forEachPiece(array, position, this::count);
    }

    private static void forEachPiece(OffHeapArray array, long position, ObjLongConsumer<ByteBuffer> visitor) {
        for (long done = 0, count; done < array.byteSize(); done += count) {
            count = Math.min(
                    array.byteSize() - done, ContainerLayout.BLOCK - (position + done) % ContainerLayout.BLOCK);
            visitor.accept(array.buffer(done, (int) count), position + done);
        }
    }

    private void write(ByteBuffer piece, long position) {
        count(piece, position);
        file.write(piece, offset + position);
    }

    private void count(ByteBuffer piece, long position) {
        checksums.add(piece, position);
        secondChecksums.add(piece, position);
        length.accumulateAndGet(position + piece.remaining(), Math::max);
    }

    /** Where it starts in the file. */
    public long offset() {
        return offset;
    }

    /** Up to the last byte that was written. */
    public long length() {
        return length.get();
    }

    /** Fills the last page with zeros. */
    void finish() {
        long padding = ContainerLayout.padded(length()) - length();
        if (padding > 0) {
            write(ByteBuffer.allocate((int) padding), length());
        }
    }

    /** The CRC32C of each block, as it is stored. */
    byte[] checksums() {
        return checksums.toBytes(length());
    }

    /** The CRC-32 of each block. It goes into the content hash only, which thus has 64 bits to tell blocks apart. */
    byte[] secondChecksums() {
        return secondChecksums.toBytes(length());
    }
}
