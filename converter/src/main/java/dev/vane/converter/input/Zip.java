package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a zip archive from its start, without the directory at its end. */
final class Zip {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Input archive;
    private final BiConsumer<String, Input> visitor;
    private final PushbackInputStream bytes;
    private boolean paused;
    private boolean ranDry;

    Zip(Input archive, BiConsumer<String, Input> visitor) {
        this.archive = archive;
        this.visitor = visitor;
        this.bytes = new PushbackInputStream(new BufferedInputStream(archive.stream()), 2 * BUFFER_BYTES);
    }

    void visitAll() throws IOException {
        Library zip = new Library();
        for (ZipArchiveEntry entry = zip.next(); entry != null; ) {
            if (entry.getMethod() == ZipEntry.STORED
                    && entry.getGeneralPurposeBit().usesDataDescriptor()
                    && !entry.getGeneralPurposeBit().usesEncryption()) {
                zip.giveBack();
                visit(entry, new Unsized());
                zip = new Library();
                entry = comesNext("PK\3\4") ? zip.next() : null;
                continue;
            } else if (!zip.canReadEntryData(entry)) {
                throw archive.error(entry.getName() + " is encrypted or packed in an unusual way; unpack it first");
            }
            CheckedInputStream checked = new CheckedInputStream(zip, new CRC32());
            visit(entry, checked);
            // The library checks no CRC, and learns one that follows the data only on its way to the next entry.
            ZipArchiveEntry next = zip.next();
            if (entry.getCrc() != checked.getChecksum().getValue()) {
                throw new IOException("the checksum of " + entry.getName() + " is wrong");
            }
            entry = next;
        }
    }

    private void visit(ZipArchiveEntry entry, InputStream data) {
        Input content = archive.member(entry.getName(), entry.getSize(), data);
        visitor.accept(entry.getName(), content);
        content.skipRest();
    }

    private boolean comesNext(String signature) throws IOException {
        byte[] next = bytes.readNBytes(signature.length());
        bytes.unread(next);
        if (next.length < signature.length()) {
            throw new EOFException();
        }
        return signature.equals(new String(next, ISO_8859_1));
    }

    private final class Library extends ZipArchiveInputStream {
        Library() {
            super(new BulkStream() {
                @Override
                public int read(byte[] target, int from, int count) throws IOException {
                    int read = paused ? -1 : bytes.read(target, from, count);
                    ranDry |= read < 0;
                    return read;
                }
            });
        }

        /** The library takes a cut between two members for the archive's end. */
        @Nullable
        ZipArchiveEntry next() throws IOException {
            ranDry = false;
            ZipArchiveEntry entry = getNextEntry();
            if (entry == null && ranDry) {
                throw new EOFException();
            }
            return entry;
        }

        /** Returns what it has read ahead to the archive's stream. */
        void giveBack() throws IOException {
            paused = true;
            bytes.unread(in.readAllBytes());
            paused = false;
        }
    }

    /**
     * A stored member that was written to a pipe, so that its size and checksum follow it. It ends where both fit. The
     * library would look for that place with the whole member on the heap.
     */
    private final class Unsized extends BulkStream {
        private static final int SIGNATURE = 0x0807_4B50;
        private static final int DESCRIPTOR_BYTES = 16;

        private final ByteBuffer window = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        private final CRC32 crc = new CRC32();
        private long size;
        private boolean ended;

        @Override
        public int read(byte[] target, int from, int count) throws IOException {
            if (ended) {
                return -1;
            }
            int filled = bytes.readNBytes(window.array(), 0, Math.min(BUFFER_BYTES, count + DESCRIPTOR_BYTES));
            if (filled < DESCRIPTOR_BYTES) {
                throw new EOFException();
            } else if (isDescriptor(0) && window.getInt(4) == (int) crc.getValue()) {
                bytes.unread(window.array(), DESCRIPTOR_BYTES, filled - DESCRIPTOR_BYTES);
                // Zip64 has sizes of eight bytes.
                bytes.skipNBytes(comesNext("PK\3\4") || comesNext("PK\1\2") ? 0 : Long.BYTES);
                ended = true;
                return -1;
            }
            int length = Math.min(1, count);
            while (length < filled - DESCRIPTOR_BYTES && !isDescriptor(length)) {
                length++;
            }
            bytes.unread(window.array(), length, filled - length);
            System.arraycopy(window.array(), 0, target, from, length);
            crc.update(target, from, length);
            size += length;
            return length;
        }

        private boolean isDescriptor(int at) {
            return window.getInt(at) == SIGNATURE && window.getInt(at + 8) == (int) (size + at);
        }
    }
}
