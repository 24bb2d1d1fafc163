package dev.vane.converter;

import static dev.vane.converter.Converted.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of the kinds that are published, made with seeded ids. Each is read as text and as Parquet, which must agree. */
class PlansTest {
    private static final String ROWS =
            " FROM (SELECT i, (hash(i) % 40)::BIGINT + 1 a, (hash(i, 1) % 40)::BIGINT + 1 b, (hash(i, 2) % 70)::BIGINT + 1 c,"
                    + " (hash(i, 3) % 90000)::BIGINT + 10000 t, (a + hash(i, 4) % 19)::BIGINT % 40 + 1 d FROM range(400) r(i))";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a user_id, b friend_id                                             | 1 2 |
            i id, a source_id, b target_id                                     | 2 3 |
            i AS index, a lender, d borrower                                   | 2 3 |
            t * 1000 + i interaction_id, a partner_a, b partner_b              | 2 3 |
            a host, d guest, t AS start, t + c AS end                          | 1 2 |
            t length, a AS start, b AS end                                     | 2 3 |
            DATE '2020-01-01' + i::INT seen, 0.5::DOUBLE w, a alice, d bob     | 3 4 |
            a winner, b loser, b % 39 court                                    | 1 2 |
            concat('match ', i) title, a winner, b loser                       | 2 3 |
            a x, concat('rel', c % 3) y, d z                                   | 1 3 |
            a src, b dst, a % 17 src_town, b % 17 dst_town                     | 1 2 |
            a AS first, d AS second, (a + 19 + t % 20) % 40 + 1 third          | 1 2 | columns
            concat('C', a) club, concat('C', d) partner, c AS from, b AS to    | 1 2 | columns
            a listener, c band                                                 | 1 2 | id-spaces
            a buyer_no, b shop, t amount                                       | 1 2 | id-spaces
            a x_id, b y_id, concat('T', c % 2) x_type, 'T0' y_type             | 1 2 | id-types
            a user_id, b post_id                                               | 1 2 | id-spaces
            a buyer, b seller                                                  | 1 2 | id-spaces
            a userId, b movieId                                                | 1 2 | id-spaces
            a start_id, concat('T', c % 2) start_type, b end_id, 'T0' end_type | 1 3 | id-types
            i // 20 AS from, i % 20 AS to, (c < 20)::INT weight                | 1 2 | zeros
            """)
    void textAndParquetGetTheSameColumnsAndDoubts(String cells, String columns, String code) throws SQLException {
        Path text = folder.resolve("t.csv");
        DuckDb.run("COPY (SELECT " + cells + ROWS + ") TO '" + text + "' (HEADER)");
        Path parquet = DuckDb.write("SELECT " + cells + ROWS, folder.resolve("t.parquet"), "");
        String flags = code == null ? "--strict" : "--strict --accept " + code;

        for (Path table : List.of(text, parquet)) {
            Conversion read = convert(table, flags).summary();
            assertThat(read.layout().columns()).as("%s", table).hasToString("[" + columns.replace(" ", ", ") + "]");
            assertThat(codes(read)).as("%s", read.warnings()).isEqualTo(code == null ? List.of() : List.of(code));
            if (code != null) {
                assertThat(doubtAbout(table).code()).isEqualTo(code);
            }
        }
        assertThat(convert(text, flags).hash())
                .isEqualTo(convert(parquet, flags).hash());
    }

    @Test
    void rangesThatDifferSuggestTwoSpacesUnlessTheEndsHaveAnOrderOrNoLoop() throws Exception {
        assertThat(doubtAbout(text("a, c", "")).code()).isEqualTo("id-spaces");
        assertThat(doubtAbout(text("a + 20, c", "")).code()).isEqualTo("id-spaces");
        assertThat(convert(text("a, c", ""), "--bipartite --strict").names()).hasSizeGreaterThan(100);
        for (String rows : List.of(" WHERE a < c", " WHERE a <> c")) {
            assertThat(convert(text("a, c", rows), "").warnings()).isEmpty();
        }
        assertThat(convert(text("a, b", ""), "").warnings()).as("equal ranges").isEmpty();
    }

    @Test
    void twoSpacesShowInASampleOfManyIdsAndRelatedCountsSpeakForOne() {
        Random random = new Random(1);
        IntSupplier even = () -> random.nextInt(20_000);
        IntSupplier skewed = () -> random.nextInt(1 + random.nextInt(20_000));

        assertThat(doubtAbout(rowsOf("holder,shop", even, skewed)).code()).isEqualTo("id-spaces");
        assertThat(convert(rowsOf("holder,shop", skewed, skewed), "").warnings())
                .isEmpty();
        assertThat(convert(rowsOf("source,target", even, even), "").warnings()).isEmpty();
        IntSupplier few = () -> random.nextInt(1 + random.nextInt(1 + random.nextInt(2000)));
        assertThat(doubtAbout(rowsOf("source,target", few, () -> few.getAsInt() * 771 % 2000))
                        .code())
                .isEqualTo("id-spaces");
    }

    private Path rowsOf(String header, IntSupplier first, IntSupplier second) {
        String rows = IntStream.range(0, 200_000)
                .mapToObj(row -> first.getAsInt() + "," + second.getAsInt())
                .collect(Collectors.joining("\n", header + "\n", "\n"));
        return Converted.write(folder, "rows.csv", rows.getBytes(UTF_8));
    }

    @Test
    void aFirstColumnThatOnlyNumbersTheRowsIsNoEnd() throws Exception {
        Path roads = text("i, i * 9 // 10, CASE WHEN i = 5 THEN 700 ELSE i * 9 // 10 + 1 + i % 2 END, 0.5", "");

        assertThat(convert(roads, "").summary().layout().columns()).containsExactly(2, 3);
    }

    @Test
    void aChoiceThatLeadsToAnotherDoubtComesWithItsChoices() throws SQLException {
        Path text = folder.resolve("t.csv");
        DuckDb.run("COPY (SELECT a store_id, b depot_id, c truck_id" + ROWS + ") TO '" + text + "' (HEADER)");

        List<Choice> choices = doubtAbout(text).choices();

        assertThat(choices)
                .extracting(Choice::typed)
                .containsSequence(
                        "--columns store_id,depot_id --bipartite", "--columns store_id,depot_id --accept id-spaces");
        assertThat(choices)
                .allSatisfy(choice -> assertThat(Converted.from(folder, Flags.of(choice), 2, 1 << 24, text)
                                .edges())
                        .isNotEmpty());
    }

    @Test
    void aDoubtEndsTheReadingInItsOwnBlock() {
        String rows = "ann,bob\n".repeat(20_000) + "ann,NA\n" + "bob,cy\n".repeat(200_000) + "cy,\"never closed\n";

        assertThat(doubtAbout(Converted.write(folder, "t.csv", rows.getBytes(UTF_8)))
                        .code())
                .isEqualTo("missing");
    }

    private Doubt doubtAbout(Path input) {
        return catchThrowableOfType(JobException.class, () -> convert(input, ""))
                .doubt();
    }

    @Test
    void aLongFooterIsNoDamage() throws SQLException {
        Path table = DuckDb.write(
                "SELECT 1 src, 2 dst", folder.resolve("t.parquet"), "KV_METADATA {note: repeat('x', 17000000)}");

        assertThat(convert(table, "--strict").drawing()).isEqualTo("2: 1~2");
    }

    @Test
    void ofTwoSpellingsOfTheEndsOneIsRead() throws Exception {
        Path routes = text(
                "concat('L', c % 5), CASE WHEN i = 7 THEN '\\N' ELSE concat(c % 5) END, concat('P', a), a, concat('P', b), b",
                "");

        assertThat(convert(routes, "--strict").names()).hasSize(40).contains("P1");
    }

    @Test
    void eachCauseIsOneWarningHoweverManyPartsHaveIt() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        for (int part = 0; part < 30; part++) {
            Files.writeString(
                    parts.resolve("part-" + part + ".csv"),
                    "My table of " + part + "\nuserId,movieId\n" + part + "," + (part + 1) + "\n");
        }

        Conversion read = convert(parts, "--accept id-spaces").summary();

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
