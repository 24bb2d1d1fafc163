package dev.vane.cli;

import dev.vane.cli.commands.Commands;
import dev.vane.cli.commands.Subcommand;
import dev.vane.cli.console.Console;
import dev.vane.cli.process.Ending;
import dev.vane.cli.process.Server;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The program's entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        if (args.length > 3 && args[0].equals(Server.FLAG)) {
            Server.serve(args[1], args[2], args[3]);
        }
        String rehearsal = System.getProperty("dev.vane.rehearsal");
        if (rehearsal != null) {
            Rehearsal.perform(Path.of(rehearsal));
        }
        Ending ending = new Ending(Console.ofProcess(), List.of(args));
        ending.guardProcess();
        ending.exit(run(args, ending));
    }

    /** Runs a command that is a program of its own. What it gives to {@code onShutdown} ends the JVM, so must run last. */
    public static void runAlone(Subcommand command, String name, String[] args, Consumer<Runnable> onShutdown) {
        Ending ending = new Ending(Console.ofProcess(), List.of(args));
        onShutdown.accept(ending);
        ending.exit(ending.attempt(() -> Commands.run(command, name, List.of(args), ending.console())));
    }

    /** Runs one command in this JVM and returns its exit code. */
    static int run(String[] args, Console console) {
        return run(args, new Ending(console, List.of(args)));
    }

    private static int run(String[] args, Ending ending) {
        return ending.attempt(() -> Commands.run(List.of(args), ending.console()));
    }
}
