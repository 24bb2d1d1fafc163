package dev.vane.converter.formats;

import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;

/** A sequence of updates: {@code # vertices updates}, then {@code 1 u v} for each insertion, with ids from 0. */
final class Seq extends Format {
    Seq() {
        super("seq", "A sequence of insertions: # n m, then rows 1 u v", Trait.EDGE_ROWS);
    }

    @Override
    public boolean fits(Source source, Reading reading) {
        if (source.input().hasSuffix("seq")) {
            return hasHeader(source.comments());
        }
        boolean fits = holdsUpdates(source.comments(), source.sample());
        if (fits) {
            reading.warn(
                    Cause.FORMAT,
                    "read as a sequence of insertions; give --format edgelist if its first column holds ids");
        }
        return fits;
    }

    @Override
    public void read(Source source, Reading reading) {
        reading.declare(read(source.text(), source.comments(), reading));
    }

    private static boolean hasHeader(Comments comments) {
        return counts(comments).length == 2 && comments.first().get(0).startsWith("#");
    }

    private static long[] counts(Comments comments) {
        return comments.first().isEmpty()
                ? new long[0]
                : Comments.numbersIn(comments.first().get(0));
    }

    /** Whether the sample starts with an insertion and holds nothing but updates. */
    private static boolean holdsUpdates(Comments comments, Cursor sample) {
        if (!hasHeader(comments)) {
            return false;
        }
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

    private static Vertices read(TextInput text, Comments comments, Reading reading) {
        if (!hasHeader(comments)) {
            throw text.error(1, "expected the header '# vertices updates' of a seq file");
        }
        long[] counts = counts(comments);
        long vertices = Header.vertices(text, counts[0], 0);
        reading.laterWork().requireMemory(vertices, counts[1]);
        long found = new Insertions(reading, vertices).read(text);
        if (found < counts[1]) {
            throw reading.cutShort(counts[1], found, "updates");
        }
        return Vertices.range(vertices, 0);
    }

    private static final class Insertions extends Entries {
        Insertions(Reading reading, long vertices) {
            super(reading, 0, vertices);
        }

        @Override
        boolean beginEntry(Cursor line) {
            if (Comments.isMark(line.peek())) {
                return false;
            }
            int start = line.position();
            long kind = line.digits();
            if (kind == 0) {
                throw line.error(
                        "this seq file deletes an edge, and Vane reads only insertions; give it the final graph");
            } else if (kind != 1 || !line.atWordEnd()) {
                throw line.unexpected(start, "1, the mark of an insertion in a seq file (see --format)");
            }
            return true;
        }
    }
}
