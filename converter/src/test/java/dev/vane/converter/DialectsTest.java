package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.JobException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes random graphs as users save them. {@code -Dvane.dialects.cases} and {@code -Dvane.dialects.seed} make longer
 * and other runs.
 */
class DialectsTest {
    private static final int CASES = Integer.getInteger("vane.dialects.cases", 380);
    private static final long FIRST_SEED = Long.getLong("vane.dialects.seed", 0);

    @TempDir
    Path folder;

    @Test
    void noFileIsMisreadAndCleanOnesGetNoWarning() {
        List<String> faults = new ArrayList<>();
        int right = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
            SavedGraph saved = new SavedGraph(seed);
            String outcome = judge(saved);
            right += outcome.equals("right") ? 1 : 0;
            if (!outcome.equals("right") && !outcome.equals("told")) {
                faults.add("seed " + seed + ", " + saved + ": " + outcome);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(right).isGreaterThan(CASES * 7 / 10);
    }

    /** Either "right", or "told" if a choice gives the graph or a refusal names the cause, or else what is wrong. */
    private String judge(SavedGraph saved) {
        try {
            Converted read = convert(saved, ReadOptions.DEFAULTS);
            if (!isRight(read, saved)) {
                return "misread as " + read.summary().layout() + " " + read.warnings();
            }
            return saved.isClean() && !read.warnings().isEmpty() ? "a needless warning: " + read.warnings() : "right";
        } catch (JobException refusal) {
            String message = refusal.getMessage().replace(folder.toString(), "");
            List<Choice> choices =
                    refusal.doubt() == null ? List.of() : refusal.doubt().choices();
            boolean helps =
                    choices.stream().allMatch(choice -> choice.options().get(0).equals("--accept"))
                            ? saved.isCause(message)
                            : choices.stream().anyMatch(choice -> isRight(convert(saved, Flags.of(choice)), saved));
            return helps && !saved.isClean() ? "told" : "refused: " + message;
        }
    }

    private Converted convert(SavedGraph saved, ReadOptions options) {
        return Converted.from(folder, "graph.txt", saved.text().getBytes(UTF_8), options);
    }

    private static boolean isRight(Converted read, SavedGraph saved) {
        return read.edges().equals(saved.edges()) && Set.copyOf(read.names()).equals(saved.vertices());
    }
}
