package dev.vane.converter.reading;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the input. Whatever is null or empty is found from the content.
 *
 * @param member the archive member to read
 * @param columns the two columns of an edge list that hold the ids, by name or counted from 1
 * @param weight the column with the weights, or {@link #VALUE}
 * @param delimiter an edge list's separator; a space stands for any run of spaces and tabs
 * @param headerRows the rows of an edge list before its first edge, comments and empty rows not counted
 * @param vertices the vertex count of an edge list whose ids start at 0 or 1
 * @param dropZeros whether a stored zero of a matrix is no edge
 * @param bipartite whether the two columns name different vertices
 * @param skipIncomplete whether a row with one id is a vertex without an edge, and not an error
 * @param markedIds whether a row can start with an id that starts with # or %
 * @param multigraph whether each row is an edge of its own, even a repeat or a loop
 * @param namesSides whether two id spaces get their prefixes even if no id is in both
 * @param byRows whether each row is to get an answer, so that the store must keep their order and their gaps
 * @param strict whether a warning is an error, unless its cause is accepted
 * @param accepted the causes of doubts in which Vane's own reading is meant
 */
public record ReadOptions(
        @Nullable Format format,
        @Nullable String member,
        @Nullable Charset encoding,
        List<String> columns,
        @Nullable String weight,
        @Nullable Character delimiter,
        @Nullable Integer headerRows,
        @Nullable Long vertices,
        boolean dropZeros,
        boolean bipartite,
        boolean skipIncomplete,
        boolean markedIds,
        boolean multigraph,
        boolean namesSides,
        boolean byRows,
        boolean strict,
        Set<Cause> accepted) {
    /** Stands for the one value that a format has for an edge. */
    public static final String VALUE = "value";

    public static final ReadOptions DEFAULTS = new ReadOptions(
            null, null, null, List.of(), null, null, null, null, false, false, false, false, false, false, false, false,
            Set.of());

    public ReadOptions {
        if (!columns.isEmpty()
                && (columns.size() != 2
                        || columns.get(0).equals(columns.get(1))
                        || columns.stream().anyMatch(column -> column.matches("0*|-\\d+")))) {
            throw JobException.usage("--columns takes two different names or numbers from 1, such as 2,3");
        }
        if (delimiter != null
                && ((delimiter < ' ' && delimiter != '\t')
                        || delimiter > '~'
                        || delimiter == '"'
                        || Character.isDigit(delimiter))) {
            throw JobException.usage("--delimiter must be an ASCII character other than a digit or a quote");
        }
        if (weight != null && weight.matches("0*|-\\d+")) {
            throw JobException.usage("--weight takes a column by its name or its number from 1, or the word value");
        } else if (weight != null && multigraph) {
            throw JobException.usage("with --weight, repeated rows add up to one edge; leave --multigraph out");
        }
        if (vertices != null && bipartite) {
            throw JobException.usage("--vertices counts one range of ids, so it does not go with --bipartite");
        }
        if (headerRows != null && headerRows < 0) {
            throw JobException.usage("--header-rows must not be negative");
        }
        if (vertices != null && (vertices < 0 || vertices > Csr.MAX_VERTICES)) {
            throw JobException.usage("--vertices must be from 0 to " + Csr.MAX_VERTICES);
        }
    }

    /** A copy that can be changed. */
    public static final class Draft {
        public @Nullable Format format;
        public @Nullable String member;
        public @Nullable Charset encoding;
        public List<String> columns;
        public @Nullable String weight;
        public @Nullable Character delimiter;
        public @Nullable Integer headerRows;
        public @Nullable Long vertices;
        public boolean dropZeros;
        public boolean bipartite;
        public boolean skipIncomplete;
        public boolean markedIds;
        public boolean multigraph;
        public boolean namesSides;
        public boolean byRows;
        public boolean strict;
        public final Set<Cause> accepted = EnumSet.noneOf(Cause.class);

        private Draft(ReadOptions from) {
            format = from.format;
            member = from.member;
            encoding = from.encoding;
            columns = from.columns;
            weight = from.weight;
            delimiter = from.delimiter;
            headerRows = from.headerRows;
            vertices = from.vertices;
            dropZeros = from.dropZeros;
            bipartite = from.bipartite;
            skipIncomplete = from.skipIncomplete;
            markedIds = from.markedIds;
            multigraph = from.multigraph;
            namesSides = from.namesSides;
            byRows = from.byRows;
            strict = from.strict;
            accepted.addAll(from.accepted);
        }

        /** Takes codes with commas between them. */
        public void accept(String codes) {
            for (String code : codes.split(",", -1)) {
                accepted.add(Cause.ofCode(code.strip()));
            }
        }

        private ReadOptions finish() {
            return new ReadOptions(
                    format,
                    member,
                    encoding,
                    columns,
                    weight,
                    delimiter,
                    headerRows,
                    vertices,
                    dropZeros,
                    bipartite,
                    skipIncomplete,
                    markedIds,
                    multigraph,
                    namesSides,
                    byRows,
                    strict,
                    Collections.unmodifiableSet(accepted));
        }
    }

    public ReadOptions with(Consumer<Draft> change) {
        Draft draft = new Draft(this);
        change.accept(draft);
        return draft.finish();
    }

    ReadOptions withEncodingOf(ReadOptions other) {
        return with(draft -> {
            draft.encoding = other.encoding;
            draft.markedIds = other.markedIds;
        });
    }

    /** Differs for options that may give different graphs. Only what is given counts, so it stays the same when a release adds options. */
    public String describe() {
        List<String> given = new ArrayList<>(
                List.of(with(draft -> draft.strict = false).toString().split("[\\[\\],]", -1)));
        given.removeAll(List.of(DEFAULTS.toString().split("[\\[\\],]", -1)));
        return given.stream().map(String::strip).collect(Collectors.joining(","));
    }

    /** Whether {@code --strict} makes this warning an error. */
    public boolean refuses(Finding warning) {
        return strict && !accepted.contains(warning.cause());
    }

    /** Whether an option is given that says how a table is laid out. */
    public boolean describesTable() {
        return !columns.isEmpty() || delimiter != null || headerRows != null;
    }

    /** What to say about the options for tables, given for an {@code input} that is none and has so many vertices. */
    public List<Finding> unusedOn(String input, long vertexCount, boolean hasTwoSides) {
        List<Finding> findings = new ArrayList<>();
        if (!columns.isEmpty()) {
            findings.add(unused("--columns", input));
        }
        if (vertices != null && vertices != vertexCount) {
            findings.add(unused("--vertices", input));
        }
        if (bipartite && !hasTwoSides) {
            findings.add(unused("--bipartite", input));
        }
        if (delimiter != null || headerRows != null || skipIncomplete || markedIds) {
            findings.add(Cause.UNUSED_OPTION.warning("the options for edge lists have no effect on " + input));
        }
        return findings;
    }

    /** About an option that asks for another graph than this {@code input} gives. */
    public static Finding unused(String option, String input) {
        return Cause.UNUSED_OPTION.doubt(
                option + " has no effect on " + input + "; leave it out if that is meant",
                Cause.UNUSED_OPTION.accepted("as without " + option));
    }
}
