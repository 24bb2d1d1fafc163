package dev.vane.engine.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.MappedFile;
import dev.vane.engine.testing.WithJob;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A sparse file of 17 GiB, mapped as one range, in which a triangle's slots and bits lie beyond index 2^32. */
class HugeIndexTest extends WithJob {
    private static final long FIRST_SLOT = (1L << 32) + 62;
    private static final long SLOTS = FIRST_SLOT + 6;
    private static final long BITS_AT = SLOTS * Integer.BYTES;
    private static final long LENGTH = BITS_AT + BitArray.bytesFor(SLOTS);

    private Path path;
    private MappedFile file;
    private Csr graph;
    private BitArray tails;

    @BeforeEach
    void mapTriangle() throws IOException {
        path = folder.resolve("sparse");
        try (RandomAccessFile sparse = new RandomAccessFile(path.toFile(), "rw")) {
            sparse.setLength(LENGTH);
            sparse.seek(FIRST_SLOT * Integer.BYTES);
            for (int neighbour : new int[] {4, 5, 3, 5, 3, 4}) {
                sparse.writeInt(Integer.reverseBytes(neighbour));
            }
            sparse.seek(BITS_AT + FIRST_SLOT / Byte.SIZE);
            sparse.write(new byte[] {0b0100_0000, 0b0110});
        }
        file = MappedFile.open(path);
        LongArray offsets = arena.longs(7);
        long[] starts = {0, FIRST_SLOT / 3, FIRST_SLOT / 3 * 2, FIRST_SLOT, FIRST_SLOT + 2, FIRST_SLOT + 4, SLOTS};
        offsets.buffer(0, 7 * Long.BYTES).asLongBuffer().put(starts);
        graph = new Csr(offsets, file.bytes().ints(0, SLOTS));
        tails = file.bytes().bits(BITS_AT, SLOTS);
    }

    @AfterEach
    void unmap() throws IOException {
        file.close();
        assertThat(Files.size(path)).as("mapping leaves the length alone").isEqualTo(LENGTH);
    }

    @Test
    void slotsAndBitsAreFound() {
        assertThat(graph.firstVertexFrom(FIRST_SLOT + 1)).isEqualTo(4);
        assertThat(graph.slotOf(4, 5)).isEqualTo(FIRST_SLOT + 3);
        assertThat(graph.neighbour(SLOTS - 1)).isEqualTo(4);
        assertThat(tails.nextSet(1L << 32, SLOTS)).isEqualTo(FIRST_SLOT);
        assertThat(tails.nextSet(FIRST_SLOT + 1, SLOTS)).isEqualTo(FIRST_SLOT + 3);
        assertThat(tails.count((1L << 32) - 100, SLOTS)).isEqualTo(3);
    }

    @Test
    void theVerifierChecksThem() {
        BitArray members = arena.bits(6);
        members.setWord(0, 0b111_000);
        Findings findings = new Findings("g", false, new VertexNames.Range(0), "r");
        assertThat(new ListCheck(graph, findings).check(5)).isEqualTo(2);
        PairCheck check = new PairCheck(graph, tails, members, findings);
        check.check(Arc.of(3, 4, 1, 1));
        check.check(Arc.of(3, 5, 0, 1));
        check.check(Arc.of(4, 5, 1, 0));
        assertThat(check.pairs()).isEqualTo(3);
        assertThat(check.inside()).isEqualTo(2);
    }
}
