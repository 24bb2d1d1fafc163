package dev.vane.engine.store;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.SolverState;
import dev.vane.engine.graph.SolverState.LevelState;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mapped checkpoint: the state of the default solver, and the hash of its graph. */
public final class CheckpointFile extends WitnessFile {
    private static final int LEVELS_FIELD = 5;

    private static final int HAS_PARTS_FIELD = 6;
    private static final int PARTS = 6;

    /** Each level has four fields from here on: stage, one unused, and the lengths of its two bit sets or else 0. */
    private static final int LEVEL_FIELDS = 8;

    private static final int FIELDS_PER_LEVEL = 4;
    private static final int MAX_LEVELS = 2;

    /** Each level may have two sections after this one: its tails and its open vertices. */
    private static final int WITNESS = 1;

    private static final Places PLACES = new Places(/* graphHashField= */ 0, /* verticesField= */ 2, WITNESS);

    private final SolverState state;

    private CheckpointFile(Container container) {
        super(container, PLACES);
        if (witness.vertices() > vertexCount()) {
            throw container.damaged("its witness has more vertices than its graph");
        }
        List<LevelState> levels = new ArrayList<>();
        for (int level = 0; level < container.field(LEVELS_FIELD, "the number of levels", MAX_LEVELS); level++) {
            int first = LEVEL_FIELDS + level * FIELDS_PER_LEVEL;
            levels.add(new LevelState(
                    (int) container.field(first, "the stage", SolverState.LAST_STAGE),
                    readBits(first + 2, tailsSection(level)),
                    readBits(first + 3, tailsSection(level) + 1)));
        }
        IntArray parts = container.field(HAS_PARTS_FIELD) == 0
                ? null
                : container.section(PARTS, vertexCount() * Integer.BYTES).ints(0, vertexCount());
        state = new SolverState(witness, levels, parts);
    }

    public static CheckpointFile open(Path path) {
        return Container.open(path, FileKind.CHECKPOINT, CheckpointFile::new);
    }

    /** Writes a checkpoint. The caller commits the file. */
    public static void write(AtomicFile file, ContentHash graph, SolverState state) {
        ContainerWriter writer = PLACES.begin(file, FileKind.CHECKPOINT, graph, state.witness());
        writer.field(LEVELS_FIELD, state.levels().size());
        writer.section(WITNESS, state.witness().members());
        for (int index = 0; index < state.levels().size(); index++) {
            LevelState level = state.levels().get(index);
            int first = LEVEL_FIELDS + index * FIELDS_PER_LEVEL;
            writer.field(first, level.stage());
            writeBits(writer, first + 2, tailsSection(index), level.tails());
            writeBits(writer, first + 3, tailsSection(index) + 1, level.open());
        }
        if (state.parts() != null) {
            writer.field(HAS_PARTS_FIELD, 1);
            writer.section(PARTS, state.parts());
        }
        writer.finish();
    }

    private static int tailsSection(int level) {
        return WITNESS + 1 + 2 * level;
    }

    private static void writeBits(ContainerWriter writer, int lengthField, int section, @Nullable BitArray bits) {
        if (bits != null) {
            writer.field(lengthField, bits.length());
            writer.section(section, bits);
        }
    }

    private @Nullable BitArray readBits(int lengthField, int section) {
        long length = container.field(lengthField, "the length of a bit set", 2 * Csr.MAX_EDGES);
        return length == 0 ? null : container.bits(section, length);
    }

    /** Valid until this file is closed. */
    public SolverState state() {
        container.requireOpen();
        return state;
    }
}
