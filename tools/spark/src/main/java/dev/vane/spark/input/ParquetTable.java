package dev.vane.spark.input;

import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import dev.vane.converter.input.Input;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.guess.NamedColumns;
import dev.vane.converter.table.guess.TableSample;
import dev.vane.engine.error.JobException;
import dev.vane.spark.cluster.Cluster;
import dev.vane.spark.cluster.Locations;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;

/** Parquet files, which Spark decodes. Ids are integers, or decimals or text that spell one. */
final class ParquetTable implements EdgeTable.Rows {
    private final SparkSession spark;
    private final boolean skipIncomplete;

    /** Parts may store the ids in different types, and each must be read with its own. */
    private final Map<List<Field>, List<TableFile>> partsByEnds = new LinkedHashMap<>();

    ParquetTable(List<TableFile> files, Reading reading, SparkSession spark) {
        this.spark = spark;
        skipIncomplete = reading.options().skipIncomplete();
        for (TableFile file : files) {
            if (file.size() == 0 || Listing.isHidden(file.path())) {
                throw JobException.badInput(
                        file.label()
                                + ": Spark passes over a Parquet file that is empty or whose name starts with . or _; copy it again or rename it");
            }
        }
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        TableFile first = files.stream()
                .filter(file -> Field.layoutOf(file, hadoop).hasRows())
                .findFirst()
                .orElse(files.get(0));
        List<Field> fields = Field.layoutOf(first, hadoop).fields();
        Study.of(
                Input.of(first.label(), InputStream.nullInputStream()),
                reading,
                source -> reading.noteColumns(choose(first, fields, reading)));
        IdColumns chosen = reading.earlierColumns();
        List<List<String>> paths = List.of(
                fields.get(chosen.index(0)).path(), fields.get(chosen.index(1)).path());
        int tasks = Math.min(files.size(), spark.sparkContext().defaultParallelism());
        List<List<Field>> ends = Cluster.read(
                        spark,
                        files,
                        tasks,
                        (file, settings) ->
                                List.of(endsOf(file, paths, settings)).iterator())
                .collect();
        for (int part = 0; part < files.size(); part++) {
            if (!ends.get(part).isEmpty()) {
                partsByEnds
                        .computeIfAbsent(ends.get(part), same -> new ArrayList<>())
                        .add(files.get(part));
            }
        }
    }

    private IdColumns choose(TableFile first, List<Field> fields, Reading reading) {
        List<Field> readable =
                fields.stream().filter(field -> field.type() != null).toList();
        List<Row> rows = readable.isEmpty()
                ? List.of()
                : open(List.of(first), readable)
                        .select(readable.stream().map(Field::column).toArray(Column[]::new))
                        .takeAsList(TableSample.ROWS);
        return NamedColumns.choose(
                        fields.stream().map(Field::name).toList(),
                        column -> {
                            int place = readable.indexOf(fields.get(column));
                            return rows.stream()
                                    .map(row -> place < 0
                                            ? NamedColumns.NO_ID
                                            : fields.get(column).spelled(row.get(place)))
                                    .toList();
                        },
                        reading.options(),
                        IdColumns.NONE,
                        reading::note)
                .columns();
    }

    /** None for a part without rows, whose writer may not have known the types. */
    private static List<Field> endsOf(TableFile file, List<List<String>> paths, Configuration hadoop) {
        Field.Layout layout = Field.layoutOf(file, hadoop);
        List<Field> ends = new ArrayList<>();
        for (List<String> path : layout.hasRows() ? paths : List.<List<String>>of()) {
            Field end = layout.fields().stream()
                    .filter(field -> field.path().equals(path))
                    .findFirst()
                    .orElseThrow(() -> JobException.badInput(file.label() + ": it has no column '"
                            + String.join(".", path) + "', as other parts have; keep the tables apart"));
            if (!end.holdsIds()) {
                throw JobException.badInput(file.label() + ": its column '" + end.name() + "' has the type "
                        + end.declared() + ", but ids are whole numbers; cast it, or see --columns");
            }
            ends.add(end);
        }
        return ends;
    }

    private Dataset<Row> open(List<TableFile> files, List<Field> fields) {
        return spark.read()
                .schema(Field.schemaOf(fields))
                .option("ignoreCorruptFiles", false)
                .option("ignoreMissingFiles", false)
                .option("recursiveFileLookup", true)
                .option("parquet.page.verify-checksum.enabled", true)
                .parquet(files.stream()
                        .map(file -> Locations.literal(file.path()))
                        .toArray(String[]::new));
    }

    @Override
    public JavaRDD<Batch> batches() {
        return partsByEnds.entrySet().stream()
                .map(parts -> batchesOf(open(parts.getValue(), parts.getKey()), parts.getKey()))
                .reduce(JavaRDD::union)
                .orElseGet(() -> Cluster.contextOf(spark).parallelize(List.of(), 1));
    }

    private JavaRDD<Batch> batchesOf(Dataset<Row> table, List<Field> ends) {
        Column first = ends.get(0).ids();
        Column second = ends.get(1).ids();
        Column mayFail =
                ends.stream().allMatch(Field::isInteger) ? first.isNull().or(second.isNull()) : lit(true);
        Column file = table.metadataColumn("_metadata");
        Column place = concat(
                file.getField("file_path"),
                lit(": row "),
                file.getField("row_index").plus(1));
        boolean skip = skipIncomplete;
        boolean[] integers = {ends.get(0).isInteger(), ends.get(1).isInteger()};
        return Cluster.rowsOf(table.select(first, second, when(mayFail, place)))
                .mapPartitions(rows -> new Reader(rows, integers, skip));
    }

    /** Of rows with two ends and their place. */
    private static final class Reader extends BatchReader {
        private final Iterator<InternalRow> rows;
        private final boolean[] integers;
        private final boolean skipIncomplete;
        private InternalRow row = InternalRow.empty();

        Reader(Iterator<InternalRow> rows, boolean[] integers, boolean skipIncomplete) {
            this.integers = integers;
            this.rows = rows;
            this.skipIncomplete = skipIncomplete;
        }

        @Override
        boolean readMore() {
            if (!rows.hasNext()) {
                return false;
            }
            row = rows.next();
            if (has(0) && has(1)) {
                addEdge(id(0), id(1));
                return true;
            }
            noteIncomplete(skipIncomplete);
            if (has(0) || has(1)) {
                addVertex(id(has(0) ? 0 : 1));
            }
            return true;
        }

        private boolean has(int end) {
            return !row.isNullAt(end) && (integers[end] || !row.getString(end).isEmpty());
        }

        private long id(int end) {
            if (integers[end]) {
                long id = row.getLong(end);
                tally.negative |= id < 0;
                return id;
            }
            return idOf(row.getString(end));
        }

        @Override
        RuntimeException error(String finding) {
            return JobException.badInput(row.getString(2).replaceFirst("^file:/*/", "/") + ": " + finding);
        }
    }
}
