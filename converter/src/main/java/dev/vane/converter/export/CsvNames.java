package dev.vane.converter.export;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.error.JobException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vertices of the cells of one {@link Csv} file, for any number of threads. A graph may have <em>twins</em> such as
 * {@code =a} and {@code '=a}, whose cells differ only in their quotes.
 */
final class CsvNames {
    private static final Dialect DIALECT = new Dialect(',', Punctuation.NONE, true);

    private final String source;
    private volatile @Nullable String bareTwin;
    private volatile @Nullable String quotedTwin;

    CsvNames(String source) {
        this.source = source;
    }

    static RowSplitter newSplitter() {
        return DIALECT.splitter();
    }

    /** Passes the first line if it is a CSV header that starts with these columns. A line with a tab never is. */
    static boolean skipHeader(TextInput text, List<String> columns) {
        String line = text.peekLine();
        boolean found = line != null && line.matches("\"?" + String.join("\"?,\"?", columns) + "\"?(,[^\t]*)?");
        if (found) {
            text.skipLine();
        }
        return found;
    }

    /** The vertex of the field that the splitter has just read, or {@link VertexLookup#UNKNOWN}. */
    int find(RowSplitter cell, VertexLookup lookup) {
        int asWritten = lookup.find(cell.field(), 0, cell.length());
        int guarded = Csv.looksGuarded(cell.field(), cell.length())
                ? lookup.find(cell.field(), 1, cell.length())
                : VertexLookup.UNKNOWN;
        if (guarded == VertexLookup.UNKNOWN) {
            return asWritten;
        } else if (asWritten == VertexLookup.UNKNOWN) {
            return guarded;
        } else if (Csv.needsQuotes(cell.field(), 1, cell.length())) {
            throw cannotTell(cell.text());
        } else if (cell.wasQuoted()) {
            quotedTwin = cell.text();
            return asWritten;
        }
        bareTwin = cell.text();
        return guarded;
    }

    /** Another program that saves the file spells twins alike. So it is called wrong only once both spellings were seen. */
    <T> T judge(Supplier<T> readingAndChecking) {
        try {
            return readingAndChecking.get();
        } catch (JobException failure) {
            String bare = bareTwin;
            String quoted = quotedTwin;
            String twin = bare == null ? quoted : quoted == null ? bare : null;
            throw twin != null && failure.kind() == JobException.Kind.WRONG_RESULT ? cannotTell(twin) : failure;
        }
    }

    private JobException cannotTell(String cell) {
        return JobException.badInput(source + ": the graph has the vertices " + Cursor.quote(cell.substring(1))
                + " and " + Cursor.quote(cell)
                + ", which this CSV file may not tell apart; write the table as .tsv, and check that");
    }
}
