package dev.vane.converter.reading;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;

/** Reads the words and counts of header lines. A count is only a claim: nothing is allocated on its word. */
public final class Header {
    private static final int SAFE_DIGITS = 18;
    private static final int MAX_WORDS = 16;

    private Header() {}

    /** The first few words. */
    public static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer rest = new StringTokenizer(line, " \t");
                rest.hasMoreTokens() && words.size() < MAX_WORDS; ) {
            words.add(rest.nextToken());
        }
        return words;
    }

    /** Negative if the word is no count, and the largest long if it is too large to matter. */
    public static long number(String word) {
        for (int index = 0; index < word.length(); index++) {
            if (word.charAt(index) < '0' || word.charAt(index) > '9') {
                return -1;
            }
        }
        return word.isEmpty() ? -1 : word.length() > SAFE_DIGITS ? Long.MAX_VALUE : Long.parseLong(word);
    }

    /** The counts before a trailing comment, or none if the line holds anything else. */
    public static long[] numbers(String line) {
        List<String> words = words(line);
        long[] numbers = new long[words.size()];
        for (int index = 0; index < numbers.length; index++) {
            numbers[index] = number(words.get(index));
            if (numbers[index] < 0) {
                return Arrays.copyOf(numbers, Comments.isMark(words.get(index).charAt(0)) ? index : 0);
            }
        }
        return numbers;
    }

    /** The next line, which must exist. */
    public static String peek(TextInput text, String expected) {
        String line = text.peekLine();
        if (line == null) {
            throw text.error("expected " + expected + ", but the file ends; it is empty or cut short");
        }
        return line;
    }

    public static JobException unexpected(TextInput text, String expected) {
        return text.error("expected " + expected + ", but found " + Cursor.quote(peek(text, expected)));
    }

    /** The sum of the vertex counts of one or two sides, if that is within the limit. */
    public static long vertices(TextInput text, long count, long otherSide) {
        if (count > Csr.MAX_VERTICES || otherSide > Csr.MAX_VERTICES - count) {
            throw text.input()
                    .error("it declares " + Long.toUnsignedString(count + otherSide) + " vertices, but the limit is "
                            + Csr.MAX_VERTICES);
        }
        return count + otherSide;
    }

    public static long edges(TextInput text, long count) {
        if (count > 2 * Csr.MAX_EDGES) {
            throw text.input().error("it declares " + count + " edges, but the limit is " + Csr.MAX_EDGES);
        }
        return count;
    }
}
