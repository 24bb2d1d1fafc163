package dev.vane.cli.commands;

import dev.vane.engine.algorithms.Orienting;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** Tells {@code --skip-existing} whether an output is whole and the one that is wanted. */
final class Existing {
    private Existing() {}

    static boolean isGraph(Path path, String hash, Job job) {
        return holds(path, FileKind.GRAPH, () -> {
            try (GraphFile graph = GraphFile.open(path)) {
                if (!graph.hash().toString().equals(hash)) {
                    return false;
                }
                graph.check(job);
                return true;
            }
        });
    }

    static boolean isResult(Path path, GraphFile graph, Orienting orienting, Job job) {
        return holds(path, FileKind.RESULT, () -> {
            try (ResultFile result = ResultFile.open(path)) {
                result.requireGraph(graph);
                result.check(job);
                return result.algorithm().equals(orienting.algorithm())
                        && (!orienting.balanced() || result.orientation().layers() != null);
            }
        });
    }

    static boolean isDensest(Path path, GraphFile graph, Job job) {
        return holds(path, FileKind.DENSEST, () -> {
            try (DensestFile result = DensestFile.open(path)) {
                result.requireGraph(graph);
                result.check(job);
                return true;
            }
        });
    }

    private static boolean holds(Path path, FileKind kind, BooleanSupplier check) {
        try {
            return FileKind.of(path).orElse(null) == kind && check.getAsBoolean();
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.BAD_INPUT) {
                throw failure;
            }
            return false;
        }
    }
}
