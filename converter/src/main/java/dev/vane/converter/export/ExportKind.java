package dev.vane.converter.export;

import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Labels;
import dev.vane.engine.graph.Csr;
import java.util.List;
import java.util.Optional;

/** What can be exported. docs/commands.md describes each kind. */
public enum ExportKind {
    EDGES("edges", true),
    WITNESS("witness", true),
    OUT_DEGREES("out-degrees", true),
    LAYERS("layers", true),
    PSEUDOFORESTS("pseudoforests", true),
    DIRECTED_MTX("directed-mtx", true),
    TAILS("tails", true),
    MTX("mtx", false),
    METIS("metis", false),
    EDGELIST("edgelist", false),
    BINARY_UU("binary_uu", false),
    VERTICES("vertices", false);

    private final String label;
    private final boolean needsResult;

    ExportKind(String label, boolean needsResult) {
        this.label = label;
        this.needsResult = needsResult;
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

    /** The others are file formats of their own. */
    public boolean isTable() {
        return !nameColumns().isEmpty();
    }

    /** The columns of a table that hold vertices. */
    List<String> nameColumns() {
        return switch (this) {
            case EDGES, PSEUDOFORESTS -> List.of("tail", "head");
            case TAILS -> List.of("tail");
            case EDGELIST -> List.of("source", "target");
            case WITNESS, OUT_DEGREES, LAYERS, VERTICES -> List.of("vertex");
            case DIRECTED_MTX, MTX, METIS, BINARY_UU -> List.of();
        };
    }

    /** A last column that holds a number. */
    Optional<String> countColumn() {
        return switch (this) {
            case OUT_DEGREES -> Optional.of("out_degree");
            case LAYERS -> Optional.of("layer");
            case PSEUDOFORESTS -> Optional.of("pseudoforest");
            default -> Optional.empty();
        };
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
