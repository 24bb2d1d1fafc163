package dev.vane.converter.formats;

import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;

/** Reads a sequence of updates: {@code # vertices updates}, then {@code 1 u v} for each insertion, with ids from 0. */
final class SeqReader extends Entries {
    private SeqReader(Reading reading, long vertices) {
        super(reading, 0, vertices);
    }

    static boolean hasHeader(Comments comments) {
        return counts(comments).length == 2 && comments.first().get(0).startsWith("#");
    }

    private static long[] counts(Comments comments) {
        return comments.first().isEmpty()
                ? new long[0]
                : Comments.numbersIn(comments.first().get(0));
    }

    /** Whether the sample starts with an insertion and holds nothing but updates. */
    static boolean fits(Comments comments, Cursor sample) {
        if (!hasHeader(comments)) {
            return false;
        }
        sample.rewind();
        for (; sample.hasMore(); sample.nextLine()) {
            long[] update =
                    Header.numbers(sample.word() + " " + sample.word() + " " + sample.word() + " " + sample.word());
            boolean fits = update.length == 3 && (update[0] == 1 || (update[0] == 0 && sample.lines() > 0));
            if (!fits && (update.length > 0 || sample.lines() == 0) && (sample.hasMore() || sample.lines() == 0)) {
                return false;
            }
        }
        return sample.lines() > 0;
    }

    static Vertices read(TextInput text, Comments comments, Reading reading) {
        if (!hasHeader(comments)) {
            throw text.error(1, "expected the header '# vertices updates' of a seq file");
        }
        long[] counts = counts(comments);
        long vertices = Header.vertices(text, counts[0], 0);
        long found = new SeqReader(reading, vertices).read(text);
        if (found < counts[1]) {
            throw reading.cutShort(counts[1], found, "updates");
        }
        return Vertices.range(vertices, 0);
    }

    @Override
    boolean beginEntry(Cursor line) {
        if (Comments.isMark(line.peek())) {
            return false;
        }
        int start = line.position();
        long kind = line.digits();
        if (kind == 0) {
            throw line.error("this seq file deletes an edge, and Vane reads only insertions; give it the final graph");
        } else if (kind != 1 || !line.atWordEnd()) {
            throw line.unexpected(start, "1, the mark of an insertion in a seq file (see --format)");
        }
        return true;
    }
}
