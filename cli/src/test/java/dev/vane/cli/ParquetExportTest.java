package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB reads the exports back. */
class ParquetExportTest extends WithFiles {
    private static final Map<String, String> COLUMNS = Map.of(
            "edges",
            "tail, head",
            "witness",
            "vertex",
            "out-degrees",
            "vertex, out_degree",
            "pseudoforests",
            "tail, head, pseudoforest",
            "vertices",
            "vertex");

    @ParameterizedTest
    @ValueSource(
            strings = {
                DIAMOND,
                "-5 9000000000000\n7 -5\n",
                "from,to\nZoë,a'b\n7,Zoë\n",
                "%%MatrixMarket matrix coordinate pattern general\n2 2 0\n"
            })
    void holdsTheRowsOfTheText(String text) throws IOException, SQLException {
        orientText(text);
        assertSameRows("1g");
    }

    @Test
    void keepsTheOrderOverManyPagesAndRowGroups() throws SQLException {
        orientGenerated("kron", 1 << 13);
        assertSameRows("1m");
        vane("export", graph, result, "--as", "edges", "-o", table(), "--memory", "1m")
                .succeeded();
        assertThat(rowsOf("SELECT DISTINCT row_group_id FROM parquet_metadata('" + table() + "')"))
                .hasSizeGreaterThan(1);
    }

    @Test
    void anEdgeListGivesTheGraphBack() throws IOException {
        orientText("from,to\n" + "x".repeat(30_000) + ",b\nb,c\n");
        vane("export", graph, "--as", "edgelist", "-o", table(), "--memory", "1m")
                .succeeded();
        vane("convert", table(), "-o", folder.resolve("back.csr")).succeeded();
        assertThat(folder.resolve("back.csr")).hasSameBinaryContentAs(graph);
    }

    @Test
    void refusesWhatIsNoTable() throws IOException {
        orientText(DIAMOND);
        vane("export", graph, "--as", "metis", "-o", table()).failed(2, "no table");
        vane("export", graph, "--as", "vertices", "-o", table() + ".gz").failed(2, "compressed inside");
    }

    private void assertSameRows(String memory) throws SQLException {
        for (Map.Entry<String, String> kind : COLUMNS.entrySet()) {
            vane("export", graph, result, "--as", kind.getKey(), "-o", table(), "--memory", memory, "--threads", 3)
                    .succeeded();
            assertThat(rowsOf("SELECT concat_ws(chr(9), " + kind.getValue() + ") FROM '" + table() + "'"))
                    .isEqualTo(export(kind.getKey()).lines().toList());
        }
    }

    private Path table() {
        return folder.resolve("table.parquet");
    }

    private static List<String> rowsOf(String query) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement();
                ResultSet found = statement.executeQuery(query)) {
            while (found.next()) {
                rows.add(found.getString(1));
            }
        }
        return rows;
    }
}
