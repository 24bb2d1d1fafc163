package dev.vane.cli.commands;

import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** For {@code --skip-existing}, to which an output that is missing, damaged or another graph's is none. */
final class Existing {
    private Existing() {}

    static <T> Optional<T> ifWhole(Path path, Supplier<Optional<T>> reading) {
        try {
            return FileKind.of(path).isPresent() ? reading.get() : Optional.empty();
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.BAD_INPUT) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    static boolean isGraph(Path path, String hash, Job job) {
        return ifWhole(path, () -> {
                    try (GraphFile graph = GraphFile.open(path)) {
                        Optional<GraphFile> same = Optional.of(graph)
                                .filter(found -> found.hash().toString().equals(hash));
                        same.ifPresent(found -> found.check(job));
                        return same;
                    }
                })
                .isPresent();
    }
}
