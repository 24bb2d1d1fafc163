package dev.vane.converter.table;

import dev.vane.converter.reading.Comments;
import java.util.Set;

/** The words that stand for a missing value. In a column of text most of them could be names. */
public final class Missing {
    public static final int LONGEST = 8;

    private static final Set<String> WORDS =
            Set.of("NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N");

    private Missing() {}

    public static boolean is(String field) {
        return field.isEmpty()
                || (mayStartWith((byte) field.charAt(0))
                        && (WORDS.contains(field) || Comments.isSpreadsheetError(field)));
    }

    /** A quick test for the parsers. */
    public static boolean mayStartWith(byte letter) {
        return letter == 'N' || letter == 'n' || letter == '<' || letter == '\\' || letter == '#';
    }
}
