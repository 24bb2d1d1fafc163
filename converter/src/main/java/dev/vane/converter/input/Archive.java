package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** The files of a zip or tar archive, one after the other, so that it may come from a pipe. */
final class Archive {
    private static final int TAR_BLOCK = 512;
    private static final int TAR_CHECKSUM_AT = 148;
    private static final int TAR_CHECKSUM_BYTES = 8;

    private Archive() {}

    static boolean isZip(Input input) {
        return input.has(0, "PK\3\4") || input.has(0, "PK\5\6");
    }

    /** Archives from before POSIX have no magic word, but their headers have a checksum too. */
    static boolean isTar(Input input) {
        byte[] head = input.head();
        if (input.has(257, "ustar\0") || input.has(257, "ustar  \0")) {
            return true;
        } else if (head.length < TAR_BLOCK || head[TAR_BLOCK - 1] != 0) {
            return false;
        }
        int sum = 0;
        for (int index = 0; index < TAR_BLOCK; index++) {
            boolean inChecksum = index >= TAR_CHECKSUM_AT && index < TAR_CHECKSUM_AT + TAR_CHECKSUM_BYTES;
            sum += inChecksum ? ' ' : head[index] & 0xFF;
        }
        return new String(head, TAR_CHECKSUM_AT, TAR_CHECKSUM_BYTES, ISO_8859_1).contains(Integer.toOctalString(sum));
    }

    /** Shows each regular file to the visitor, with its path in the archive. The visitor need not read it. */
    static void forEachFile(Input input, BiConsumer<String, Input> visitor) {
        try {
            if (isZip(input)) {
                Zip.visit(input, visitor);
            } else {
                Tar.visit(input, visitor);
            }
        } catch (IOException | IllegalArgumentException failure) {
            throw input.damaged(failure);
        }
    }

    private static Input member(Input archive, String path, long size, InputStream content) {
        return new Input(archive.label() + "(" + path + ")", Input.baseName(path), size, content);
    }

    private static final class Tar {
        static void visit(Input input, BiConsumer<String, Input> visitor) throws IOException {
            TarArchiveInputStream tar = new TarArchiveInputStream(input.stream());
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK()) {
                    throw new IOException("the header of a member has a wrong checksum");
                }
                if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                    visitor.accept(entry.getName(), member(input, entry.getName(), entry.getRealSize(), tar));
                }
            }
        }
    }

    private static final class Zip {
        static void visit(Input input, BiConsumer<String, Input> visitor) throws IOException {
            ZipArchiveInputStream zip = new ZipArchiveInputStream(new BufferedInputStream(input.stream()));
            for (ZipArchiveEntry entry = zip.getNextEntry(); entry != null; ) {
                if (!zip.canReadEntryData(entry)) {
                    throw input.error(entry.getName() + " is encrypted or packed in an unusual way; unpack it first");
                }
                CheckedInputStream checked = new CheckedInputStream(zip, new CRC32());
                Input content = member(input, entry.getName(), entry.getSize(), checked);
                if (!entry.isDirectory()) {
                    visitor.accept(entry.getName(), content);
                }
                content.skipRest();
                // The library checks no CRC, and learns one that follows the data only on its way to the next entry.
                ZipArchiveEntry next = zip.getNextEntry();
                if (entry.getCrc() != checked.getChecksum().getValue()) {
                    throw new IOException("the checksum of " + entry.getName() + " is wrong");
                }
                entry = next;
            }
        }
    }
}
