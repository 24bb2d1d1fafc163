package dev.vane.cli.commands;

import dev.vane.engine.error.JobException;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.List;

/** The graph file that is kept beside the result of a text graph, because the result needs it. */
record KeptGraph(Path path) {
    static final String SUFFIX = ".csr";

    /** Refuses a name that cannot be used, as far as that is known before the text is read. */
    static KeptGraph beside(Path result, List<Path> inputs) {
        String name = String.valueOf(result.getFileName());
        int dot = name.lastIndexOf('.');
        KeptGraph kept = new KeptGraph(result.resolveSibling((dot > 0 ? name.substring(0, dot) : name) + SUFFIX));
        if (kept.path.equals(result) || Outputs.sameFile(kept.path, result)) {
            throw JobException.usage(result + ": the graph is kept under this name; end the result's name in .orient");
        }
        Outputs.check(kept.path, inputs);
        kept.requireNoOtherKind();
        return kept;
    }

    /** Other results may need the graph that is there now. */
    void requireFreeFor(String hash) {
        requireNoOtherKind();
        if (FileKind.of(path).isPresent()) {
            try (GraphFile present = GraphFile.open(path)) {
                if (!present.hash().toString().equals(hash)) {
                    throw taken("a different graph");
                }
            }
        }
    }

    private void requireNoOtherKind() {
        if (Outputs.holdsOtherThan(FileKind.GRAPH, path)) {
            throw taken("a file that is no graph");
        }
    }

    private JobException taken(String occupant) {
        return JobException.usage(path + ": the result needs its graph under this name, which holds " + occupant
                + "; remove that file or choose another -o");
    }
}
