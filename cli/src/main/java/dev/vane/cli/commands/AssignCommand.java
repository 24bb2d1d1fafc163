package dev.vane.cli.commands;

import dev.vane.cli.options.Argument;
import dev.vane.cli.options.InputOptions;
import dev.vane.cli.process.Signals;
import dev.vane.converter.ReadOption;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.jobs.Assigned;
import dev.vane.converter.jobs.Assigning;
import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class AssignCommand extends Subcommand {
    private static final List<ReadOption> READING = List.of(
            ReadOption.FORMAT,
            ReadOption.MEMBER,
            ReadOption.ENCODING,
            ReadOption.DELIMITER,
            ReadOption.HEADER_ROWS,
            ReadOption.SKIP_INCOMPLETE,
            ReadOption.ACCEPT,
            ReadOption.STRICT,
            ReadOption.MARKED_IDS);

    private final Argument<Path> inputs = arguments
            .add("JOBS", Argument.PATH, "A table with a job in each row: text, Parquet or NumPy, shards included.")
            .required()
            .repeated();
    private final Argument<String> columns = arguments
            .add(
                    "--columns A,B[,C...]",
                    Argument.TEXT,
                    "The 1 to 16 columns with a job's candidates, by name or counted from 1.")
            .required();
    private final Argument<Path> servers = arguments.add(
            "--servers TABLE",
            Argument.PATH,
            "A table with the column server, and capacity (default 1) or load (default 0) or both.");
    private final Argument<String> keep = arguments.add(
            "--keep COLUMN",
            Argument.TEXT,
            "The column with each job's server today. Of the best answers, take one that moves the fewest.");
    private final Argument<Path> output = arguments.add(
            "-o --output FILE",
            Argument.PATH,
            "Where to write the rows with the further column 'assigned'. " + ExportOutput.HELP);
    private final Argument<Path> witness =
            arguments.add("--witness FILE", Argument.PATH, "Where to write the servers that prove the highest load.");
    private final InputOptions reading;

    AssignCommand() {
        super(
                "Gives each job to one of its servers, so that the highest load is least.",
                "vane assign shards.csv --columns r1,r2,r3 --servers servers.csv -o plan.csv");
        offerTimeLimit();
        offerTrace();
        reading = new InputOptions(arguments, READING);
    }

    @Override
    protected Report run(Job job) {
        ExportFormat format = ExportFormat.of(output.get());
        ExportFormat witnessFormat = ExportFormat.of(witness.get());
        Assigning request = new Assigning(
                inputs.all(),
                List.of(columns.value().strip().split("\\s*,\\s*", -1)),
                servers.get(),
                keep.get(),
                reading.readOptions(),
                output.isGiven() && format.isText());
        List<Path> outputs =
                Stream.concat(output.all().stream(), witness.all().stream()).toList();
        boolean takesStandardOutput = outputs.stream().anyMatch(ExportOutput::isStandardOutput);
        if (takesStandardOutput && json()) {
            throw JobException.usage("--json takes standard output for itself; name a file for the table");
        } else if (output.isGiven() && witness.isGiven() && Outputs.samePlace(output.value(), witness.value())) {
            throw JobException.usage("-o and --witness name the same file; choose two");
        }
        outputs.forEach(path -> Outputs.requireNoInput(path, request.files()));
        Stopwatch watch = stopwatch();
        Signals.passTo(job.workers().stopSignal());
        try (ExportTarget rows = open(output);
                ExportTarget proof = open(witness);
                Assigned answer = request.run(scratchFolder(takesStandardOutput ? null : output.get()), watch, job)) {
            job.workers().stopSignal().ignoreFromNowOn();
            Trace writing = watch.trace(job);
            if (rows != null) {
                answer.write(format, rows, job);
            }
            if (proof != null) {
                answer.writeWitness(witnessFormat, proof, job);
            }
            writing.end("write", 0, 0);
            return takesStandardOutput ? new Report() : watch.close(answer.report);
        }
    }

    private @Nullable ExportTarget open(Argument<Path> path) {
        return path.isGiven() ? ExportOutput.open(path.value(), console()) : null;
    }
}
