package dev.vane.spark.output;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.when;

import dev.vane.spark.cluster.Locations;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The two tables of a result, {@code edges} and {@code witness}. Their rows come as arrays of ids, row after row. */
public final class ResultTables {
    private static final List<String> EDGE_COLUMNS = List.of("tail", "head");
    private static final List<String> WITNESS_COLUMNS = List.of("vertex");
    private static final BigDecimal TWO_TO_THE_64 = BigDecimal.valueOf(2).pow(Long.SIZE);

    private final SparkSession spark;
    private final Path edges;
    private final Path witness;
    private final TableKind kind;
    private final DataType idType;

    /** Spark has no unsigned type, so {@code unsigned} ids become the decimals as which it reads Parquet's. */
    public ResultTables(SparkSession spark, Path folder, TableKind kind, boolean unsigned) {
        this.spark = spark;
        this.kind = kind;
        edges = new Path(folder, "edges");
        witness = new Path(folder, "witness");
        idType = unsigned ? DataTypes.createDecimalType(20, 0) : DataTypes.LongType;
    }

    public void addEdges(JavaRDD<long[]> arcs) {
        write(tableOf(arcs, EDGE_COLUMNS), edges, SaveMode.Append);
    }

    public void replaceWitness(JavaRDD<long[]> vertices) {
        write(tableOf(vertices, WITNESS_COLUMNS), witness, SaveMode.Overwrite);
    }

    /** As the files have them, with each id as its 64 bits. */
    public Dataset<Row> readEdges() {
        return read(edges, EDGE_COLUMNS);
    }

    public Dataset<Row> readWitness() {
        return read(witness, WITNESS_COLUMNS);
    }

    private Dataset<Row> tableOf(JavaRDD<long[]> ids, List<String> columns) {
        int width = columns.size();
        JavaRDD<Row> rows = ids.flatMap(some -> IntStream.range(0, some.length / width)
                .mapToObj(row ->
                        width == 1 ? RowFactory.create(some[row]) : RowFactory.create(some[2 * row], some[2 * row + 1]))
                .iterator());
        return convert(spark.createDataFrame(rows, schemaOf(columns, DataTypes.LongType)), this::idOf);
    }

    private Dataset<Row> convert(Dataset<Row> table, UnaryOperator<Column> change) {
        if (idType.equals(DataTypes.LongType)) {
            return table;
        }
        return table.select(Arrays.stream(table.columns())
                .map(name -> change.apply(col(name)).as(name))
                .toArray(Column[]::new));
    }

    private Column idOf(Column bits) {
        return when(bits.lt(0), bits.plus(TWO_TO_THE_64)).otherwise(bits).cast(idType);
    }

    private Column bitsOf(Column id) {
        return when(id.gt(Long.MAX_VALUE), id.minus(TWO_TO_THE_64))
                .otherwise(id)
                .cast(DataTypes.LongType);
    }

    private static StructType schemaOf(List<String> columns, DataType type) {
        return DataTypes.createStructType(columns.stream()
                .map(name -> DataTypes.createStructField(name, type, false))
                .toList());
    }

    private void write(Dataset<Row> table, Path folder, SaveMode mode) {
        if (kind == TableKind.PARQUET) {
            // Ids are too many for a dictionary.
            table.write().mode(mode).option("parquet.enable.dictionary", false).parquet(folder.toString());
        } else {
            Column[] ids = Arrays.stream(table.columns())
                    .map(name -> col(name).cast(DataTypes.StringType))
                    .toArray(Column[]::new);
            table.select(concat_ws("\t", ids)).write().mode(mode).text(folder.toString());
        }
    }

    private Dataset<Row> read(Path folder, List<String> columns) {
        DataFrameReader reader = spark.read().schema(schemaOf(columns, idType));
        Dataset<Row> table = kind == TableKind.PARQUET
                ? reader.parquet(Locations.literal(folder))
                : reader.option("sep", "\t").option("mode", "FAILFAST").csv(Locations.literal(folder));
        return convert(table, this::bitsOf);
    }
}
