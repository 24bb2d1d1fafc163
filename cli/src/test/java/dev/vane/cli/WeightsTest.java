package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights and blocks, from the table to the exports. */
class WeightsTest extends WithFiles {
    /** A triangle of weight 30.75, an edge of 9 in two rows, a light clique of four, a loop and a row of 0. */
    private static final String PAYMENTS = """
            payer,payee,amount
            a,b,10.25
            b,c,10.5
            c,a,10
            d,e,4.5
            e,d,4.50
            w,x,1
            w,y,1
            w,z,1
            x,y,1
            x,z,1
            y,z,1e0
            a,a,99.999
            a,z,0
            """;

    private Run convert(String name, String text, Object... words) throws IOException {
        return vane(Stream.concat(Stream.of("convert", write(name, text), "-o", graph, "--json"), Stream.of(words))
                .toArray());
    }

    private String edges() {
        return vane("export", graph, "--as", "edgelist")
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .collect(Collectors.joining("|"))
                .replace('\t', ' ');
    }

    private static String densityOf(Run run) {
        return run.succeeded().json("density_numerator") + "/" + run.json("density_denominator");
    }

    @Test
    void moneyStaysExactThroughBlocksVerifyAndExports() throws IOException {
        Run read = convert("pay.csv", PAYMENTS, "--weight", "amount").succeeded();
        assertThat(Stream.of(
                                "edges",
                                "weight_unit",
                                "weights_rounded",
                                "loops_dropped",
                                "repeats_merged",
                                "zeros_dropped")
                        .map(read::json))
                .containsExactly("10", "0.01", "0", "1", "1", "1");
        Path blocks = folder.resolve("g.densest");
        Run found = vane("densest", graph, "--blocks", 9, "-o", blocks, "--json");
        assertThat(densityOf(found)).isEqualTo("41/4");
        assertThat(found.out())
                .contains(
                        "\"density_numerator\": 9, \"density_denominator\": 2, \"density\": 4.5, \"vertices\": 2, \"edges\": 1, \"weight\": 9}");
        assertThat(densityOf(vane("verify", graph, blocks, "--json"))).isEqualTo("41/4");
        assertThat(vane("export", graph, blocks, "--as", "blocks").succeeded().out())
                .isEqualTo("a\t1\nb\t1\nc\t1\nd\t2\ne\t2\nw\t3\nx\t3\ny\t3\nz\t3\n");
        assertThat(vane("export", graph, blocks, "--as", "edgelist", "--within", "block=2")
                        .succeeded()
                        .out())
                .endsWith("edges\nd\te\t9\n");
        vane("export", graph, blocks, "--as", "vertices", "--within", "block=4").failed(2, "from 1 to 3");
        assertThat(vane("export", graph, "--as", "vertices", "--within", "core=8.5")
                        .succeeded()
                        .out())
                .isEqualTo("a\nb\nc\nd\ne\n");
        assertThat(vane("densest", graph, "--blocks", 9, "-o", blocks, "--skip-existing", "--json")
                        .json("skipped"))
                .isEqualTo("true");
        assertThat(vane("densest", graph, "--blocks", 9, "-o", blocks, "--skip-existing", "--ignore-weights", "--json")
                        .json("skipped"))
                .isEqualTo("false");
        vane("densest", graph, "--blocks", 0).failed(2, "from 1 to 1000");
    }

    @Test
    void orientRefusesWeightsUnlessTheyAreIgnored() throws IOException {
        vane("orient", write("pay.csv", PAYMENTS), "--weight", "amount").failed(2, "NP-hard", "--ignore-weights");
        convert("pay.csv", PAYMENTS, "--weight", "amount").succeeded();
        vane("orient", graph).failed(2, "NP-hard", "--ignore-weights");
        assertThat(vane("orient", graph, "--ignore-weights", "-o", result, "--json")
                        .succeeded()
                        .json("max_out_degree"))
                .isEqualTo("2");
        assertThat(densityOf(vane("densest", graph, "--ignore-weights", "--json")))
                .isEqualTo("3/2");
        assertThat(vane("cores", graph, "--ignore-weights", "--json")
                        .succeeded()
                        .json("degeneracy"))
                .isEqualTo("3");
        for (String name : List.of("arcs.tsv", "arcs.csv")) {
            vane("export", graph, result, "--as", "edges", "-o", folder.resolve(name))
                    .succeeded();
            assertThat(folder.resolve(name)).content().contains("10.25");
            vane("verify", graph, "--edges", folder.resolve(name)).succeeded();
        }
        Run tails = vane(
                "export",
                graph,
                result,
                "--as",
                "tails",
                "--rows",
                folder.resolve("pay.csv"),
                "--weight",
                "amount",
                "--accept",
                "repeats");
        assertThat(tails.succeeded().out()).hasLineCount(13).endsWith("\na\n\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cores.tsv", "cores.csv", "cores.parquet"})
    void coreNumbersAreWeightsAndAreReadBack(String name) throws IOException {
        convert("pay.csv", PAYMENTS, "--weight", "amount").succeeded();
        assertThat(vane("cores", graph, "-o", folder.resolve(name), "--json")
                        .succeeded()
                        .json("degeneracy"))
                .isEqualTo("20.25");
        assertThat(vane("verify", graph, "--cores", folder.resolve(name), "--json")
                        .succeeded()
                        .json("degeneracy"))
                .isEqualTo("20.25");
        String table = vane("cores", graph, "-o", "-").succeeded().out();
        assertThat(table).contains("w\t3\n", "d\t9\n", "b\t20.25\n");
        vane("verify", graph, "--cores", write("forged.tsv", table.replace("\t9\n", "\t9.01\n")))
                .failed(1, "wrong");
        vane("cores", graph, "-o", folder.resolve("cores.npy")).failed(2, ".parquet");
    }

    @ParameterizedTest
    @CsvSource({
        "edgelist,g.tsv,3",
        "edgelist,g.csv,weight",
        "edgelist,g.parquet,weight",
        "mtx,g.mtx,value",
        "metis,g.graph,value"
    })
    void anExportConvertsToTheSameGraph(String kind, String name, String column) throws IOException {
        String rows = "1 2 7.5\n2 3 0.125\n1 3 4000000000000\n3 4 1\n";
        String hash = convert("g.txt", kind.equals("metis") ? rows.replace(".", "") : rows, "--weight", 3)
                .succeeded()
                .json("graph_hash");
        vane("export", graph, "--as", kind, "-o", folder.resolve(name)).succeeded();
        assertThat(vane("convert", folder.resolve(name), "--weight", column, "-o", graph, "--strict", "--json")
                        .succeeded()
                        .json("graph_hash"))
                .isEqualTo(hash);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "g.csv | w | from;to;w/1;2;1,5/2;3;1.200,25/ | 1 2 1.5|2 3 1200.25",
                "g.csv | w | from;to;w/1;2;1,500/2;3;2/ | 1 2 1.5|2 3 2",
                "g.csv | w | from;to;w/1;2;1.500/2;3;2.5/ | 1 2 1.5|2 3 2.5",
                "g.csv | w | from;to;w/1;2;1.500/2;3;2,5/ | 1 2 1500|2 3 2.5",
                "g.csv | w | w,from,to/\"1,500\",1,2/\"2,000.5\",2,3/ | 1 2 1500|2 3 2000.5",
                "g.txt | 3 | 1 2 1.5E+3/2 3 .5/3 2 +2e-1/ | 1 2 1500|2 3 0.7",
                "g.mtx | value | %%MatrixMarket matrix coordinate real general/3 3 4/1 2 1.5/2 1 1.5/2 3 2D0/3 2 2/ | 1 2 1.5|2 3 2",
                "g.mtx | value | %%MatrixMarket matrix coordinate real general/3 3 3/1 2 1.5/2 1 1/2 3 2/ | 1 2 2.5|2 3 2",
                "g.gr | value | p sp 3 4/a 1 2 7/a 2 1 7/a 2 3 1/a 3 2 1/ | 1 2 7|2 3 1",
                "g.graph | value | 3 2 11/9 2 7/9 1 7 3 1/9 2 1/ | 1 2 7|2 3 1",
                "out.g | value | % asym posweighted/% 3 3 3/1 2 3 900/2 1 3 901/2 3 1 902/ | 1 2 6|2 3 1",
                "out.g | value | % sym posweighted/1 2 3 900/1 3 3 901/2 3 1 902/ | 1 2 3|1 3 3|2 3 1"
            })
    void eachFormatAndNotationGivesItsWeights(
            String name, String column, String text, String first, ArgumentsAccessor all) throws IOException {
        convert(name, text.replace('/', '\n'), "--weight", column).succeeded();
        assertThat(edges())
                .isEqualTo(all.toList().stream().skip(3).map(String::valueOf).collect(Collectors.joining("|")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "-3 | is negative",
                "NaN | 'NaN' is no number",
                "inf | is infinite",
                "`` | is empty",
                "$5 | '$5' is no number",
                "1e999 | above the limit",
                "1,5 | decimal comma",
                "\"1,500\" | three decimals or count thousands"
            })
    void aBadWeightGetsItsRowAndCause(String cell, String cause) throws IOException {
        convert("g.csv", "from,to,w\n" + "1,2,3\n2,3,4\n".repeat(3) + "3,4," + cell + "\n4,5,1\n", "--weight", "w")
                .failed(65, "line 8", cause);
        assertThat(graph).doesNotExist();
    }

    @Test
    void whatHasNoWeightsOrTwoForAnEdgeIsRefused() throws IOException {
        convert("g.csv", "from,to,w\n1,2,3\n", "--weight", "amount").failed(65, "no column 'amount'");
        convert("g.txt", "1 2\n2 3\n", "--weight", "2").failed(65, "no column '2'");
        convert("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", "--weight", "value")
                .failed(65, "no value");
        convert("g.graph", "2 1 1\n2 7\n1 8\n", "--weight", "value").failed(65, "different weights");
        convert("g.csv", "from,to,w\n1,2,3\n", "--weight", "w", "--multigraph").failed(2, "add up");
    }

    @Test
    void whereTheDigitsDoNotFitTheUnitIsAsFineAsPossible() throws IOException {
        Run run = convert("g.txt", "1 2 4e25\n2 3 123456789\n3 4 0.5\n4 5 2e8\n", "--weight", 3)
                .succeeded();
        assertThat(Stream.of("weight_unit", "weights_rounded").map(run::json)).containsExactly("100000000", "2");
        assertThat(edges()).isEqualTo("1 2 4" + "0".repeat(25) + "|2 3 100000000|4 5 200000000");
        assertThat(densityOf(vane("densest", graph, "--json"))).isEqualTo("2" + "0".repeat(25) + "/1");
        vane("cores", graph, "-o", folder.resolve("cores.parquet")).succeeded();
        vane("verify", graph, "--cores", folder.resolve("cores.parquet")).succeeded();
    }

    @Test
    void wholeWeightsGiveWhatRepeatedRowsGiveAndDecimalsATenthOfThat() throws IOException {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            StringBuilder[] tables = Stream.generate(() -> new StringBuilder("source,target,w\n"))
                    .limit(3)
                    .toArray(StringBuilder[]::new);
            for (int row = 0; row < 150; row++) {
                int one = random.nextInt(60);
                String ends = "v" + one + ",v" + (one + 1 + random.nextInt(seed + 1)) + ",";
                int weight = 1 + random.nextInt(1 + random.nextInt(30));
                tables[0].append(ends + weight + "\n");
                tables[1].append(ends + weight / 10 + "." + weight % 10 + "\n");
                tables[2].append((ends + "1\n").repeat(weight));
            }
            List<String> answers = new ArrayList<>();
            for (int style = 0; style < 3; style++) {
                Path blocks = folder.resolve("g.densest");
                convert("g.csv", tables[style].toString(), style == 2 ? "--multigraph" : "--weight=w", "--columns=1,2")
                        .succeeded();
                vane("densest", graph, "--blocks", 4, "-o", blocks).succeeded();
                vane("verify", graph, blocks).succeeded();
                int scale = style == 1 ? 1 : 0;
                answers.add(vane("export", graph, blocks, "--as", "blocks").out()
                        + vane("cores", graph, "-o", "-")
                                .out()
                                .lines()
                                .map(row -> row.split("\t"))
                                .map(row -> row[0] + " "
                                        + new BigDecimal(row[1])
                                                .movePointRight(scale)
                                                .intValueExact())
                                .sorted()
                                .toList());
            }
            assertThat(answers).as("seed %d", seed).containsOnly(answers.get(2));
        }
    }

    @Test
    void theBytesDependOnNeitherMemoryNorThreadsNorTheTypeOfAColumn() throws IOException, SQLException {
        Random random = new Random(1);
        Path table = write(
                "g.csv",
                "source,target,amount\n"
                        + IntStream.range(0, 200_000)
                                .mapToObj(row -> random.nextInt(1 + random.nextInt(5000)) + "," + random.nextInt(5000)
                                        + "," + random.nextInt(900) + "." + random.nextInt(10) + "5\n")
                                .collect(Collectors.joining()));
        String hash = vane("convert", table, "--weight", "amount", "-o", graph, "--json")
                .succeeded()
                .json("graph_hash");
        vane("verify", graph).succeeded();
        assertThat(vane("convert", table, "--weight", "amount", "-o", graph, "--memory", "2m", "--threads", 3, "--json")
                        .succeeded()
                        .json("graph_hash"))
                .isEqualTo(hash);
        Run resumed;
        do {
            resumed = vane(
                    "convert",
                    table,
                    "--weight",
                    "amount",
                    "-o",
                    graph,
                    "--checkpoint",
                    folder.resolve("work"),
                    "--time-limit",
                    "1ms",
                    "--json");
        } while (resumed.exitCode() == 75);
        assertThat(Stream.of("graph_hash", "resumed").map(resumed.succeeded()::json))
                .containsExactly(hash, "true");
        assertThat(folder.resolve("work")).doesNotExist();

        Path copy = folder.resolve("g.parquet");
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement sql = database.createStatement()) {
            for (String type : List.of("DOUBLE", "FLOAT", "DECIMAL(9,2)", "DECIMAL(38,9)", "VARCHAR")) {
                sql.execute("COPY (SELECT amount::" + type + " AS amount, source, target FROM '" + table + "') TO '"
                        + copy + "'");
                assertThat(vane("convert", copy, "--weight", "amount", "-o", graph, "--json")
                                .succeeded()
                                .json("graph_hash"))
                        .as(type)
                        .isEqualTo(hash);
            }
            vane("export", graph, "--as", "edgelist", "-o", copy).succeeded();
            try (ResultSet sums = sql.executeQuery("SELECT (SELECT sum(weight) FROM '" + copy
                    + "'), sum(amount::DECIMAL(9,2)) FROM '" + table + "' WHERE source <> target")) {
                assertThat(sums.next()).isTrue();
                assertThat(sums.getBigDecimal(1)).isEqualByComparingTo(sums.getBigDecimal(2));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"densest", "densest --blocks 3", "densest --blocks 3 --ignore-weights", "cores"})
    void theBudgetsThatRefusalsNameLeadToTheSameAnswer(String command) throws IOException {
        Random random = new Random(2);
        convert(
                        "g.txt",
                        IntStream.range(0, 200_000)
                                .mapToObj(
                                        row -> random.nextInt(60_000) + " " + random.nextInt(1 + random.nextInt(60_000))
                                                + " " + (1 + random.nextInt(9)) + "\n")
                                .collect(Collectors.joining()),
                        "--weight",
                        3,
                        "--columns",
                        "1,2",
                        "--accept",
                        "id-spaces")
                .succeeded();
        Function<String, Run> within = memory ->
                vane(Stream.concat(Stream.of(command.split(" ")), Stream.of(graph, "--threads", 2, "--memory", memory))
                        .toArray());
        Run run = within.apply("1m");
        for (int refusals = 0; run.exitCode() == 71; refusals++) {
            assertThat(refusals).as(run.err()).isLessThan(3);
            run = within.apply(run.err().replaceAll("(?s).*at least (\\d+) MiB.*", "$1m"));
        }
        String varying = "(?m)^(peak|\\w+_seconds).*";
        assertThat(run.succeeded().out().replaceAll(varying, ""))
                .isEqualTo(within.apply("1g").out().replaceAll(varying, ""));
    }
}
