package dev.vane.cli.commands;

import dev.vane.cli.console.Console;
import dev.vane.engine.error.JobException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The list of commands. */
public final class Commands {
    private static final List<String> NAMES =
            List.of("convert", "orient", "densest", "cores", "assign", "verify", "export", "info", "generate", "bench");

    static {
        // Picocli would otherwise load these packages at every start, to register converters that no option needs.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Commands() {}

    private static Subcommand create(String name) {
        return switch (name) {
            case "convert" -> new ConvertCommand();
            case "orient" -> new OrientCommand();
            case "densest" -> new DensestCommand();
            case "cores" -> new CoresCommand();
            case "assign" -> new AssignCommand();
            case "verify" -> new VerifyCommand();
            case "export" -> new ExportCommand();
            case "info" -> new InfoCommand();
            case "generate" -> new GenerateCommand();
            case "bench" -> new BenchCommand();
            case "carry" -> new CarryCommand();
            default ->
                throw JobException.usage((name.isEmpty() ? "" : "there is no command '" + name + "'; ")
                        + "name a command: " + String.join(", ", NAMES) + "\nSee 'vane --help'.");
        };
    }

    /** Does what the arguments ask for, and returns the text for standard output. */
    public static String run(List<String> args, Console console) {
        String name = args.isEmpty() ? "" : args.get(0);
        if (name.equals("-V") || name.equals("--version")) {
            return "vane " + version() + "\n";
        } else if (List.of("help", "-h", "--help").contains(name)) {
            return args.size() > 1 && NAMES.contains(args.get(1))
                    ? run(List.of(args.get(1), "--help"), console)
                    : helpOf(model());
        }
        return run(create(name), "vane " + name, args.subList(1, args.size()), console);
    }

    /** The same for one command, which may be a program of its own. */
    public static String run(Subcommand command, String name, List<String> args, Console console) {
        CommandLine parser =
                new CommandLine(command.model(name)).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
        try {
            if (parser.parseArgs(args.toArray(new String[0])).isUsageHelpRequested()) {
                return helpOf(parser);
            }
        } catch (ParameterException misuse) {
            List<String> similar =
                    misuse instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
            String hint = similar.isEmpty() ? "" : "Did you mean " + String.join(" or ", similar) + "? ";
            throw JobException.usage(misuse.getMessage() + "\n" + hint + "See '" + name + " --help'.");
        }

        return command.execute(console);
    }

    private static String helpOf(CommandLine command) {
        return command.setUsageHelpLongOptionsMaxWidth(26).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** Of all commands. */
    public static CommandLine model() {
        CommandLine vane = new CommandLine(root());
        NAMES.forEach(name -> vane.addSubcommand(name, create(name).model(name)));
        return vane;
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
