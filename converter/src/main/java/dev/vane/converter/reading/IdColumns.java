package dev.vane.converter.reading;

import dev.vane.converter.ids.Spaces;
import dev.vane.converter.input.Cursor;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The two columns of a table that hold the ids.
 *
 * @param numbers from 1, or none before the first table
 * @param names what a header calls them, or none
 * @param spaces what these names say, if there are any
 * @param width the table's columns
 */
public record IdColumns(
        List<Integer> numbers, List<String> names, @Nullable Spaces spaces, int width) {
    public static final IdColumns NONE = new IdColumns(List.of(), List.of(), null, 0);

    /** These count from 0. */
    public static IdColumns unnamed(int first, int second, int width) {
        return new IdColumns(List.of(first + 1, second + 1), List.of(), null, width);
    }

    /** The column of end 0 or 1, from 0. */
    public int index(int end) {
        return numbers.get(end) - 1;
    }

    public String quotedNames() {
        return names.stream().map(Cursor::quoteText).collect(Collectors.joining(" and "));
    }

    boolean hasNamesOf(IdColumns other) {
        return names.stream().allMatch(name -> other.names.stream().anyMatch(name::equalsIgnoreCase));
    }
}
