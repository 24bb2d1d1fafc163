package dev.vane.engine.store;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A mapped graph file. Opening checks only its frame; {@link #check} makes it safe to read without bounds checks. */
public final class GraphFile extends StoredFile {
    private static final long SIGN_BITS = 0x8000_0000_8000_0000L;
    private static final int CHECK_STRIDE = 256;

    private final Csr graph;
    private final Csr weighted;
    private final @Nullable WeightUnit unit;
    private final VertexNames names;
    /** Of the slots that have been checked, up to a little more than may be. */
    private final AtomicLong checkedWeight = new AtomicLong();

    private GraphFile(Container container) {
        super(container);
        long vertices = container.field(GraphLayout.VERTICES_FIELD, "the vertex count", Csr.MAX_VERTICES);
        long slots = 2 * container.field(GraphLayout.EDGES_FIELD, "the edge count", Csr.MAX_EDGES);
        if (container.field(GraphLayout.ID_BYTES_FIELD) != Integer.BYTES) {
            throw container.damaged("its ids are not 4 bytes wide");
        }
        graph = new Csr(
                longs(GraphLayout.OFFSETS, vertices + 1),
                container.section(GraphLayout.NEIGHBOURS, slots * Integer.BYTES).ints(0, slots),
                kindOf(container),
                container.mapping());
        boolean hasWeights = container.version() == GraphLayout.WEIGHTED_VERSION;
        unit = hasWeights ? container.weightUnit(GraphLayout.WEIGHT_EXPONENT_FIELD) : null;
        weighted = hasWeights ? graph.weighted(longs(GraphLayout.WEIGHTS, slots)) : graph;
        names = switch ((int) container.field(GraphLayout.NAME_KIND_FIELD, "the name kind", GraphLayout.TEXT_NAMES)) {
            case GraphLayout.RANGE_NAMES -> new VertexNames.Range(container.field(GraphLayout.FIRST_NAME_FIELD));
            case GraphLayout.NUMBER_NAMES -> new VertexNames.Numbers(longs(GraphLayout.NAME_NUMBERS, vertices));
            default ->
                new VertexNames.Text(
                        longs(GraphLayout.NAME_OFFSETS, vertices + 1), container.section(GraphLayout.NAME_TEXT));
        };
    }

    private static Csr.Kind kindOf(Container container) {
        if (container.version() != GraphLayout.MULTIGRAPH_VERSION) {
            return Csr.Kind.SIMPLE;
        }
        return container.field(GraphLayout.HAS_LOOPS_FIELD, "the mark for loops", 1) == 1
                ? Csr.Kind.LOOPS
                : Csr.Kind.REPEATS;
    }

    public static GraphFile open(Path path) {
        return Container.open(path, FileKind.GRAPH, GraphFile::new);
    }

    private LongArray longs(int section, long count) {
        return container.section(section, count * Long.BYTES).longs(0, count);
    }

    /** Checks the checksums, the offsets and the range of every id, in one sequential pass over what is still unchecked. */
    public void check(Job job) {
        container.checkBlocks(job, this::checkContent);
    }

    /**
     * Runs work whose first pass over all lists checks them too, which spares a file on a disk a pass of its own. The work
     * must publish nothing. If the file is damaged, that is the failure, whatever the work has made of it.
     */
    public <T> T checkDuring(Job job, Supplier<T> work) {
        container.checkBlocks(job, section -> section != GraphLayout.NEIGHBOURS, this::checkContent);
        graph.beforeReading((from, to) -> container.checkBlocks(
                GraphLayout.NEIGHBOURS, from * Integer.BYTES, to * Integer.BYTES, this::checkContent));
        try {
            T result = work.get();
            if (!isChecked()) {
                check(job);
            }
            return result;
        } catch (RuntimeException failure) {
            if (!(failure instanceof JobException known) || known.kind() == JobException.Kind.BAD_INPUT) {
                check(job);
            }
            throw failure;
        } finally {
            graph.beforeReading(null);
        }
    }

    public boolean isChecked() {
        return container.isChecked();
    }

    private void checkContent(long section, long from, long to) {
        if (section == GraphLayout.OFFSETS) {
            int longest = graph.isMultigraph() ? Csr.MAX_MULTIGRAPH_LIST : Integer.MAX_VALUE;
            checkOffsets(graph.offsets(), graph.slotCount(), longest, from / Long.BYTES, to / Long.BYTES);
        } else if (section == GraphLayout.NEIGHBOURS) {
            checkIds(from, to);
        } else if (section == GraphLayout.WEIGHTS) {
            checkWeights(from / Long.BYTES, to / Long.BYTES);
        } else if (section == GraphLayout.NAME_OFFSETS && names instanceof VertexNames.Text text) {
            checkOffsets(text.offsets(), text.utf8().length(), Integer.MAX_VALUE, from / Long.BYTES, to / Long.BYTES);
        }
    }

    /** The longest step must be one less than a power of two. */
    private void checkOffsets(LongArray offsets, long total, long longest, long from, long to) {
        if (offsets.get(0) != 0 || offsets.get(offsets.length() - 1) != total) {
            throw container.damaged("the offsets do not run from 0 to " + total);
        }
        for (long index = Math.max(1, from); index < to; index += CHECK_STRIDE) {
            if ((stepBits(offsets, index, (int) Math.min(CHECK_STRIDE, to - index)) & ~longest) != 0) {
                throw container.damaged("the offsets fall or leap near vertex " + index);
            }
        }
    }

    private static long stepBits(LongArray offsets, long first, int count) {
        long steps = 0;
        for (int index = 0; index < count; index++) {
            steps |= offsets.get(first + index) - offsets.get(first + index - 1);
        }
        return steps;
    }

    private void checkWeights(long from, long to) {
        long most = 2 * WeightUnit.MAX_TOTAL;
        long sum = 0;
        for (long slot = from; slot < to && sum <= most; slot += CHECK_STRIDE) {
            sum += sumOrTooMuch(slot, (int) Math.min(CHECK_STRIDE, to - slot));
        }
        if (checkedWeight.accumulateAndGet(sum, (before, more) -> Math.min(most + 1, before + more)) > most) {
            throw container.damaged("a weight is not positive, or all together have more than 18 digits");
        }
    }

    private long sumOrTooMuch(long first, int count) {
        long sum = 0;
        long signs = 0;
        for (int index = 0; index < count; index++) {
            long weight = weighted.weight(first + index);
            sum += weight;
            signs |= weight | (weight - 1) | sum;
        }
        return signs < 0 || sum > 2 * WeightUnit.MAX_TOTAL ? 2 * WeightUnit.MAX_TOTAL + 1 : sum;
    }

    private void checkIds(long fromByte, long toByte) {
        ByteArray ids = graph.neighbours().asBytes();
        long headroom = ((1L << 31) - graph.vertexCount()) * 0x1_0000_0001L;
        for (long at = fromByte; at < toByte; at += CHECK_STRIDE * Long.BYTES) {
            if (!idsBelowLimit(ids, at, (int) Math.min(CHECK_STRIDE, (toByte - at) / Long.BYTES), headroom)) {
                throw container.damaged("a neighbour near slot " + at / Integer.BYTES + " is no vertex of the graph");
            }
        }
    }

    /** Tests two ids at a time: one that is too large has its sign bit set, before or after adding the headroom. */
    private static boolean idsBelowLimit(ByteArray ids, long firstByte, int pairs, long headroom) {
        long signs = 0;
        for (int index = 0; index < pairs; index++) {
            long pair = ids.getLong(firstByte + (long) index * Long.BYTES);
            signs |= pair | (pair + headroom);
        }
        return (signs & SIGN_BITS) == 0;
    }

    /** Without any weights. Valid until this file is closed. */
    public Csr graph() {
        return graph(false);
    }

    /** If it {@code weighs}, with the weights that the file has. */
    public Csr graph(boolean weighs) {
        container.requireOpen();
        return weighs ? weighted : graph;
    }

    /** Null if it has no weights. */
    public @Nullable WeightUnit weightUnit() {
        return unit;
    }

    /** Valid until this file is closed. */
    public VertexNames names() {
        container.requireOpen();
        return names;
    }

    public ContentHash hash() {
        return container.hash();
    }
}
