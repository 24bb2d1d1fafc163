package dev.vane.spark.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;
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
import dev.vane.spark.cluster.SparkFailures;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Parquet files, which Spark decodes. Ids are integers, or decimals or text that spell one. */
final class ParquetTable implements EdgeTable.Rows {
    private record Leaf(String name, Column column, DataType type) {
        boolean holdsIds() {
            return isInteger()
                    || (type instanceof DecimalType decimal && decimal.scale() == 0)
                    || type instanceof StringType
                    || type instanceof BinaryType;
        }

        /** As a sample has it. */
        String spelled(@Nullable Object cell) {
            if (cell instanceof Double || cell instanceof Float) {
                return NamedColumns.spelled(((Number) cell).doubleValue());
            } else if (!holdsIds()) {
                return cell == null ? "" : NamedColumns.NO_ID;
            }
            return new String(
                    cell instanceof byte[] bytes
                            ? bytes
                            : Objects.toString(cell, "").getBytes(UTF_8),
                    ISO_8859_1);
        }

        boolean isInteger() {
            return type instanceof IntegralType;
        }

        Column ids() {
            return column.cast(isInteger() ? DataTypes.LongType : DataTypes.StringType);
        }
    }

    private final List<Leaf> ends = new ArrayList<>();
    private final Dataset<Row> table;
    private final boolean skipIncomplete;

    ParquetTable(List<TableFile> files, Reading reading, SparkSession spark) {
        table = open(files, spark);
        skipIncomplete = reading.options().skipIncomplete();
        List<Leaf> leaves = new ArrayList<>();
        collect(table.schema(), "", "", leaves);
        Study.of(Input.of(files.get(0).label(), InputStream.nullInputStream()), reading, source -> {
            List<Row> first = leaves.size() <= 2
                    ? List.of()
                    : table.select(leaves.stream().map(Leaf::column).toArray(Column[]::new))
                            .takeAsList(TableSample.ROWS);
            IdColumns chosen = NamedColumns.choose(
                    leaves.stream().map(Leaf::name).toList(),
                    column -> first.stream()
                            .map(row -> leaves.get(column).spelled(row.get(column)))
                            .toList(),
                    reading.options(),
                    IdColumns.NONE,
                    reading::note);
            reading.noteColumns(chosen);
            for (int end = 0; end < 2; end++) {
                Leaf leaf = leaves.get(chosen.index(end));
                if (!leaf.holdsIds()) {
                    throw reading.error("its column '" + leaf.name() + "' has the type "
                            + leaf.type().simpleString() + ", but ids are whole numbers; cast it, or see --columns");
                }
                ends.add(leaf);
            }
        });
    }

    private static Dataset<Row> open(List<TableFile> files, SparkSession spark) {
        for (TableFile file : files) {
            if (file.size() == 0 || Listing.isHidden(file.path())) {
                throw JobException.badInput(
                        file.label()
                                + ": Spark passes over a Parquet file that is empty or whose name starts with . or _; copy it again or rename it");
            }
        }
        try {
            return spark.read()
                    // Otherwise one part's unsigned ids would be read with another's signed type.
                    .option("mergeSchema", true)
                    .option("ignoreCorruptFiles", false)
                    .option("ignoreMissingFiles", false)
                    .option("recursiveFileLookup", true)
                    .option("parquet.page.verify-checksum.enabled", true)
                    .parquet(files.stream()
                            .map(file -> Locations.literal(file.path()))
                            .toArray(String[]::new));
        } catch (Exception failure) {
            // Scala throws checked exceptions without declaring them.
            if (failure instanceof AnalysisException || failure instanceof SparkException) {
                throw JobException.badInput(files.get(0).label() + ": Spark cannot read this as one Parquet table: "
                        + SparkFailures.summary(failure));
            }
            throw failure;
        }
    }

    private static void collect(StructType fields, String prefix, String quotedPrefix, List<Leaf> leaves) {
        for (StructField field : fields.fields()) {
            String name = prefix + field.name();
            String quoted = quotedPrefix + "`" + field.name().replace("`", "``") + "`";
            if (field.dataType() instanceof StructType inner) {
                collect(inner, name + ".", quoted + ".", leaves);
            } else {
                leaves.add(new Leaf(name, col(quoted), field.dataType()));
            }
        }
    }

    @Override
    public JavaRDD<Batch> batches() {
        Column first = ends.get(0).ids();
        Column second = ends.get(1).ids();
        Column mayFail =
                ends.stream().allMatch(Leaf::isInteger) ? first.isNull().or(second.isNull()) : lit(true);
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
