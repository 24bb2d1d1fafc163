package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.converter.reading.Header;
import dev.vane.engine.error.Report;
import dev.vane.engine.questions.DensestQuestion;
import dev.vane.engine.questions.StoredAnswer.DenseSet;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.FileKind;

final class DensestCommand extends SolveCommand<DenseSet> {
    private final Argument<Boolean> skipExisting =
            arguments.flag("--skip-existing", "Do nothing if the result is whole and came from the same graph.");

    private final Argument<Integer> blocks = arguments.add(
            "--blocks K",
            text -> DensestQuestion.requireBlocks(Header.number(text)),
            "Find up to K sets, each the densest of what the earlier ones leave.");

    DensestCommand() {
        super(
                "RESULT.densest",
                "Where to save the subgraph and its proof. A text graph is kept beside it, as RESULT.csr.",
                "Finds the largest subgraph with the most edges or weight per vertex, and the proof that none has more.",
                "vane densest web.csr -o web.densest",
                "vane export web.csr web.densest --as witness",
                "vane densest payments.csv --weight amount --blocks 3");
    }

    @Override
    protected Report run(Job job) {
        GraphInput input = input();
        KeptGraph kept = prepareOutput(input, FileKind.DENSEST, skipExisting.isGiven());
        return ask(
                new DensestQuestion(blocks.isGiven() ? blocks.value() : 0), input, kept, skipExisting.isGiven(), job);
    }
}
