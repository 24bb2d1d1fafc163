package dev.vane.converter.formats;

import java.util.Locale;
import java.util.regex.Pattern;

/** Knows the words that head the two id columns of an edge list. */
final class ColumnNames {
    private static final String NOUN = "(node|vertex|id|user|name|index|idx|label|gene|protein)*";
    private static final Pattern SOURCE =
            Pattern.compile(NOUN + "(source|src|from|start|origin|sender|tail|parent|citing|follower)" + NOUN);
    private static final Pattern TARGET = Pattern.compile(
            NOUN + "(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|head|child|cited|followee)" + NOUN);
    private static final Pattern OTHER_SYMBOLS = Pattern.compile("[^a-z0-9]");
    private static final Pattern GENERIC = Pattern.compile("(node|vertex|id|v|protein|gene|user)+[12ab]");

    private ColumnNames() {}

    private static String plain(String field) {
        return OTHER_SYMBOLS.matcher(field.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The columns that are called source and target or the like, or none. */
    static int[] ends(Row row) {
        int source = find(row, SOURCE);
        int target = find(row, TARGET);
        return source < 0 || target < 0 ? new int[0] : new int[] {source, target};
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
