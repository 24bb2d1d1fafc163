package dev.vane.cli;

import dev.vane.cli.commands.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Run by the build: writes the man pages and the shell completion from the same model as {@code --help}. Picocli's own
 * generator of man pages would need Asciidoctor, and with it Ruby.
 */
final class Manuals {
    private static final String EXIT_STATUS =
            "0 done; 1 the orientation or its proof is wrong; 2 usage; 65 bad, damaged"
                    + " or mismatched input; 70 a bug; 71 not enough memory; 74 a file cannot be read or written; 75 stopped"
                    + " early, run it again.";

    private Manuals() {}

    /** Takes the folder to fill, the version and the release's time. */
    public static void main(String[] args) throws IOException {
        Path share = Path.of(args[0]);
        String title = " 1 " + args[2].substring(0, "yyyy-mm-dd".length()) + " \"Vane " + args[1] + "\"\n";
        CommandLine vane = Commands.model();
        Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
        Files.writeString(completions.resolve("vane"), AutoComplete.bash("vane", vane));
        Path pages = Files.createDirectories(share.resolve("man/man1"));
        for (CommandLine command : family(vane).toList()) {
            String name = command.getCommandSpec().qualifiedName("-");
            String heading = ".TH " + name.toUpperCase(Locale.ROOT) + title;
            Files.writeString(pages.resolve(name + ".1"), heading + page(command, vane));
        }
    }

    private static Stream<CommandLine> family(CommandLine vane) {
        return Stream.concat(Stream.of(vane), vane.getSubcommands().values().stream());
    }

    private static String page(CommandLine command, CommandLine vane) {
        CommandSpec spec = command.getCommandSpec();
        String synopsis = new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .synopsis(0)
                .strip();
        String others = family(vane)
                .filter(other -> !other.equals(command))
                .map(other -> other.getCommandSpec().qualifiedName("-") + "(1)")
                .collect(Collectors.joining(", "));
        return ".nh\n.ad l\n"
                + section(
                        "NAME",
                        spec.qualifiedName("-") + " \\- "
                                + text(spec.usageMessage().description()))
                + section("SYNOPSIS", text(synopsis))
                + section("COMMANDS", commands(spec))
                + section("OPTIONS", arguments(spec))
                + section("EXAMPLE", ".nf\n" + text(spec.usageMessage().footer()) + ".fi\n")
                + section("ENVIRONMENT", item("JAVA_HOME", "The Java to run.") + item("VANE_OPTS", "Its options."))
                + section("EXIT STATUS", text(EXIT_STATUS))
                + section("SEE ALSO", text(others));
    }

    private static String commands(CommandSpec spec) {
        return spec.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .map(command -> item(command.name(), command.usageMessage().description()))
                .collect(Collectors.joining());
    }

    private static String arguments(CommandSpec spec) {
        Stream<OptionSpec> options = spec.options().stream().sorted(Comparator.comparingInt(OptionSpec::order));
        return Stream.<ArgSpec>concat(spec.positionalParameters().stream(), options)
                .filter(argument -> !argument.hidden())
                .map(argument -> item(label(argument), argument.description()))
                .collect(Collectors.joining());
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.paramLabel();
    }

    private static String section(String heading, String body) {
        return body.isEmpty() ? "" : ".SH " + heading + "\n" + body;
    }

    private static String item(String label, String... description) {
        return ".TP\n.B " + text(label) + text(description);
    }

    /** Lines that roff takes for text, whatever they start with. */
    private static String text(String... lines) {
        return String.join("\n", lines)
                .replace("%n", "\n")
                .replace("%%", "%")
                .lines()
                .map(line -> line.replace("\\", "\\e").replace("-", "\\-").replaceFirst("^[.']", "\\\\&$0") + "\n")
                .collect(Collectors.joining());
    }
}
