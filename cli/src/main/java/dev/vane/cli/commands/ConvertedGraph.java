package dev.vane.cli.commands;

import dev.vane.converter.Conversion;
import dev.vane.converter.ConversionReport;
import dev.vane.converter.Converter;
import dev.vane.converter.Converting;
import dev.vane.converter.input.Origin;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The graph file that some inputs give. It gets its name with {@link #keep}, and is otherwise gone when closed. */
final class ConvertedGraph implements AutoCloseable {
    private final GraphInput input;
    private final @Nullable Path name;
    private final boolean skipExisting;

    /** The start of the note on a graph file: the fingerprint of its inputs. */
    private final Optional<String> source;

    private @Nullable ConversionReport report;
    private @Nullable AtomicFile unnamed;
    private boolean resumed;

    /** With {@code skipExisting}, a whole file that has the name and this graph is left as it is. */
    ConvertedGraph(GraphInput input, @Nullable Path name, boolean skipExisting) {
        this.input = input;
        this.name = name;
        this.skipExisting = skipExisting;

        source = name == null
                ? Optional.empty()
                : Origin.fingerprint(input.files(), input.options().describe()).map(print -> print + " ");
    }

    ConversionReport convert(Converting run, Job job) {
        Optional<ConversionReport> earlier = earlier()
                .filter(found -> found.warnings().stream().noneMatch(input.options()::refuses) && exists(found, job));

        if (earlier.isPresent()) {
            earlier.get().warnings().forEach(warning -> job.progress().warn(warning.message()));
            return earlier.get();
        }
        AtomicFile file = name == null ? AtomicFile.temporaryIn(input.scratch()) : new AtomicFile(name);
        unnamed = file;
        Conversion conversion = Converter.convert(input.paths(), input.options(), file, input.scratch(), run, job);
        resumed = conversion.resumed();
        ConversionReport done = ConversionReport.of(conversion);
        report = done;
        if (exists(done, job)) {
            close();
        }
        return done;
    }

    private Optional<ConversionReport> earlier() {
        String note = skipExisting && name != null && source.isPresent() ? Provenance.read(name) : "";
        return source.filter(note::startsWith)
                .flatMap(start -> ConversionReport.ofNote(note.substring(start.length())));
    }

    private boolean exists(ConversionReport wanted, Job job) {
        return skipExisting && name != null && Existing.isGraph(name, wanted.hash(), job);
    }

    /** Whether {@link #convert} did not have to read the inputs. */
    boolean skipped() {
        return report == null;
    }

    boolean resumed() {
        return resumed;
    }

    /** Where the file is now. */
    Path path() {
        return unnamed != null ? unnamed.temporaryPath() : Objects.requireNonNull(name);
    }

    void keep() {
        if (unnamed != null) {
            unnamed.commit();
            close();
        }
        if (report != null && source.isPresent()) {
            Provenance.write(path(), source.get() + report.toNote(), skipExisting);
        }
    }

    @Override
    public void close() {
        if (unnamed != null) {
            unnamed.close();
            unnamed = null;
        }
    }
}
