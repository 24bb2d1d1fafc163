package dev.vane.converter.export;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.RunBits;
import dev.vane.engine.memory.BitArray;
import java.nio.charset.StandardCharsets;

/** One worker's parser of lines that each name a tail and a head. It marks the tail's slot of each. */
final class ArcParser {
    private final Csr graph;
    private final VertexLookup lookup;
    private final Unescaper names;
    private final RunBits tails;
    private final String source;

    private byte[] text = new byte[0];
    private long line;
    private int lineStart;
    private int lineEnd;

    ArcParser(Csr graph, VertexLookup lookup, BitArray tails, String source) {
        this.graph = graph;
        this.lookup = lookup;
        names = new Unescaper(lookup);
        this.tails = new RunBits(graph, tails, 0);
        this.source = source;
    }

    void parse(Cursor block, long firstLine) {
        text = block.bytes();
        for (line = firstLine; block.hasMore(); line++, block.nextLine()) {
            lineStart = block.position();
            block.skipToLineEnd();
            lineEnd = block.position();
            parseLine();
        }
    }

    /** As {@link #parse}, for the rows of a CSV file. */
    void parseCsv(Cursor block, long firstLine, RowSplitter cells, CsvNames csv) {
        text = block.bytes();
        for (; block.hasMore(); block.nextLine()) {
            line = firstLine + block.lines();
            lineStart = block.position();
            if (cells.beginRow(block) && cells.nextField(block)) {
                int tail = csv.find(cells, lookup);
                boolean twoFields = cells.nextField(block);
                int head = twoFields ? csv.find(cells, lookup) : VertexLookup.UNKNOWN;
                while (cells.nextField(block)) {
                    // A further field may span lines.
                }
                lineEnd = block.position();
                take(twoFields, tail, head);
            }
        }
    }

    private void parseLine() {
        // Text names may hold blanks and commas, so a tab is the only separator on a line that has one.
        boolean tabbed = lookup.hasTextNames() && indexOf('\t', lineStart, lineEnd) < lineEnd;
        int tailStart = tabbed ? lineStart : skip(lineStart, true);
        int tailEnd = tabbed ? indexOf('\t', tailStart, lineEnd) : skip(tailStart, false);
        int headStart = tabbed ? tailEnd + 1 : skip(tailEnd, true);
        int headEnd = tabbed ? indexOf('\t', headStart, lineEnd) : skip(headStart, false);
        boolean twoFields = tabbed || headStart < headEnd;
        int tail = twoFields ? names.find(text, tailStart, tailEnd) : VertexLookup.UNKNOWN;
        int head = twoFields ? names.find(text, headStart, headEnd) : VertexLookup.UNKNOWN;
        boolean known = tail != VertexLookup.UNKNOWN && head != VertexLookup.UNKNOWN;
        if (known || (tailStart < lineEnd && text[tailStart] != '#' && text[tailStart] != '%')) {
            take(twoFields, tail, head);
        }
    }

    private void take(boolean twoFields, int tail, int head) {
        if (!twoFields) {
            throw JobException.badInput(place() + " is not a tail and a head");
        } else if (tail == VertexLookup.UNKNOWN || head == VertexLookup.UNKNOWN) {
            throw wrong("has a " + (tail == VertexLookup.UNKNOWN ? "tail" : "head") + " that is no vertex");
        }
        mark(tail, head);
    }

    private void mark(int tail, int head) {
        long slot = graph.slotOf(tail, head);
        if (slot == graph.end(tail) || graph.neighbour(slot) != head) {
            throw wrong("is no edge of the graph");
        }
        long clear;
        do {
            clear = tails.firstClear(tail, slot);
            if (clear < 0) {
                throw wrong(graph.isMultigraph() ? "occurs more often than the graph has that edge" : "occurs twice");
            }
        } while (!tails.bits().setAtomically(clear));
    }

    /** Skips a run of separators, or a run of anything else. */
    private int skip(int from, boolean separators) {
        int at = from;
        while (at < lineEnd && (text[at] == ' ' || text[at] == '\t' || text[at] == ',') == separators) {
            at++;
        }
        return at;
    }

    private int indexOf(char letter, int from, int to) {
        int at = from;
        while (at < to && text[at] != letter) {
            at++;
        }
        return at;
    }

    private JobException wrong(String finding) {
        return JobException.wrongResult(place() + " " + finding);
    }

    private String place() {
        String shown = new String(text, lineStart, lineEnd - lineStart, StandardCharsets.ISO_8859_1);
        return source + ": line " + line + ": " + Cursor.quote(shown);
    }
}
