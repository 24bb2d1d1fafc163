package dev.vane.converter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
    @ValueSource(booleans = {false, true})
    void readsStoredMembersThatWereWrittenToAPipe(boolean zip64) throws IOException {
        byte[] deflated = Samples.archive("zip", "LICENSE", "none");
        int directory = new String(deflated, ISO_8859_1).indexOf("PK\1\2");
        String edges = EDGES.repeat(30_000);
        byte[] zip = joined(
                Arrays.copyOf(deflated, directory),
                storedMember("g.png", "PK\7\b" + "\1\0\0\0" + "\0".repeat(20), zip64),
                storedMember("g.txt", edges, zip64),
                Arrays.copyOfRange(deflated, directory, deflated.length));
        assertThat(convert(zip, null).drawing()).isEqualTo(PATH);
        zip[new String(zip, ISO_8859_1).indexOf(EDGES)] = '3';
        Converted.assertRefused(() -> convert(zip, null), "cut short or damaged");
    }

    private static byte[] storedMember(String name, String content, boolean zip64) {
        byte[] data = content.getBytes(ISO_8859_1);
        CRC32 crc = new CRC32();
        crc.update(data);
        ByteBuffer member = ByteBuffer.allocate(100 + data.length).order(ByteOrder.LITTLE_ENDIAN);
        member.putInt(0x0403_4B50).putShort((short) 20).putShort((short) 8).position(26);
        member.putInt(name.length()).put(name.getBytes(UTF_8)).put(data);
        member.putInt(0x0807_4B50).putInt((int) crc.getValue());
        for (int size = 0; size < 2; size++) {
            member = zip64 ? member.putLong(data.length) : member.putInt(data.length);
        }
        return Arrays.copyOf(member.array(), member.position());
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
        zip[new String(zip, ISO_8859_1).indexOf("PK\7\b") + 4] ^= 1;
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
