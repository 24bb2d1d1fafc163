package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssignCommandTest extends WithFiles {
    /** Four jobs need oak or elm, and one of them needs oak. */
    private static final String JOBS =
            "job,r1,r2,r3\na,oak,elm,\nb,elm,oak,oak\nc,oak,,\nd,,elm,oak\ne,oak,elm,ash\nf,ash,,fir\n";

    private Run assign(Path jobs, Object... words) {
        return vane(Stream.concat(Stream.of("assign", jobs, "--columns", "r1,r2,r3"), Stream.of(words))
                .toArray());
    }

    private static Map<String, Long> loadsIn(Path plan) throws IOException {
        List<String> rows = Files.readAllLines(plan);
        assertThat(rows.get(0)).endsWith(",assigned");
        return rows.stream()
                .skip(1)
                .map(row -> List.of(row.split(",")))
                .map(cells -> {
                    assertThat(cells.subList(1, 4)).contains(cells.get(cells.size() - 1));
                    return cells.get(cells.size() - 1);
                })
                .collect(Collectors.groupingBy(server -> server, Collectors.counting()));
    }

    private static List<String> randomRows(int jobs, int servers) {
        Random random = new Random(jobs);
        return IntStream.range(0, jobs)
                .mapToObj(job -> "j" + job + ","
                        + random.ints(3, 0, servers * servers)
                                .mapToObj(draw -> "s" + (int) Math.sqrt(draw))
                                .collect(Collectors.joining(",")))
                .collect(Collectors.toList());
    }

    @Test
    void eachRowGetsOneOfItsCandidatesAndTheWitnessProvesTheLoad() throws IOException {
        Path plan = folder.resolve("plan.csv");
        Path proof = folder.resolve("proof.txt");
        Run run = assign(write("jobs.csv", JOBS), "-o", plan, "--witness", proof, "--json")
                .succeeded();
        assertThat(Stream.of("jobs", "servers", "max_load_numerator", "max_load_denominator", "optimal")
                        .map(run::json))
                .containsExactly("6", "4", "2", "1", "true");
        assertThat(run.out()).doesNotContain("moved");
        assertThat(Files.readAllLines(plan).stream().map(row -> row.replaceAll(",[^,]*$", "")))
                .containsExactlyElementsOf(JOBS.lines().toList());
        assertThat(loadsIn(plan).values()).allMatch(load -> load <= 2);
        List<String> witness = Files.readAllLines(proof);
        long confined = JOBS.lines()
                .skip(1)
                .filter(row ->
                        Stream.of(row.split(",")).skip(1).allMatch(cell -> cell.isEmpty() || witness.contains(cell)))
                .count();
        assertThat(confined).isGreaterThan(witness.size()).hasToString(run.json("witness_jobs"));
        assertThat(witness.size()).hasToString(run.json("witness_servers"));
    }

    @Test
    void serversMayDifferHaveLoadsAndBeDrained() throws IOException {
        Path plan = folder.resolve("plan.csv");
        Path servers = write("servers.csv", "Load;Server;Capacity\n3;oak;4\n;elm;2\n0;ash;0\n;fir;\n1;yew;1\n");
        Run run = assign(write("jobs.csv", JOBS), "--servers", servers, "-o", plan, "--json")
                .succeeded();
        assertThat(Stream.of("servers", "max_load_numerator", "max_load_denominator")
                        .map(run::json))
                .containsExactly("5", "3", "2");
        assertThat(loadsIn(plan)).doesNotContainKey("ash").containsEntry("fir", 1L);
    }

    @Test
    void theLargestLoadsAndCapacitiesStayExact() throws IOException {
        Path servers = write(
                "servers.csv",
                "server,capacity,load\noak,2147483648,1099511627776\nelm,2147483647,1099511627264\nash,0,0\nfir,1,0\n");
        Run run =
                assign(write("jobs.csv", JOBS), "--servers", servers, "--json").succeeded();
        assertThat(run.json("max_load_numerator")).isEqualTo("1099511627779");
        assertThat(run.json("max_load_denominator")).isEqualTo("2147483648");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan.csv", "plan.tsv", "plan.csv.gz"})
    void anAnswerThatIsGivenBackMovesNothingInAnyOrder(String name) throws IOException {
        Path plan = folder.resolve(name);
        Path jobs = write("jobs.csv", "job,r1,r2,r3\n" + String.join("\n", randomRows(5000, 40)) + "\n");
        assign(jobs, "-o", plan).succeeded();
        List<String> rows;
        try (InputStream file = Files.newInputStream(plan)) {
            rows = new ArrayList<>(
                    new String((name.endsWith("gz") ? new GZIPInputStream(file) : file).readAllBytes(), UTF_8)
                            .lines()
                            .toList());
        }
        Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
        Path again = folder.resolve("again-" + name.replace(".gz", ""));
        Run run = assign(Files.write(folder.resolve("shuffled.txt"), rows), "--keep", "assigned", "-o", again, "--json")
                .succeeded();
        assertThat(run.json("moved")).isEqualTo("0");
        assertThat(Files.readAllLines(again)).isEqualTo(rows);
    }

    @Test
    void aJobWithoutAServerThatCanTakeItIsPlacedFreely() throws IOException {
        Path jobs = write(
                "jobs.csv",
                "job,r1,r2,r3,today\na,oak,elm,,oak\nb,oak,elm,,oak\nc,oak,elm,,oak\nd,elm,ash,,ash\ne,elm,fir,,gone\nf,fir,elm,,\n");
        Path servers = write("servers.csv", "server,capacity\noak,1\nelm,1\nash,0\nfir,1\n");
        Run run =
                assign(jobs, "--servers", servers, "--keep", "today", "--json").succeeded();
        assertThat(Stream.of("max_load_numerator", "moved").map(run::json)).containsExactly("2", "1");
    }

    @Test
    void aFormulaStaysTextAndIsReadBack() throws IOException {
        Path plan = folder.resolve("plan.csv");
        Run first = assign(write("jobs.tsv", "job\tr1\tr2\tr3\n=cmd()\t@a\t\t\nx, y\t@a\t-b\t\n"), "-o", plan)
                .succeeded();
        assertThat(Files.readAllLines(plan))
                .containsExactly("job,r1,r2,r3,assigned", "'=cmd(),'@a,,,'@a", "\"x, y\",'@a,'-b,,'-b");
        assertThat(first.err()).contains("apostrophe");
        assertThat(assign(plan, "--keep", "assigned", "-o", "-").succeeded().out())
                .isEqualTo("job\tr1\tr2\tr3\tassigned\n=cmd()\t@a\t\t\t@a\nx, y\t@a\t-b\t\t-b\n");
    }

    @Test
    void shardsParquetAndNumPyGiveTheSameLoad() throws IOException, SQLException {
        List<String> rows = randomRows(3000, 25);
        Path jobs = write("jobs.csv", "job,r1,r2,r3\n" + String.join("\n", rows) + "\n");
        String load = assign(jobs, "--json").succeeded().json("max_load");
        Path shards = Files.createDirectory(folder.resolve("shards"));
        for (int part = 0; part < 3; part++) {
            try (OutputStream file =
                    new GZIPOutputStream(Files.newOutputStream(shards.resolve("part-" + part + ".csv.gz")))) {
                file.write(("job,r1,r2,r3\n" + String.join("\n", rows.subList(1000 * part, 1000 * part + 1000)) + "\n")
                        .getBytes(UTF_8));
            }
        }
        Path plan = folder.resolve("plan.csv");
        assertThat(assign(shards, "-o", plan, "--json").succeeded().json("max_load"))
                .isEqualTo(load);
        assertThat(Files.readAllLines(plan).stream().skip(1).map(row -> row.replaceAll(",[^,]*$", "")))
                .containsExactlyElementsOf(rows);

        Path table = folder.resolve("jobs.parquet");
        Path column = folder.resolve("plan.parquet");
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement sql = database.createStatement()) {
            sql.execute("COPY (SELECT job, r1, r2, nullif(r3, r1) AS r3 FROM '" + jobs + "') TO '" + table + "'");
            assertThat(assign(table, "-o", column, "--json").succeeded().json("max_load"))
                    .isEqualTo(load);
            try (ResultSet found = sql.executeQuery("SELECT count(*) FROM '" + table + "' POSITIONAL JOIN '" + column
                    + "' WHERE assigned IN (r1, r2, r3)")) {
                assertThat(found.next()).isTrue();
                assertThat(found.getInt(1)).isEqualTo(3000);
            }
        }

        Path pairs = folder.resolve("pairs.npy");
        orientGenerated("kron", 512);
        vane("export", graph, result, "--as", "edges", "-o", pairs).succeeded();
        assertThat(vane("assign", pairs, "--columns", "1,2", "--json")
                        .succeeded()
                        .json("max_load_numerator"))
                .isEqualTo(vane("orient", graph, "--json").json("max_out_degree"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "oak,1/elm,1/ash,1/fir,1/elm,2 | servers.csv: line 6 | 'elm' is listed twice",
                "oak,1/elm,-1/ash,1/fir,1 | servers.csv: line 3 | is negative",
                "oak,1.5/elm,1/ash,1/fir,1 | servers.csv: line 2 | no whole number",
                "oak,1/elm,1/ash,big/fir,1 | servers.csv: line 4 | no whole number",
                "oak,1/elm,1/ash,1/fir,2147483649 | servers.csv: line 5 | above the limit",
                "oak,1/elm,1/ash,1 | jobs.csv: line 7 | 'fir' is not in the table of servers",
                "oak,0/elm,1/ash,1/fir,1 | jobs.csv: line 4 | no server can take this job"
            })
    void badInputGetsItsRowAndCauseAndLeavesTheOlderOutput(String servers, String place, String cause)
            throws IOException {
        Path plan = write("plan.csv", "older");
        assign(
                        write("jobs.csv", JOBS),
                        "--servers",
                        write("servers.csv", "server,capacity\n" + servers.replace('/', '\n') + "\n"),
                        "-o",
                        plan)
                .failed(65, place, cause);
        assertThat(plan).hasContent("older");
        assertThat(fileNames()).containsExactly("jobs.csv", "plan.csv", "servers.csv");
    }

    @Test
    void aJobNeedsACandidateAndTheColumnsMustExist() throws IOException {
        assign(write("jobs.csv", JOBS + "g,,,\n")).failed(65, "line 8", "no candidate");
        assign(write("jobs.csv", JOBS), "--keep", "today").failed(65, "no column 'today'");
        assign(write("jobs.csv", JOBS), "--servers", write("servers.csv", "server,size\noak,2\n"))
                .failed(65, "neither");
        vane("assign", folder.resolve("jobs.csv"), "--columns", "r1,".repeat(16) + "r2")
                .failed(2, "1 to 16");
        assign(folder.resolve("jobs.csv"), "-o", folder.resolve("jobs.csv")).failed(2);
    }

    @Test
    void aWordForNothingIsADoubt() throws IOException {
        Path jobs = write("jobs.csv", "job,r1,r2,r3\na,oak,NA,NA\nb,oak,NA,NA\nc,oak,elm,NA\n");
        assign(jobs).failed(65, "--skip-incomplete", "--accept missing");
        assertThat(assign(jobs, "--skip-incomplete", "--json").succeeded().json("max_load_numerator"))
                .isEqualTo("2");
        assertThat(assign(jobs, "--accept", "missing", "--json").succeeded().json("max_load_numerator"))
                .isEqualTo("1");
    }

    @Test
    void aThirdColumnLikeTheEndsMakesConvertNameAssign() throws IOException {
        vane(
                        "convert",
                        write("jobs.csv", "job,r1,r2,r3\n" + String.join("\n", randomRows(500, 20)) + "\n"),
                        "-o",
                        graph)
                .failed(65, "vane assign");
    }

    @Test
    void theBudgetThatARefusalNamesIsEnoughAndATimeLimitStops() throws IOException {
        Path jobs = write("jobs.csv", "job,r1,r2,r3\n" + String.join("\n", randomRows(400_000, 300)) + "\n");
        String memory = "4m";
        Run run = assign(jobs, "--keep", "r1", "--memory", memory, "--threads", 2);
        for (int refusals = 0; run.exitCode() == 71; refusals++) {
            assertThat(refusals).as(run.err()).isLessThan(2);
            memory = run.err().replaceAll("(?s).*at least (\\d+) MiB.*", "$1m");
            run = assign(jobs, "--keep", "r1", "--memory", memory, "--threads", 2);
        }
        assertThat(memory).isNotEqualTo("4m");
        run.succeeded();
        assign(jobs, "--time-limit", "1ms", "-o", folder.resolve("plan.csv")).failed(75);
        assertThat(fileNames()).containsExactly("jobs.csv");
    }
}
