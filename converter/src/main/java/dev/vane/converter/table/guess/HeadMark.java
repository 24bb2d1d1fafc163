package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.RowSplitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what sets the first id of a row off from the others, as in {@code 1 -> 2}, {@code 1: 2 3} or {@code 1<TAB>2,3}. */
final class HeadMark {
    static final List<String> ARROWS = List.of("<->", "-->", "->", "=>", "--", "\342\206\222");

    private static final List<String> DELIMITERS = List.of("\t", ";", "|", ",", " ");

    private HeadMark() {}

    /** A line's parts before and after a mark. It is {@code spaced} if a blank or nothing follows the mark. */
    private record Split(String head, String rest, boolean spaced) {
        boolean isWrapped() {
            return Punctuation.isBracketed(unquoted());
        }

        /** Only one pair of quotes around all of it counts. */
        String unquoted() {
            return rest.startsWith("\"") && rest.indexOf('"', 1) == rest.length() - 1
                    ? rest.substring(1, rest.length() - 1)
                    : rest;
        }

        String list() {
            return isWrapped() ? unquoted().replaceAll("^.|.$", "").strip() : unquoted();
        }

        boolean hasWholeHead() {
            return Header.number(head) >= 0;
        }
    }

    /** The dialect of rows that have such a mark within this {@code frame}. */
    static Optional<Dialect> find(Lines lines, Punctuation frame, ReadOptions options) {
        Character stated = options.delimiter();
        String text = String.join("", lines.all());
        if (!hasAny(text, ":>[({\"\342")
                && !text.contains("--")
                && DELIMITERS.stream().filter(text::contains).count() < 2) {
            return Optional.empty();
        }
        List<String> marks = new ArrayList<>(ARROWS);
        marks.add(":");
        marks.addAll(DELIMITERS);
        for (String mark : marks) {
            List<Split> splits = stated != null && mark.equals(stated.toString()) ? List.of() : split(lines, mark);
            if (splits.isEmpty()) {
                continue;
            }
            boolean wrapped = splits.stream().allMatch(Split::isWrapped);
            char delimiter = stated != null ? stated : delimiterOf(splits, wrapped);
            boolean sign = !DELIMITERS.contains(mark)
                    && splits.stream().allMatch(split -> isSign(split, mark))
                    && !isPartOfIds(splits, mark);
            if (sign || holdsLists(splits, mark, delimiter, wrapped)) {
                boolean quoted = DELIMITERS.contains(mark)
                        && splits.stream().anyMatch(split -> !split.unquoted().equals(split.rest));
                Punctuation all = new Punctuation(frame.brackets(), frame.terminator(), mark, wrapped || quoted);
                return Optional.of(new Dialect(delimiter, all, options.markedIds()));
            }
        }
        return Optional.empty();
    }

    /** None unless each line has the mark or is a lone id. */
    private static List<Split> split(Lines lines, String mark) {
        List<Split> splits = new ArrayList<>();
        for (String line : lines.all()) {
            int at = line.indexOf(mark, line.startsWith("\"") ? line.indexOf('"', 1) + 1 : 1);
            if (at > 0) {
                String rest = line.substring(at + mark.length());
                splits.add(new Split(
                        line.substring(0, at).strip(), rest.strip(), rest.isEmpty() || Cursor.isBlank(rest.charAt(0))));
            } else if (hasAny(line.strip(), " \t,;|")) {
                return List.of();
            }
        }
        return 2 * splits.size() < lines.all().size() ? List.of() : splits;
    }

    private static char delimiterOf(List<Split> splits, boolean wrapped) {
        boolean wholeHeads = splits.stream().allMatch(Split::hasWholeHead);
        for (char candidate : ",;|".toCharArray()) {
            for (Split split : splits) {
                int at = split.list().indexOf(candidate);
                // Not one inside the weight or the attributes that follow an id.
                if (at > 0 && !hasAny(split.list().substring(0, at).strip(), wholeHeads ? " \t" : "[{")) {
                    return candidate;
                }
            }
        }
        boolean blanksInIds = splits.stream().anyMatch(split -> split.head.contains(" "));
        boolean blanksBetween = wholeHeads || splits.stream().anyMatch(split -> hasAny(split.list(), " \t"));
        return blanksBetween && !blanksInIds ? RowSplitter.BLANKS : wrapped ? ',' : '\t';
    }

    /** An arrow or a colon. */
    private static boolean isSign(Split split, String mark) {
        if (hasAny(split.head, "\t,;|{") && !split.head.matches("\"[^\"]*\"")) {
            return false;
        } else if (split.spaced) {
            return mark.equals(":") || !split.rest.contains(mark);
        }
        return !split.rest.contains(mark)
                && (split.hasWholeHead()
                        ? split.list().matches("[\\d\\s,;|]*")
                        : !hasAny(split.head, " ") && (split.isWrapped() || !hasAny(split.rest, " \t,;|")));
    }

    /** Such as "Topic: graphs,7" or "10:30 5 7". */
    private static boolean isPartOfIds(List<Split> splits, String mark) {
        Predicate<Split> isClock = split -> (split.head + mark + split.rest).matches("\\d\\d?:[0-5]\\d\\W.*");
        Stream<Integer> widths = splits.stream().map(split -> split.rest.split("\\W+").length);
        boolean clock = splits.stream().allMatch(isClock) && widths.distinct().count() == 1;
        boolean label = mark.equals(":")
                && splits.stream()
                        .anyMatch(split -> !split.hasWholeHead() && !split.isWrapped() && hasAny(split.rest, "\t,;|:"));
        return clock || label;
    }

    /** Whether a table of two columns has lists of ids in its second. */
    private static boolean holdsLists(List<Split> splits, String mark, char delimiter, boolean wrapped) {
        boolean wholeHeads = splits.stream().allMatch(Split::hasWholeHead);
        String between = String.valueOf(delimiter);
        Set<String> heads = new HashSet<>();
        List<String> listed = new ArrayList<>();
        for (Split split : splits) {
            List<String> ids = List.of(split.list().split("\\s*" + Pattern.quote(between) + "\\s*"));
            boolean enclosed = wrapped || !split.unquoted().equals(split.rest);
            if (hasAny(split.head, between + "\t,;|")
                    || (!enclosed && String.join("", ids).contains(mark))
                    || (!enclosed
                            && ids.size() > 1
                            && (mark.equals(between) || (wholeHeads && (mark + between).isBlank())))
                    || (wholeHeads && !String.join("", ids).matches("\\d*"))) {
                return false;
            }
            heads.add(split.head);
            ids.stream()
                    .filter(id -> ids.size() > 1 || (wrapped && !id.isEmpty()))
                    .forEach(id -> listed.add(id.replaceAll("^['\"]|['\"]$", "")));
        }
        if (listed.isEmpty() || heads.size() < splits.size()) {
            return false;
        }
        if (wholeHeads) {
            return wrapped
                    || !Delimiters.haveThousands(
                            splits.stream().map(Split::list).toList());
        }
        return !Collections.disjoint(heads, listed) || Column.of(listed).matches(Column.of(List.copyOf(heads)));
    }

    private static boolean hasAny(String text, String letters) {
        return letters.chars().anyMatch(letter -> text.indexOf(letter) >= 0);
    }
}
