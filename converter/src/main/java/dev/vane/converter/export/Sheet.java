package dev.vane.converter.export;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.questions.Answer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The content of an export, in chunks that workers can write side by side. */
public abstract sealed class Sheet permits GraphSheet, CoreSheet, TailSheet, ColumnSheet, RowSheet {
    /** Writes the rows of some places. */
    interface ChunkWriter {
        void write(long from, long to);
    }

    final VertexNames names;

    /** The columns that hold vertices; none if this is no table. */
    final List<String> nameColumns;

    /** A last column that holds a number. */
    final Optional<String> countColumn;

    /** No fewer than the rows. */
    final long places;

    private final long vertices;

    Sheet(VertexNames names, long vertices, List<String> nameColumns, Optional<String> countColumn, long places) {
        this.names = names;
        this.vertices = vertices;
        this.nameColumns = nameColumns;
        this.countColumn = countColumn;
        this.places = places;
    }

    public static Sheet of(Answer.CoreOrder answer, VertexNames names) {
        return new CoreSheet(answer.cores(), Objects.requireNonNullElse(answer.unit(), WeightUnit.ONE), names);
    }

    /** A column of the names of these vertices, of which there are so many. It stands beside the {@code rows} if there are any. */
    public static Sheet of(String title, IntArray values, @Nullable RowTexts rows, VertexNames names, long vertices) {
        return rows == null
                ? new ColumnSheet(title, values, names, vertices)
                : new RowSheet(rows, title, values, names, vertices);
    }

    /** Whether the last column holds weights. */
    boolean hasWeights() {
        return false;
    }

    /** That of the last column. */
    WeightUnit unit() {
        return WeightUnit.ONE;
    }

    /** Whether a cell with a name may be null. */
    boolean hasNulls() {
        return false;
    }

    /** The usual length of a name as text. */
    long usualLetters() {
        if (names instanceof VertexNames.Text text) {
            return text.utf8().length() / Math.max(1, vertices) + 1;
        } else if (names instanceof VertexNames.Numbers numbers && vertices > 0) {
            return Math.max(
                    Long.toString(numbers.ids().get(0)).length(),
                    Long.toString(numbers.ids().get(vertices - 1)).length());
        }
        return names instanceof VertexNames.Range range
                ? Long.toString(range.first() + vertices).length()
                : 0;
    }

    /** One worker's way to write chunks, which it is given in ascending order. The first has the header. A table goes to the {@code cells}. */
    abstract ChunkWriter chunkWriter(int worker, Cells cells, OutputBuffer out);
}
