package dev.vane.converter.export;

import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Comments;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.ByteArray;

/** Writes vertices under their original names, so that no name can be mistaken for the end of a field or line. */
class NameWriter implements Cells {
    /** These bytes are written as a backslash and the letter at the same index of {@link #ESCAPE_LETTERS}. */
    static final String ESCAPED = "\\\t\n\r";

    static final String ESCAPE_LETTERS = "\\tnr";

    /** Above the blank, the quotes, the comma and the marks of comments. */
    private static final char FIRST_UNQUOTED = '-';

    final OutputBuffer out;

    private final VertexNames names;
    private final boolean quoting;
    private final NameBatch firstNames;
    private final NameBatch secondNames;

    NameWriter(VertexNames names, OutputBuffer out, boolean quoting) {
        this.names = names;
        this.out = out;
        this.quoting = quoting;
        firstNames = new NameBatch(names);
        secondNames = new NameBatch(names);
    }

    /** For tables with one record on each line. */
    static NameWriter escaping(VertexNames names, OutputBuffer out) {
        return new NameWriter(names, out, false);
    }

    /** For edge lists, whose readers know the quotes of CSV but no escapes. */
    static NameWriter quoting(VertexNames names, OutputBuffer out) {
        return new NameWriter(names, out, true);
    }

    @Override
    public final void fetch(int[] vertices, int count) {
        secondNames.gather(vertices, count);
    }

    @Override
    public final void pairs(int[] firsts, int[] seconds, int count, char gap) {
        if (names instanceof VertexNames.Text) {
            Cells.super.pairs(firsts, seconds, count, gap);
        } else {
            out.decimalPairs(
                    firstNames.gather(firsts, count), secondNames.gather(seconds, count), count, gapFor(gap), rowEnd());
        }
    }

    /** What stands between two cells. */
    char gapFor(char gap) {
        return gap;
    }

    String rowEnd() {
        return "\n";
    }

    final void endCell(char following) {
        if (following == '\n') {
            out.ascii(rowEnd());
        } else {
            out.put(gapFor(following));
        }
    }

    @Override
    public final void count(long number, char following) {
        out.decimal(number);
        endCell(following);
    }

    @Override
    public final void weight(long count, WeightUnit unit, char following) {
        out.weight(count, unit);
        endCell(following);
    }

    @Override
    public final void write(int vertex, char following) {
        if (names instanceof VertexNames.Range range) {
            out.decimal(range.first() + vertex);
        } else if (names instanceof VertexNames.Numbers numbers) {
            out.decimal(numbers.ids().get(vertex));
        } else if (names instanceof VertexNames.Text text) {
            long from = text.offsets().get(vertex);
            long to = text.offsets().get(vertex + 1L);
            if ((quoting && !startsPlainly(text.utf8(), from, to))
                    || !out.putIfOrdinary(text.utf8(), from, to, quoting ? FIRST_UNQUOTED : ' ')) {
                writeUnusual(text.utf8(), from, to);
            }
        }
        endCell(following);
    }

    private static boolean startsPlainly(ByteArray text, long from, long to) {
        int letter = from < to ? text.get(from) : '=';
        return letter != '-' && letter != '=' && letter != '@' && letter != Csv.BYTE_ORDER_MARK;
    }

    @Override
    public void writeNull(char following) {
        endCell(following);
    }

    /** Writes a cell of the user's own table, in quotes if it would not be read back as it is. */
    void field(byte[] text, int length, char following) {
        boolean quoted = length > 0
                && (text[0] == '"'
                        || text[0] == ' '
                        || text[length - 1] == ' '
                        || Comments.isMark(text[0])
                        || text[0] == Csv.BYTE_ORDER_MARK);
        for (int at = 0; at < length; at++) {
            quoted |= text[at] == '\t' || TextInput.isLineEnd(text[at]);
        }
        Csv.write(text, length, quoted, false, out::put);
        endCell(following);
    }

    /** Writes any text, a letter at a time. */
    void writeUnusual(ByteArray text, long from, long to) {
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
