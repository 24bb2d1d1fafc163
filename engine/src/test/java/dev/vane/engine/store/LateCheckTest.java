package dev.vane.engine.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.solver.DefaultSolver;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.testing.Machines;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is larger than memory is checked while it is solved. */
class LateCheckTest extends WithJob {
    @ParameterizedTest
    @ValueSource(ints = {0, 2, 5, 9, 15})
    void damageIsTheFailureWhateverTheSolverMakesOfIt(int shape) throws IOException {
        Path path = StoredFiles.graph(
                folder.resolve("g.csr"), LargeShapes.make(shape, 20_000, arena), new VertexNames.Range(0));
        solve(path);
        byte[] whole = Files.readAllBytes(path);
        Random random = new Random(shape);
        for (int trial = 0; trial < 12; trial++) {
            byte[] damaged = whole.clone();
            damaged[whole.length / 2 + random.nextInt(whole.length / 3)] ^= (byte) (1 << random.nextInt(8));
            Files.write(path, damaged);
            assertThat(assertThrows(JobException.class, () -> solve(path))).hasMessageContaining("checksum");
        }
    }

    private void solve(Path path) {
        try (Job streaming = Job.of(2).on(Machines.tooSmallToCache(folder));
                Arena result = streaming.newArena();
                GraphFile file = GraphFile.open(path)) {
            file.checkDuring(streaming, () -> new DefaultSolver().solve(file.graph(), streaming, result));
            assertThat(file.isChecked()).isTrue();
        }
    }
}
