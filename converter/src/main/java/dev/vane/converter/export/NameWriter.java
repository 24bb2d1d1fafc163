package dev.vane.converter.export;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.ByteArray;

/** Writes vertices under their original names, so that no name can be mistaken for the end of a field or line. */
final class NameWriter {
    /** These bytes are written as a backslash and the letter at the same index of {@link #ESCAPE_LETTERS}. */
    static final String ESCAPED = "\\\t\n\r";

    static final String ESCAPE_LETTERS = "\\tnr";

    /** Its first byte, in UTF-8. */
    private static final byte BYTE_ORDER_MARK = (byte) 0xEF;

    private final VertexNames names;
    private final OutputBuffer out;
    private final boolean quoting;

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

    void write(int vertex, char following) {
        if (names instanceof VertexNames.Range range) {
            out.decimal(range.first() + vertex);
        } else if (names instanceof VertexNames.Numbers numbers) {
            out.decimal(numbers.ids().get(vertex));
        } else if (names instanceof VertexNames.Text text) {
            writeText(text.utf8(), text.offsets().get(vertex), text.offsets().get(vertex + 1L));
        }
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
        return from == to || text.get(from) == '#' || text.get(from) == '%' || text.get(from) == BYTE_ORDER_MARK;
    }
}
