package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.table.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of a table's columns, which are none if it has no header. */
record ColumnNames(List<ColumnName> all) {
    /** Later columns are taken to have no names. */
    private static final int NAMED_COLUMNS = 1000;

    private static final Pattern LISTS = Pattern.compile(
            "(node|vertex|id|user|name|source|src)+ (out)?(neighbou?r|friend|adj|target|link|successor|follow|edge).*");

    /** The names of a vertex table's id column, from the surest down. */
    private static final List<String> VERTEX_IDS =
            List.of("(node|vertex)?id", "(node|vertex)?(index|idx)|key", "(node|vertex)?(s|name|label)?(?<=..)");

    static ColumnNames of(Row header) {
        return new ColumnNames(header.fields().stream()
                .limit(NAMED_COLUMNS)
                .map(ColumnName::of)
                .toList());
    }

    ColumnName at(int column) {
        return column < all.size() ? all.get(column) : ColumnName.NONE;
    }

    /** Whether these words would head an edge list, and hardly be an edge. */
    boolean areFamiliar() {
        long familiar = all.stream().filter(ColumnName::isFamiliar).count();
        return (familiar > 1 && 2 * familiar >= all.size()) || haveEnds();
    }

    /** Such as source and target. */
    boolean haveEnds() {
        List<ColumnName> roles = all.stream().filter(name -> name.role() != 0).toList();
        return roles.stream()
                .anyMatch(one -> one.isDeclaredEnd() || roles.stream().anyMatch(one::isOppositeOf));
    }

    /** Such as node and neighbours. */
    boolean headLists() {
        return LISTS.matcher(plain(0) + " " + plain(1)).matches();
    }

    /** The column with the ids in a table of vertices, or -1. */
    int vertexId() {
        IntStream declared = places().filter(column -> at(column).text().matches("[^:]*:ID(\\(.*\\))?"));
        IntStream called = VERTEX_IDS.stream()
                .flatMapToInt(name -> places().filter(column -> plain(column).matches(name)));
        return IntStream.concat(declared, called).findFirst().orElse(-1);
    }

    /** The column that says of what type the ids in this one are, such as x_type beside x_id; or -1. */
    int typeOf(int column) {
        String stem = plain(column).replaceFirst("(id|index|idx)$", "");
        Pattern type = Pattern.compile(Pattern.quote(stem) + ".*(type|kind|class|table)");
        return places().filter(
                        other -> !stem.isEmpty() && type.matcher(plain(other)).matches())
                .findFirst()
                .orElse(-1);
    }

    private IntStream places() {
        return IntStream.range(0, all.size());
    }

    String plain(int column) {
        return String.join("", at(column).words());
    }

    /** The columns of a header that have these names, or none unless each has one of its own. */
    static int[] find(List<String> wanted, Row header) {
        List<String> names = wanted.isEmpty()
                ? List.of()
                : header.fields().stream()
                        .map(field -> unmarked(Cursor.decoded(field)))
                        .toList();
        int[] columns =
                wanted.stream().mapToInt(name -> names.indexOf(unmarked(name))).toArray();
        return Arrays.stream(columns).filter(column -> column >= 0).distinct().count() == wanted.size()
                ? columns
                : new int[0];
    }

    static String unmarked(String name) {
        return name.replaceFirst("^[#%]+ *", "").toLowerCase(Locale.ROOT);
    }

    /** These two columns of a header, with what their names say. */
    static IdColumns idColumns(Row header, int first, int second, int width) {
        return new IdColumns(
                List.of(first + 1, second + 1),
                List.of(Cursor.decoded(header.field(first)), Cursor.decoded(header.field(second))),
                ColumnName.of(header.field(first)).spacesWith(ColumnName.of(header.field(second))),
                width);
    }
}
