package dev.vane.converter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContainersTest {
    private static final String EDGES = "1 2\n2 3\n";
    private static final String PATH = "3: 1~2 2~3";
    private static final String MATRIX = "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void readsJoinedStreamsAndRefusesEveryCutInsideOne(String codec) throws IOException {
        byte[] first = Samples.compressed(codec, "1 2\n2".getBytes(UTF_8));
        byte[] second = Samples.compressed(codec, " 3\n".getBytes(UTF_8));
        byte[] joined = joined(first, second);
        assertThat(convert(joined, null).drawing()).isEqualTo(PATH);
        assertThat(convert(Samples.compressed("gz", joined), null).drawing()).isEqualTo(PATH);
        for (int length = first.length + 1; length < joined.length; length++) {
            byte[] cut = Arrays.copyOf(joined, length);
            Converted.assertRefused(() -> convert(cut, null), "cut short or damaged");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar"})
    void findsTheGraphAmongLitter(String kind) throws IOException {
        String gzipped = new String(Samples.compressed("gz", EDGES.getBytes(UTF_8)), ISO_8859_1);
        List<byte[]> archives = List.of(
                Samples.archive(kind, "__MACOSX/g.txt", "\0", "._g.txt", "\0", "README.txt", "a b", "g.txt", EDGES),
                Samples.archive(
                        kind, "G/G_b.mtx", "%%MatrixMarket matrix array", "G/G_x.txt", "8 9", "G/G.mtx", MATRIX),
                Samples.archive(kind, "k/meta.k", "name: k", "k/ent.k.name", "x y", "k/out.k", EDGES),
                Samples.archive(kind, "papers.csv", "id,year\n8,1999\n", "citations.csv", EDGES),
                Samples.archive(
                        kind, "citation.txt", EDGES, "nodes.txt", "8 9\n", "LICENSE", "CC BY 4.0\nSee our site\n"),
                Samples.archive(
                        kind,
                        "CITATION.txt",
                        "Doe, J. (2020).\nA graph.\nIn press, we hope.\n",
                        "license_edges.tsv",
                        EDGES),
                Samples.archive(kind, "g.v", "1 8\n2 8\n3 8\n", "g.properties", "a = b", "g.e.gz", gzipped));
        for (byte[] archive : archives) {
            assertThat(convert(archive, null).drawing()).isEqualTo(PATH);
            assertThat(convert(Samples.compressed("gz", archive), null).drawing())
                    .isEqualTo(PATH);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar"})
    void asksWhichOfSeveralMembersToRead(String kind) throws IOException {
        byte[] archive = Samples.archive(kind, "d/a.txt", EDGES, "d/b.txt", "3 4\n");
        Converted.assertRefused(() -> convert(archive, null), "--member from: d/a.txt, d/b.txt");
        Converted.assertRefused(() -> convert(archive, "c.txt"), "no member is called c.txt");
        assertThat(convert(archive, "a.txt").drawing()).isEqualTo(PATH);
        assertThat(convert(archive, "d/*.txt").drawing()).isEqualTo("4: 1~2 2~3 3~4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz"})
    void passesZerosAfterAStreamButNothingElse(String codec) throws IOException {
        byte[] packed = Samples.compressed(codec, Samples.archive("tar", "g.txt", EDGES));
        byte[] padded = Arrays.copyOf(packed, 10_240);
        assertThat(convert(padded, null).drawing()).isEqualTo(PATH);
        padded[9000] = 'x';
        Converted.assertRefused(() -> convert(padded, null), "cut short or damaged");
    }

    @Test
    void needsTheEndBlockOfBgzip() throws IOException {
        byte[] blocks = joined(bgzipBlock("1 2\n"), bgzipBlock("2 3\n"));
        Converted.assertRefused(() -> convert(blocks, null), "end block is missing");
        assertThat(convert(joined(blocks, bgzipBlock("")), null).drawing()).isEqualTo(PATH);
    }

    private static byte[] bgzipBlock(String text) throws IOException {
        byte[] plain = Samples.compressed("gz", text.getBytes(UTF_8));
        plain[3] = 4;
        byte[] extra = {6, 0, 'B', 'C', 2, 0, (byte) (plain.length + 7), 0};
        return joined(Arrays.copyOf(plain, 10), extra, Arrays.copyOfRange(plain, 10, plain.length));
    }

    private static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"0, Never", "0, Always", "8, Never", "8, Always"})
    void readsAZipAsAFileAndAsAStream(int method, Zip64Mode zip64) throws IOException {
        byte[] zip = zip(method, zip64, "g.png", "PK\7\b" + "\0".repeat(24), "g.txt", EDGES.repeat(30_000));
        byte[] nested = zip(method, zip64, "inner.zip", new String(zip, ISO_8859_1));
        for (byte[] content : List.of(zip, Samples.compressed("gz", zip), nested)) {
            assertThat(convert(content, null).drawing()).isEqualTo(PATH);
        }
    }

    /** From Python's zipfile, without and with zip64. The sizes and the checksum follow the data. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "UEsDBBQACAAAAAAAIQAAAAAAAAAAAAAAAAAFAAAAZy50eHQxIDIKMiAzClBLBwj18SuWCAAAAAgAAABQSwECFAMUAAgAAAAA"
                        + "ACEA9fErlggAAAAIAAAABQAAAAAAAAAAAAAAgAEAAAAAZy50eHRQSwUGAAAAAAEAAQAzAAAAOwAAAAAA",
                "UEsDBC0ACAAAAAAAIQAAAAAA//////////8FABQAZy50eHQBABAAAAAAAAAAAAAAAAAAAAAAADEgMgoyIDMKUEsHCPXxK5YI"
                        + "AAAAAAAAAAgAAAAAAAAAUEsBAi0DLQAIAAAAAAAhAPXxK5YIAAAACAAAAAUAAAAAAAAAAAAAAIABAAAAAGcudHh0UEsFBgAA"
                        + "AAABAAEAMwAAAFcAAAAAAA=="
            })
    void readsAStoredMemberThatWasWrittenToAPipe(String archive) {
        byte[] zip = Base64.getDecoder().decode(archive);
        assertThat(convert(zip, null).drawing()).isEqualTo(PATH);
        zip[new String(zip, ISO_8859_1).indexOf(EDGES)] = '3';
        Converted.assertRefused(() -> convert(zip, null), "the checksum of g.txt is wrong");
    }

    @Test
    void refusesEveryCutOfAZipEvenBehindAWholeOneInsideIt() throws IOException {
        String inner = new String(Samples.archive("zip", "g.txt", EDGES), ISO_8859_1);
        byte[] zip = zip(ZipEntry.STORED, Zip64Mode.Never, "0.zip", inner, "1.zip", inner);
        assertThat(convert(zip, "*").drawing()).isEqualTo(PATH);
        for (int length = 4; length < zip.length; length++) {
            byte[] cut = Arrays.copyOf(zip, length);
            Converted.assertRefused(() -> convert(cut, "*"), "cut short or damaged");
        }
    }

    @Test
    void aDamagedByteOfAZipNeverChangesTheGraph() throws IOException {
        byte[] zip = Samples.archive("zip", "0", "1 2\n", "1", "2 3\n");
        int refused = 0;
        for (int at = 4; at < zip.length; at++) {
            byte[] damaged = zip.clone();
            damaged[at] ^= 0x40;
            try {
                assertThat(convert(damaged, "*").drawing()).as("byte %d", at).isEqualTo(PATH);
            } catch (JobException refusal) {
                assertThat(refusal.kind()).isEqualTo(JobException.Kind.BAD_INPUT);
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    /** Takes a path and a Latin-1 content for each member. */
    private byte[] zip(int method, Zip64Mode zip64, String... members) throws IOException {
        Path file = folder.resolve("made.zip");
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
            zip.setMethod(method);
            zip.setUseZip64(zip64);
            for (int index = 0; index < members.length; index += 2) {
                zip.putArchiveEntry(new ZipArchiveEntry(members[index]));
                zip.write(members[index + 1].getBytes(ISO_8859_1));
                zip.closeArchiveEntry();
            }
        }
        return Files.readAllBytes(file);
    }

    @Test
    void refusesDamagedArchives() throws IOException {
        byte[] tar = Samples.archive("tar", "g.txt", EDGES);
        Converted.assertRefused(() -> convert(Arrays.copyOf(tar, 512 + 4), null), "cut short or damaged");
        byte[] tarball = Samples.compressed("gz", tar);
        tarball[tarball.length - 6] ^= 1;
        Converted.assertRefused(() -> convert(tarball, null), "cut short or damaged");
        byte[] shards = Samples.archive("zip", "0.txt", EDGES, "1.txt", "3 4\n");
        byte[] oneShard = Arrays.copyOf(shards, new String(shards, ISO_8859_1).lastIndexOf("PK\3\4") + 9);
        Converted.assertRefused(() -> convert(oneShard, "*.txt"), "cut short or damaged");
        byte[] zip = Samples.archive("zip", "g.txt", EDGES);
        zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
        Converted.assertRefused(() -> convert(zip, null), "the checksum of g.txt is wrong");
    }

    @Test
    void joinsShardsThatEachHaveTheirOwnLayout() throws IOException {
        Path first =
                Converted.write(folder, "0.csv.gz", Samples.compressed("gz", "source,target\n1,2".getBytes(UTF_8)));
        Path empty = Converted.write(folder, "1.csv", new byte[0]);
        Path headerOnly = Converted.write(folder, "2.csv", "source,target\n".getBytes(UTF_8));
        Path last = Converted.write(folder, "3.tsv", "source\ttarget\n2\t3\n".getBytes(UTF_8));
        assertThat(shards(first, empty, headerOnly, last).drawing()).isEqualTo(PATH);
        Path matrix = Converted.write(folder, "m", MATRIX.getBytes(UTF_8));
        Converted.assertRefused(() -> shards(first, matrix), "only edge lists");
    }

    @Test
    void joinsShardsOfListsAndOfEdges() {
        Path lists = Converted.write(folder, "part-0", "1\t2,3\n4\t\n".getBytes(UTF_8));
        Path edges = Converted.write(folder, "part-1", "2\t3\n".getBytes(UTF_8));
        assertThat(shards(lists, edges).drawing()).isEqualTo("4: 1~2 1~3 2~3");
    }

    private Converted shards(Path... inputs) {
        return Converted.from(folder, ReadOptions.DEFAULTS, 2, Long.MAX_VALUE, inputs);
    }

    private Converted convert(byte[] content, String member) {
        return Converted.from(folder, "download", content, Flags.parse(member == null ? "" : "--member " + member));
    }
}
