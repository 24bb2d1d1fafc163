package dev.vane.cli;

import static dev.vane.cli.Run.vane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PythonReadsExportsTest extends WithFiles {
    @Test
    void sciPyAndNetworkXAgreeWithTheReport() throws Exception {
        assumeTrue(
                Shell.run(folder, Map.of(), "python3 -c 'import scipy, networkx'")
                                .exitCode()
                        == 0,
                "python3 lacks SciPy or NetworkX");
        orientGenerated("kron", 256);
        for (String name : List.of(
                "mtx.mtx",
                "edges.npz",
                "directed-mtx.mtx.gz",
                "edgelist.txt",
                "edges.txt.gz",
                "witness.txt",
                "pseudoforests.txt")) {
            String kind = name.substring(0, name.indexOf('.'));
            vane("export", graph, result, "--as", kind, "-o", folder.resolve(name))
                    .succeeded();
        }
        vane("export", graph, result, "--as", "edges", "--within", "core=5", "-o", folder.resolve("core.npz"))
                .succeeded();
        Files.copy(Path.of("src/test/resources/read_exports.py"), folder.resolve("read_exports.py"));
        Run report = vane("verify", graph, result, "--json").succeeded();
        Run python = Shell.run(folder, Map.of(), "python3 read_exports.py " + report.json("max_out_degree"));
        assertThat(python.succeeded().out().strip()).isEqualTo(report.json("edges"));
    }
}
