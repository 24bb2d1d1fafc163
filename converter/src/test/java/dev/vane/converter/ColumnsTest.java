package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Run it for longer with {@code -Dvane.columns.cases=20000} after a change to the judge of columns. */
class ColumnsTest {
    private static final int CASES = Integer.getInteger("vane.columns.cases", 400);
    private static final int CLOCK_AND_ROW_NUMBER_FIRST = 925;

    @TempDir
    Path folder;

    @Test
    void theEndsAreFoundOrOfferedAndSeldomAskedFor() {
        List<String> faults = new ArrayList<>();
        int asked = 0;
        for (int seed : IntStream.concat(IntStream.range(0, CASES), IntStream.of(CLOCK_AND_ROW_NUMBER_FIRST))
                .toArray()) {
            WideTable table = new WideTable(seed);
            Path file = Converted.write(folder, "t.csv", table.text().getBytes(UTF_8));
            List<List<Integer>> readings;
            try {
                readings = List.of(columnsOf(file, Flags.parse("--accept id-spaces")));
            } catch (JobException stop) {
                asked++;
                readings = stop.doubt().choices().stream()
                        .map(choice -> columnsOf(file, Flags.of(choice).with(draft -> draft.accept("id-spaces"))))
                        .toList();
            }
            if (!readings.contains(table.ends())) {
                faults.add("seed " + seed + ": " + readings + " for " + table.ends() + " in "
                        + table.text().lines().limit(3).toList());
            }
        }
        assertThat(faults).isEmpty();
        assertThat(asked).isLessThan(CASES / 8);
    }

    private List<Integer> columnsOf(Path file, ReadOptions options) {
        return Converted.from(folder, options, 1, 1 << 26, file)
                .summary()
                .layout()
                .columns();
    }
}
