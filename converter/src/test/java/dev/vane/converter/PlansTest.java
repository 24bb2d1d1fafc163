package dev.vane.converter;

import static dev.vane.converter.Converted.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of the kinds that are published, made with seeded ids. Each is read as text and as Parquet, which must agree. */
class PlansTest {
    private static final String ROWS =
            " FROM (SELECT i, (hash(i) % 40)::BIGINT + 1 a, (hash(i, 1) % 40)::BIGINT + 1 b, (hash(i, 2) % 70)::BIGINT + 1 c,"
                    + " (hash(i, 3) % 90000)::BIGINT + 10000 t FROM range(400) r(i))";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a user_id, b friend_id                                             | 1 2 |
            i id, a source_id, b target_id                                     | 2 3 |
            i AS index, a lender, b borrower                                   | 2 3 |
            t * 1000 + i interaction_id, a partner_a, b partner_b              | 2 3 |
            a host, b guest, t AS start, t + c AS end                          | 1 2 |
            t length, a AS start, b AS end                                     | 2 3 |
            DATE '2020-01-01' + i::INT seen, 0.5::DOUBLE w, a alice, b bob     | 3 4 |
            a winner, b loser, b % 39 court                                    | 1 2 | columns
            concat('match ', i) title, a winner, b loser                       | 2 3 | columns
            a x, concat('rel', c % 3) y, b z                                   | 1 3 | columns
            a listener, c band                                                 | 1 2 | id-spaces
            a x_id, b y_id, concat('T', c % 2) x_type, 'T0' y_type             | 1 2 | id-types
            a userId, b movieId                                                | 1 2 | id-spaces
            a start_id, concat('T', c % 2) start_type, b end_id, 'T0' end_type | 1 3 | id-types
            """)
    void textAndParquetGetTheSameColumnsAndFindings(String cells, String columns, String code) throws SQLException {
        Path text = folder.resolve("t.csv");
        DuckDb.run("COPY (SELECT " + cells + ROWS + ") TO '" + text + "' (HEADER)");
        Path parquet = DuckDb.write("SELECT " + cells + ROWS, folder.resolve("t.parquet"), "");

        for (Path table : List.of(text, parquet)) {
            Conversion read = convert(table, "").summary();
            assertThat(read.layout().columns()).as("%s", table).hasToString("[" + columns.replace(" ", ", ") + "]");
            assertThat(codes(read)).as("%s", read.warnings()).isEqualTo(code == null ? List.of() : List.of(code));
        }
        if (code == null) {
            assertThat(convert(text, "--strict").hash())
                    .isEqualTo(convert(parquet, "--strict").hash());
        } else {
            assertRefused(() -> convert(text, "--strict"), "--strict: " + code);
        }
    }

    @Test
    void rangesThatDifferSuggestTwoSpacesUnlessTheEndsHaveAnOrderOrNoLoop() throws Exception {
        assertThat(codes(convert(text("a, c", ""), "").summary())).containsExactly("id-spaces");
        assertThat(convert(text("a, c", ""), "--bipartite --strict").names()).hasSizeGreaterThan(100);
        for (String rows : List.of(" WHERE a < c", " WHERE a <> c")) {
            assertThat(convert(text("a, c", rows), "").warnings()).isEmpty();
        }
    }

    @Test
    void aFirstColumnThatOnlyNumbersTheRowsIsDoubted() throws Exception {
        Path roads = text("i, i * 9 // 10, CASE WHEN i = 5 THEN 700 ELSE i * 9 // 10 + 1 + i % 2 END, 0.5", "");

        assertThat(convert(roads, "").warnings()).singleElement().asString().contains("--columns 2,3");
    }

    @Test
    void aLongFooterIsNoDamage() throws SQLException {
        Path table = DuckDb.write(
                "SELECT 1 src, 2 dst", folder.resolve("t.parquet"), "KV_METADATA {note: repeat('x', 17000000)}");

        assertThat(convert(table, "--strict").drawing()).isEqualTo("2: 1~2");
    }

    @Test
    void adviceOnAnIncompleteRowNamesTheColumnsThatLookLikeEnds() throws Exception {
        Path routes = text(
                "concat('L', c % 5), CASE WHEN i = 7 THEN '\\N' ELSE concat(c % 5) END, concat('P', a), a, concat('P', b), b",
                "");

        assertRefused(() -> convert(routes, ""), "give --columns 3,5");
        assertThat(convert(routes, "--columns 3,5 --strict").names())
                .hasSize(40)
                .contains("P1");
    }

    @Test
    void eachCauseIsOneWarningHoweverManyPartsHaveIt() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        for (int part = 0; part < 30; part++) {
            Files.writeString(
                    parts.resolve("part-" + part + ".csv"),
                    "My table of " + part + "\nuserId,movieId\n" + part + "," + (part + 1) + "\n");
        }

        Conversion read = convert(parts, "").summary();

        assertThat(codes(read)).containsExactly("header", "id-spaces");
        assertThat(read.warnings().get(0).count()).isEqualTo(30);
    }

    @Test
    void thePartsOfATableShareOnePlan() throws Exception {
        Path neo4j = Files.createDirectory(folder.resolve("neo4j"));
        Files.writeString(neo4j.resolve("Knows-header.csv"), ":START_ID,since:int,:END_ID\n");
        Files.writeString(neo4j.resolve("Knows-part000.csv"), "1,7,2\n2,9,3\n");
        assertThat(convert(neo4j, "--strict").drawing()).isEqualTo("3: 1~2 2~3");

        Path[] unlike = {
            Files.writeString(folder.resolve("a.csv"), "id,src,dst\n0,1,2\n"),
            Files.writeString(folder.resolve("b.csv"), "2,3,9\n")
        };
        assertRefused(
                () -> Converted.from(folder, ReadOptions.DEFAULTS, 2, 1 << 24, unlike), "those of an earlier part");

        Path parts = Files.createDirectory(folder.resolve("parts"));
        DuckDb.write("SELECT 1 lender, 2 borrower", parts.resolve("00000009.parquet"), "");
        DuckDb.write("SELECT 7 branch_a, 8 branch_b, 3 borrower, 2 lender", parts.resolve("0000000a.parquet"), "");
        DuckDb.write("SELECT [1] lender, [2] borrower WHERE false", parts.resolve("0000000b.parquet"), "");
        assertThat(convert(parts, "--strict").drawing()).isEqualTo("3: 1~2 2~3");

        DuckDb.write("SELECT * FROM range(3) x(lender), range(1) y(borrower)", parts.resolve("_metadata"), "");
        assertRefused(() -> convert(parts, ""), "lists 3 rows, but the parts have only 2");
    }

    @Test
    void anEndThatStandsOnlyInTheFoldersNamesIsRefused() throws SQLException {
        Path table = DuckDb.write("SELECT a src, b dst, c port" + ROWS, folder.resolve("edges"), "PARTITION_BY (src)");

        assertRefused(() -> convert(table, ""), "'src' stands only in the names of folders");
    }

    @Test
    void binaryIdsGetHexadecimalNames() throws SQLException {
        Path table = DuckDb.write("SELECT unhex('00ff') src, unhex('fe01') dst", folder.resolve("t.parquet"), "");

        assertThat(convert(table, "--strict").drawing()).isEqualTo("2: 0x00ff~0xfe01");
    }

    @Test
    void aSquareMatrixCanHaveTwoSides() {
        Path matrix = Converted.write(
                folder, "m.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n2 1\n".getBytes(UTF_8));

        assertThat(convert(matrix, "--bipartite --strict").drawing()).isEqualTo("4: 1~3 2~3");
    }

    @Test
    void aFileThatIsWrittenToWhileItIsReadIsRefused() throws Exception {
        for (Path table :
                List.of(text("a, b", ""), DuckDb.write("SELECT a, b" + ROWS, folder.resolve("t.parquet"), ""))) {
            Progress writer = new Progress() {
                @Override
                public void advance(long bytes) {
                    assertThat(table.toFile().setLastModified(1000)).isTrue();
                }
            };
            try (Job job = Job.of(1, Long.MAX_VALUE, writer);
                    AtomicFile output = new AtomicFile(folder.resolve("g.csr"))) {
                assertRefused(
                        () -> Converter.convert(List.of(table), ReadOptions.DEFAULTS, output, folder, job),
                        "changed while it was being read");
            }
        }
    }

    @Test
    void theManualListsEveryCode() throws IOException {
        assertThat(Files.readString(Path.of("../docs/tables.md")))
                .contains(Stream.of(Cause.values())
                        .map(cause -> "| `" + cause.code() + "` |")
                        .toList());
    }

    private static List<String> codes(Conversion read) {
        return read.warnings().stream().map(warning -> warning.cause().code()).toList();
    }

    private Path text(String cells, String filter) throws SQLException {
        Path file = folder.resolve("plain.csv");
        DuckDb.run("COPY (SELECT " + cells + ROWS + filter + ") TO '" + file + "' (HEADER false)");
        return file;
    }

    private Converted convert(Path input, String flags) {
        return Converted.from(folder, Flags.parse(flags), 2, 1 << 24, input);
    }
}
