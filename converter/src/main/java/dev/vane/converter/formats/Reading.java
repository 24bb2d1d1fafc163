package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.error.VaneException;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The state of reading one graph, from one input or from the shards of an edge list. */
public final class Reading implements AutoCloseable {
    private static final int MAX_WARNINGS = 20;

    private final ReadOptions options;
    private final boolean sharded;
    private final EdgeStore store;
    private final EdgeListReader edgeLists;
    private final List<String> warnings = new ArrayList<>();
    private Format format = Format.EDGELIST;
    private @Nullable Vertices vertices;
    private String label = "";
    private int inputs;
    private boolean mirrored;
    private long zeros;

    public Reading(ReadOptions options, boolean sharded, Path scratch, Job job) {
        this.options = options;
        this.sharded = sharded;
        this.store = new EdgeStore(scratch, job);
        this.edgeLists = new EdgeListReader(this);
    }

    public void read(Input input) {
        label = input.label();
        inputs++;
        Optional<Format> binary = Detection.binaryFormat(input, options.format());
        if (binary.isPresent()) {
            begin(binary.get(), input);
            vertices = format == Format.BINARY_UU
                    ? BinaryReaders.readBinaryUu(input, this)
                    : BinaryReaders.readGap(input, this);
            return;
        }
        NoGraph.refuseKnownBinary(input);
        TextInput text = new TextInput(input, options.encoding());
        NoGraph.refuseBinary(text);
        Comments comments = Comments.read(text);
        begin(options.format() != null ? options.format() : Detection.textFormat(text, comments, this), input);
        switch (format) {
            case MTX -> vertices = MatrixMarketReader.read(text, comments, this);
            case METIS -> vertices = new MetisReader(text, this).read();
            case KONECT -> vertices = KonectReader.read(text, comments, this);
            case DIMACS, PACE -> vertices = DimacsReader.read(text, this);
            case LIGRA -> vertices = LigraReader.read(text, this);
            case SEQ -> vertices = SeqReader.read(text, comments, this);
            default -> edgeLists.read(text, comments);
        }
    }

    private void begin(Format found, Input input) {
        if ((sharded || inputs > 1) && (found != Format.EDGELIST || vertices != null)) {
            throw input.error("only edge lists can be given in several parts, but "
                    + (vertices == null ? "this is " + found : "the first is " + format)
                    + "; join the parts of one file with cat, or see --format");
        }
        format = found;
        if (format != Format.EDGELIST && (options.describesTable() || options.vertices() != null)) {
            warn("the options for edge lists have no effect on the format " + format);
        }
        if (format != Format.MTX && options.dropZeros() && inputs == 1) {
            warn("--drop-zeros has no effect on the format " + format);
        }
    }

    /** Ends the reading. */
    public Vertices vertices() {
        if (vertices == null) {
            label = inputs > 1 ? "the " + inputs + " inputs" : label;
            vertices = edgeLists.finish();
        }
        return vertices;
    }

    public EdgeStore store() {
        return store;
    }

    public Format format() {
        return format;
    }

    /** They are held back until here, since an archive's member may be read in vain. */
    public List<String> warnings() {
        return warnings;
    }

    /** Whether the format lists every edge at both of its ends, which then is no repeat. */
    public boolean isMirrored() {
        return mirrored;
    }

    /** The stored zeros that were dropped. */
    public long zeros() {
        return zeros;
    }

    /** The loops in the store that only stand for vertices without edges. */
    public long loneVertices() {
        return edgeLists.loneVertices();
    }

    ReadOptions options() {
        return options;
    }

    boolean isSharded() {
        return sharded;
    }

    void markMirrored() {
        mirrored = true;
    }

    void countZeros(long count) {
        zeros += count;
    }

    void warn(String finding) {
        if (warnings.size() <= MAX_WARNINGS) {
            warnings.add(warnings.size() < MAX_WARNINGS ? label + ": " + finding : "further warnings are left out");
        }
    }

    /** An error about the input as a whole. */
    VaneException error(String finding) {
        return VaneException.badInput(label + ": " + finding);
    }

    VaneException cutShort(long declared, long found, String things) {
        return error("it declares " + declared + " " + things + " but has only " + found
                + "; it is cut short, so download or copy it again");
    }

    void requireCount(long declared, long found, String things) {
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
