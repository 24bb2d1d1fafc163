package dev.vane.converter.reading;

import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.ids.Numbering;
import dev.vane.converter.ids.Sides;
import dev.vane.converter.ids.Vertices;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up the tables of one graph, and then finds its vertices among their ids. */
public final class NamedVertices {
    /** What a header says about the ids in its two columns. */
    public enum Spaces {
        ONE,
        PERHAPS_TWO,
        TWO
    }

    private final Reading reading;
    private long rows;
    private long loneVertices;
    private long incompleteRows;
    private long declaredRows = -1;
    private boolean exactSpelling;
    private @Nullable Spaces spaces;
    private String spaceNames = "";

    NamedVertices(Reading reading) {
        this.reading = reading;
    }

    /** A lone vertex is stored as a loop, which gives a vertex and no edge. */
    public void count(long edges, long lone, long incomplete) {
        rows += edges;
        loneVertices += lone;
        incompleteRows += incomplete;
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
    public void noteSpaces(Spaces found, String names) {
        if (spaces == null) {
            spaces = found;
            spaceNames = names;
        } else if (found != spaces || !names.equals(spaceNames)) {
            spaces = found == Spaces.ONE && spaces == Spaces.ONE ? Spaces.ONE : Spaces.PERHAPS_TWO;
            spaceNames = found == Spaces.ONE ? spaceNames : names;
        }
    }

    public long loneVertices() {
        return loneVertices;
    }

    public long incompleteRows() {
        return incompleteRows;
    }

    Vertices finish() {
        Long stated = reading.options().vertices();
        if (rows + incompleteRows < declaredRows) {
            String finding = "its header declares " + declaredRows + " edges, but it has only " + rows;
            if (reading.options().format() == null) {
                throw reading.error(finding + "; it is cut short, so download or copy it again");
            }
            reading.warn(finding);
        } else if (rows == 0 && declaredRows < 0 && stated == null && (loneVertices == 0 || incompleteRows > 0)) {
            throw reading.error("it is empty: there are no edges in it; download or copy it again");
        }
        return separateSides(stated == null ? numberIds() : statedRange(stated));
    }

    private Vertices numberIds() {
        Optional<String> rounded =
                exactSpelling ? Optional.empty() : reading.store().roundedId();
        if (rounded.isPresent()) {
            throw reading.error("the id '" + rounded.get() + "' has been rounded, so different vertices may have"
                    + " become one; export the ids again, as text or as whole numbers");
        }
        return Numbering.of(reading.store(), exactSpelling, reading::warn);
    }

    private Vertices statedRange(long count) {
        IdSpan ids = reading.store().span();
        boolean fromZero = ids.within(0, count - 1);
        if (!fromZero && !ids.within(1, count)) {
            throw reading.error("--vertices " + count + " needs ids from 0 to " + (count - 1) + " or from 1 to " + count
                    + ", but " + (ids.hasText() ? "some are text" : "they run from " + ids.min() + " to " + ids.max()));
        } else if (fromZero && rows > 0 && ids.min() > 0) {
            reading.warn("neither 0 nor " + count + " is among the ids; the vertices were numbered from 0");
        }
        return Vertices.range(count, fromZero ? 0 : 1);
    }

    private Vertices separateSides(Vertices vertices) {
        boolean bipartite = reading.options().bipartite() || spaces == Spaces.TWO;
        if (!bipartite && spaces != Spaces.PERHAPS_TWO) {
            return vertices;
        }
        Sides sides = new Sides(reading.store(), vertices);
        if (sides.shared() > 0 && bipartite) {
            return sides.separate();
        } else if (sides.shared() > 0) {
            reading.warn("the header's " + spaceNames + " may be two id spaces, but the " + sides.shared()
                    + " ids in both columns were each read as one vertex; give --bipartite to keep them apart");
        }
        return vertices;
    }
}
