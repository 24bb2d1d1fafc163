package dev.vane.cli.commands;

import dev.vane.cli.options.AlgorithmOptions;
import dev.vane.cli.options.Argument;
import dev.vane.cli.options.StopOptions;
import dev.vane.engine.error.Report;
import dev.vane.engine.questions.Orienting;
import dev.vane.engine.questions.StoredAnswer.Oriented;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.FileKind;
import java.util.Optional;

final class OrientCommand extends SolveCommand<Oriented> {
    private final Argument<Boolean> balanced = arguments.flag(
            "--balanced", "Level every vertex, not only the fullest, and keep each vertex's layer in the result.");
    private final AlgorithmOptions algorithm = new AlgorithmOptions(arguments);
    private final StopOptions stopping = new StopOptions(arguments, "FILE");
    private final Argument<Boolean> skipExisting = arguments.flag(
            "--skip-existing", "Do nothing if the result is whole and came from the same graph and algorithm.");
    private final Argument<Boolean> noCheck =
            arguments.flag("--no-check", "Trust the graph file. A damaged one may then crash the program.");

    OrientCommand() {
        super(
                "RESULT.orient",
                "Where to save the result. A text graph is kept beside it, as RESULT.csr.",
                "Finds an orientation with the smallest largest out-degree, and its proof.",
                "vane orient web.csr -o web.orient",
                "vane orient web.mtx.gz --json");
    }

    @Override
    protected Report run(Job job) {
        Orienting orienting = new Orienting(algorithm.configuration(), balanced.isGiven(), stopping.checkpoint());
        GraphInput input = input();
        KeptGraph kept = prepareOutput(input, FileKind.RESULT, skipExisting.isGiven());
        Optional.ofNullable(stopping.checkpoint()).ifPresent(checkpoint -> input.requireNoInput(checkpoint.path()));
        stopping.requireNotCheckpoint(output.get());
        stopping.requireNotCheckpoint(kept == null ? null : kept.path());
        return ask(orienting, input, kept, skipExisting.isGiven(), job);
    }

    @Override
    boolean trustsGraph() {
        return noCheck.isGiven();
    }
}
