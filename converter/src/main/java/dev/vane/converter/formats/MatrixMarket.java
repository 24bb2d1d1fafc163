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
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A Matrix Market coordinate file. A matrix that is not square, or is said to have two sides, is a bipartite graph. */
final class MatrixMarket extends Format {
    private static final Pattern BANNER =
            Pattern.compile("(?i)%+\\s*MatrixMarket(?:_\\w+)?\\s+((?:matrix|vector|graph|tensor)\\b.*)");

    private static final String SIZE_LINE = "the size line 'rows columns entries'";

    MatrixMarket() {
        super("mtx", "Matrix Market coordinates", Trait.ZEROS, Trait.WEIGHTS, Trait.EDGE_ROWS);
    }

    @Override
    public boolean isMarked(Source source) {
        return source.comments().find(BANNER).isPresent();
    }

    @Override
    public boolean fits(Source source, Reading reading) {
        return source.input().hasSuffix("mtx", "mm")
                && Header.numbers(source.firstLine()).length == 3
                && !source.isShard();
    }

    @Override
    public void read(Source source, Reading reading) {
        TextInput text = source.text();
        Comments comments = source.comments();
        List<String> banner = Header.words(
                comments.find(BANNER).map(match -> match.group(1)).orElse("").toLowerCase(Locale.ROOT));
        if (banner.contains("array")) {
            throw reading.error("this is a dense Matrix Market array; only the coordinate format describes a graph");
        } else if (banner.contains("vector") || banner.contains("tensor")) {
            throw reading.error("this is a Matrix Market " + banner.get(0) + ", not a matrix");
        } else if (banner.isEmpty() && reading.options().format() == null) {
            reading.warn(Cause.FORMAT, "read as Matrix Market by its name, though it has no banner; see --format");
        }
        long[] size = readSize(text, comments, reading);
        long rows = size[0];
        long columns = size[1];
        boolean oneSide = rows == columns && !reading.options().bipartite();
        long vertices = Header.vertices(text, rows, oneSide ? 0 : columns);
        long declared = Header.edges(text, size[2]);
        if (!oneSide && !Collections.disjoint(banner, List.of("symmetric", "skew-symmetric", "hermitian"))) {
            throw reading.error(
                    rows == columns
                            ? "a symmetric matrix has one set of vertices; drop --bipartite, or save it as a general one"
                            : "a symmetric matrix must be square, but this one is " + rows + " by " + columns);
        }
        reading.laterWork().requireMemory(vertices, declared);
        reading.readsValues(!banner.contains("pattern"));
        reading.markMatrix();
        Values entries = new Values(reading, rows, columns, oneSide ? 0 : rows, !banner.contains("pattern"));
        reading.requireCount(declared, entries.read(text), "entries");
        reading.countZeros(entries.dropped());
        reading.declareMatrix(Vertices.range(vertices, 1));
    }

    private static long[] readSize(TextInput text, Comments comments, Reading reading) {
        long[] size = Header.numbers(Header.peek(text, SIZE_LINE));
        if (size.length == 3) {
            text.skipLine();
            return size;
        }
        // Network Repository has such files.
        size = Comments.numbersIn(comments.last());
        if (size.length != 3) {
            throw Header.unexpected(text, SIZE_LINE);
        }
        reading.warn(
                Cause.COUNT_LINE,
                "the size line is missing, so the comment " + Cursor.quote(comments.last()) + " was taken for it");
        return size;
    }

    private static final class Values extends Entries {
        private final boolean hasValues;
        private final boolean dropZeros;

        Values(Reading reading, long rows, long columns, long columnShift, boolean hasValues) {
            super(reading, 1, rows, columns, columnShift);
            this.hasValues = hasValues;
            this.dropZeros = hasValues && reading.options().dropZeros();
        }

        @Override
        boolean endEntry(Cursor line) {
            if (!hasValues || usualWords() <= 2) {
                return true;
            }
            line.skipBlanks();
            if (line.atLineEnd()) {
                throw line.unexpected(line.position(), "the entry's value");
            }
            return !dropZeros || !restIsZero(line);
        }

        /** Looks at digits and not at a parsed value, in which 1e-400 would be zero. */
        private static boolean restIsZero(Cursor line) {
            boolean inExponent = false;
            for (; !line.atLineEnd() && !Comments.isMark(line.peek()); line.moveTo(line.position() + 1)) {
                int letter = line.peek();
                if (Cursor.isBlank(letter) || "eEdD".indexOf(letter) >= 0) {
                    inExponent = !Cursor.isBlank(letter);
                } else if (!inExponent && "0.+-".indexOf(letter) < 0) {
                    return false;
                }
            }
            return true;
        }
    }
}
