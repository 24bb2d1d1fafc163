package dev.vane.cli;

import dev.vane.cli.console.Report;
import dev.vane.converter.Conversion;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Converts inputs to a named graph file, unless it may skip that because the file is there already. */
record ConvertStep(InputOptions options, List<Path> inputs, Path output, Path scratch, boolean skipExisting) {
    /** The note on a graph file is its inputs' fingerprint and then these values, so that a skip reports them too. */
    private static final List<String> KEYS =
            List.of("format", "vertices", "edges", "loops_dropped", "repeats_merged", "zeros_dropped", "graph_hash");

    /** Shows {@code beforeReplacing} the new file, which it may refuse by throwing. */
    Report run(Job job, Consumer<Path> beforeReplacing) {
        Optional<String> source = Provenance.fingerprint(inputs, options.toString());
        if (skipExisting && source.isPresent()) {
            List<String> note = List.of(Provenance.read(output).split(" ", -1));
            if (note.size() == KEYS.size() + 1
                    && note.get(0).equals(source.get())
                    && Existing.isGraph(output, note.get(KEYS.size()), job)) {
                return reportOf(note.subList(1, note.size())).add("skipped", true);
            }
        }
        List<String> values = convert(job, beforeReplacing);
        source.ifPresent(print -> Provenance.write(output, print + " " + String.join(" ", values), skipExisting));
        return skipExisting ? reportOf(values).add("skipped", false) : reportOf(values);
    }

    private List<String> convert(Job job, Consumer<Path> beforeReplacing) {
        try (AtomicFile file = new AtomicFile(output)) {
            Conversion done = options.convert(inputs, file, scratch, job);
            String hash = done.graph().hash().toString();
            if (!skipExisting || !Existing.isGraph(output, hash, job)) {
                beforeReplacing.accept(file.temporaryPath());
                file.commit();
            }
            return List.of(
                    String.valueOf(done.format()),
                    Long.toString(done.graph().vertices()),
                    Long.toString(done.graph().edges()),
                    Long.toString(done.graph().loops()),
                    Long.toString(done.graph().repeats()),
                    Long.toString(done.zeros()),
                    hash);
        }
    }

    /** All values are counts, but for the first and the last. */
    private static Report reportOf(List<String> values) {
        Report report = new Report();
        for (int index = 0; index < KEYS.size(); index++) {
            boolean isText = index == 0 || index == KEYS.size() - 1;
            report.add(KEYS.get(index), isText ? values.get(index) : Long.valueOf(values.get(index)));
        }
        return report;
    }
}
