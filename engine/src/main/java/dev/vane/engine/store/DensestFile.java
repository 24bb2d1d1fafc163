package dev.vane.engine.store;

import dev.vane.engine.graph.DensestSubgraph;
import java.nio.file.Path;

/** A mapped file with a densest subgraph and its proof. Its numbers are claims. */
public final class DensestFile extends AnswerFile {
    private static final int UNITS_FIELD = 2;
    private static final int SPLITS_FIELD = 7;
    private static final int SPLITS = 3;

    private final DensestSubgraph subgraph;

    private DensestFile(Container container) {
        super(container);
        int units = (int) container.field(UNITS_FIELD, "the units of an edge", Integer.MAX_VALUE);
        long ints = container.field(SPLITS_FIELD, "the number of split edges", edgeCount())
                * DensestSubgraph.INTS_PER_SPLIT;
        subgraph = new DensestSubgraph(
                witness,
                units,
                tails,
                container.section(SPLITS, ints * Integer.BYTES).ints(0, ints));
    }

    public static DensestFile open(Path path) {
        return Container.open(path, FileKind.DENSEST, DensestFile::new);
    }

    /** The caller commits the file. */
    public static void write(AtomicFile file, GraphFile graph, DensestSubgraph subgraph) {
        ContainerWriter writer = begin(file, FileKind.DENSEST, graph, subgraph.tails(), subgraph.set());
        writer.field(UNITS_FIELD, subgraph.units());
        writer.field(SPLITS_FIELD, subgraph.splitCount());
        writer.section(SPLITS, subgraph.splits());
        writer.finish();
    }

    /** Valid until this file is closed. */
    public DensestSubgraph subgraph() {
        container.requireOpen();
        return subgraph;
    }
}
