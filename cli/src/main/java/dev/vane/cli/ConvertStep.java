package dev.vane.cli;

import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Converts inputs to a named graph file, unless it may skip that because the file is there already. */
record ConvertStep(InputOptions options, List<Path> inputs, Path output, Path scratch, boolean skipExisting) {
    record Outcome(ConversionReport conversion, boolean skipped) {}

    /** Shows {@code beforeReplacing} the new file, which it may refuse by throwing. */
    Outcome run(Job job, Consumer<Path> beforeReplacing) {
        // The note on a graph file starts with its inputs' fingerprint.
        Optional<String> source = Provenance.fingerprint(options.filesOf(inputs), options.toString())
                .map(print -> print + " ");
        String note = skipExisting && source.isPresent() ? Provenance.read(output) : "";
        Optional<ConversionReport> earlier = source.filter(note::startsWith)
                .flatMap(start -> ConversionReport.ofNote(note.substring(start.length())));
        if (earlier.isPresent() && Existing.isGraph(output, earlier.get().hash(), job)) {
            return new Outcome(earlier.get(), true);
        }
        ConversionReport done = convert(job, beforeReplacing);
        source.ifPresent(start -> Provenance.write(output, start + done.toNote(), skipExisting));
        return new Outcome(done, false);
    }

    private ConversionReport convert(Job job, Consumer<Path> beforeReplacing) {
        try (AtomicFile file = new AtomicFile(output)) {
            ConversionReport done = ConversionReport.of(options.convert(inputs, file, scratch, job));
            if (!skipExisting || !Existing.isGraph(output, done.hash(), job)) {
                beforeReplacing.accept(file.temporaryPath());
                file.commit();
            }
            return done;
        }
    }
}
