package dev.vane.converter.reading;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Spaces;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Input;
import dev.vane.converter.scratch.Journal;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of reading one graph, from one input or from the shards of an edge list. */
public final class Reading implements AutoCloseable {
    public static final String CUT_LINE =
            "the last line has fewer fields than the others; the file is cut short, so download or copy it again";

    // A shard that waits keeps its sample and what was made of it.
    private static final int MOST_WAITING = 512;
    private static final int HEAP_PER_WAITING = 4 << 20;

    private final ReadOptions options;
    private final boolean sharded;
    private final Journal journal;
    private final LaterWork laterWork;
    private final EdgeStore store;
    private final NamedVertices named = new NamedVertices(this);
    private final Warnings warnings = new Warnings();
    private final Set<Finding> announced = new HashSet<>();
    private int mostWaiting;
    private @Nullable Backlog backlog;
    private @Nullable Format format;
    private IdColumns columns = IdColumns.NONE;
    private boolean isPart;
    private boolean headerStoodAlone;
    private @Nullable Vertices vertices;
    private String label = "";
    private int inputs;
    private boolean mirrored;
    private boolean isMatrix;
    private @Nullable WeightColumn weightColumn;
    private long zeros;
    private long announcedEdges;

    /** One that reads each input at once, and keeps no checkpoint. */
    public Reading(ReadOptions options, boolean sharded, Path scratch, Job job) {
        this(options, sharded, Journal.none(scratch, job), LaterWork.NONE);
        mostWaiting = 0;
    }

    /** One that puts shards off until it is told to {@link #settle}. */
    public Reading(ReadOptions options, boolean sharded, Journal journal, LaterWork laterWork) {
        this.options = options;
        this.sharded = sharded;
        this.journal = journal;
        this.laterWork = laterWork;
        int affordable = (int) Math.min(MOST_WAITING, Runtime.getRuntime().maxMemory() / HEAP_PER_WAITING);
        mostWaiting = options.byRows() ? 0 : journal.settle("shards", affordable);
        store = new EdgeStore(journal, options.weight() != null);
    }

    /** The {@code detection} finds the input's format. */
    public void read(Input input, BiFunction<Source, Reading, Format> detection) {
        label = input.label();
        inputs++;
        headerStoodAlone |= !hasRows() && !columns.names().isEmpty();
        isPart = input.whereabouts().part();
        Source source = new Source(input, options, sharded || isPart);
        named.spaces().notePath(input.whereabouts().path());
        Format found = detection.apply(source, this);
        if ((sharded || inputs > 1) && (!found.has(Format.Trait.TABLE) || vertices != null)) {
            throw input.error("only edge lists and adjacency lists can be given in several parts, but "
                    + (vertices == null ? "this is " + found : "the first is " + format)
                    + "; join the parts of one file with cat");
        }
        if ((options.multigraph() || options.byRows()) && !found.has(Format.Trait.EDGE_ROWS)) {
            throw JobException.usage(label + ": " + (options.byRows() ? "--rows" : "--multigraph")
                    + " needs an edge in each row, but this is " + found
                    + ", which lists neighbours; if it is an edge list, give --format edgelist");
        }
        if (options.weight() != null && !found.has(Format.Trait.WEIGHTS)) {
            throw JobException.usage(label + ": Vane reads no weights from the format " + found
                    + "; leave --weight out, or save a table with a column for them");
        }
        // A first shard may be empty.
        format = hasRows() ? format : found;
        if (!found.has(Format.Trait.WAITS)) {
            settle();
        }
        if (!found.has(Format.Trait.ZEROS) && options.dropZeros() && inputs == 1) {
            note(ReadOptions.unused("--drop-zeros", "the format " + found));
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
                && named.spaces().header().compareTo(Spaces.PERHAPS_TWO) < 0;
    }

    /** For a format whose size says little about its edges, which the disks must hold. */
    public void announceEdges(long count) {
        announcedEdges = count;
    }

    public long announcedEdges() {
        return announcedEdges;
    }

    public Path scratch() {
        return journal.scratch();
    }

    public Journal journal() {
        return journal;
    }

    /** Whether an earlier input has had any. */
    public boolean hasRows() {
        return store.size() > 0 || backlog != null;
    }

    /** The inputs of this kind that wait, to which the caller adds one. Those of another kind are read first. */
    public <B extends Backlog> B backlog(Class<B> kind, Supplier<B> maker) {
        if (!kind.isInstance(backlog)) {
            settle();
            backlog = maker.get();
        }
        return kind.cast(Objects.requireNonNull(backlog));
    }

    /** Returns whether the inputs go on waiting. */
    public boolean settleUnless(boolean mayWait) {
        boolean waits = mayWait && (sharded || isPart) && backlog != null && backlog.size() < mostWaiting;
        if (!waits) {
            settle();
        }
        return waits;
    }

    /** Reads the inputs that wait. */
    public void settle() {
        try (Backlog due = backlog) {
            backlog = null;
            if (due != null) {
                due.finish();
            }
        }
    }

    public LaterWork laterWork() {
        return laterWork;
    }

    /** For a format that says what its vertices are. */
    public void declare(Vertices declared) {
        declare(declared, false);
    }

    /** The same for a matrix, whose rows and columns {@code --bipartite} keeps apart. */
    public void declareMatrix(Vertices declared) {
        declare(declared, true);
    }

    private void declare(Vertices declared, boolean takesBipartite) {
        vertices = declared;
        options.unusedOn("the format " + format, declared.count(), takesBipartite)
                .forEach(this::note);
    }

    /** For the others. */
    public NamedVertices named() {
        return named;
    }

    /** Notes the id columns of a table, before the edges in them are added. */
    public void noteColumns(IdColumns found) {
        if (found.spaces() != null) {
            named.spaces().noteHeader(found.spaces(), found.quotedNames());
        }
        if (columns.numbers().isEmpty() || (!hasRows() && !found.names().isEmpty())) {
            columns = found;
        } else if (found.names().isEmpty() || columns.names().isEmpty()) {
            boolean wasNamedTooLate = isPart && !found.names().isEmpty();
            if ((found.names().isEmpty() || wasNamedTooLate)
                    && !Set.copyOf(found.numbers()).equals(Set.copyOf(columns.numbers()))) {
                String earlier =
                        columns.numbers().get(0) + "," + columns.numbers().get(1);
                note(Cause.COLUMNS.doubt(
                        "its ids seem to be in the columns " + found.numbers() + ", and those of an earlier part in "
                                + columns.numbers(),
                        Cause.COLUMNS.accepted("each part by its own columns"),
                        Choice.of("--columns", earlier, "all parts by the earlier columns")));
            }
        } else if (isPart && !found.hasNamesOf(columns)) {
            note(Cause.COLUMNS.doubt(
                    "its ids seem to be in " + found.quotedNames() + ", and those of an earlier part in "
                            + columns.quotedNames() + "; if they are different tables, keep them apart",
                    Cause.COLUMNS.accepted("each part by its own columns")));
        }
    }

    /** Those of the first input. Files that the user has only named together may differ, so no width lets them pass for the same. */
    public IdColumns earlierColumns() {
        return isPart || headerStoodAlone
                ? columns
                : new IdColumns(columns.numbers(), columns.names(), columns.spaces(), 0);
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
        return new Layout(String.valueOf(format), columns.numbers(), columns.names(), store.firstEdge(vertices()));
    }

    /**
     * Tells the user the warnings that are new, or under {@code --strict} refuses the graph. Returns all so far. They are held back
     * until here, since an archive's member may be read in vain.
     */
    public List<Finding> announceWarnings() {
        List<Finding> all = warnings.all();
        requireNoWarnings();

        all.stream()
                .filter(announced::add)
                .forEach(warning -> store.job().progress().warn(warning.message()));
        return all;
    }

    /** Does nothing without {@code --strict}. */
    public void requireNoWarnings() {
        List<Finding> refused = warnings.all().stream().filter(options::refuses).toList();
        if (!refused.isEmpty()) {
            throw Warnings.refusalOf(refused);
        }
    }

    /** Whether the format lists every edge at both of its ends, which then is no repeat. */
    public boolean isMirrored() {
        return mirrored;
    }

    /** Whether {@code --multigraph} could be given. */
    public boolean hasEdgeRows() {
        return format != null && format.has(Format.Trait.EDGE_ROWS);
    }

    /** The stored zeros that were dropped. */
    public long zeros() {
        return zeros;
    }

    public ReadOptions options() {
        return options;
    }

    /** For a format that has one value for an edge. Returns whether that is to be read, which the file must then {@code have}. */
    public boolean readsValues(boolean have) {
        String wanted = options.weight();
        if (wanted != null && !wanted.equalsIgnoreCase(ReadOptions.VALUE)) {
            throw JobException.usage(
                    label + ": the format " + format + " has no columns to choose from; give --weight value");
        } else if (wanted != null && !have) {
            throw error("it has no value for its edges; leave --weight out");
        }
        return wanted != null;
    }

    /** Says that if each entry has a mirror image with the same value, the two are one edge. */
    public void markMatrix() {
        isMatrix = true;
    }

    public boolean isMatrix() {
        return isMatrix;
    }

    /** That of an earlier part, if any. */
    public @Nullable WeightColumn weightColumn() {
        return weightColumn;
    }

    public void noteWeightColumn(@Nullable WeightColumn found) {
        weightColumn = found != null ? found : weightColumn;
    }

    public void markMirrored() {
        mirrored = true;
    }

    public void countZeros(long count) {
        zeros += count;
    }

    /** Makes it a warning or an error, by its weight. */
    public void note(Finding finding) {
        notes().accept(finding);
    }

    /** Does so for the present input, even when others have followed it. */
    public Consumer<Finding> notes() {
        String own = label;
        return stops().andThen(finding -> warnings.add(own, finding));
    }

    /** Makes each an error if {@link #notes} would, and else leaves it for later. Any thread may use it. */
    public Consumer<Finding> stops() {
        String own = label;
        return finding -> {
            if (finding.stops(options)) {
                throw JobException.inDoubt(finding.toDoubt().at(own));
            }
        };
    }

    public boolean hasWarning(Cause cause) {
        return warnings.all().stream().anyMatch(warning -> warning.cause() == cause);
    }

    public void warn(Cause cause, String message) {
        note(cause.warning(message));
    }

    /** For a message that names its input itself. */
    public void noteOfContainer(Finding finding) {
        if (finding.stops(options)) {
            throw JobException.inDoubt(finding.toDoubt());
        }
        warnings.add("", finding);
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
        if (backlog != null) {
            backlog.close();
        }
        store.close();
    }
}
