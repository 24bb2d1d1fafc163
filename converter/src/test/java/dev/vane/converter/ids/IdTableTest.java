package dev.vane.converter.ids;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class IdTableTest {
    @Test
    void textsWithOneHashAreToldApartAndPartUnderAnotherSalt() {
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            IdHash hashes = new IdHash(5);
            LongArray copy = arena.longs(2);
            // A second word that undoes the first gives the same hash as any other such text.
            List<byte[]> texts = LongStream.range(0, 9)
                    .mapToObj(first -> {
                        long afterFirst = new IdHash(5 + Long.BYTES).ofText(bytesOf(first, 0), 0, Long.BYTES, copy, 0);
                        return bytesOf(first, afterFirst);
                    })
                    .toList();
            assertThat(texts.stream()
                            .map(text -> hashes.ofText(text, 0, text.length, copy, 0))
                            .distinct())
                    .hasSize(1);
            assertThat(texts.stream().map(text -> new IdHash(0x1234_5678_9ABCL).ofText(text, 0, text.length, copy, 0)))
                    .doesNotHaveDuplicates();

            IdShard shard = new IdShard(hashes, new AtomicLong(), arena, bytes -> {});
            IdBatch batch = new IdBatch(hashes, job, arena);
            IntArray tokens = arena.ints(2L * texts.size() + 1);
            for (int place = 0; place < 2 * texts.size(); place++) {
                batch.addText(texts.get(place % texts.size()), 0, 2 * Long.BYTES, place);
            }
            batch.addNumber(hashes.numberOf(hashes.ofText(texts.get(0), 0, 2 * Long.BYTES, copy, 0)), 2 * texts.size());
            shard.resolve(batch, 0, batch.group(1)[0], tokens, false);
            batch.finish(tokens);
            assertThat(LongStream.range(0, tokens.length()).map(place -> ~tokens.get(place)))
                    .containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L);
        }
    }

    private static byte[] bytesOf(long first, long second) {
        return ByteBuffer.allocate(2 * Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(first)
                .putLong(second)
                .array();
    }
}
