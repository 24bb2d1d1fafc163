package dev.vane.cli.bench;

import dev.vane.converter.export.Csv;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Progress;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The runs that are done. Each is appended to a file as it ends. The header may repeat there, so that
 * {@code cat} merges files.
 */
public final class Rows {
    private static final int MAX_LINE_BYTES = 1 << 14;

    private final @Nullable Path file;
    private final RowFormat format;
    private final Progress progress;
    private final Map<RunRow.Key, Outcome> outcomes = new HashMap<>();
    private long formulas;

    /** Reads the file, or starts it. Without a file, the rows are kept in memory only. */
    public Rows(@Nullable Path file, Progress progress) {
        this.file = file;
        this.progress = progress;
        format = RowFormat.of(file);
        if (file != null && (!Files.exists(file) || load(file) == 0)) {
            append(RunRow.HEADER);
        }
    }

    /** Returns the number of whole lines. */
    private int load(Path path) {
        int lines = 0;
        long wholeBytes = 0;
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(path))) {
            for (int next = stream.read(); next >= 0; next = stream.read()) {
                if (next == '\n' || line.size() == MAX_LINE_BYTES) {
                    accept(line.toString(StandardCharsets.UTF_8), ++lines);
                    wholeBytes += line.size() + 1;
                    line.reset();
                } else {
                    line.write(next);
                }
            }
        } catch (IOException failure) {
            throw JobException.io(path, "read", failure);
        }
        if (line.size() > 0) {
            if (lines == 0 && !format.line(RunRow.HEADER).startsWith(line.toString(StandardCharsets.UTF_8))) {
                throw notRows();
            }
            progress.warn(path + ": line " + (lines + 1) + " is cut short and is dropped");
            truncate(path, wholeBytes);
        }
        return lines;
    }

    private void accept(String line, int number) {
        if (line.stripTrailing().equals(format.line(RunRow.HEADER).stripTrailing())) {
            return;
        }
        if (number == 1) {
            throw notRows();
        }
        remember(RunRow.parse(format.row(line))
                .orElseThrow(() ->
                        JobException.badInput(file + ": line " + number + " is no row of 'vane bench'; delete it")));
    }

    private JobException notRows() {
        return JobException.badInput(file + ": line 1 is not the header that 'vane bench' writes"
                + (format == RowFormat.CSV
                        ? " to CSV; if its rows have tabs, end its name in .tsv, and else name another file"
                        : "; name another file"));
    }

    private static void truncate(Path path, long length) {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            channel.truncate(length);
        } catch (IOException failure) {
            throw JobException.io(path, "write", failure);
        }
    }

    void add(RunRow row) {
        append(row.toString());
        remember(row);
        formulas += format == RowFormat.CSV && Csv.isFormula(row.graph()) ? 1 : 0;
    }

    /** For when the last row has been added. */
    void warnOfFormulas() {
        Csv.warnOfFormulas(formulas, progress);
    }

    private void remember(RunRow row) {
        outcomes.merge(row.key(), row.outcome(), Outcome::orBetter);
    }

    private void append(String row) {
        if (file != null) {
            try {
                Files.writeString(file, format.line(row), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            } catch (IOException failure) {
                throw JobException.io(file, "write", failure);
            }
        }
    }

    Optional<Outcome> outcome(Pairing pairing, int repetition) {
        return Optional.ofNullable(outcomes.get(pairing.key(repetition)));
    }

    /** The outcomes that there are of the first so many repetitions. */
    List<Outcome> outcomes(Pairing pairing, int repetitions) {
        return IntStream.rangeClosed(1, repetitions)
                .mapToObj(repetition -> outcome(pairing, repetition))
                .flatMap(Optional::stream)
                .toList();
    }
}
