package dev.vane.converter.table.guess;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The first lines of a sample as they are written, for finding what stands around and between their fields. */
record Lines(List<String> all) {
    /** Leaves out comments, empty lines, a line that the sample cuts, and a first of several, which may be a header. */
    static Lines of(Cursor sample, boolean markedIds) {
        List<String> lines = new ArrayList<>();
        for (sample.rewind(); sample.hasMore() && lines.size() < Row.HEADING_ROWS; sample.nextLine()) {
            sample.skipBlanks();
            int start = sample.position();
            sample.skipToLineEnd();
            if (sample.position() > start
                    && !Comments.startsAt(sample.bytes(), start, markedIds)
                    && (sample.hasMore() || sample.isLast() || lines.isEmpty())) {
                String line = new String(sample.bytes(), start, sample.position() - start, ISO_8859_1);
                lines.add(sample.hasMore() || sample.isLast() ? line : closed(line));
            }
        }
        return new Lines(lines.size() > 2 ? lines.subList(1, lines.size()) : lines);
    }

    /** A list that fills the sample gets its closing bracket. */
    private static String closed(String cut) {
        return cut.lastIndexOf('[') > cut.lastIndexOf(']') ? cut + "]" : cut;
    }

    /** Whether nine in ten pass, and at least one. */
    boolean mostly(Predicate<String> test) {
        long passed = all.stream().map(String::strip).filter(test).count();
        return passed > 0 && passed >= all.size() - (all.size() + 7) / 10;
    }
}
