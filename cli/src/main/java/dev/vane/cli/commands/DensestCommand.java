package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.engine.error.Report;
import dev.vane.engine.questions.DensestQuestion;
import dev.vane.engine.questions.StoredAnswer.DenseSet;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import java.nio.file.Path;

final class DensestCommand extends SolveCommand<DenseSet> {
    private final Argument<Path> output = arguments.add(
            "-o --output RESULT.densest",
            Argument.PATH,
            "Where to save the subgraph and its proof. A text graph is kept beside it, as RESULT.csr.");
    private final Argument<Boolean> skipExisting =
            arguments.flag("--skip-existing", "Do nothing if the result is whole and came from the same graph.");

    DensestCommand() {
        super(
                "Finds the largest subgraph with the most edges per vertex, and the proof that none has more.",
                "vane densest web.csr -o web.densest",
                "vane export web.csr web.densest --as witness");
    }

    @Override
    protected Report run(Job job) {
        GraphInput input = input(output.get());
        KeptGraph kept = prepareOutput(input, output.get(), FileKind.DENSEST, skipExisting.isGiven());
        return ask(new DensestQuestion(), input, kept, skipExisting.isGiven() ? output.get() : null, job);
    }

    @Override
    void save(DenseSet answer, GraphFile graph, Runnable beforePublishing, Job job) {
        if (output.isGiven()) {
            answer.save(output.value(), graph, beforePublishing, job);
        }
    }
}
