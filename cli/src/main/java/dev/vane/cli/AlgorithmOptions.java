package dev.vane.cli;

import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Solver;
import picocli.CommandLine.Option;

/** The choice of algorithm for {@code orient}. */
final class AlgorithmOptions {
    @Option(names = "--algorithm", paramLabel = "A", description = "Default: auto.")
    private String name = "auto";

    String name() {
        return name;
    }

    /** Throws a usage error for an unknown name. */
    Solver solver() {
        throw VaneException.usage("--algorithm " + name + " is not available yet");
    }
}
