package dev.vane.converter.formats;

import dev.vane.converter.input.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comments that a text starts with, where several formats have their header.
 *
 * @param first the first few, without empty lines
 * @param last the one just before the data, or empty
 */
record Comments(List<String> first, String last) {
    private static final int KEPT = 64;
    private static final int KEPT_LETTERS = 512;

    /** Passes the comments and the empty lines among them. */
    static Comments read(TextInput text) {
        List<String> first = new ArrayList<>();
        String last = "";
        for (String line = text.peekLine(); line != null && isSkipped(line); line = text.peekLine()) {
            if (!line.isEmpty()) {
                last = line.substring(0, Math.min(line.length(), KEPT_LETTERS));
                if (first.size() < KEPT) {
                    first.add(last);
                }
            }
            text.skipLine();
        }
        return new Comments(first, last);
    }

    private static boolean isSkipped(String line) {
        return line.isEmpty() || (isMark(line.charAt(0)) && !line.startsWith(EdgeListParser.LONE_VERTEX));
    }

    static boolean isMark(int letter) {
        return letter == '#' || letter == '%';
    }

    /** The first comment that starts with a match. */
    Optional<Matcher> find(Pattern pattern) {
        for (String comment : first) {
            Matcher matcher = pattern.matcher(comment);
            if (matcher.lookingAt()) {
                return Optional.of(matcher);
            }
        }
        return Optional.empty();
    }

    /** A comment's numbers, if it holds nothing else. */
    static long[] numbersIn(String comment) {
        int from = 0;
        while (from < comment.length() && isMark(comment.charAt(from))) {
            from++;
        }
        return Header.numbers(comment.substring(from));
    }
}
