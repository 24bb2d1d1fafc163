package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class OutputBufferTest {
    @Test
    void writesNumbersOfEveryLengthAsJavaDoes() {
        Random random = new Random(1);
        LongStream borders = LongStream.iterate(1, power -> 10 * power)
                .limit(19)
                .flatMap(power -> LongStream.of(power - 1, power, power + 1, -power, 1 - power));
        // The division by multiplying is closest to failing just below a multiple of 10,000.
        LongStream groups = LongStream.range(0, 10_000).flatMap(group -> LongStream.of(group, group * 10_000 + 9999));
        LongStream any = random.longs(20_000).map(bits -> bits >> random.nextInt(64));
        LongStream extremes = LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE);

        StringBuilder found = new StringBuilder();
        StringBuilder expected = new StringBuilder();
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            OutputBuffer buffer = new OutputBuffer(arena.bytes(100), block -> found.append(US_ASCII.decode(block)));
            LongStream.concat(LongStream.concat(borders, groups), LongStream.concat(any, extremes))
                    .forEach(number -> {
                        buffer.decimal(number);
                        buffer.put('\n');
                        expected.append(number).append('\n');
                    });
            buffer.flush();
        }
        assertThat(found.toString()).isEqualTo(expected.toString());
    }
}
