package dev.vane.engine.store;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * The container that all stored files share: a header page, page-aligned sections, a CRC32C for each block of each
 * section, and a footer. Every byte is covered by a check. All numbers are little-endian; docs/files.md has the tables.
 */
final class ContainerLayout {
    static final int PAGE = 4096;
    static final int BLOCK = 1 << 20;

    static final int VERSION_AT = 8;
    static final int SECTION_COUNT_AT = 12;
    static final int FILE_LENGTH_AT = 16;
    static final int CHECKSUMS_CRC_AT = 24;
    static final int HASH_AT = 32;
    static final int FIELDS_AT = 64;
    static final int SECTIONS_AT = 512;
    static final int HEADER_CRC_AT = PAGE - Integer.BYTES;

    /** A table entry is three 64-bit numbers: id, offset and length. */
    static final int SECTION_ENTRY_BYTES = 24;

    static final int MAX_SECTIONS = 128;

    /** The footer is these bytes, "VANE-END", and the file's length. */
    static final long FOOTER_MAGIC = 0x444E_452D_454E_4156L;

    static final int FOOTER_BYTES = 16;

    private ContainerLayout() {}

    static long padded(long length) {
        return (length + PAGE - 1) & -PAGE;
    }

    static long blocksIn(long length) {
        return (length + BLOCK - 1) / BLOCK;
    }

    static int crc32c(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
