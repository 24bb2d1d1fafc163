package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads a zip archive by the directory at its end. The library checks neither CRCs nor that the directory is whole. */
final class Zip {
    private static final String MEMBER_MARK = "PK\3\4";

    /** The most that stands between two members: the checksum and the sizes of the first. */
    private static final int DESCRIPTOR_BYTES = 24;

    private Zip() {}

    static void visit(Input archive, Path scratch, BiConsumer<String, Input> visitor) throws IOException {
        try (RandomInput file = RandomInput.of(archive, scratch);
                ZipFile zip = open(file)) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
            requireAllListed(entries, file);
            for (ZipArchiveEntry entry : entries) {
                if (!zip.canReadEntryData(entry)) {
                    throw archive.error(entry.getName() + " is encrypted or packed in an unusual way; unpack it first");
                }
                try (CheckedInputStream data = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    Input content = archive.member(entry.getName(), entry.getSize(), data);
                    if (!entry.isUnixSymlink()) {
                        visitor.accept(entry.getName(), content);
                    }
                    content.skipRest();
                    if (entry.getCrc() != data.getChecksum().getValue()) {
                        throw new IOException("the checksum of " + entry.getName() + " is wrong");
                    }
                }
            }
        }
    }

    private static ZipFile open(RandomInput file) throws IOException {
        try {
            return ZipFile.builder()
                    .setSeekableByteChannel(new InputChannel(file))
                    .get();
        } catch (IOException unreadable) {
            throw new IOException("the directory at its end is missing or unreadable", unreadable);
        }
    }

    /** A damaged directory ends early, and an archive that is cut may end with the directory of one inside it. */
    private static void requireAllListed(List<ZipArchiveEntry> entries, RandomInput file) throws IOException {
        long end = 0;
        for (ZipArchiveEntry entry : entries) {
            requireNoMember(file, end, entry.getLocalHeaderOffset());
            end = entry.getDataOffset() + entry.getCompressedSize();
        }
        requireNoMember(file, end, file.size());
    }

    private static void requireNoMember(RandomInput file, long from, long to) throws IOException {
        ByteBuffer gap =
                ByteBuffer.allocate((int) Math.max(0, Math.min(to - from, DESCRIPTOR_BYTES + MEMBER_MARK.length())));
        file.read(gap, from);
        if (new String(gap.array(), ISO_8859_1).contains(MEMBER_MARK)) {
            throw new IOException("its directory lacks a member");
        }
    }
}
