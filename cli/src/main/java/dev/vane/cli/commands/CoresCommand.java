package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.export.Sheet;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.questions.Answer.CoreOrder;
import dev.vane.engine.questions.CoresQuestion;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class CoresCommand extends SolveCommand<CoreOrder> {
    /** For the Python package, whose answer can be asked for edges later. */
    private final Argument<Boolean> keepGraph = arguments.flag("--keep-graph", "");

    private @Nullable ExportTarget target;

    CoresCommand() {
        super(
                "FILE",
                "Where to write each vertex and its number, in that order. " + ExportOutput.HELP,
                "Finds the core number of every vertex, the degeneracy and a degeneracy order.",
                "vane cores web.csr -o cores.tsv");
    }

    @Override
    protected Report run(Job job) {
        // A name that cannot be written is refused before the work.
        ExportFormat.of(output.get());
        GraphInput input = input();
        boolean takesStandardOutput = output.isGiven() && ExportOutput.isStandardOutput(output.get());
        if (takesStandardOutput && json()) {
            throw JobException.usage("--json takes standard output for itself; give -o FILE for the numbers");
        }
        output.all().forEach(input::requireNoInput);
        try (ExportTarget opened = output.isGiven() ? ExportOutput.open(output.get(), console()) : null) {
            target = opened;
            KeptGraph kept = keepGraph.isGiven() ? input.keptBeside(output.get()) : null;
            Report report = ask(new CoresQuestion(), input, kept, false, job);
            return takesStandardOutput ? new Report() : report;
        }
    }

    @Override
    void save(CoreOrder answer, GraphFile graph, Runnable beforePublishing, Job job) {
        if (target != null) {
            ExportFormat.of(output.get()).write(Sheet.of(answer, graph.names()), List.of(graph), target, job);
        }
        beforePublishing.run();
    }
}
