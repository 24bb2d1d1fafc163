package dev.vane.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code orient}, {@code densest} and {@code cores} all take. */
public final class SolvingOptions implements OptionGroup {
    @Parameters(
            paramLabel = "GRAPH",
            arity = "1..*",
            description = "A graph file, or anything that convert reads, shards included.")
    public List<Path> inputs = new ArrayList<>();

    @Option(names = "--trace", description = "Print a line for each step of the solver, and list the steps in JSON.")
    public boolean trace;

    @Mixin
    public InputOptions reading = new InputOptions();
}
