package dev.vane.cli;

import dev.vane.cli.console.Console;
import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
        String copy = folder.resolve("copy.csr").toString();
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
            succeeded &= vane("convert", text, "-o", copy);
        }
        succeeded &= vane("convert", table(folder), "--accept", "id-spaces", "-o", copy);
        String array = folder.resolve("edges.npy").toString();
        succeeded &= vane("export", graph, result, "--as", "edges", "-o", array, "--json");
        succeeded &= vane("orient", array, "-o", folder.resolve("array.orient").toString(), "--json");
        return succeeded;
    }

    /** With a header, ids that have gaps, and loops, so that its columns are compared. */
    private static String table(Path folder) {
        Path table = folder.resolve("table.csv");
        String rows = IntStream.range(0, 1000)
                .mapToObj(row -> row * row % 101 + "," + row * 7 % 103 + ",0.5")
                .collect(Collectors.joining("\n", "caller,callee,weight\n", "\n"));
        try {
            return Files.writeString(table, rows).toString();
        } catch (IOException failure) {
            throw JobException.io(table, "write", failure);
        }
    }

    private static boolean vane(String... args) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        return Main.run(args, new Console(nowhere, nowhere, false)) == 0;
    }
}
