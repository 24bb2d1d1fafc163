package dev.vane.cli.commands;

import dev.vane.cli.console.Console;
import dev.vane.engine.error.JobException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The list of commands, and the parser for them. */
public final class Commands {
    private static final List<String> NAMES =
            List.of("convert", "orient", "densest", "cores", "verify", "export", "info", "generate", "bench");

    static {
        // Picocli would otherwise load these packages at every start, to register converters that no option needs.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Commands() {}

    public static Subcommand create(String name) {
        return switch (name) {
            case "convert" -> new ConvertCommand();
            case "orient" -> new OrientCommand();
            case "densest" -> new DensestCommand();
            case "cores" -> new CoresCommand();
            case "verify" -> new VerifyCommand();
            case "export" -> new ExportCommand();
            case "info" -> new InfoCommand();
            case "generate" -> new GenerateCommand();
            case "bench" -> new BenchCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Does what the arguments ask for, and returns the text for standard output. */
    public static String run(String[] args, Console console) {
        Subcommand command = args.length > 0 && NAMES.contains(args[0]) ? create(args[0]) : null;
        if (command != null && QuickParser.fill(command, Arrays.asList(args).subList(1, args.length))) {
            return command.execute(console);
        } else if (args.length > 0 && args[0].equals("help")) {
            args = args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
        }
        return run(parserFor(args).parseArgs(args), console);
    }

    /** The same for a command that is a program of its own. */
    public static String run(Subcommand command, String[] args, Console console) {
        return run(configured(new CommandLine(command)).parseArgs(args), console);
    }

    private static String run(ParseResult parsed, Console console) {
        ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
            return chosen.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
        }
        if (parsed.isVersionHelpRequested()) {
            return "vane " + version() + "\n";
        }
        if (chosen.commandSpec().userObject() instanceof Subcommand command) {
            return command.execute(console);
        }
        throw JobException.usage("name a command: " + String.join(", ", NAMES) + "\nSee 'vane --help'.");
    }

    /** Knows only the command that the arguments name, if they name one: each model takes time to build. */
    public static CommandLine parserFor(String... args) {
        CommandLine parser = new CommandLine(root());
        for (String name : args.length > 0 && NAMES.contains(args[0]) ? List.of(args[0]) : NAMES) {
            parser.addSubcommand(name, create(name));
        }
        return configured(parser);
    }

    private static CommandLine configured(CommandLine parser) {
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(26);
    }

    private static CommandSpec root() {
        CommandSpec root = CommandSpec.create().name("vane");
        root.usageMessage()
                .description("Directs every edge of a graph so that the largest out-degree is as small as possible,"
                        + " and proves it.")
                .synopsisSubcommandLabel("COMMAND")
                .footerHeading("%nExample:%n")
                .footer(
                        "  vane convert web.mtx.gz -o web.csr",
                        "  vane orient web.csr -o web.orient",
                        "  vane export web.csr web.orient --as edges -o arcs.tsv",
                        "",
                        "'vane COMMAND --help' describes one command.");
        return root.addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show the version.")
                        .build());
    }

    private static String version() {
        return Objects.requireNonNullElse(Commands.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
