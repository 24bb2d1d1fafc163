package dev.vane.engine.store;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** A mapped file with a densest subgraph and its proof, or with several blocks. Its numbers are claims. */
public final class DensestFile extends AnswerFile {
    private static final int UNITS_FIELD = 2;
    private static final int SPLITS_FIELD = 7;
    private static final int SPLITS = 3;
    /** With blocks or weights, which older releases must refuse. The rest is only in this version. */
    private static final int BLOCKS_VERSION = 2;

    private static final int ASKED_FIELD = 8;
    private static final int BLOCKS_FIELD = 9;
    private static final int HAS_WEIGHTS_FIELD = 10;
    private static final int WEIGHT_EXPONENT_FIELD = 11;
    private static final int WEIGHT_FIELD = 12;
    private static final int WHOLES = 4;
    /** For each later block: its counts, tails, members and wholes, and then its splits, filled up to a word. */
    private static final int LATER_BLOCKS = 5;

    private static final int COUNTS = 5;

    private final DenseBlocks blocks;
    private long laterBytesRead;

    private DensestFile(Container container) {
        super(container);
        int units = (int) container.field(UNITS_FIELD, "the units of an edge", Integer.MAX_VALUE);
        long splitCount = container.field(SPLITS_FIELD, "the number of split edges", edgeCount());
        long ints = splitCount * DensestSubgraph.INTS_PER_SPLIT;
        IntArray splits = container.section(SPLITS, ints * Integer.BYTES).ints(0, ints);
        if (container.version() < BLOCKS_VERSION) {
            blocks = DenseBlocks.of(new DensestSubgraph(witness, units, tails, splits));
            return;
        }
        boolean weighs = container.field(HAS_WEIGHTS_FIELD, "the mark for weights", 1) == 1;
        int asked = (int) container.field(ASKED_FIELD, "the number of blocks that were asked for", DenseBlocks.MOST);
        long weight = container.field(WEIGHT_FIELD, "the weight of the set", WeightUnit.MAX_TOTAL);
        LongArray wholes =
                weighs ? container.section(WHOLES, splitCount * Long.BYTES).longs(0, splitCount) : null;
        List<DensestSubgraph> all =
                new ArrayList<>(List.of(new DensestSubgraph(witness, weight, units, tails, splits, wholes)));
        for (long count = container.field(BLOCKS_FIELD, "the number of blocks", Math.max(1, asked));
                all.size() < count; ) {
            all.add(readLaterBlock(weighs));
        }
        blocks = new DenseBlocks(all, asked, weighs ? container.weightUnit(WEIGHT_EXPONENT_FIELD) : null);
    }

    private DensestSubgraph readLaterBlock(boolean weighs) {
        long vertices = nextCount(Csr.MAX_VERTICES);
        long edges = nextCount(Csr.MAX_EDGES);
        long weight = nextCount(WeightUnit.MAX_TOTAL);
        int units = (int) nextCount(Integer.MAX_VALUE);
        long splitCount = nextCount(edgeCount());
        BitArray directions = next(tails.byteSize()).bits(0, tails.length());
        BitArray members = next(witness.members().byteSize()).bits(0, vertexCount());
        LongArray wholes = weighs ? next(splitCount * Long.BYTES).longs(0, splitCount) : null;
        long ints = splitCount * DensestSubgraph.INTS_PER_SPLIT;
        IntArray splits = next((ints + ints % 2) * Integer.BYTES).ints(0, ints);
        return new DensestSubgraph(new Witness(members, vertices, edges), weight, units, directions, splits, wholes);
    }

    private long nextCount(long most) {
        long count = next(Long.BYTES).getLong(0);
        if (count < 0 || count > most) {
            throw container.damaged("a block has the count " + count);
        }
        return count;
    }

    private ByteArray next(long bytes) {
        ByteArray section = container.section(LATER_BLOCKS);
        if (bytes > section.length() - laterBytesRead) {
            throw container.damaged("its blocks are longer than their section");
        }
        laterBytesRead += bytes;
        return section.slice(laterBytesRead - bytes, bytes);
    }

    public static DensestFile open(Path path) {
        return Container.open(path, FileKind.DENSEST, DensestFile::new);
    }

    /** The caller commits the file. */
    public static void write(AtomicFile file, GraphFile graph, DenseBlocks blocks) {
        DensestSubgraph first = blocks.first();
        ContainerWriter writer = begin(file, FileKind.DENSEST, graph, first.tails(), first.set());
        writer.field(UNITS_FIELD, first.units());
        writer.field(SPLITS_FIELD, first.splitCount());
        writer.section(SPLITS, first.splits());
        WeightUnit unit = blocks.unit();
        if (blocks.asked() > 0 || unit != null) {
            writer.version(BLOCKS_VERSION);
            writer.field(ASKED_FIELD, blocks.asked());
            writer.field(BLOCKS_FIELD, blocks.all().size());
            writer.field(HAS_WEIGHTS_FIELD, unit == null ? 0 : 1);
            writer.field(WEIGHT_EXPONENT_FIELD, unit == null ? 0 : unit.exponent());
            writer.field(WEIGHT_FIELD, first.weight());
            Optional.ofNullable(first.wholes()).ifPresent(wholes -> writer.section(WHOLES, wholes));
            SectionWriter later = writer.lastSection(LATER_BLOCKS);
            blocks.all().stream().skip(1).forEach(block -> append(block, later));
        }
        writer.finish();
    }

    private static void append(DensestSubgraph block, SectionWriter section) {
        ByteBuffer counts = ByteBuffer.allocate(COUNTS * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        LongStream.of(block.set().vertices(), block.set().edges(), block.weight(), block.units(), block.splitCount())
                .forEach(counts::putLong);
        section.append(counts.flip());
        section.append(block.tails());
        section.append(block.set().members());
        Optional.ofNullable(block.wholes()).ifPresent(section::append);
        section.append(block.splits());
        if (block.splits().length() % 2 != 0) {
            section.append(ByteBuffer.allocate(Integer.BYTES));
        }
    }

    /** Valid until this file is closed. */
    public DenseBlocks blocks() {
        container.requireOpen();
        return blocks;
    }
}
