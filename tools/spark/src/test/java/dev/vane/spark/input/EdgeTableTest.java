package dev.vane.spark.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchException;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.spark.LocalSpark;
import dev.vane.spark.cluster.SparkFailures;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeTableTest {
    private static final List<String> EDGES = List.of("0 11", "11 5000000000", "-3 0");

    @TempDir
    Path folder;

    private ReadOptions options = ReadOptions.DEFAULTS;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0\t11\n11\t5000000000\n-3\t0",
                "\uFEFF# a comment\r\n0  11\r\n\r\n 11 5000000000 \r\n% another\r\n-3 0\r\n",
                "A title\n\"from\";\"to\"\r\"0\";11\r11;5000000000\r;\r\"from\";\"to\"\r-3;0\r",
                "id,note,source,target\n1,\"a,\nb\",0,11\n2,,11,5000000000\n3,c,-3,0\n",
                "0,11,0.5\n11,5000000000,1\n-3,0,\n",
                "(0, 11)\n(11, 5000000000)\n(-3, 0)\n"
            })
    void readsTheDialectsOfConvert(String text) throws IOException {
        assertThat(read(write("edges.csv", text))).isEqualTo(EDGES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2/2,3/3,/4,5/                   | line 3: expected ids in columns 1 and 2
            1,2/2,3/3,NULL/4,5/               | --skip-incomplete
            1,2/2,3/3,007/                    | line 3: expected an id, but found '007'
            1,2/2,3/3,4.0/                    | found '4.0'
            1,2/2,3/3,-0/                     | found '-0'
            source,target/ann,bob/            | line 2: expected an id, but found 'ann'
            1,2/3,18446744073709551616/       | whole numbers of 64 bits
            1,-1/3,18446744073709551615/      | both negative ids and ids of 2^63 or more
            1 2 0.5/2 3 0.5/3 4 0.5/4 5 1/5 6 | cut short
            '# Nodes: 9 Edges: 3/1 2/2 3/'    | declares 3 edges, but it has only 2
            4 5/1 2/2 3/3 4/1 3/1 4/          | --header-rows 1
            %%MatrixMarket matrix coordinate pattern general/2 3 1/1 2/ | the format mtx
            % bip unweighted/1 1/1 2/         | the format konect
            :START_ID(Singer),:END_ID(Show)/1,1/ | two id spaces
            source,target/                    | it is empty
            ''                                | it is empty
            """)
    void refusesWhatItMightMisread(String lines, String finding) throws IOException {
        assertRefused(write("edges.txt", lines.replace('/', '\n')), finding);
    }

    @Test
    void optionsSayWhatTheContentDoesNot() throws IOException {
        options = options.with(draft -> {
            draft.headerRows = 1;
            draft.skipIncomplete = true;
        });
        write("parts/part-0.csv", "0,1\n0,1\n5,\n");
        write("parts/part-1.csv", "0,1\n2,3\n");
        assertThat(read(folder.resolve("parts"))).containsExactly("0 1", "5 5", "2 3");
    }

    @Test
    void aStrayQuoteFarIntoAFileIsNoticed() throws IOException {

        String rows = String.join(" x\n", manyRows()) + " x\n";

        assertRefused(write("notes.txt", rows + "1 2 \"a\n2 3 b\n3 4 c\"\n"), "--accept quotes");
    }

    @Test
    void aRowOfSumsAtTheEndIsNoticed() throws IOException {
        String rows =
                "day,source,target\nMon," + String.join("\nMon,", manyRows()).replace(' ', ',');

        assertRefused(write("sums.csv", rows + "\nTotal,7,9\n"), "--accept sums");
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 9000})
    void columnsThatAreEachNumberedOnTheirOwnAreNoticed(int users) throws IOException {

        Random random = new Random(users);
        StringBuilder two = new StringBuilder();
        StringBuilder one = new StringBuilder();
        for (int row = 0; row < 10 * users; row++) {
            two.append(row / 10 + " " + random.nextInt(2 * users) + "\n");
            one.append(row / 10 + " " + random.nextInt(users) + "\n");
        }

        assertRefused(write("two.txt", two.toString()), "--accept id-spaces");
        assertThat(read(write("one.txt", one.toString()))).hasSize(10 * users);
    }

    @Test
    void aParquetFolderMustHaveTheRowsThatItsMetadataLists() throws IOException {
        Path table = folder.resolve("listed");
        LocalSpark.SESSION
                .range(0, 6, 1, 2)
                .selectExpr("id as src", "id + 1 as dst")
                .write()
                .option("parquet.summary.metadata.level", "ALL")
                .parquet(table.toString());
        assertThat(read(table)).hasSize(6);

        for (File part : table.toFile().listFiles((in, name) -> name.contains("part-00001"))) {
            Files.delete(part.toPath());
        }
        assertRefused(table, "it lists 6 rows, but the parts have only 3");
    }

    @Test
    void keepsTheLoneVerticesOfAnExport() throws IOException {
        Path file = write("own.txt", "# Vane edge list: 3 vertices, 1 edges\n# vertex\t7\n1\t2\n");
        assertThat(read(file)).containsExactly("7 7", "1 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void rangesOfALongFileHaveEachRowOnce(String lineEnd) throws IOException {
        List<String> rows = manyRows();
        String text = String.join(lineEnd, rows) + lineEnd;
        assertThat(read(write("long.txt", text)).equals(rows)).isTrue();
        assertRefused(write("late.txt", text + "1 2 3 4" + lineEnd), "late.txt, from byte ");
        assertRefused(write("lone.txt", text + "1 NA" + lineEnd), "but found 'NA'");
        assertRefused(write("cut.txt", text + "1"), "cut short");
        assertThat(read(Files.writeString(folder.resolve("wide.txt"), text, UTF_16))
                        .equals(rows))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void unpacksByContentAndNoticesACutFile(String codec) throws IOException {
        List<String> rows = manyRows();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new CompressorStreamFactory().createCompressorOutputStream(codec, packed)) {
            stream.write((String.join("\n", rows) + "\n").getBytes(UTF_8));
        }
        assertThat(read(Files.write(folder.resolve("whole"), packed.toByteArray()))
                        .equals(rows))
                .isTrue();
        assertRefused(
                Files.write(folder.resolve("cut"), Arrays.copyOf(packed.toByteArray(), packed.size() - 9)),
                "cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "lz4", "deflate"})
    void readsWhatSparkWritesAndNoticesThatItIsNotWhole(String codec) throws IOException {
        Path table = folder.resolve("table");
        LocalSpark.SESSION
                .sql("select * from values (0, 11, 1), (11, 5000000000, 2), (-3, 0, 2) as t(src, dst, day)")
                .write()
                .partitionBy("day")
                .option("header", true)
                .option("compression", codec)
                .csv(table.toString());
        assertThat(read(table)).containsExactlyInAnyOrderElementsOf(EDGES);
        assertThat(read(table.resolve("day=1*"))).containsExactly(EDGES.get(0));
        Files.delete(table.resolve("day=1")
                .toFile()
                .listFiles((in, name) -> name.startsWith("part-"))[0]
                .toPath());
        assertRefused(table, "is missing, though its .crc file is there");
        Files.createDirectory(table.resolve("_temporary"));
        assertRefused(table, "still being written");
    }

    @Test
    void partsMustShareOneLayout() throws IOException {
        write("mixed/edges.csv", "source,target\n1,2\n");
        write("mixed/nodes.csv", "id,age\n1,20\n");
        assertRefused(folder.resolve("mixed"), "as unlike as edges.csv and nodes.csv");
        options = options.with(draft -> draft.accept("member"));
        assertRefused(folder.resolve("mixed"), "nodes.csv: line 1: expected an id, but found 'id'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a / 2 as weight, b as dst, int(a) as src",
                "string(a) as `x.1`, cast(b as decimal(20, 0)) as `x.2`",
                "named_struct('from', a, 'to', b) as link"
            })
    void findsParquetIdsOfEachType(String columns) {
        assertThat(read(parquet("[*]", columns))).containsExactlyInAnyOrderElementsOf(EDGES);
    }

    @Test
    void otherColumnsMayHaveAnyTypeAndPartsMayStoreIdsInTheirOwn() throws IOException {
        String others =
                "optional fixed_len_byte_array(16) key (UUID); optional fixed_len_byte_array(12) span (INTERVAL);"
                        + " optional int64 at (TIME(NANOS,false)); repeated int32 list;";
        writeParquet("part-0", others + "required int32 src; required int64 dst; optional int32 note;", 1, 2);
        writeParquet(
                "part-1",
                "optional binary note; required int64 dst (INTEGER(64,false)); required int32 src (INTEGER(32,false));",
                -1,
                -1);

        // The second id is 2^64 - 1.
        assertThat(read(folder.resolve("parts"))).containsExactly("1 2", "4294967295 -1");

        writeParquet("part-2", "required int32 src; required int64 dst (TIME(NANOS,false));", 1, 2);
        assertRefused(folder.resolve("parts"), "part-2.parquet: its column 'dst' has the type time");
    }

    private void writeParquet(String name, String fields, int source, long target) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message edges { " + fields + " }");
        Path file = Files.createDirectories(folder.resolve("parts")).resolve(name + ".parquet");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .build()) {
            writer.write(new SimpleGroup(schema).append("src", source).append("dst", target));
        }
    }

    @Test
    void refusesParquetWithoutExactIds() throws IOException {
        assertRefused(
                parquet("null", "nullif(a, 11) as src, b as dst"), ".parquet: row 2: an end of the edge is missing");
        assertRefused(parquet("float", "double(a) as src, b as dst"), "has the type double");
        Path part = parquet("cut", "a, b")
                .toFile()
                .listFiles((in, name) -> name.startsWith("part-"))[0]
                .toPath();
        byte[] bytes = Files.readAllBytes(part);
        assertRefused(Files.write(folder.resolve("_hidden.parquet"), bytes), "passes over");
        assertRefused(
                Files.write(folder.resolve("cut.parquet"), Arrays.copyOf(bytes, bytes.length - 20)), "cut.parquet");
        bytes[35] ^= 1;
        assertRefused(Files.write(folder.resolve("flipped.parquet"), bytes), "CRC");
    }

    private static List<String> manyRows() {
        return IntStream.range(0, 50_000)
                .mapToObj(row -> row / 3 + " " + row * 2_654_435_761L % 99_999_989)
                .toList();
    }

    private Path parquet(String name, String columns) {
        LocalSpark.SESSION
                .sql("select " + columns + " from values (0, 11), (11, 5000000000), (-3, 0) as t(a, b)")
                .coalesce(1)
                .write()
                .option("compression", "none")
                .parquet(folder.resolve(name).toString());
        return folder.resolve(name);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private void assertRefused(Path input, String finding) {
        assertThat(SparkFailures.translate(catchException(() -> read(input))))
                .hasMessageContaining(finding)
                .isInstanceOfSatisfying(
                        JobException.class, known -> assertThat(known.kind()).isEqualTo(JobException.Kind.BAD_INPUT));
    }

    private List<String> read(Path input) {
        try (Job job = Job.of(1);
                EdgeTable table = new EdgeTable(List.of(input.toString()), options, LocalSpark.SESSION, folder, job)) {
            Tally tally = new Tally();
            List<String> edges = new ArrayList<>();
            for (Batch batch : table.batches().collect()) {
                tally.add(batch.tally());
                for (int at = 0; at < batch.ends().length; at += 2) {
                    edges.add(batch.ends()[at] + " " + batch.ends()[at + 1]);
                }
            }
            table.confirm(tally);
            return edges;
        }
    }
}
