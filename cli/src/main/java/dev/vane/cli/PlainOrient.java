package dev.vane.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest {@code orient} command lines without picocli, which takes longer to start than the rest of the
 * program. It declines all that it does not fully understand, so picocli still words every error.
 */
final class PlainOrient {
    private PlainOrient() {}

    static @Nullable OrientCommand parse(String... args) {
        if (args.length == 0 || !args[0].equals("orient")) {
            return null;
        }
        OrientCommand command = new OrientCommand();
        int inputs = 0;
        for (int at = 1; at < args.length; at++) {
            if (isValue(args[at])) {
                command.inputs = List.of(Path.of(args[at]));
                inputs++;
            } else if (at + 1 < args.length && isValue(args[at + 1]) && setOption(command, args[at], args[at + 1])) {
                at++;
            } else if (!setFlag(command, args[at])) {
                return null;
            }
        }
        return inputs == 1 ? command : null;
    }

    private static boolean isValue(String word) {
        return !word.isEmpty() && !word.startsWith("-");
    }

    private static boolean setFlag(OrientCommand command, String flag) {
        switch (flag) {
            case "--json" -> command.json = true;
            case "--quiet" -> command.quiet = true;
            case "--trace" -> command.trace = true;
            case "--no-check" -> command.noCheck = true;
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean setOption(OrientCommand command, String option, String value) {
        try {
            switch (option) {
                case "-o", "--output" -> command.output = Path.of(value);
                case "--threads" -> command.threads = Integer.valueOf(value);
                default -> {
                    return false;
                }
            }
            return true;
        } catch (NumberFormatException noNumber) {
            return false;
        }
    }
}
