package dev.vane.converter.export;

import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Labels;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.WeightUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What can be exported. docs/commands.md describes each kind. */
public enum ExportKind {
    EDGES("edges", true, List.of("tail", "head"), null),
    WITNESS("witness", true, List.of("vertex"), null),
    OUT_DEGREES("out-degrees", true, List.of("vertex"), "out_degree"),
    LAYERS("layers", true, List.of("vertex"), "layer"),
    BLOCKS("blocks", true, List.of("vertex"), "block"),
    PSEUDOFORESTS("pseudoforests", true, List.of("tail", "head"), "pseudoforest"),
    DIRECTED_MTX("directed-mtx", true, List.of(), null),
    TAILS("tails", true, List.of("tail"), null),
    MTX("mtx", false, List.of(), null),
    METIS("metis", false, List.of(), null),
    EDGELIST("edgelist", false, List.of("source", "target"), null),
    BINARY_UU("binary_uu", false, List.of(), null),
    VERTICES("vertices", false, List.of("vertex"), null);

    /** The columns of a table that hold vertices. */
    @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
    final List<String> nameColumns;

    /** A last column that holds a number. */
    final Optional<String> countColumn;

    private final String label;
    private final boolean needsResult;

    ExportKind(String label, boolean needsResult, List<String> nameColumns, @Nullable String countColumn) {
        this.label = label;
        this.needsResult = needsResult;
        this.nameColumns = nameColumns;
        this.countColumn = Optional.ofNullable(countColumn);
    }

    public static ExportKind named(String label) {
        return Labels.find(values(), label, "export kind");
    }

    public boolean needsResult() {
        return needsResult;
    }

    public void requireHolds(Csr graph) {
        if (graph.isMultigraph() && (this == METIS || this == BINARY_UU)) {
            throw JobException.usage("this is a multigraph, and " + this
                    + " cannot hold repeated edges or loops; export it as mtx or edgelist");
        }
    }

    /** Whether it shows the weights of a graph that has them. Refuses a format that would lose them. */
    boolean showsWeightsIn(WeightUnit unit) {
        if (this == BINARY_UU || (this == METIS && !unit.isOne())) {
            throw JobException.usage("the format " + this
                    + " cannot hold these weights; export it as mtx or edgelist, or give --ignore-weights");
        }
        return List.of(EDGES, EDGELIST, MTX, DIRECTED_MTX, METIS).contains(this);
    }

    /** The others are file formats of their own. */
    public boolean isTable() {
        return !nameColumns.isEmpty();
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
