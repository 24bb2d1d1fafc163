package dev.vane.spark.input;

import dev.vane.converter.formats.EdgeList;
import dev.vane.converter.formats.Formats;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.guess.CountLine;
import dev.vane.converter.table.guess.TableSample;
import dev.vane.engine.error.Choice;
import dev.vane.spark.cluster.Cluster;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Delimited text. The start of the first file with an edge shows the layout of all. */
final class TextTable implements EdgeTable.Rows {
    /** More than {@code convert} samples, so that it does not take the start for the whole. */
    private static final int START_BYTES = 1 << 18;

    private final List<TableFile> files;
    private final Reading reading;
    private final SparkSession spark;
    private final Set<List<String>> headers = new HashSet<>();
    private @Nullable Table table;
    private @Nullable CountLine countLine;
    private int headerRows;
    private int studied;

    TextTable(List<TableFile> files, Reading reading, SparkSession spark) {
        this.files = files;
        this.reading = reading;
        this.spark = spark;
        while (studied < files.size() && reading.named().rows() == 0) {
            Study.of(startOf(files.get(studied++), spark.sparkContext().hadoopConfiguration()), reading, this::study);
        }
    }

    /** Whole lines, in UTF-8. */
    private static Input startOf(TableFile file, Configuration hadoop) {
        try (Input whole = file.open(hadoop)) {
            Input text = whole.asUtf8(null);
            byte[] start = new byte[START_BYTES];
            int length = text.read(start, 0, start.length);
            int lines = length < start.length ? length : TextInput.afterLastLine(start, 0, length);
            return text.decoded(text.fileName(), new ByteArrayInputStream(start, 0, lines > 0 ? lines : length));
        }
    }

    private void study(Source source) {
        Format format = Formats.of(source, reading);
        if (!(format instanceof EdgeList edgeList)) {
            throw reading.error("it has the format " + format + ", but the Spark job reads Parquet or delimited edge"
                    + " tables, and not a mix; make one with 'vane convert' and 'vane export --as edgelist'");
        }
        Table found = edgeList.readStart(source, reading);
        table = found;
        List<Row> rows = TableSample.of(source).rows();
        int above = rows.stream().map(Row::fields).toList().indexOf(found.header()) + 1;
        for (Row row : rows.subList(0, above)) {
            // A row that the user has skipped may be an edge elsewhere.
            if (!(row.field(found.first()) + " " + row.field(found.second())).matches("-?\\d+ -?\\d+")) {
                headers.add(row.fields());
            }
        }
        countLine = found.own() || found.lastColumn() > 1
                ? null
                : CountLine.atopOf(
                        rows.subList(above, rows.size()), rows.subList(0, above), found.dialect(), reading.options());
        headerRows = above;
    }

    @Override
    public JavaRDD<Batch> batches() {
        TextReader.Layout layout = new TextReader.Layout(
                Objects.requireNonNull(table),
                headers,
                Objects.requireNonNullElse(reading.options().headerRows(), 0),
                reading.options().skipIncomplete());
        long rangeBytes = Math.max(
                START_BYTES,
                spark.sparkContext().getConf().getSizeAsBytes("spark.sql.files.maxPartitionBytes", "128m"));
        List<TextRange> ranges = new ArrayList<>();
        long bytes = 0;
        for (int index = 0; index < files.size(); index++) {
            TableFile file = files.get(index);
            for (long start = 0; start < file.size(); start += rangeBytes) {
                ranges.add(new TextRange(file, start, start + rangeBytes, index == studied - 1));
            }
            bytes += file.size();
        }
        long tasks = Math.max(spark.sparkContext().defaultParallelism(), 2 * bytes / rangeBytes);
        return Cluster.read(
                spark,
                ranges,
                (int) Math.min(ranges.size(), tasks),
                (range, hadoop) -> new TextReader(range, layout, hadoop));
    }

    @Override
    public void confirm(Tally tally) {
        IdSpan counted = new IdSpan();
        counted.add(tally.leastCounted);
        counted.add(tally.greatestCounted);
        if (countLine != null && !countLine.isEdge(tally.countedRows, counted, reading::note)) {
            reading.note(Cause.COUNT_LINE.refusal(
                    "its first row counts the vertices and edges that follow, and Spark has read it as an edge",
                    Choice.of("--header-rows", headerRows + 1, "that row is skipped")));
        }
        if (tally.swallowedRows > tally.textsOfSeveralLines && !reading.hasWarning(Cause.QUOTES)) {
            reading.note(Table.strayQuote("a quote", tally.swallowedRows));
        }

        if (tally.sumRows == 1 && !reading.hasWarning(Cause.SUMS)) {
            reading.note(Table.SUM_ROW);
        }
        reading.named().requireRows();
    }
}
