package dev.vane.converter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.formats.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
        byte[] joined = ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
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
                Samples.archive(kind, "g.v", "7 8\n", "g.properties", "a = b", "g.e.gz", gzipped));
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

    @Test
    void refusesDamagedArchives() throws IOException {
        byte[] tar = Samples.archive("tar", "g.txt", EDGES);
        Converted.assertRefused(() -> convert(Arrays.copyOf(tar, 512 + 4), null), "cut short or damaged");
        byte[] tarball = Samples.compressed("gz", tar);
        tarball[tarball.length - 6] ^= 1;
        Converted.assertRefused(() -> convert(tarball, null), "cut short or damaged");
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

    private Converted shards(Path... inputs) {
        return Converted.from(folder, ReadOptions.DEFAULTS, 2, Long.MAX_VALUE, inputs);
    }

    private Converted convert(byte[] content, String member) {
        return Converted.from(
                folder, "download", content, new ReadOptions(null, member, null, List.of(), null, null, null, false));
    }
}
