package dev.vane.converter.build;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DiskSpace;
import dev.vane.engine.store.GraphWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes a graph file from edges in any order, within the job's memory budget.
 *
 * <p>An edge gives two <em>arcs</em>, and an arc is the key {@code tail << idBits | head}. The file's lists are the
 * keys in ascending order, so its bytes depend on neither threads nor memory; {@link ArcSorter} finds them. Only a
 * multigraph keeps equal keys.
 */
public final class CsrBuilder {
    private CsrBuilder() {}

    /** Uses no scratch files: the source is read again for each part that fits the memory. The caller commits. */
    public static BuildSummary write(EdgeSource source, VertexNames names, AtomicFile file, Job job) {
        requireSpace(file, source.vertexCount(), source.edgeEstimate(), job);
        return write(source, new GraphWriter(file, source.vertexCount(), names), null, job);
    }

    /** With a scratch folder, a source many times the size of the memory is dealt out to files instead. */
    public static BuildSummary write(EdgeSource source, GraphWriter writer, @Nullable Path scratch, Job job) {
        int vertices = source.vertexCount();
        int idBits = Buckets.bitsFor(vertices);
        try (Arena arena = job.newArena()) {
            RowWriter rows = new RowWriter(writer, vertices, idBits, source.isMultigraph(), arena, job);
            ArcSorter sorter = new ArcSorter(rows, idBits, scratch, job);
            sorter.sortAll(Arcs.of(source), (long) vertices << idBits, 2 * source.edgeEstimate());
            long edges = rows.finish() / 2;
            if (edges > Csr.MAX_EDGES) {
                throw JobException.badInput("the graph has " + edges + " edges, but the limit is 2^40");
            }
            // The two arcs of a loop are equal, so a graph with loops has repeats.
            Csr.Kind kind =
                    !rows.hasRepeats() ? Csr.Kind.SIMPLE : sorter.loops() > 0 ? Csr.Kind.LOOPS : Csr.Kind.REPEATS;
            long droppedLoops = source.isMultigraph() ? 0 : sorter.loops();
            return new BuildSummary(vertices, edges, droppedLoops, sorter.arcs() / 2 - edges, writer.finish(kind));
        }
    }

    /** Many files list each edge twice, so only a disk too small for half of the listed edges is refused. */
    public static void requireSpace(AtomicFile file, long vertices, long listedEdges, Job job) {
        long atMost = Long.BYTES * (vertices + listedEdges);
        DiskSpace.check(file.folder(), "the graph file", atMost - Integer.BYTES * listedEdges, atMost, job.progress());
    }
}
