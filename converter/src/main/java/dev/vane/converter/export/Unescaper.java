package dev.vane.converter.export;

import dev.vane.converter.input.Cursor;

/** Finds the vertices of names that a {@link NameWriter} has escaped. For one thread. */
final class Unescaper {
    private final VertexLookup lookup;
    private byte[] unescaped = new byte[0];

    Unescaper(VertexLookup lookup) {
        this.lookup = lookup;
    }

    int find(byte[] text, int from, int to) {
        if (!lookup.hasTextNames() || !Cursor.contains(text, from, to, '\\')) {
            return lookup.find(text, from, to);
        }
        if (unescaped.length < to - from) {
            unescaped = new byte[to - from];
        }
        int length = 0;
        for (int at = from; at < to; at++) {
            int escape = text[at] == '\\' && at + 1 < to ? NameWriter.ESCAPE_LETTERS.indexOf(text[at + 1]) : -1;
            unescaped[length++] = escape < 0 ? text[at] : (byte) NameWriter.ESCAPED.charAt(escape);
            at += escape < 0 ? 0 : 1;
        }
        return lookup.find(unescaped, 0, length);
    }
}
