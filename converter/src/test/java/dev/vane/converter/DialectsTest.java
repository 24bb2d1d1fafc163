package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.error.JobException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    void noFileIsSilentlyWrongAndCleanOnesGetNoWarning() {
        List<String> faults = new ArrayList<>();
        int right = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
            SavedGraph saved = new SavedGraph(seed);
            String outcome = judge(saved, "");
            right += outcome.equals("right") ? 1 : 0;
            if (!outcome.equals("right") && !outcome.equals("told")) {
                faults.add("seed " + seed + ", " + saved + ": " + outcome);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(right).isGreaterThan(CASES * 3 / 4);
    }

    /** Either "right", or "told" if a refusal or a warning names the cause, or else what is wrong. */
    private String judge(SavedGraph saved, String flags) {
        Converted read;
        try {
            read = Converted.from(folder, "graph.txt", saved.text().getBytes(UTF_8), Flags.parse(flags));
        } catch (JobException refusal) {
            String message = refusal.getMessage().replace(folder.toString(), "");
            Optional<String> advice = Flags.advisedIn(message);
            if (saved.isClean() || !flags.isEmpty()) {
                return flags + " refused: " + message;
            }
            return advice.isPresent()
                    ? judge(saved, advice.get())
                    : saved.isCause(message) ? "told" : "refused: " + message;
        }
        String warnings = String.join(" / ", read.warnings()).replace(folder.toString(), "");
        if (read.edges().equals(saved.edges()) && Set.copyOf(read.names()).equals(saved.vertices())) {
            return saved.isClean() && !warnings.isEmpty() ? "a needless warning: " + warnings : "right";
        }
        return flags.isEmpty() && !saved.isClean() && saved.isCause(warnings)
                ? "told"
                : flags + " misread as " + read.summary().layout() + " " + warnings;
    }
}
