package dev.vane.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockChecksumsTest {
    @Test
    void aFewBytesMayReachIntoTheNextBlock(@TempDir Path folder) {
        byte[] bytes = new byte[ContainerLayout.BLOCK + 8];
        new Random(1).nextBytes(bytes);
        try (AtomicFile file = AtomicFile.temporaryIn(folder)) {
            SectionWriter section = new SectionWriter(file, 0);
            section.append(ByteBuffer.wrap(bytes, 0, bytes.length - 40));
            section.append(ByteBuffer.wrap(bytes, bytes.length - 40, 40));
            ByteBuffer found = ByteBuffer.wrap(section.checksums()).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(found.getInt())
                    .isEqualTo(ContainerLayout.crc32c(ByteBuffer.wrap(bytes, 0, ContainerLayout.BLOCK)));
            assertThat(found.getInt())
                    .isEqualTo(ContainerLayout.crc32c(ByteBuffer.wrap(bytes, ContainerLayout.BLOCK, 8)));
        }
    }

    @Test
    void piecesInAnyOrderGiveTheChecksumsOfWholeBlocks() {
        Random random = new Random(1);
        byte[] bytes = new byte[ContainerLayout.BLOCK + 77_777];
        random.nextBytes(bytes);
        int[] cuts = IntStream.concat(
                        random.ints(40, 1, bytes.length), IntStream.of(0, ContainerLayout.BLOCK, bytes.length))
                .distinct()
                .sorted()
                .toArray();
        List<Integer> pieces =
                new ArrayList<>(IntStream.range(1, cuts.length).boxed().toList());
        Collections.shuffle(pieces, random);
        Map.of(BlockChecksums.crc32(), new CRC32(), BlockChecksums.crc32c(), new CRC32C())
                .forEach((sums, crc) -> {
                    pieces.forEach(piece -> sums.add(
                            ByteBuffer.wrap(bytes, cuts[piece - 1], cuts[piece] - cuts[piece - 1]), cuts[piece - 1]));
                    ByteBuffer found =
                            ByteBuffer.wrap(sums.toBytes(bytes.length)).order(ByteOrder.LITTLE_ENDIAN);
                    for (int start = 0; start < bytes.length; start += ContainerLayout.BLOCK) {
                        crc.reset();
                        crc.update(bytes, start, Math.min(ContainerLayout.BLOCK, bytes.length - start));
                        assertThat(found.getInt()).isEqualTo((int) crc.getValue());
                    }
                });
    }
}
