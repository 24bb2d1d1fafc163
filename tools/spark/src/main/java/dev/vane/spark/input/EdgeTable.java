package dev.vane.spark.input;

import dev.vane.converter.Conversion;
import dev.vane.converter.formats.Parquet;
import dev.vane.converter.input.Input;
import dev.vane.converter.parquet.ParquetRows;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.NamedVertices;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.table.guess.Partitions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The input: an edge in each row of some Parquet or text files. Its layout is found on the driver, by the rules of
 * {@code convert}. Executors then refuse every row that does not follow it.
 */
public final class EdgeTable implements AutoCloseable {
    /** One kind of file. */
    interface Rows {
        JavaRDD<Batch> batches();

        /** Refuses what only all rows together can show. */
        default void confirm(Tally tally) {}
    }

    private final Configuration hadoop;
    private final List<TableFile> files;
    private final @Nullable TableFile partList;
    private final Reading reading;
    private final Rows rows;

    public EdgeTable(List<String> inputs, ReadOptions options, SparkSession spark, Path scratch, Job job) {
        hadoop = spark.sparkContext().hadoopConfiguration();
        List<Finding> doubts = new ArrayList<>();
        files = inputs.stream()
                .flatMap(input -> Listing.of(input, hadoop, doubts::add).stream())
                .distinct()
                .toList();
        partList = inputs.size() == 1 ? Listing.partListOf(inputs.get(0), hadoop) : null;
        reading = new Reading(options, files.size() > 1, scratch, job);
        try {
            doubts.forEach(reading::noteOfContainer);
            rows = isParquet() ? new ParquetTable(files, reading, spark) : new TextTable(files, reading, spark);
            Partitions.missingEnd(files.get(0).label(), reading.earlierColumns())
                    .ifPresent(reading::note);
        } catch (RuntimeException failure) {
            reading.close();
            throw failure;
        }
    }

    private boolean isParquet() {
        TableFile first =
                files.stream().filter(file -> file.size() > 0).findFirst().orElse(files.get(0));
        try (Input input = first.open(0, first.size(), hadoop)) {
            return Parquet.isParquet(input);
        }
    }

    /** Each job on these reads the files again. */
    public JavaRDD<Batch> batches() {
        return rows.batches();
    }

    /** Those with the ids, from 1. */
    public List<Integer> columns() {
        return reading.earlierColumns().numbers();
    }

    public long bytes() {
        return files.stream().mapToLong(TableFile::size).sum();
    }

    /** Takes the tally of all rows. Warns of what was assumed about the layout. */
    public void confirm(Tally tally) {
        if (tally.negative && tally.unsigned) {
            throw JobException.badInput(files.get(0).label()
                    + ": the table has both negative ids and ids of 2^63 or more, which 64 bits cannot tell apart");
        }
        NamedVertices named = reading.named();
        // The start of a text has been counted already.
        named.count(tally.rows - named.rows(), 0, tally.incompleteRows - named.incompleteRows());
        rows.confirm(tally);
        if (partList != null) {
            try (Input list = partList.open(hadoop)) {
                ParquetRows.requireListedRows(list, reading);
            }
        }
        named.spaces().judge(tally.ends);
        reading.announceWarnings();
    }

    /** Takes the rows that were merged. Returns all warnings about the table. */
    public List<Finding> confirmMerging(long edges, long repeats) {
        Conversion.doubtAboutMerging(edges, repeats)
                .ifPresent(doubt -> reading.note(Cause.REPEATS
                        .warning(doubt
                                + "; if each row counts, as a job does, use 'vane orient --multigraph' on one node")
                        .times(repeats)));
        return reading.announceWarnings();
    }

    @Override
    public void close() {
        reading.close();
    }
}
