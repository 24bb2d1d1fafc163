package dev.vane.converter.reading;

import dev.vane.converter.ids.Coverage;
import dev.vane.converter.ids.EndCounts;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.ids.Numbering;
import dev.vane.converter.ids.Sides;
import dev.vane.converter.ids.Vertices;
import dev.vane.engine.graph.Csr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Adds up the tables of one graph, and then finds its vertices among their ids. */
public final class NamedVertices {
    /** What a header says about the ids in its two columns. */
    public enum Spaces {
        ONE,
        UNSTATED,
        PERHAPS_TWO,
        TWO;

        boolean isSingle() {
            return this == ONE || this == UNSTATED;
        }
    }

    private static final Pattern OGB_RELATION = Pattern.compile("([^/]+?)___[^/]+___([^/]+)/edge[^/]*$");

    private final Reading reading;
    private final EndCounts ends = new EndCounts();
    private long rows;
    private long loneVertices;
    private long incompleteRows;
    private long declaredRows = -1;
    private boolean exactSpelling;
    private @Nullable Spaces spaces;
    private String spaceNames = "";
    private long declaredRange = -1;
    private long declaredVertices = -1;
    private @Nullable Listing listing;

    /** From this edge of the store on, the rows are the vertices that a file lists. */
    private record Listing(String label, long firstRow, boolean binding, boolean afterNumbers) {}

    NamedVertices(Reading reading) {
        this.reading = reading;
    }

    /** A lone vertex is stored as a loop, which gives a vertex and no edge. */
    public void count(long edges, long lone, long incomplete) {
        rows += edges;
        loneVertices += lone;
        incompleteRows += incomplete;
    }

    /** Those of a sample of all tables so far. */
    public EndCounts ends() {
        return ends;
    }

    /** Shards may each declare the edges of all. */
    public void declareEdges(long count) {
        declaredRows = Math.max(declaredRows, count);
    }

    /** Ids are to be taken letter by letter, whatever they look like. */
    public void trustSpelling() {
        exactSpelling = true;
    }

    /** Two spaces hold only if every shard declares the same two. */
    void noteSpaces(Spaces found, String names) {
        if (spaces == null) {
            spaces = found;
            spaceNames = names;
        } else if (found != spaces || !names.equals(spaceNames)) {
            spaceNames = found.isSingle() ? spaceNames : names;
            spaces = found.isSingle() && spaces.isSingle() ? Spaces.ONE : Spaces.PERHAPS_TWO;
        }
    }

    /** The Open Graph Benchmark names a folder after the kinds of vertex that its edges join. */
    void notePath(String path) {
        Matcher relation = OGB_RELATION.matcher(path);
        if (relation.find() && !relation.group(1).equals(relation.group(2))) {
            noteSpaces(Spaces.PERHAPS_TWO, "'" + relation.group(1) + "' and '" + relation.group(2) + "'");
        }
    }

    /** As {@code --vertices} does. */
    public void declareRange(long count) {
        if (count > Csr.MAX_VERTICES) {
            throw reading.error("it declares " + count + " vertices, but the limit is " + Csr.MAX_VERTICES);
        }
        declaredRange = count;
    }

    /** For a graph whose list of vertices is missing, which is harmless if the edges name that many. */
    public void declareVertices(long count) {
        declaredVertices = count;
    }

    /** All further rows come from a list of vertices. One that is {@code binding} must have every end of an edge. */
    public void beginList(String label, boolean binding) {
        listing = listing != null
                ? listing
                : new Listing(
                        label,
                        reading.store().size(),
                        binding,
                        !reading.store().span().hasText());
    }

    /** Takes the loops that only stand for a vertex out of the store. The vertices must have been found. */
    public void eraseLoneVertices() {
        reading.store().eraseLone(listing == null ? reading.store().size() : listing.firstRow());
        loneVertices = 0;
    }

    /** The edges so far, with loops and repeats. */
    public long rows() {
        return rows;
    }

    public long loneVertices() {
        return loneVertices;
    }

    public long incompleteRows() {
        return incompleteRows;
    }

    /** What the headers so far say about the ids in their two columns. */
    public Spaces spaces() {
        return spaces == null || spaces.isSingle() ? Spaces.ONE : spaces;
    }

    /** Whether only the ids themselves can show that there are two id spaces. */
    public boolean leavesSpacesOpen() {
        return (spaces == null || spaces == Spaces.UNSTATED) && listing == null && rangeSize() < 0;
    }

    /** Refuses tables with fewer rows than they declare, or with none. */
    public void requireRows() {
        if (rows + incompleteRows < declaredRows) {
            String finding = "its header declares " + declaredRows + " edges, but it has only " + rows;
            if (reading.options().format() == null) {
                throw reading.error(finding + "; it is cut short, so download or copy it again");
            }
            reading.warn(Cause.COUNTS, finding);
        } else if (rows == 0 && declaredRows < 0 && rangeSize() < 0 && (loneVertices == 0 || incompleteRows > 0)) {
            throw reading.error("it is empty: there are no edges in it; download or copy it again");
        }
    }

    /** Negative if the vertices are the ids that occur. */
    private long rangeSize() {
        Long stated = reading.options().vertices();
        return stated != null ? stated : declaredRange;
    }

    Vertices finish() {
        requireRows();
        Long stated = reading.options().vertices();
        long count = rangeSize();
        Vertices vertices = count >= 0 ? range(count, stated != null) : numberListedIds();
        if (declaredVertices > vertices.count() && stated == null) {
            throw reading.error("it declares " + declaredVertices + " vertices, but its edges name " + vertices.count()
                    + " and its .v file is missing; download or copy it again");
        }
        return separateSides(vertices);
    }

    /** What is said about the ids holds only if the list stays. */
    private Vertices numberListedIds() {
        List<String> findings = new ArrayList<>();
        Vertices all = numberIds(findings::add);
        Vertices kept = listing == null ? all : checkListing(listing, all);
        if (kept.count() == all.count() || listing == null || !listing.afterNumbers()) {
            findings.forEach(message -> reading.warn(Cause.SPELLING, message));
        }
        return kept;
    }

    private Vertices checkListing(Listing list, Vertices vertices) {
        Coverage coverage = new Coverage(reading.store(), vertices, list.firstRow());
        if (coverage.unlisted() == 0) {
            return vertices;
        }
        String finding = coverage.unlisted() + " of its " + coverage.ends() + " ids, such as " + coverage.example()
                + ", are not in " + list.label();
        if (list.binding()) {
            throw reading.error(finding + "; that is cut short, so download or copy it again");
        } else if (coverage.unlisted() <= coverage.ends() / 2) {
            reading.warn(Cause.VERTICES, finding + "; they are vertices too");
            return vertices;
        }
        reading.warn(Cause.VERTICES, finding + ", so that was not taken for the list of its vertices");
        loneVertices -= reading.store().size() - list.firstRow();
        return coverage.dropList(list.afterNumbers());
    }

    private Vertices numberIds(Consumer<String> warnings) {
        Optional<String> rounded =
                exactSpelling ? Optional.empty() : reading.store().roundedId();
        if (rounded.isPresent()) {
            throw reading.error("the id '" + rounded.get() + "' has been rounded, so different vertices may have"
                    + " become one; export the ids again, as text or as whole numbers");
        }
        return Numbering.of(reading.store(), exactSpelling, warnings);
    }

    private Vertices range(long count, boolean stated) {
        IdSpan ids = reading.store().span();
        boolean fromZero = ids.within(0, count - 1);
        if (!fromZero && !ids.within(1, count)) {
            throw reading.error((stated ? "--vertices " + count : "its declared count of " + count + " vertices")
                    + " needs ids from 0 to " + (count - 1) + " or from 1 to " + count + ", but "
                    + (ids.hasText() ? "some are text" : "they run from " + ids.min() + " to " + ids.max()));
        } else if (stated && fromZero && rows > 0 && ids.min() > 0) {
            reading.warn(
                    Cause.VERTICES, "neither 0 nor " + count + " is among the ids; the vertices were numbered from 0");
        }
        return Vertices.range(count, fromZero ? 0 : 1);
    }

    private void warnOfTwoRanges(Vertices vertices) {
        EndCounts all = EndCounts.of(reading.store());
        if (!all.looksLikeTwoRanges() || all.avoidsLoops(loneVertices)) {
            return;
        }
        Sides sides = new Sides(reading.store(), vertices);
        all.twoRanges(all.shorterRange(), sides.size(all.shorterEnd()), sides.shared())
                .ifPresent(
                        evidence -> reading.warn(
                                Cause.ID_SPACES,
                                evidence + ", but the " + sides.shared()
                                        + " ids at both ends were each read as one vertex; give --bipartite to keep them apart"));
    }

    private Vertices separateSides(Vertices vertices) {
        boolean bipartite = reading.options().bipartite() || spaces == Spaces.TWO;
        if (!bipartite && spaces != Spaces.PERHAPS_TWO) {
            if (leavesSpacesOpen() && ends.looksLikeTwoRanges()) {
                warnOfTwoRanges(vertices);
            }
            return vertices;
        }
        Sides sides = new Sides(reading.store(), vertices);
        if (sides.shared() > 0 && bipartite) {
            return sides.separate();
        } else if (sides.shared() > 0) {
            reading.warn(
                    Cause.ID_SPACES,
                    "the columns " + spaceNames + " may be two id spaces, but the " + sides.shared()
                            + " ids in both columns were each read as one vertex; give --bipartite to keep them apart");
        }
        return vertices;
    }
}
