package dev.vane.converter.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import java.util.Set;

/** The words that stand for a missing value. In a column of text most of them could be names. */
public final class Missing {
    private static final int LONGEST = 8;
    public static final Choice SKIP = Choice.of("--skip-incomplete", "a row with a missing end is no edge");
    private static final Set<String> WORDS =
            Set.of("NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N");

    private Missing() {}

    public static boolean is(String field) {
        return field.isEmpty()
                || (mayStartWith(field.charAt(0)) && (WORDS.contains(field) || Comments.isSpreadsheetError(field)));
    }

    /** For the parsers, to which most ids cost only a look at their first letter. */
    public static boolean isWord(byte[] field, int length) {
        return length > 0 && mayBeWord(field[0], length) && is(new String(field, 0, length, ISO_8859_1));
    }

    public static boolean mayBeWord(int firstLetter, int length) {
        return length <= LONGEST && mayStartWith(firstLetter);
    }

    private static boolean mayStartWith(int letter) {
        return letter == 'N' || letter == 'n' || letter == '<' || letter == '\\' || letter == '#';
    }

    /** About an end that surely is missing. */
    public static Finding end(String found) {
        return Cause.MISSING.refusal(found + "; mend the row, or skip such rows", SKIP);
    }

    /** Whether such a word is a missing end even among names. */
    public static boolean skipsWords(ReadOptions options) {
        return options.skipIncomplete() && !options.accepted().contains(Cause.MISSING);
    }

    /** Among names NA may be Namibia, and it likely is in a table that {@code hasEmptyEnds} for what is missing. */
    public static Finding amongNames(String word, ReadOptions options, boolean hasEmptyEnds) {
        Choice asName = Cause.MISSING.accepted("a vertex is called " + word);
        String found = Cursor.quote(word) + " stands among names";
        if (!skipsWords(options)) {
            return Cause.MISSING.doubt(found + ", and may be one or mark a missing end", SKIP, asName);
        }
        return hasEmptyEnds
                ? Cause.MISSING.doubt(
                        found + ", though other missing ends are empty; if it marks one too, empty those fields",
                        asName)
                : Cause.MISSING.warning(found + " and was taken for a missing end, as --skip-incomplete asks");
    }
}
