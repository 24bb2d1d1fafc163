package dev.vane.converter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Small files of every format. The text ones are in the resource {@code samples.txt}, which explains itself. */
final class Samples {
    /** The {@code outcome} is a drawing or "refused"; the {@code message} is part of the error or of a warning. The {@code advised} graphs are those that the error's choices give, in their order. */
    record Sample(String name, String outcome, String message, String advised, String content) {
        boolean isRefused() {
            return outcome.equals("refused");
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private Samples() {}

    static List<Sample> texts() throws IOException {
        try (InputStream resource = Samples.class.getResourceAsStream("samples.txt")) {
            return Pattern.compile("(?m)^=== ")
                    .splitAsStream(new String(resource.readAllBytes(), UTF_8))
                    .skip(1)
                    .map(Samples::parse)
                    .toList();
        }
    }

    private static Sample parse(String section) {
        int end = section.indexOf('\n');
        String[] title = section.substring(0, end).split(" \\| ", -1);
        String content = section.substring(end + 1).replace("<tab>", "\t").replace("<cut>\n", "");
        return new Sample(
                title[0], title[1], title.length > 2 ? title[2] : "", title.length > 3 ? title[3] : "", content);
    }

    /** The path 0, 1, 2 and a lone vertex. */
    static byte[] binaryUu(int version) {
        ByteBuffer file = ByteBuffer.allocate(100).putLong(version).putLong(8).putLong(4);
        for (int number : new int[] {1, 1, 1, 2, 0, 0}) {
            file = version == 1 ? file.putLong(number) : file.putInt(number);
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    /** The same graph as {@link #binaryUu}. */
    static byte[] gap(boolean directed, boolean weighted) {
        // For each list of lists: the offsets, then the targets.
        int[][] arrays = directed
                ? new int[][] {{0, 1, 2, 2, 2}, {1, 2}, {0, 0, 1, 2, 2}, {0, 1}}
                : new int[][] {{0, 1, 3, 4, 4}, {1, 0, 2, 1}};
        ByteBuffer file = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
        file.put((byte) (directed ? 1 : 0)).putLong(arrays[1].length).putLong(4);
        for (int index = 0; index < arrays.length; index += 2) {
            Arrays.stream(arrays[index]).forEach(file::putLong);
            for (int target : arrays[index + 1]) {
                file = weighted ? file.putInt(target).putInt(77) : file.putInt(target);
            }
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    /** The codec has its name in Commons Compress. */
    static byte[] compressed(String codec, byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = codec.equals("xz")
                ? new XZOutputStream(packed, new LZMA2Options(0))
                : new CompressorStreamFactory().createCompressorOutputStream(codec, packed)) {
            stream.write(content);
        }
        return packed.toByteArray();
    }

    /** Takes "zip" or "tar", and then a path and a Latin-1 content for each member. */
    static byte[] archive(String kind, String... members) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ArchiveOutputStream<ArchiveEntry> stream =
                new ArchiveStreamFactory().createArchiveOutputStream(kind, packed)) {
            for (int index = 0; index < members.length; index += 2) {
                TarArchiveEntry tarEntry = new TarArchiveEntry(members[index]);
                tarEntry.setSize(members[index + 1].length());
                stream.putArchiveEntry(kind.equals("tar") ? tarEntry : new ZipArchiveEntry(members[index]));
                stream.write(members[index + 1].getBytes(ISO_8859_1));
                stream.closeArchiveEntry();
            }
        }
        return packed.toByteArray();
    }
}
