package dev.vane.cli;

import dev.vane.cli.console.Console;
import dev.vane.engine.error.VaneException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The program's entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Ending ending = new Ending(Console.ofProcess(), List.of(args));
        ending.guardProcess();
        int exitCode = run(args, ending);
        if (exitCode != 0) {
            System.exit(exitCode);
        }
    }

    /** Runs one command in this JVM and returns its exit code. */
    static int run(String[] args, Console console) {
        return run(args, new Ending(console, List.of(args)));
    }

    private static int run(String[] args, Ending ending) {
        try {
            ParseResult parsed = Commands.parserFor(args).parseArgs(args);
            ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
            if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
                return ending.succeed(help(chosen.commandSpec().commandLine()));
            }
            if (parsed.isVersionHelpRequested()) {
                return ending.succeed("vane " + Commands.version() + "\n");
            }
            if (chosen.commandSpec().userObject() instanceof Subcommand command) {
                return ending.succeed(command.execute(ending.console()));
            }
            throw VaneException.usage("name a command: " + String.join(", ", Commands.NAMES) + "\nSee 'vane --help'.");
        } catch (RuntimeException | Error failure) {
            return ending.fail(failure);
        }
    }

    private static String help(CommandLine command) {
        StringWriter text = new StringWriter();
        command.usage(new PrintWriter(text), CommandLine.Help.Ansi.OFF);
        return text.toString();
    }

    /** The words that start this program in a fresh JVM with this one's flags. Append a command and its arguments. */
    static List<String> freshProcess() {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        String classPath = System.getProperty("java.class.path");
        // Only -jar applies the manifest, which opens the JDK's internals.
        boolean packaged = classPath.endsWith("vane-cli.jar");
        words.addAll(packaged ? List.of("-jar", classPath) : List.of("-cp", classPath, Main.class.getName()));
        return words;
    }
}
