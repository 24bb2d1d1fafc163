package dev.vane.converter;

import dev.vane.converter.formats.Formats;
import dev.vane.converter.formats.VertexFiles;
import dev.vane.converter.input.Companions;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.parquet.ParquetRows;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.LaterWork;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.scratch.Journal;
import dev.vane.converter.table.guess.Partitions;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.function.Function;

/** Hands unpacked inputs to a {@link Reading}, and starts a new one when an archive has misled it. */
final class Intake implements Inputs.Receiver, AutoCloseable {
    private static final String NOTE = "reading";

    private final Function<Journal, Reading> readings;
    private final boolean sharded;
    private final Journal journal;
    private Reading reading;

    // The readings that have been forgotten, and those that had been when the checkpoint was written.
    private int forgotten;
    private int forgottenBefore;

    Intake(ReadOptions options, boolean sharded, Path scratch, Job job) {
        this(options, sharded, Journal.none(scratch, job), LaterWork.NONE);
    }

    Intake(ReadOptions options, boolean sharded, Journal journal, LaterWork laterWork) {
        this.sharded = sharded;
        this.journal = journal;
        readings = own -> new Reading(options, sharded, own, laterWork);
        reading = newReading();
    }

    private Reading newReading() {
        forgottenBefore = journal.settle(NOTE, forgotten);
        return readings.apply(forgotten < forgottenBefore ? Journal.none(journal.scratch(), journal.job()) : journal);
    }

    Reading reading() {
        return reading;
    }

    @Override
    public void read(Input input) {
        reading.read(input, Formats::of);
        Partitions.missingEnd(input.whereabouts().path(), reading.earlierColumns())
                .ifPresent(reading::note);
    }

    @Override
    public boolean forget() {
        if (!sharded) {
            reading.close();
            if (forgotten++ == forgottenBefore) {
                journal.clear();
            }
            reading = newReading();
        }
        return !sharded;
    }

    @Override
    public void settle() {
        reading.settle();
    }

    @Override
    public void complete(Companions companions) {
        if (!sharded) {
            reading.settle();
            companions.read(Companions.Kind.PART_LIST, list -> ParquetRows.requireListedRows(list, reading));
        }
        if (reading.options().byRows()) {
            return;
        }
        if (!sharded) {
            VertexFiles.read(companions, reading);
        } else if (companions.has(Companions.Kind.VERTICES) || companions.has(Companions.Kind.VERTEX_COUNT)) {
            reading.warn(
                    Cause.VERTICES,
                    "of several inputs only the edges are read, and not the vertices that lie beside them");
        }
    }

    @Override
    public void warn(String message) {
        reading.noteOfContainer(Cause.MEMBER.warning(message));
    }

    @Override
    public void stopAt(Doubt doubt) {
        if (!reading.options().accepted().contains(Cause.MEMBER)) {
            throw JobException.inDoubt(doubt);
        }
    }

    @Override
    public void close() {
        reading.close();
    }
}
