package dev.vane.converter.reading;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Input;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The state of reading one graph, from one input or from the shards of an edge list. */
public final class Reading implements AutoCloseable {
    public static final String CUT_LINE =
            "the last line has fewer fields than the others; the file is cut short, so download or copy it again";

    private static final int MAX_WARNINGS = 20;

    private final ReadOptions options;
    private final boolean sharded;
    private final Path scratch;
    private final EdgeStore store;
    private final NamedVertices named = new NamedVertices(this);
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Format format;
    private List<Integer> columns = List.of();
    private List<String> columnNames = List.of();
    private @Nullable Vertices vertices;
    private String label = "";
    private int inputs;
    private boolean mirrored;
    private long zeros;
    private long announcedEdges;

    public Reading(ReadOptions options, boolean sharded, Path scratch, Job job) {
        this.options = options;
        this.sharded = sharded;
        this.scratch = scratch;
        this.store = new EdgeStore(scratch, job);
    }

    /** The {@code detection} finds the input's format. */
    public void read(Input input, BiFunction<Source, Reading, Format> detection) {
        label = input.label();
        inputs++;
        Source source =
                new Source(input, options, sharded || input.whereabouts().part());
        named.notePath(input.whereabouts().path());
        Format found = detection.apply(source, this);
        if ((sharded || inputs > 1) && (!found.isTable() || vertices != null)) {
            throw input.error("only edge lists and adjacency lists can be given in several parts, but "
                    + (vertices == null ? "this is " + found : "the first is " + format)
                    + "; join the parts of one file with cat");
        }
        if ((options.multigraph() || options.byRows()) && !found.hasEdgeRows()) {
            throw JobException.usage(label + ": " + (options.byRows() ? "--rows" : "--multigraph")
                    + " needs an edge in each row, but this is " + found
                    + ", which lists neighbours; if it is an edge list, give --format edgelist");
        }
        // A first shard may be empty.
        format = store.size() == 0 ? found : format;
        if (!found.storesZeros() && options.dropZeros() && inputs == 1) {
            warn("--drop-zeros has no effect on the format " + found);
        }
        found.read(source, this);
    }

    /** A file that lies beside the edges, such as a list of vertices. */
    public Source companion(Input input) {
        return new Source(input, ReadOptions.DEFAULTS.withEncodingOf(options), true);
    }

    /** Whether the vertices are the ids that occur, in one id space, so that a companion can add to them. */
    public boolean takesVertices() {
        return vertices == null
                && options.vertices() == null
                && !options.bipartite()
                && named.spaces() == NamedVertices.Spaces.ONE;
    }

    /** For a format whose size says little about its edges, which the disks must hold. */
    public void announceEdges(long count) {
        announcedEdges = count;
    }

    public long announcedEdges() {
        return announcedEdges;
    }

    public Path scratch() {
        return scratch;
    }

    /** For a format that says what its vertices are. */
    public void declare(Vertices declared) {
        vertices = declared;
        if (options.concernsTables()) {
            warn("the options for edge lists have no effect on the format " + format);
        }
    }

    /** For the others. */
    public NamedVertices named() {
        return named;
    }

    /** Notes the id columns, from 0, and their names if they have any, before the edges in them are added. */
    public void noteColumns(int first, int second, List<String> names) {
        List<Integer> found = List.of(first + 1, second + 1);
        if (store.size() == 0) {
            columns = found;
            columnNames = names;
        } else if (names.isEmpty() && !columns.isEmpty() && !Set.copyOf(found).equals(Set.copyOf(columns))) {
            object("its ids seem to be in the columns " + found + ", and those of an earlier part in " + columns
                    + "; give --columns");
        }
    }

    /** What the header of an earlier shard calls its id columns, or nothing. */
    public List<String> earlierColumnNames() {
        return columnNames;
    }

    /** Ends the reading. */
    public Vertices vertices() {
        if (vertices == null) {
            label = inputs > 1 ? "the " + inputs + " inputs" : label;
            vertices = named.finish();
        }
        return vertices;
    }

    public EdgeStore store() {
        return store;
    }

    /** What was read; of several shards, in the first that has rows. */
    public Layout layout() {
        return new Layout(String.valueOf(format), columns, columnNames, store.firstEdge(vertices()));
    }

    /** They are held back until here, since an archive's member may be read in vain. */
    public List<String> warnings() {
        return warnings;
    }

    /** Whether the format lists every edge at both of its ends, which then is no repeat. */
    public boolean isMirrored() {
        return mirrored;
    }

    /** Whether {@code --multigraph} could be given. */
    public boolean hasEdgeRows() {
        return format != null && format.hasEdgeRows();
    }

    /** The stored zeros that were dropped. */
    public long zeros() {
        return zeros;
    }

    public ReadOptions options() {
        return options;
    }

    public void markMirrored() {
        mirrored = true;
    }

    public void countZeros(long count) {
        zeros += count;
    }

    public void warn(String finding) {
        if (warnings.size() <= MAX_WARNINGS) {
            warnings.add(warnings.size() < MAX_WARNINGS ? label + ": " + finding : "further warnings are left out");
        }
    }

    /** Refuses a reading that is most likely wrong, unless the user has asked for it. Then it is a warning. */
    public void object(String finding) {
        if (options.format() == null && options.columns().isEmpty()) {
            throw error(finding);
        }
        warn(finding);
    }

    /** What messages call the input. */
    public String label() {
        return label;
    }

    /** An error about the input as a whole. */
    public JobException error(String finding) {
        return JobException.badInput(label + ": " + finding);
    }

    public JobException cutShort(long declared, long found, String things) {
        return error("it declares " + declared + " " + things + " but has only " + found
                + "; it is cut short, so download or copy it again");
    }

    public void requireCount(long declared, long found, String things) {
        if (found < declared) {
            throw cutShort(declared, found, things);
        } else if (found > declared) {
            throw error("it declares " + declared + " " + things + " but has " + found + "; correct its header");
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
