package dev.vane.converter.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.nio.file.Path;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    private static final int VALUES = 100_000;

    @TempDir
    Path folder;

    @Test
    void aWorkerMayFreeItsMemoryWhileAllAreRewritingIt() {
        try (Job job = Job.of(4, 2_000_000, Progress.NONE);
                Spool spool = new Spool(folder, 600_000, job)) {
            job.workers().forgoHeadStarts();
            spool.fill(
                    "filling",
                    VALUES,
                    (first, values) ->
                            LongStream.range(0, values.length()).forEach(index -> values.set(index, first + index)));
            long held = job.memory().used();
            spool.map((first, values) ->
                    LongStream.range(0, values.length()).forEach(index -> values.set(index, 2 * values.get(index))));
            spool.rewrite("changing", (first, values) -> {
                spool.makeRoom(job.memory().available() + (first > VALUES / 9 ? 1 : 0));
                LongStream.range(0, values.length()).forEach(index -> values.set(index, values.get(index) + 1));
            });
            assertThat(job.memory().used()).isLessThan(held / 4);
            LongAdder right = new LongAdder();
            spool.scan(
                    "reading",
                    (first, values) -> right.add(LongStream.range(0, values.length())
                            .filter(index -> values.get(index) == 2 * (first + index) + 1)
                            .count()));
            assertThat(right.sum()).isEqualTo(VALUES);
        }
    }
}
