package dev.vane.engine.testing;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.store.ResultFile;
import java.nio.file.Path;
import java.util.Arrays;

/** Writes files with right checksums, whether or not their content makes sense. */
public final class StoredFiles {
    private StoredFiles() {}

    public static Path graph(Path path, Csr graph, VertexNames names) {
        try (AtomicFile file = new AtomicFile(path)) {
            GraphWriter.write(file, graph, names, new Workers(1));
            file.commit();
        }
        return path;
    }

    public static Path result(Path path, GraphFile graph, Solution orientation, Job job) {
        try (AtomicFile file = new AtomicFile(path)) {
            ResultFile.write(file, graph, "auto", orientation, job);
            file.commit();
        }
        return path;
    }

    /** Takes the lists as they are. */
    public static Csr lists(Arena arena, int[]... lists) {
        LongArray offsets = arena.longs(lists.length + 1L);
        IntArray neighbours =
                arena.ints(Arrays.stream(lists).mapToLong(list -> list.length).sum());
        long slot = 0;
        for (int vertex = 0; vertex < lists.length; vertex++) {
            for (int neighbour : lists[vertex]) {
                neighbours.set(slot++, neighbour);
            }
            offsets.set(vertex + 1L, slot);
        }
        return new Csr(offsets, neighbours);
    }
}
