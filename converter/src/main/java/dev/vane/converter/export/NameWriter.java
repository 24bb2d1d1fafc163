package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/** Writes vertices under their original names, so that no name can be mistaken for the end of a field or line. */
final class NameWriter implements Cells {
    /** These bytes are written as a backslash and the letter at the same index of {@link #ESCAPE_LETTERS}. */
    static final String ESCAPED = "\\\t\n\r";

    static final String ESCAPE_LETTERS = "\\tnr";

    private final VertexNames names;
    private final OutputBuffer out;
    private final boolean quoting;

    @SuppressWarnings("UnusedVariable") // Keeps the loads that only fetch a cache line from being optimised away.
    private long fetched;

    private NameWriter(VertexNames names, OutputBuffer out, boolean quoting) {
        this.names = names;
        this.out = out;
        this.quoting = quoting;
    }

    /** For tables with one record on each line. */
    static NameWriter escaping(VertexNames names, OutputBuffer out) {
        return new NameWriter(names, out, false);
    }

    /** For edge lists, whose readers know the quotes of CSV but no escapes. */
    static NameWriter quoting(VertexNames names, OutputBuffer out) {
        return new NameWriter(names, out, true);
    }

    /** All at once, where writing the names would take them in turn. */
    @Override
    public void fetch(Csr graph, @Nullable BitArray tails, long from, long to) {
        if (names instanceof VertexNames.Range) {
            return;
        }
        for (long first = from; first < to; first += BitArray.WINDOW) {
            long slots = tails == null ? (1L << Math.min(BitArray.WINDOW, to - first)) - 1 : tails.window(first, to);
            if (names instanceof VertexNames.Numbers numbers) {
                fetchEntries(numbers.ids(), graph, first, slots);
            } else if (names instanceof VertexNames.Text text && text.utf8().length() > 0) {
                fetchEntries(text.offsets(), graph, first, slots);
                fetchTexts(text, graph, first, slots);
            }
        }
    }

    private void fetchEntries(LongArray entries, Csr graph, long first, long slots) {
        for (long bits = slots; bits != 0; bits &= bits - 1) {
            fetched += entries.get(graph.neighbour(first + Long.numberOfTrailingZeros(bits)));
        }
    }

    private void fetchTexts(VertexNames.Text text, Csr graph, long first, long slots) {
        long last = text.utf8().length() - 1;
        for (long bits = slots; bits != 0; bits &= bits - 1) {
            long start = text.offsets().get(graph.neighbour(first + Long.numberOfTrailingZeros(bits)));
            fetched += text.utf8().get(Math.min(start, last));
        }
    }

    @Override
    public void count(long number, char following) {
        out.decimal(number);
        out.put(following);
    }

    @Override
    public void write(int vertex, char following) {
        write(vertex);
        out.put(following);
    }

    void write(int vertex) {
        if (names instanceof VertexNames.Range range) {
            out.decimal(range.first() + vertex);
        } else if (names instanceof VertexNames.Numbers numbers) {
            out.decimal(numbers.ids().get(vertex));
        } else if (names instanceof VertexNames.Text text) {
            writeText(text.utf8(), text.offsets().get(vertex), text.offsets().get(vertex + 1L));
        }
    }

    @Override
    public void writeNull(char following) {
        out.put(following);
    }

    private void writeText(ByteArray text, long from, long to) {
        if (quoting) {
            writeQuoted(text, from, to);
            return;
        }
        for (long at = from; at < to; at++) {
            int letter = text.getUnsigned(at);
            int escape = letter == '\\' || letter < ' ' ? ESCAPED.indexOf(letter) : -1;
            if (escape >= 0) {
                out.put('\\');
            }
            out.put(escape >= 0 ? ESCAPE_LETTERS.charAt(escape) : letter);
        }
    }

    private void writeQuoted(ByteArray text, long from, long to) {
        boolean quoted = needsQuotes(text, from, to);
        if (quoted) {
            out.put('"');
        }
        for (long at = from; at < to; at++) {
            if (text.get(at) == '"') {
                out.put('"');
            }
            out.put(text.get(at));
        }
        if (quoted) {
            out.put('"');
        }
    }

    private static boolean needsQuotes(ByteArray text, long from, long to) {
        for (long at = from; at < to; at++) {
            int letter = text.getUnsigned(at);
            if (letter <= ' ' || letter == '"' || letter == ',' || letter == ';' || letter == '|') {
                return true;
            }
        }
        return from == to || text.get(from) == '#' || text.get(from) == '%' || text.get(from) == Csv.BYTE_ORDER_MARK;
    }
}
