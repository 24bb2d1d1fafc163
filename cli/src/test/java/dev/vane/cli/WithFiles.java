package dev.vane.cli;

import static dev.vane.cli.Run.vane;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, and the names of a graph and a result in it. */
abstract class WithFiles {
    /** Two triangles that share an edge: five edges on four vertices. */
    static final String DIAMOND = "# a diamond\n10 20\n10 30\n20 30\n20 40\n30 40\n";

    @TempDir
    Path folder;

    Path graph;
    Path result;

    @BeforeEach
    final void nameFiles() {
        graph = folder.resolve("g.csr");
        result = folder.resolve("g.orient");
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    void orientText(String text) throws IOException {
        vane("convert", write("g.txt", text), "-o", graph).succeeded();
        vane("orient", graph, "-o", result).succeeded();
    }

    void orientGenerated(String family, int vertices) {
        vane("generate", family, "--vertices", vertices, "-o", graph).succeeded();
        vane("orient", graph, "-o", result).succeeded();
    }

    String export(String kind) {
        return vane("export", graph, result, "--as", kind).succeeded().out();
    }

    List<String> fileNames() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
