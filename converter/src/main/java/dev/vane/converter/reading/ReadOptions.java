package dev.vane.converter.reading;

import dev.vane.engine.error.VaneException;
import dev.vane.engine.graph.Csr;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the input. Whatever is null or empty is found from the content.
 *
 * @param member the archive member to read
 * @param columns the two columns of an edge list that hold the ids, by name or counted from 1
 * @param delimiter an edge list's separator; a space stands for any run of spaces and tabs
 * @param headerRows the rows of an edge list before its first edge, comments and empty rows not counted
 * @param vertices the vertex count of an edge list whose ids start at 0 or 1
 * @param dropZeros whether a stored zero of a matrix is no edge
 * @param bipartite whether the two columns name different vertices
 * @param skipIncomplete whether a row with one id is a vertex without an edge, and not an error
 * @param markedIds whether a row can start with an id that starts with # or %
 */
public record ReadOptions(
        @Nullable Format format,
        @Nullable String member,
        @Nullable Charset encoding,
        List<String> columns,
        @Nullable Character delimiter,
        @Nullable Integer headerRows,
        @Nullable Long vertices,
        boolean dropZeros,
        boolean bipartite,
        boolean skipIncomplete,
        boolean markedIds) {
    public static final ReadOptions DEFAULTS = of(null);

    public ReadOptions {
        if (!columns.isEmpty()
                && (columns.size() != 2
                        || columns.get(0).equals(columns.get(1))
                        || columns.stream().anyMatch(column -> column.matches("0*|-\\d+")))) {
            throw VaneException.usage("--columns takes two different names or numbers from 1, such as 2,3");
        }
        if (delimiter != null
                && ((delimiter < ' ' && delimiter != '\t')
                        || delimiter > '~'
                        || delimiter == '"'
                        || Character.isDigit(delimiter))) {
            throw VaneException.usage("--delimiter must be an ASCII character other than a digit or a quote");
        }
        if (vertices != null && bipartite) {
            throw VaneException.usage("--vertices counts one range of ids, so it does not go with --bipartite");
        }
        if (headerRows != null && headerRows < 0) {
            throw VaneException.usage("--header-rows must not be negative");
        }
        if (vertices != null && (vertices < 0 || vertices > Csr.MAX_VERTICES)) {
            throw VaneException.usage("--vertices must be from 0 to " + Csr.MAX_VERTICES);
        }
    }

    public static ReadOptions of(@Nullable Format format) {
        return new ReadOptions(format, null, null, List.of(), null, null, null, false, false, false, false);
    }

    ReadOptions withEncodingOf(ReadOptions other) {
        return new ReadOptions(
                format,
                member,
                other.encoding,
                columns,
                delimiter,
                headerRows,
                vertices,
                dropZeros,
                bipartite,
                skipIncomplete,
                other.markedIds);
    }

    /** Whether an option is given that says how a table is laid out. */
    public boolean describesTable() {
        return !columns.isEmpty() || delimiter != null || headerRows != null;
    }

    boolean concernsTables() {
        return describesTable() || vertices != null || bipartite || skipIncomplete || markedIds;
    }
}
