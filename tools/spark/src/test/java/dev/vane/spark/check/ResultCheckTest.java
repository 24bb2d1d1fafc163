package dev.vane.spark.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.spark.LocalSpark;
import dev.vane.spark.cluster.Cluster;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultCheckTest {
    /** A triangle with a tail, a repeat and a loop. */
    private static final long[] INPUT = {0, 1, 2, 1, 2, 0, 3, 2, 1, 0, 4, 4};

    @Test
    void acceptsAnOptimalResult() {
        assertThat(check("0>1 1>2 2>0 3>2", "0 1 2")).isEqualTo(new ResultCheck(4, 1, 3, 3));
    }

    @ParameterizedTest
    @CsvSource({
        "0>1 1>2 2>0,         0 1 2,   missingRows=1",
        "0>1 1>2 2>0 3>2 4>3, 0 1 2,   'arcs=5, matchedArcs=4'",
        "0>1 1>2 2>0 3>2 2>3, 0 1 2,   'arcs=5, matchedArcs=4'",
        "0>1 1>2 2>0 3>2 4>4, 0 1 2,   'arcs=5, matchedArcs=4'",
        "0>1 1>2 2>0 3>1,     0 1 2,   'matchedArcs=3, missingRows=1'",
        "0>1 1>2 2>0 2>3,     0 1 2,   'out-degree is 2, but its witness proves 1'",
        "0>1 1>2 2>0 3>2,     0 3,     'out-degree is 1, but its witness proves 0'",
        "0>1 1>2 2>0 3>2,     0 1 2 2, repeats a vertex"
    })
    void refusesEveryKindOfFault(String arcs, String witness, String finding) {
        assertThatThrownBy(() -> check(arcs, witness))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining(finding);
    }

    private static ResultCheck check(String arcs, String witness) {
        LocalSpark.SESSION.conf().set("spark.sql.shuffle.partitions", 2);
        return ResultCheck.of(
                Cluster.contextOf(LocalSpark.SESSION).parallelize(List.of(INPUT)),
                table(arcs, "tail long, head long"),
                table(witness, "vertex long"),
                3);
    }

    private static Dataset<Row> table(String rows, String schema) {
        return LocalSpark.SESSION.createDataFrame(
                Stream.of(rows.split(" ", -1))
                        .map(row -> RowFactory.create(
                                Stream.of(row.split(">", -1)).map(Long::valueOf).toArray()))
                        .toList(),
                StructType.fromDDL(schema));
    }
}
