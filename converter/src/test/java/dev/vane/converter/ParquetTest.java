package dev.vane.converter;

import static dev.vane.converter.Converted.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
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

/** The files are written by DuckDB and by Apache's own writer, and must give what the same table gives as text. */
class ParquetTest {
    private static final String PAIRS = "SELECT (hash(i) % 3000)::BIGINT a, (i // 3)::BIGINT b FROM range(9000) t(i)";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            @                                      | COMPRESSION snappy
            @::SMALLINT - 100::SMALLINT            | COMPRESSION gzip
            (@ * 1400000)::UINTEGER                | COMPRESSION zstd, PARQUET_VERSION V2
            hash(@)                                | COMPRESSION lz4_raw, PARQUET_VERSION V2
            (hash(@) >> 1)::BIGINT - 4e18::BIGINT  | COMPRESSION uncompressed
            @ % 50                                 | COMPRESSION zstd
            @ % 2                                  | PARQUET_VERSION V2
            concat('ü ', @)                        | COMPRESSION gzip, DICTIONARY_SIZE_LIMIT 1
            concat('n', @)                         | PARQUET_VERSION V2, DICTIONARY_SIZE_LIMIT 1
            concat(@ % 70)                         | COMPRESSION snappy
            @::DOUBLE                              | PARQUET_VERSION V2, DICTIONARY_SIZE_LIMIT 1
            @::FLOAT                               | COMPRESSION snappy
            @::DECIMAL(9, 0)                       | COMPRESSION snappy
            (hash(@)::HUGEINT - 99)::DECIMAL(38,0) | COMPRESSION snappy
            md5(@::TEXT)::UUID                     | COMPRESSION snappy
            """)
    void readsTypesEncodingsAndCodecs(String id, String options) throws SQLException {
        String query = "SELECT " + id.replace("@", "a") + " src, " + id.replace("@", "b") + " dst FROM (" + PAIRS + ")";
        Converted graph = convert(DuckDb.write(query, folder.resolve("t"), options + ", ROW_GROUP_SIZE 2048"), "");
        List<String> rows =
                DuckDb.run("SELECT replace(src::TEXT, '.0', ''), replace(dst::TEXT, '.0', '') FROM (" + query + ")");
        assertSame(graph, rows, "");
        assertThat(graph.warnings()).allMatch(warning -> id.contains("%") && warning.contains("were merged"));
    }

    @ParameterizedTest
    @CsvSource({
        "PARQUET_1_0, true, int64", "PARQUET_1_0, false, binary", "PARQUET_2_0, true, binary",
        "PARQUET_2_0, false, binary", "PARQUET_2_0, false, int64", "PARQUET_2_0, false, int32"
    })
    void readsSmallPagesWithNulls(WriterVersion version, boolean dictionary, String type) throws IOException {
        List<String> rows = new ArrayList<>();
        Path file = writeWithApache(version, dictionary, type, rows);
        assertRefused(() -> convert(file, ""), "the id is missing; mend the row, or skip such rows");
        for (String flags : List.of("--skip-incomplete", "--skip-incomplete --bipartite")) {
            assertSame(convert(file, flags), rows, flags);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            7 id, 1 AS target, 2 AS source                       |               | 3 2
            now() seen, 0.5::DOUBLE w, 1 alice, 2 bob      |               | 3 4
            7 eid, 1 person1, 9 since, 2 person2           |               | 2 4
            1 x, 2 y, 7 __index_level_0__                  |               | 1 2
            [5, 6] tags, {'src': 1, 'w': 0.5} e, 2 other   |               | 2 4
            3 x, 1 y, 2 z                                  | --columns y,Z | 2 3
            3 x, 1 y, 2 z                                  | --columns 3,2 | 3 2
            """)
    void choosesColumnsAsForText(String cells, String flags, String columns) throws SQLException {
        Converted graph = convert(table(cells), flags == null ? "" : flags);
        assertThat(graph.drawing()).isEqualTo("2: 1~2");
        assertThat(graph.summary().layout().columns()).hasToString("[" + columns.replace(" ", ", ") + "]");
        assertThat(graph.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 src, [2, 3] dst                 |                | neither numbers nor text
            1 id                              |                | an edge needs two
            1 id, 5 weight                    |                | no two columns look like the ends
            1 x, 2 y, 3 z                     |                | two pairs of columns could be the ends
            'NA' src, 'ZA' dst                |                | 'NA' stands among names
            1 x, [2, 3] y                     | --columns 1,2  | neither numbers nor text
            1 x, 2 y                          | --columns x,z  | has the columns x and z
            1 src, 2.5::DOUBLE dst            |                | row 1: in the column 'dst', the id 2.5 is a fraction
            1 src, 1e17::DOUBLE dst           |                | may have been rounded
            1 src, 'NaN'::DOUBLE dst          |                | --skip-incomplete
            'a' src, '' dst                   |                | --skip-incomplete
            'a' src, 'b' + chr(0) dst         |                | found the byte 0
            'a' src, repeat('b', 40000) dst   |                | the limit is 32768
            """)
    void refusesWhatIsNoEdge(String cells, String flags, String cause) throws SQLException {
        Path file = table(cells.replace("+", "||"));
        assertRefused(() -> convert(file, flags == null ? "" : flags), cause);
    }

    @Test
    void namesACodecThatItLacks() throws SQLException {
        Path file = DuckDb.write(PAIRS, folder.resolve("t"), "COMPRESSION brotli");
        assertRefused(() -> convert(file, ""), "BROTLI");
    }

    @Test
    void readsPartitionsArchivesAndTheirVertices() throws SQLException, IOException {
        Path root = Files.createDirectory(folder.resolve("frames"));
        DuckDb.write(
                "SELECT i src, i + 1 dst, i % 2 AS day FROM range(3) t(i)",
                root.resolve("edges"), "PARTITION_BY (day)");
        Path list = DuckDb.write("SELECT 'x' AS name, i id FROM range(6) t(i)", root.resolve("vertices.parquet"), "");
        assertThat(convert(root.resolve("edges"), "").drawing()).isEqualTo("4: 0~1 1~2 2~3");
        assertThat(convert(root, "").drawing()).isEqualTo("6: 0~1 1~2 2~3");
        byte[] archive = Samples.archive(
                "tar",
                "nodes.parquet",
                Files.readString(list, ISO_8859_1),
                "edges/part-0.parquet",
                Files.readString(table("1 a, 2 b"), ISO_8859_1),
                "edges/part-1.parquet",
                Files.readString(table("1 a, 2 b WHERE false"), ISO_8859_1));
        assertThat(Converted.from(folder, "a", archive, ReadOptions.DEFAULTS).drawing())
                .isEqualTo("6: 1~2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void refusesCutsAndSurvivesDamage(boolean checksummed) throws IOException, SQLException {
        Path file = checksummed
                ? writeWithApache(WriterVersion.PARQUET_2_0, false, "binary", new ArrayList<>())
                : DuckDb.write(
                        PAIRS + " LIMIT 200", folder.resolve("t"), "PARQUET_VERSION V2, COMPRESSION uncompressed");
        byte[] whole = Files.readAllBytes(file);
        Converted sound = convert(file, "--skip-incomplete");
        SplittableRandom random = new SplittableRandom(7);
        List<String> refusals = new ArrayList<>();
        int rounds = Integer.getInteger("vane.fuzz.cases", 150);
        for (int round = 0; round < rounds; round++) {
            Files.write(file, Arrays.copyOf(whole, 8 + random.nextInt(whole.length - 8)));
            assertRefused(() -> convert(file, ""), "cut short");
            byte[] damaged = whole.clone();
            damaged[round % 2 == 0 ? random.nextInt(whole.length) : whole.length - 1 - random.nextInt(200)] =
                    (byte) random.nextInt();
            Files.write(file, damaged);
            try {
                Converted graph = convert(file, "--skip-incomplete");
                // Without checksums an id may change unnoticed, but no row may get lost.
                assertThat(rowsOf(graph)).as("round %d", round).isEqualTo(rowsOf(sound));
                if (checksummed) {
                    assertThat(graph.edges()).as("round %d", round).isEqualTo(sound.edges());
                }
            } catch (JobException refusal) {
                assertThat(refusal.kind()).as(refusal.getMessage()).isEqualTo(JobException.Kind.BAD_INPUT);
                refusals.add(refusal.getMessage());
            }
        }
        // Any exception of a decoder becomes a refusal, so the kind alone would not show that its own checks work.
        assertThat(refusals)
                .hasSizeBetween(rounds / 10, rounds - 1)
                .filteredOn(message -> message.matches(".*cannot be decoded \\((?!IOException).*"))
                .hasSizeLessThan(refusals.size() / 10);
    }

    private static long rowsOf(Converted graph) {
        Conversion read = graph.summary();
        return read.graph().edges() + read.graph().loops() + read.graph().repeats() + read.incompleteRows();
    }

    private Path writeWithApache(WriterVersion version, boolean dictionary, String type, List<String> rows)
            throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { optional " + type + " src; optional " + type + " dst; }");
        Path file = folder.resolve("apache.parquet");
        SplittableRandom random = new SplittableRandom(3);
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withWriterVersion(version)
                .withDictionaryEncoding(dictionary)
                .withDictionaryPageSize(1000)
                .withPageRowCountLimit(200)
                .withRowGroupRowCountLimit(1500)
                .build()) {
            for (int row = 0; row < 4000; row++) {
                Group group = new SimpleGroup(schema);
                String[] cells = {"", ""};
                for (int end = 0; end < 2; end++) {
                    long id = row % 50 == 9 ? random.nextLong() : random.nextInt(1 + row / 20);
                    if (row > 20 && (random.nextInt(30) == 0 || (end == 1 && row / 500 == 3))) {
                        continue;
                    }
                    switch (type) {
                        case "int32" -> group.add(end, (int) id);
                        case "int64" -> group.add(end, id);
                        default -> group.add(end, "größe" + id);
                    }
                    cells[end] = group.getValueToString(end, 0);
                }
                writer.write(group);
                rows.add(String.join("\t", cells));
            }
        }
        return file;
    }

    private void assertSame(Converted graph, List<String> rows, String flags) {
        byte[] text = ("src\tdst\n" + String.join("\n", rows) + "\n").getBytes(UTF_8);
        Converted expected = Converted.from(folder, "t.tsv", text, Flags.parse(flags));
        assertThat(graph.hash()).isEqualTo(expected.hash());
        assertThat(graph.names()).isEqualTo(expected.names());
        assertThat(graph.summary().graph()).isEqualTo(expected.summary().graph());
        assertThat(graph.summary().layout().firstEdge())
                .isEqualTo(expected.summary().layout().firstEdge());
        assertThat(graph.summary().incompleteRows())
                .isEqualTo(rows.stream()
                        .filter(row -> row.startsWith("\t") || row.endsWith("\t"))
                        .count());
    }

    private Path table(String cells) throws SQLException {
        return DuckDb.write("SELECT " + cells, folder.resolve("t.parquet"), "");
    }

    private Converted convert(Path input, String flags) {
        return Converted.from(folder, Flags.parse(flags), 3, 1 << 24, input);
    }
}
