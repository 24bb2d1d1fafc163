package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideNumbersTest {
    @ParameterizedTest
    @CsvSource({
        "0, true",
        "9223372036854775808, true",
        "18446744073709551615, true",
        "18446744073709551616, false",
        "100000000000000000000, false",
        "007, false",
        "+7, false",
        "-1, false",
        "1:, false",
        "'', false"
    })
    void takesOnlyPlainNumbersOf64Bits(String name, boolean isNumber) {
        byte[] bytes = name.getBytes(UTF_8);
        try (Job job = Job.of(1);
                Arena arena = job.newArena()) {
            VertexNames.Text names = new VertexNames.Text(arena.longs(2), arena.bytes(bytes.length));
            names.offsets().set(1, bytes.length);
            names.utf8().copyFrom(bytes, 0, 0, bytes.length);
            assertThat(WideNumbers.areAll(names)).isEqualTo(isNumber);
        }
    }
}
