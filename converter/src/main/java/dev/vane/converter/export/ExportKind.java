package dev.vane.converter.export;

/** What can be exported. docs/commands.md describes each kind. */
public enum ExportKind {
    EDGES("edges", true),
    WITNESS("witness", true),
    OUT_DEGREES("out-degrees", true),
    PSEUDOFORESTS("pseudoforests", true),
    DIRECTED_MTX("directed-mtx", true),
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

    public boolean needsResult() {
        return needsResult;
    }

    /** The others are file formats of their own. */
    public boolean isTable() {
        return this != DIRECTED_MTX && this != MTX && this != METIS && this != BINARY_UU;
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
