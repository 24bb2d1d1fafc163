package dev.vane.converter.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Chooses among columns that have names and types, by the rules for the header of a text table. */
public final class NamedColumns {
    /** What a column's type says about ids. */
    public enum Content {
        NUMBERS,
        TEXT,
        /** pandas keeps whole numbers so when one is missing. */
        FLOATS,
        OTHER
    }

    private static final int COMPARED_COLUMNS = 32;

    private final Row header;
    private final List<Content> contents;
    private final Reading reading;

    public NamedColumns(List<String> names, List<Content> contents, Reading reading) {
        this.header = new Row(
                names.stream()
                        .map(name -> new String(name.getBytes(UTF_8), ISO_8859_1))
                        .toList(),
                0);
        this.contents = contents;
        this.reading = reading;
    }

    public int vertexId() {
        return Math.max(0, ColumnNames.vertexId(header));
    }

    /** The two id columns, from 0, which it also tells the reading. */
    public int[] ends() {
        List<String> wanted = reading.options().columns();
        int[] ends = wanted.isEmpty() ? ColumnNames.ends(header) : called(wanted);
        if (ends.length != 2 || (wanted.isEmpty() && !(mayHoldIds(ends[0]) && mayHoldIds(ends[1])))) {
            ends = byTypes();
        }
        ColumnNames.note(header, ends[0], ends[1], reading);
        return ends;
    }

    private boolean mayHoldIds(int column) {
        return contents.get(column) != Content.OTHER;
    }

    private int[] called(List<String> wanted) {
        long first = Header.number(wanted.get(0));
        long second = Header.number(wanted.get(1));
        int[] ends = Math.min(first, second) > 0 && Math.max(first, second) <= header.width()
                ? new int[] {(int) first - 1, (int) second - 1}
                : HeaderWords.columnsCalled(wanted, header);
        if (ends.length != 2) {
            throw reading.error("it has no columns " + String.join(" and ", wanted) + ", only " + header.quoted());
        }
        return ends;
    }

    /** Columns that are named as a pair, else the first two of one type, else the first two. */
    private int[] byTypes() {
        int[] left = IntStream.range(0, header.width())
                .filter(column -> mayHoldIds(column) && !ColumnNames.isAttribute(header.field(column)))
                .filter(column -> !header.field(column).startsWith("__index_level_"))
                .limit(COMPARED_COLUMNS)
                .toArray();
        int[] pair = first(left, (one, other) -> ColumnNames.isPair(header, one, other));
        if (pair.length == 2) {
            return pair;
        }
        int[] whole = Arrays.stream(left)
                .filter(column -> contents.get(column) != Content.FLOATS)
                .toArray();
        if (whole.length < 2) {
            throw reading.error("no two of its columns " + header.quoted() + " look like ids; give --columns");
        }
        int[] alike = first(whole, (one, other) -> contents.get(one) == contents.get(other));
        int[] ends = alike.length == 2 ? alike : Arrays.copyOf(whole, 2);
        if (whole.length > 2 || alike.length != 2) {
            reading.warn("the ids were taken from the columns " + Cursor.quote(header.field(ends[0])) + " and "
                    + Cursor.quote(header.field(ends[1])) + "; --columns chooses others");
        }
        return ends;
    }

    private static int[] first(int[] columns, BiPredicate<Integer, Integer> test) {
        for (int one = 0; one < columns.length; one++) {
            for (int other = one + 1; other < columns.length; other++) {
                if (test.test(columns[one], columns[other])) {
                    return new int[] {columns[one], columns[other]};
                }
            }
        }
        return new int[0];
    }
}
