package dev.vane.converter.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.EndCounts;
import dev.vane.converter.ids.EndProfile;
import dev.vane.converter.ids.Sides;
import dev.vane.converter.ids.Spaces;
import dev.vane.converter.ids.Vertices;
import dev.vane.engine.error.Choice;
import dev.vane.engine.graph.VertexNames;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps the two columns of a table apart where that is declared, and doubts where it may be meant. */
public final class IdSpaceCheck {
    public static final Choice APART =
            Choice.of("--bipartite", "an id in the first column and the same in the second are two vertices");

    private static final Pattern OGB_RELATION = Pattern.compile("([^/]+?)___[^/]+___([^/]+)/edge[^/]*$");

    private final Reading reading;
    private final EndCounts ends = new EndCounts();
    private @Nullable Spaces header;
    private String names = "";

    IdSpaceCheck(Reading reading) {
        this.reading = reading;
    }

    /** For columns that share an id, and whose header is {@link Spaces#LIKELY_TWO}. */
    public static Finding doubtByNames(String names) {
        return doubt(names, EndProfile.BY_NAMES);
    }

    /** The {@code names} of the columns may be empty. */
    private static Finding doubt(String names, String evidence) {
        return Cause.ID_SPACES.doubt(
                (names.isEmpty() ? "its columns" : "the columns " + names)
                        + " have ids in common, but may be two id spaces: " + evidence,
                APART,
                Cause.ID_SPACES.accepted("they are one vertex"));
    }

    /** Those of a sample of all tables so far. */
    public EndCounts ends() {
        return ends;
    }

    /** What the headers so far say. */
    public Spaces header() {
        return header == null ? Spaces.UNSTATED : header;
    }

    /** Two spaces hold only if every shard declares the same two. */
    void noteHeader(Spaces found, String quotedNames) {
        boolean same = header == null || (found == header && quotedNames.equals(names));
        if (header == null || found.compareTo(header) > 0) {
            header = found;
            names = quotedNames;
        }
        header = header == Spaces.TWO && !same ? Spaces.LIKELY_TWO : header;
    }

    /** The Open Graph Benchmark names a folder after the kinds of vertex that its edges join. */
    void notePath(String path) {
        Matcher relation = OGB_RELATION.matcher(path);
        if (relation.find() && !relation.group(1).equals(relation.group(2))) {
            noteHeader(Spaces.LIKELY_TWO, "'" + relation.group(1) + "' and '" + relation.group(2) + "'");
        }
    }

    /** For a profile of all rows, with their ids as they are written. */
    public void judge(EndProfile profile) {
        profile.evidence(header(), 0, id -> id).ifPresent(evidence -> reading.note(doubt(names, evidence)));
    }

    /** Vertices that are {@code declared} by a count or a list are of one kind, whatever the ids look like. */
    Vertices apply(Vertices vertices, boolean declared, long loneVertices) {
        boolean bipartite = reading.options().bipartite() || header == Spaces.TWO;
        if (bipartite || header == Spaces.LIKELY_TWO) {
            Sides sides = new Sides(reading.store(), vertices);
            if (bipartite && (sides.shared() > 0 || reading.options().namesSides())) {
                return sides.separate();
            } else if (sides.shared() > 0) {
                reading.note(doubtByNames(names));
            }
        } else if (!declared
                && (header().compareTo(Spaces.UNSTATED) > 0 || ends.allowTwoSpaces(vertices.count()))
                && areNumbers(vertices)) {
            EndProfile.of(reading.store(), vertices.count())
                    .evidence(header(), loneVertices, token -> numberOf((int) token - vertices.firstToken(), vertices))
                    .ifPresent(evidence -> reading.note(doubt(names, evidence)));
        }
        return vertices;
    }

    /** Equal words in both columns are no accident. Words are sorted last, and 007 is a number here. */
    private static boolean areNumbers(Vertices vertices) {
        return vertices.count() > 0 && Header.number(new String(vertices.names().of(vertices.count() - 1), UTF_8)) >= 0;
    }

    private static long numberOf(int vertex, Vertices vertices) {
        return vertices.names() instanceof VertexNames.Text
                ? vertex
                : Long.parseLong(new String(vertices.names().of(vertex), UTF_8));
    }
}
