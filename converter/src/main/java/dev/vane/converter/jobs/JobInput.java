package dev.vane.converter.jobs;

import dev.vane.converter.export.RowTexts;
import dev.vane.converter.formats.NpyColumns;
import dev.vane.converter.formats.NpyPairs;
import dev.vane.converter.formats.Parquet;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.parquet.ParquetColumns;
import dev.vane.converter.reading.Blocks;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.NoGraph;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.TableReader;
import dev.vane.converter.table.guess.NamedPlan;
import dev.vane.converter.table.guess.TableSample;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the table of jobs and that of servers, whose names share one numbering. It owns what it has read. */
final class JobInput implements AutoCloseable {
    final Reading reading;
    final JobRows jobs;
    final ServerRows servers;

    private final Assigning request;
    private final Arena arena;
    private @Nullable RowTexts texts;
    private @Nullable List<String> firstHeader;
    private boolean isAllText = true;

    JobInput(Assigning request, Path scratch, Job job) {
        this.request = request;
        arena = job.newArena();
        reading = new Reading(request.options(), request.inputs().size() > 1, scratch, job);
        try {
            jobs = new JobRows(request, reading, arena);
            servers = new ServerRows(reading, arena);
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
        reading.named().declareEdges(0);
    }

    Inputs ofJobs() {
        return new Inputs(request.options().member(), new Tables(jobs), reading.scratch());
    }

    Inputs ofServers() {
        return new Inputs(null, new Tables(servers), reading.scratch());
    }

    /** Null unless they were asked for, and all are text. */
    @Nullable
    RowTexts texts() {
        return isAllText ? texts : null;
    }

    /** Takes each unpacked file. */
    private final class Tables extends Format implements Inputs.Receiver {
        private final StoredRows rows;

        Tables(StoredRows rows) {
            super("table", "", Trait.TABLE);
            this.rows = rows;
        }

        @Override
        public void read(Input input) {
            reading.read(input, (source, same) -> this);
        }

        @Override
        public void read(Source source, Reading same) {
            Input input = source.input();
            boolean isText = !Parquet.isParquet(input) && !NpyPairs.isArray(input);
            isAllText &= isText || rows == servers;
            if (isText) {
                readText(rows == servers ? reading.companion(input) : source, rows);
            } else if (Parquet.isParquet(input)) {
                ParquetColumns.read(
                        input, rows, reading.scratch(), reading.store().job());
            } else {
                NpyColumns.read(input, rows, reading.store().job());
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
    }

    private void readText(Source source, StoredRows rows) {
        NoGraph.refuseKnownText(source.text(), source.sample());
        TableSample sample = TableSample.of(source);
        List<String> names = (rows == servers ? rows.wanted().subList(0, 1) : rows.wanted())
                .stream()
                        .filter(name -> Header.number(name) <= 0)
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .distinct()
                        .toList();
        if (sample.rows().isEmpty() && source.comments().last().isEmpty()) {
            if (source.isShard() && rows == jobs) {
                return;
            }
            throw reading.error("it is empty; download or copy it again");
        }
        NamedPlan guess = new NamedPlan(sample, names, source.options());
        int[] places = rows.choose(
                guess.header().width() > 0 || names.isEmpty() ? guess.header() : guess.firstRow(), guess.width());
        TablePlan plan = guess.plan(Arrays.copyOf(places, rows.nameColumns()), names.isEmpty(), source.options());
        TableReader.begin(plan, sample, source, reading);
        boolean isGuarded =
                sample.dialect().delimiter() == ',' && guess.header().fields().contains(Assigned.COLUMN);
        RowCutter.Shared shared = new RowCutter.Shared(
                plan.table(),
                places,
                isGuarded,
                new AtomicLong(source.text().line()),
                rows,
                rows == jobs ? textsFor(guess) : null);
        Blocks.parse(
                source.text(),
                sample.dialect().splitter()::afterLastRow,
                reading,
                null,
                own -> new RowCutter(shared, own));
    }

    /** All parts must have the same columns, since they are written as one table. */
    private @Nullable RowTexts textsFor(NamedPlan guess) {
        List<String> header = guess.header().width() > 0
                ? guess.header().fields()
                : IntStream.rangeClosed(1, guess.width())
                        .mapToObj(number -> "column" + number)
                        .toList();
        if (firstHeader == null) {
            firstHeader = header;
            texts = request.keepsRows() ? new RowTexts(header, reading.scratch(), arena) : null;
        } else if (!header.equals(firstHeader)) {
            reading.note(Cause.COLUMNS.refusal(
                    "its columns are " + new Row(header, 0).quoted() + ", and those of an earlier part "
                            + new Row(firstHeader, 0).quoted() + "; give all parts the same header"));
        }
        return texts;
    }

    @Override
    public void close() {
        try (reading;
                arena) {
            if (texts != null) {
                texts.close();
            }
        }
    }
}
