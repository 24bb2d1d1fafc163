package dev.vane.converter.generate;

import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.build.CsrBuilder;
import dev.vane.converter.build.EdgeSource;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DiskSpace;
import dev.vane.engine.store.FileKind;
import dev.vane.engine.store.Outputs;
import java.nio.file.Path;
import java.util.OptionalLong;

/** All that decides a generated graph. Without {@code edges}, the family's usual density applies. */
public record Recipe(Family family, long vertices, OptionalLong edges, long seed, IdOrder order) {
    /** How the family's own ids are changed. The graph stays the same. */
    public enum IdOrder {
        NATURAL,
        SHUFFLED,
        REVERSED
    }

    /** Writes the graph file, whose vertices are named from 0. */
    public BuildSummary write(Path output, Job job) {
        EdgeSource source = edgeSource();
        Outputs.requireFreeFor(FileKind.GRAPH, output);
        try (AtomicFile file = new AtomicFile(output)) {
            // Stricter than the builder's own check, since few generated edges are repeats.
            long bytes = Long.BYTES * (vertices + source.edgeEstimate());
            DiskSpace.check(file.folder(), "the graph file", bytes, bytes, job.progress());
            BuildSummary summary = CsrBuilder.write(source, new VertexNames.Range(0), file, job);
            file.commit();
            return summary;
        }
    }

    /** Refuses a size that the family cannot have. */
    EdgeSource edgeSource() {
        requireRange("--vertices", vertices, family.minVertices(), Csr.MAX_VERTICES, family.toString());
        int vertexCount = (int) vertices;
        Dice dice = new Dice(seed);
        RuleGraph graph = family.graph(vertexCount, checkedEdges(vertexCount), dice.fork(0));
        if (graph.edgeEstimate() > Csr.MAX_EDGES) {
            throw JobException.usage(family + " would have " + graph.edgeEstimate() + " edges, but the limit is "
                    + Csr.MAX_EDGES + "; lower --vertices or --edges");
        }
        return switch (order) {
            case NATURAL -> graph;
            case SHUFFLED -> graph.shuffled(dice.fork(1));
            case REVERSED -> graph.renamed(vertex -> vertexCount - 1 - vertex);
        };
    }

    private long checkedEdges(int vertexCount) {
        if (edges.isEmpty()) {
            return family.defaultEdges(vertexCount);
        }
        if (!family.takesEdgeCount()) {
            throw JobException.usage("the edges of " + family + " follow from --vertices; leave out --edges");
        }
        long min = family == Family.BIPARTITE ? vertices - 1 : 0;
        long max = Math.min(Csr.MAX_EDGES, family.maxEdges(vertexCount));
        requireRange("--edges", edges.getAsLong(), min, max, family + " with " + vertices + " vertices");
        return edges.getAsLong();
    }

    private static void requireRange(String option, long value, long min, long max, String graph) {
        if (value < min || value > max) {
            throw JobException.usage(
                    option + " must be from " + min + " to " + max + " for " + graph + ", not " + value);
        }
    }
}
