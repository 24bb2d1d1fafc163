package dev.vane.converter.formats;

import dev.vane.converter.ids.RowWeights;
import dev.vane.converter.input.Archive;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.guess.NamedColumns;
import dev.vane.engine.memory.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** A zip archive of NumPy arrays that has an array of edges, or the arrays of a SciPy sparse matrix. */
final class Npz extends Format {
    private static final List<String> EDGE_ARRAYS = List.of("edge_index", "edges", "edge_list", "edgelist", "arr_0");

    Npz() {
        super(
                "npz",
                "NumPy arrays with an edge_index, or a SciPy sparse matrix",
                Trait.EDGE_ROWS,
                Trait.ZEROS,
                Trait.WEIGHTS);
    }

    @Override
    public boolean isMarked(Source source) {
        return Archive.holdsArrays(source.input());
    }

    @Override
    public void read(Source source, Reading reading) {
        List<String> graphs = new ArrayList<>();
        // The Python package says before its edges which id stands for a missing end.
        OptionalLong[] missing = {OptionalLong.empty()};
        RowWeights weights = reading.store().weights();
        String wanted = reading.options().weight();
        try (Arena arena = reading.store().job().newArena()) {
            SparseMatrix matrix = new SparseMatrix(reading, arena);
            Archive.forEachFile(source.input(), reading.scratch(), (path, content) -> {
                String name = path.replaceFirst("\\.npy$", "");
                if (EDGE_ARRAYS.contains(name) || name.equals("arr_1")) {
                    graphs.add(name);
                    requireOne(graphs, matrix, reading);
                    Npy.read(new NpyArray(content), name.equals("edge_index"), missing[0], reading);
                } else if (weights != null
                        && (name.equals(wanted) || (ReadOptions.VALUE.equals(wanted) && name.equals("edge_weight")))) {
                    new NpyArray(content).readWeights(weights, reading.store().job());
                } else if (name.equals("missing_id") && reading.options().skipIncomplete()) {
                    NpyArray id = new NpyArray(content);
                    missing[0] = id.requireIds(false) == 1 ? OptionalLong.of(id.nextNumber()) : OptionalLong.empty();
                } else if (name.equals("num_nodes_list")) {
                    NpyArray counts = new NpyArray(content);
                    if (counts.requireIds(false) != 1) {
                        throw VertexFiles.manyGraphs(reading);
                    }
                    reading.named().declareRange(counts.nextNumber() & Long.MAX_VALUE);
                } else if (name.equals("column_names")) {
                    noteNames(new NpyArray(content), reading);
                } else if (matrix.takes(name)) {
                    matrix.read(name, new NpyArray(content), graphs.isEmpty());
                }
            });
            requireOne(graphs, matrix, reading);
            if (matrix.hasEntries()) {
                reading.declareMatrix(matrix.finish());
            } else if (graphs.isEmpty()) {
                throw reading.error("it has no array edge_index and no sparse matrix; give --member NAME.npy for the"
                        + " array of edges");
            }
            if (weights != null && weights.size() != reading.store().size()) {
                throw reading.error("it has " + weights.size() + " weights for "
                        + reading.store().size() + " edges; --weight must name an array with one for each");
            } else if (graphs.contains("edge_index")
                    && (ReadOptions.VALUE.equals(wanted) || "edge_weight".equals(wanted))) {
                // PyTorch Geometric lists each undirected edge twice.
                reading.markMatrix();
            }
        }
    }

    /** What a table calls the two ends of its edges. */
    private static void noteNames(NpyArray names, Reading reading) {
        if (names.isText() && names.requireIds(true) == 2) {
            reading.noteColumns(NamedColumns.called(List.of(names.nextText(), names.nextText())));
        }
    }

    private static void requireOne(List<String> graphs, SparseMatrix matrix, Reading reading) {
        if (graphs.size() + (matrix.hasEntries() ? 1 : 0) > 1) {
            throw reading.error("several of its arrays may be the graph; choose one with --member, such as "
                    + graphs.get(0) + ".npy");
        }
    }
}
