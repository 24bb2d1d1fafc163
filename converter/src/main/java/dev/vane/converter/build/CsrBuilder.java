package dev.vane.converter.build;

import dev.vane.converter.scratch.Journal;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DiskSpace;
import dev.vane.engine.store.GraphWriter;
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

    /** Its scratch files lie beside the output, and shrink as that grows. The caller commits. */
    public static BuildSummary write(EdgeSource source, VertexNames names, AtomicFile file, Job job) {
        GraphWriter writer =
                begin(file, source.vertexCount(), source.edgeEstimate(), names, Journal.none(file.folder(), job));
        return write(source, null, writer, 0, Journal.none(file.folder(), job), Trace.silent(job.workers()));
    }

    /** Writes the names. */
    public static GraphWriter begin(
            AtomicFile file, int vertices, long listedEdges, VertexNames names, Journal journal) {
        if (!journal.isResumed()) {
            requireSpace(file, vertices, listedEdges, journal.job());
        }
        journal.house(file, ListWriter.FILE);
        return new GraphWriter(file, vertices, names, journal.job().workers());
    }

    /** The source gives back {@code freedBytes} of the scratch folder as it is read. */
    public static BuildSummary write(
            EdgeSource source,
            @Nullable Weighing weighing,
            GraphWriter writer,
            long freedBytes,
            Journal journal,
            Trace trace) {
        int vertices = source.vertexCount();
        int idBits = Buckets.bitsFor(vertices);
        long keys = 2 * source.edgeEstimate();
        boolean multigraph = source.isMultigraph();
        ListWriter lists = new ListWriter(writer, vertices, multigraph);
        long edges;
        long loops;
        long arcs;
        try (ArcSorter sorter =
                new ArcSorter(0, Math.max(1, (long) vertices << idBits), keys, lists, idBits, multigraph, journal)) {
            long more = journal.isResumed() ? 0 : sorter.spilledBytes(keys) - freedBytes;
            DiskSpace.check(
                    journal.folder(),
                    "more scratch files",
                    more,
                    more,
                    journal.job().progress());
            sorter.sortAll(source, trace);
            journal.runToTheEnd();
            edges = lists.finish(sorter.bufferBytes(), journal.job()) / 2;
            loops = sorter.loops();
            arcs = sorter.arcs();
        }
        if (edges > Csr.MAX_EDGES) {
            throw JobException.badInput("the graph has " + edges + " edges, but the limit is 2^40");
        } else if (weighing != null) {
            WeightWriter.write(weighing, writer, journal.scratch(), journal.job(), trace);
        }
        // The two arcs of a loop are equal, so a graph with loops has repeats.
        Csr.Kind kind = !lists.hasRepeats() ? Csr.Kind.SIMPLE : loops > 0 ? Csr.Kind.LOOPS : Csr.Kind.REPEATS;
        return new BuildSummary(vertices, edges, multigraph ? 0 : loops, arcs / 2 - edges, writer.finish(kind));
    }

    /** Many files list each edge twice, so only a disk too small for half of the listed edges is refused. */
    public static void requireSpace(AtomicFile file, long vertices, long listedEdges, Job job) {
        long atMost = Long.BYTES * (vertices + listedEdges);
        DiskSpace.check(file.folder(), "the graph file", atMost - Integer.BYTES * listedEdges, atMost, job.progress());
    }
}
