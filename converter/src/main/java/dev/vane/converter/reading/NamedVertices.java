package dev.vane.converter.reading;

import dev.vane.converter.ids.Coverage;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.ids.Numbering;
import dev.vane.converter.ids.Spellings;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.engine.error.Choice;
import dev.vane.engine.graph.Csr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adds up the tables of one graph, and then finds its vertices among their ids. */
public final class NamedVertices {
    public static final Choice APART = Cause.SPELLING.accepted("each spelling is a vertex of its own");

    private final Reading reading;
    private final IdSpaceCheck spaces;
    private long rows;
    private long loneVertices;
    private long incompleteRows;
    private long declaredRows = -1;
    private boolean exactSpelling;
    private boolean ownNames;
    private @Nullable Finding aboutFirstEdge;
    private long declaredRange = -1;
    private long declaredVertices = -1;
    private @Nullable Listing listing;

    /** From this edge of the store on, the rows are the vertices that a file lists. */
    private record Listing(String label, long firstRow, boolean binding, boolean afterNumbers) {}

    NamedVertices(Reading reading) {
        this.reading = reading;
        spaces = new IdSpaceCheck(reading);
    }

    /** A lone vertex is stored as a loop, which gives a vertex and no edge. */
    public void count(long edges, long lone, long incomplete) {
        rows += edges;
        loneVertices += lone;
        incompleteRows += incomplete;
    }

    public IdSpaceCheck spaces() {
        return spaces;
    }

    /** Shards may each declare the edges of all. */
    public void declareEdges(long count) {
        declaredRows = Math.max(declaredRows, count);
    }

    /** Ids that look like numbers are to be taken letter by letter. */
    public void trustSpelling() {
        exactSpelling = true;
    }

    /** All ids are, since they have been the vertices of a graph. */
    public void trustNames() {
        exactSpelling = true;
        ownNames = true;
    }

    /** For a first row that is a header or an edge. It is an edge if another has one of its ids. */
    public void doubtIfFirstEdgeIsApart(Finding doubt) {
        aboutFirstEdge = doubt;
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

    /** Refuses tables with fewer rows than they declare, or with none. */
    public void requireRows() {
        if (rows + incompleteRows < declaredRows) {
            reading.note(Cause.COUNTS.doubt(
                    "its header declares " + declaredRows + " edges, but it has only " + rows
                            + "; if it is cut short, download or copy it again",
                    Cause.COUNTS.accepted("the rows that are there")));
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
        if (aboutFirstEdge != null && reading.store().isFirstEdgeApart()) {
            reading.note(aboutFirstEdge);
        }
        Long stated = reading.options().vertices();
        long count = rangeSize();
        Vertices vertices = count >= 0 ? range(count, stated != null) : numberListedIds();
        if (declaredVertices > vertices.count() && stated == null) {
            throw reading.error("it declares " + declaredVertices + " vertices, but its edges name " + vertices.count()
                    + " and its .v file is missing; download or copy it again");
        }
        return spaces.apply(vertices, count >= 0 || listing != null, loneVertices);
    }

    /** What is said about the ids holds only if the list stays. */
    private Vertices numberListedIds() {
        List<Finding> findings = new ArrayList<>();
        Vertices all = numberIds(findings::add);
        Vertices kept = listing == null ? all : checkListing(listing, all);
        if (kept.count() == all.count() || listing == null || !listing.afterNumbers()) {
            findings.forEach(reading::note);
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

    private Vertices numberIds(Consumer<Finding> findings) {
        Optional<String> rounded = exactSpelling
                ? Optional.empty()
                : Spellings.findRounded(reading.store().table());
        if (rounded.isPresent()) {
            reading.note(Cause.SPELLING.refusal(
                    "the id '" + rounded.get() + "' has been rounded, so different vertices may have"
                            + " become one; export the ids again, as text or as whole numbers"));
        }
        if (!ownNames) {
            Spellings.findLookAlike(reading.store().table())
                    .ifPresent(name -> findings.accept(Cause.SPELLING.doubt(
                            "the name " + Cursor.quoteText(name)
                                    + " is spelled in two ways that differ only in blanks, such as no-break spaces, or in Unicode normalisation; if both are one vertex, write them alike",
                            APART)));
        }
        return Numbering.of(
                reading.store(),
                exactSpelling,
                (message, sure) ->
                        findings.accept(sure ? Cause.SPELLING.warning(message) : Cause.SPELLING.doubt(message, APART)));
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
}
