package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** The files of a zip or tar archive, one after the other. */
public final class Archive {
    private static final int ZIP_NAME_LENGTH_AT = 26;
    private static final int ZIP_NAME_AT = 30;
    private static final int TAR_BLOCK = 512;
    private static final int TAR_CHECKSUM_AT = 148;
    private static final int TAR_CHECKSUM_BYTES = 8;

    private Archive() {}

    static boolean isZip(Input input) {
        return input.has(0, "PK\3\4") || input.has(0, "PK\5\6");
    }

    /** Whether this is a zip archive that starts with a NumPy array. Its members belong together, as a format's parts. */
    public static boolean holdsArrays(Input input) {
        String start = input.headText();
        if (!start.startsWith("PK\3\4") || start.length() < ZIP_NAME_AT) {
            return false;
        }
        int nameEnd =
                ZIP_NAME_AT + start.charAt(ZIP_NAME_LENGTH_AT) + (start.charAt(ZIP_NAME_LENGTH_AT + 1) << Byte.SIZE);
        return start.startsWith(".npy", nameEnd - ".npy".length()) && !input.hasSuffix("zip");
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

    /**
     * Shows the visitor each regular file, which it need not read, and each folder, whose path ends in a slash. A zip archive
     * that is no plain file is first copied to the scratch folder.
     */
    public static void forEachFile(Input input, Path scratch, BiConsumer<String, Input> visitor) {
        try {
            if (isZip(input)) {
                Zip.visit(input, scratch, visitor);
            } else {
                Tar.visit(input, visitor);
            }
        } catch (IOException | IllegalArgumentException failure) {
            throw input.damaged(failure);
        }
    }

    private static final class Tar {
        static void visit(Input input, BiConsumer<String, Input> visitor) throws IOException {
            TarArchiveInputStream tar = new TarArchiveInputStream(input.stream());
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isCheckSumOK()) {
                    throw new IOException("the header of a member has a wrong checksum");
                }
                if (entry.isDirectory() || (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink())) {
                    visitor.accept(entry.getName(), input.member(entry.getName(), entry.getRealSize(), tar));
                }
            }
            input.skipRest();
        }
    }
}
