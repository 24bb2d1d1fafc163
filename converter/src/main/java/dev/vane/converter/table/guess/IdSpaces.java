package dev.vane.converter.table.guess;

import dev.vane.converter.reading.NamedVertices;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from a header's two names whether their columns number different things. */
final class IdSpaces {
    private static final Pattern NEO4J = Pattern.compile(".*_ID\\((.+)\\)");
    private static final Pattern LDBC = Pattern.compile("(Person|Post|Comment|Forum|Tag|TagClass|Place|City|Country"
            + "|Organisation|University|Company)(?:\\.id|Id)");

    /** A word for what one vertex is to another of its kind. */
    private static final Pattern ROLE = Pattern.compile(
            ".*(source|target|src|dst|dest|from|to$|^to|start|^end|parent|child"
                    + "|friend|follow|neighbo|manager|boss|other|partner|contact|peer|next|prev|cit(ed|ing)|ref|repl|send|rec[ei]"
                    + "|left|right|head|tail|first|second|origin|node|vertex|call|trust|mention|similar|related|link).*|.?|.*\\d");

    private static final Set<String> ACTORS = Set.of(
            "user", "customer", "person", "author", "actor", "student", "member", "reviewer", "drug", "playlist");
    private static final Set<String> THINGS = Set.of(
            "item", "movie", "film", "product", "book", "song", "track", "artist", "paper", "tag", "course", "disease");

    private IdSpaces() {}

    static NamedVertices.Spaces of(String first, String second) {
        for (Pattern declaration : List.of(NEO4J, LDBC)) {
            Matcher one = declaration.matcher(first);
            Matcher other = declaration.matcher(second);
            if (one.matches() && other.matches()) {
                return one.group(1).equals(other.group(1)) ? NamedVertices.Spaces.ONE : NamedVertices.Spaces.TWO;
            }
        }
        String one = ColumnNames.plain(first);
        String other = ColumnNames.plain(second);
        boolean known = (ACTORS.contains(stem(one)) && THINGS.contains(stem(other)))
                || (THINGS.contains(stem(one)) && ACTORS.contains(stem(other)));
        boolean unrelatedIds = one.endsWith("id")
                && other.endsWith("id")
                && !isRole(stem(one), stem(other))
                && !isRole(stem(other), stem(one));
        return known || unrelatedIds ? NamedVertices.Spaces.PERHAPS_TWO : NamedVertices.Spaces.ONE;
    }

    /** Whether one is called after its part in an edge, so that both are of one kind. */
    static boolean areRoles(String first, String second) {
        String one = stem(ColumnNames.plain(first));
        String other = stem(ColumnNames.plain(second));
        return (one.length() > 1 && isRole(one, other)) || (other.length() > 1 && isRole(other, one));
    }

    private static String stem(String name) {
        return name.replaceFirst("(id|idx|index|s)$", "");
    }

    private static boolean isRole(String stem, String other) {
        boolean lettered = stem.replaceFirst("a$", "b").equals(other);
        return stem.contains(other)
                || lettered
                || (ROLE.matcher(stem).matches() && !ACTORS.contains(stem) && !THINGS.contains(stem));
    }
}
