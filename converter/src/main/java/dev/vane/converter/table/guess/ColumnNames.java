package dev.vane.converter.table.guess;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.NamedVertices;
import dev.vane.converter.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows the words that head the two id columns of an edge list. */
final class ColumnNames {
    private static final String NOUN = "(node|vertex|id|user|name|index|idx|label|gene|protein)*";
    private static final Pattern SOURCE =
            Pattern.compile(NOUN + "(source|src|from|start|origin|sender|tail|parent|citing|follower)" + NOUN);
    private static final Pattern TARGET = Pattern.compile(
            NOUN + "(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|head|child|cited|followee)" + NOUN);
    private static final Pattern U = Pattern.compile("u");
    private static final Pattern V = Pattern.compile("v");
    private static final Pattern OTHER_SYMBOLS = Pattern.compile("[^a-z0-9]");
    private static final Pattern GENERIC = Pattern.compile("(node|vertex|id|v|protein|gene|user)+[12ab]");

    private static final Pattern NEO4J = Pattern.compile("[^:]*:(START|END)_ID(\\(.*\\))?");
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "(unnamed|indexlevel)\\d+|rowid|rownum(ber)?|(edge|link|rel|interaction)(id|index|no)|eid"
                    + "|(creation|deletion|start|end|event|unix)?(date|time|datetime|timestamp)|(created|updated)(at|on)?|ts|year"
                    + "|month|day|weight|score|count|value|rating|distance|cost|layer|sign"
                    + "|(edge|link|rel|relation|relationship|interaction)?type|rel|relation(ship)?(id)?|predicate|interaction");

    /** These name a vertex too, unless a pair follows. */
    private static final Pattern INDEX = Pattern.compile("id|index|idx|no|nr|n|t|x|key|row|label|level0|1");

    private static final Set<String> PAIRS = Set.of("u v", "i j", "a b", "subject object", "s o", "h t", "left right");
    private static final Pattern LISTS = Pattern.compile(
            "(node|vertex|id|user|name|source|src)+ (out)?(neighbou?r|friend|adj|target|link|successor|follow|edge).*");

    /** The names of a vertex table's id column, from the surest down. */
    private static final List<Pattern> VERTEX_IDS = Stream.of(
                    "(node|vertex)?id", "(node|vertex)?(index|idx)|key", "(node|vertex)?(s|name|label)?(?<=..)")
            .map(Pattern::compile)
            .toList();

    private ColumnNames() {}

    /** The column with the ids in a vertex table that has this header, or -1. */
    static int vertexId(Row row) {
        for (int column = 0; column < row.width(); column++) {
            if (row.field(column).matches("[^:]*:ID(\\(.*\\))?")) {
                return column;
            }
        }
        return VERTEX_IDS.stream()
                .mapToInt(name -> find(row, name))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** These two columns of a header, with what their names say. */
    static IdColumns idColumns(Row header, int first, int second, int width) {
        String one = header.field(first);
        String other = header.field(second);
        NamedVertices.Spaces spaces = IdSpaces.of(one, other);
        boolean roles = ends(header).length == 2 || isPair(header, first, second) || IdSpaces.areRoles(one, other);
        return new IdColumns(
                List.of(first + 1, second + 1),
                List.of(decoded(one), decoded(other)),
                spaces == NamedVertices.Spaces.ONE && !roles ? NamedVertices.Spaces.UNSTATED : spaces,
                width);
    }

    static boolean isEnd(String name) {
        return SOURCE.matcher(plain(name)).matches()
                || TARGET.matcher(plain(name)).matches();
    }

    static boolean isRowNumber(String name) {
        return plain(name).matches("index|idx|no|nr|row(no|nr)?|level0");
    }

    /** The column that says of what type the ids in this one are, such as x_type beside x_id; or -1. */
    static int typeOf(Row header, int column) {
        String stem = plain(header.field(column)).replaceFirst("(id|index|idx)$", "");
        return stem.isEmpty() ? -1 : find(header, Pattern.compile(stem + ".*(type|kind|class|table)"));
    }

    static String decoded(String field) {
        return new String(field.getBytes(ISO_8859_1), UTF_8);
    }

    static String plain(String field) {
        return OTHER_SYMBOLS.matcher(field.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The columns that are called source and target or the like, or none. */
    static int[] ends(Row row) {
        int start = findNeo4j(row, "START");
        int end = findNeo4j(row, "END");
        if (start >= 0 && end >= 0) {
            return new int[] {start, end};
        }
        int source = find(row, SOURCE);
        int target = find(row, TARGET);
        if (source < 0 || target < 0) {
            int[] lettered = {find(row, U), find(row, V)};
            return Math.min(lettered[0], lettered[1]) < 0 || Math.max(lettered[0], lettered[1]) < 2 || isPair(row, 0, 1)
                    ? new int[0]
                    : lettered;
        }
        // After a pair of ids, these two are the ends of a span of time.
        boolean span = Math.min(source, target) > 1 && plain(row.field(source)).equals("start") && isPair(row, 0, 1);
        return span ? new int[] {0, 1} : new int[] {source, target};
    }

    private static int findNeo4j(Row row, String end) {
        for (int column = 0; column < row.width(); column++) {
            if (row.field(column).contains(":" + end + "_ID")
                    && NEO4J.matcher(row.field(column)).matches()) {
                return column;
            }
        }
        return -1;
    }

    /** The first two columns from {@code start} on whose names are not those of an edge's number, time or kind. It also passes the first if that {@code numbersRows}. */
    static int[] besideAttributes(Row row, int start, boolean numbersRows) {
        List<Integer> left = new ArrayList<>();
        for (int column = start + (numbersRows ? 1 : 0); column < row.width() && left.size() < 3; column++) {
            if (row.isNumeric(column) && start == 0 && !row.field(0).startsWith("Unnamed")) {
                return new int[0];
            } else if (!isAttribute(row.field(column))) {
                left.add(column);
            }
        }
        if (left.size() == 3
                && INDEX.matcher(plain(row.field(left.get(0)))).matches()
                && isPair(row, left.get(1), left.get(2))) {
            left.remove(0);
        } else if (left.size() == 3 && !isPair(row, left.get(0), left.get(1))) {
            if (isPair(row, left.get(0), left.get(2))
                    && !plain(row.field(left.get(0))).equals(plain(row.field(left.get(2))))) {
                left.remove(1);
            } else if (left.get(0) > start && areIds(row, left.get(1), left.get(2))) {
                left.remove(0);
            }
        }
        return left.size() < 2 ? new int[0] : new int[] {left.get(0), left.get(1)};
    }

    /** Such as Person1Id and Person2Id. */
    static boolean areIds(Row row, int first, int second) {
        return plain(row.field(first)).matches(".*[a-z1]{3}id") && isPair(row, first, second);
    }

    static boolean isAttribute(String field) {
        return ATTRIBUTE.matcher(plain(field)).matches();
    }

    /** Such as u and v, gene_a and gene_b, or Person1Id and Person2Id. */
    static boolean isPair(Row row, int first, int second) {
        String one = plain(row.field(first));
        String other = plain(row.field(second));
        return PAIRS.contains(one + " " + other)
                || (one.length() > 1
                        && (one.equals(other)
                                || (one + "1").equals(other)
                                || one.replace('1', '2').equals(other)
                                || one.replaceAll("a$", "b").equals(other)));
    }

    /** Whether these are words that head an edge list, though they may stand in a comment. */
    static boolean isHeader(Row row) {
        return ends(row).length == 2 || isPair(row, 0, 1);
    }

    /** Such as node and neighbours. */
    static boolean headsLists(Row row) {
        return LISTS.matcher(plain(row.field(0)) + " " + plain(row.field(1))).matches();
    }

    private static int find(Row row, Pattern name) {
        for (int column = 0; column < row.width(); column++) {
            if (!row.isNumeric(column)
                    && row.field(column).length() < 40
                    && name.matcher(plain(row.field(column))).matches()) {
                return column;
            }
        }
        return -1;
    }

    /** Such as node1 and node2, unless the next row has names of that kind too. */
    static boolean areNumbered(String first, String second, String below) {
        String one = plain(first);
        String other = plain(second);
        return one.length() < 40
                && other.length() < 40
                && GENERIC.matcher(one).matches()
                && GENERIC.matcher(other).matches()
                && !plain(below).startsWith(one.substring(0, one.length() - 1));
    }
}
