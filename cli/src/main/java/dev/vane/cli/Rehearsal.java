package dev.vane.cli;

import dev.vane.cli.console.Console;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Runs the commands on small graphs, so that the start script learns which classes to keep ready for later starts. */
final class Rehearsal {
    /** Graphs of several kinds, since they take different paths through the solver. */
    private static final List<String> FAMILIES = List.of("torus", "cycle", "kron", "social", "rgg", "road");

    private Rehearsal() {}

    /** Leaves {@code graph.csr} in the folder. Returns whether every command succeeded. */
    static boolean perform(Path folder) {
        String graph = folder.resolve("graph.csr").toString();
        String result = folder.resolve("graph.orient").toString();
        String text = folder.resolve("graph.txt").toString();
        boolean succeeded = true;
        for (String family : FAMILIES) {
            succeeded &= vane("generate", family, "--vertices", "20000", "--shuffle", "-o", graph);
            succeeded &= vane("orient", graph, "-o", result, "--memory", "1g", "--json");
        }
        succeeded &= vane("orient", "--help");
        succeeded &= vane("verify", graph, result);
        succeeded &= vane("info", graph);
        succeeded &= vane("densest", graph);
        succeeded &= vane("cores", graph);
        for (String kind : List.of("mtx", "edges")) {
            succeeded &= vane("export", graph, result, "--as", kind, "-o", text);
            succeeded &= vane("convert", text, "-o", folder.resolve("copy.csr").toString());
        }
        String array = folder.resolve("edges.npy").toString();
        succeeded &= vane("export", graph, result, "--as", "edges", "-o", array, "--json");
        succeeded &= vane("orient", array, "-o", folder.resolve("array.orient").toString(), "--json");
        return succeeded;
    }

    private static boolean vane(String... args) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return Main.run(args, new Console(nowhere, nowhere, false)) == 0;
    }
}
