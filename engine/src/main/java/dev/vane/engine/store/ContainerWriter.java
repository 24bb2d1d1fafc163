package dev.vane.engine.store;

import dev.vane.engine.memory.OffHeapArray;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;

/** Writes the container of {@link ContainerLayout}. Sections lie in the order in which they are added. */
final class ContainerWriter {
    private record Section(int id, long offset, SectionWriter writer) {}

    private final AtomicFile file;
    private final byte[] headerBytes = new byte[ContainerLayout.PAGE];
    private final ByteBuffer header = ByteBuffer.wrap(headerBytes).order(ByteOrder.LITTLE_ENDIAN);
    private final List<Section> sections = new ArrayList<>();
    private long nextOffset = ContainerLayout.PAGE;

    ContainerWriter(AtomicFile file, FileKind kind) {
        this.file = file;
        header.put(0, kind.magic());
        version(1);
    }

    void version(int version) {
        header.putInt(ContainerLayout.VERSION_AT, version);
    }

    void field(int index, long value) {
        header.putLong(ContainerLayout.FIELDS_AT + index * Long.BYTES, value);
    }

    void section(int id, OffHeapArray content) {
        section(id, content.byteSize()).append(content);
    }

    /** Reserves room, so that several sections can be filled side by side. */
    SectionWriter section(int id, long length) {
        SectionWriter writer = lastSection(id);
        endLastSection(length);
        return writer;
    }

    /** Only the last section's length need not be known. */
    SectionWriter lastSection(int id) {
        SectionWriter writer = new SectionWriter(file, nextOffset);
        sections.add(new Section(id, nextOffset, writer));
        return writer;
    }

    /** Lets another one follow it. */
    void endLastSection(long length) {
        nextOffset += ContainerLayout.padded(length);
    }

    /** Writes the checksums, footer and header. The caller commits the file. */
    ContentHash finish() {
        ByteArrayOutputStream checksums = new ByteArrayOutputStream();
        MessageDigest digest = sha256();
        long end = ContainerLayout.PAGE;
        int entry = ContainerLayout.SECTIONS_AT;
        for (Section section : sections) {
            if (section.offset() != end) {
                throw new IllegalStateException("the section before " + section.id() + " is not as long as announced");
            }
            header.putLong(entry, section.id());
            header.putLong(entry + Long.BYTES, end);
            header.putLong(entry + 2 * Long.BYTES, section.writer().length());
            entry += ContainerLayout.SECTION_ENTRY_BYTES;
            section.writer().finish();
            end += section.writer().length();
            checksums.writeBytes(section.writer().checksums());
            digest.update(section.writer().checksums());
            digest.update(section.writer().secondChecksums());
        }
        long fileLength = end + checksums.size() + ContainerLayout.FOOTER_BYTES;
        header.putInt(ContainerLayout.SECTION_COUNT_AT, sections.size());
        header.putLong(ContainerLayout.FILE_LENGTH_AT, fileLength);
        header.putInt(
                ContainerLayout.CHECKSUMS_CRC_AT, ContainerLayout.crc32c(ByteBuffer.wrap(checksums.toByteArray())));
        ContentHash hash =
                ContentHash.read(ByteBuffer.wrap(digest.digest(headerBytes)).order(ByteOrder.LITTLE_ENDIAN), 0);
        hash.write(header, ContainerLayout.HASH_AT);
        header.putInt(
                ContainerLayout.HEADER_CRC_AT,
                ContainerLayout.crc32c(ByteBuffer.wrap(headerBytes, 0, ContainerLayout.HEADER_CRC_AT)));

        file.write(ByteBuffer.wrap(checksums.toByteArray()), end);
        file.write(footer(fileLength), fileLength - ContainerLayout.FOOTER_BYTES);
        file.write(ByteBuffer.wrap(headerBytes), 0);
        return hash;
    }

    private static ByteBuffer footer(long fileLength) {
        ByteBuffer footer = ByteBuffer.allocate(ContainerLayout.FOOTER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        return footer.putLong(ContainerLayout.FOOTER_MAGIC).putLong(fileLength).flip();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java platform has SHA-256", impossible);
        }
    }
}
