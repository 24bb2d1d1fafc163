package dev.vane.spark.check;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_distinct;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Proves a result from its files and the input alone, by joins and counts that share nothing with the rounds.
 * Any fault is a bug, and an {@link IllegalStateException}.
 */
public record ResultCheck(long edges, long maxOutDegree, long witnessVertices, long witnessEdges) {
    /**
     * Returns what it has counted.
     *
     * @param input two ids for each edge, in any direction and with loops and repeats
     * @param arcs the columns {@code tail} and {@code head}
     * @param witness the column {@code vertex}
     */
    public static ResultCheck of(JavaRDD<long[]> input, Dataset<Row> arcs, Dataset<Row> witness, int tasks) {
        EdgeMatch match = EdgeMatch.of(input, arcs, tasks);
        require(match.isExact(), "its edges are not those of the input: " + match);
        long maxOutDegree = arcs.groupBy("tail")
                .count()
                .agg(coalesce(max("count"), lit(0L)))
                .first()
                .getLong(0);
        Row members = witness.agg(count(lit(1)), count_distinct(col("vertex"))).first();
        long vertices = members.getLong(0);
        require(vertices == members.getLong(1), "its witness repeats a vertex");
        long inner = arcs.join(witness, col("tail").equalTo(col("vertex")), "semi")
                .join(witness, col("head").equalTo(col("vertex")), "semi")
                .count();
        long proven = vertices == 0 ? 0 : (inner + vertices - 1) / vertices;
        require(
                proven == maxOutDegree,
                "its largest out-degree is " + maxOutDegree + ", but its witness proves " + proven);
        return new ResultCheck(match.arcs(), maxOutDegree, vertices, inner);
    }

    private static void require(boolean holds, String finding) {
        if (!holds) {
            throw new IllegalStateException("the result failed its check and was not published: " + finding
                    + "; was the input changed during the run?");
        }
    }
}
