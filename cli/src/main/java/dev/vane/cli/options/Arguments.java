package dev.vane.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** All that one command takes. It becomes picocli's programmatic model, which starts far sooner than one from annotations. */
public final class Arguments {
    private final List<Argument<?>> all = new ArrayList<>();
    private int next;

    /** The {@code usage} is as in "-o --output FILE". Without a name, it is the next word that is no option. */
    public <T> Argument<T> add(String usage, Function<String, T> parser, String help) {
        List<String> words = List.of(usage.split(" ", -1));
        boolean isFlag = words.get(words.size() - 1).startsWith("-");
        Argument<T> argument = new Argument<>(
                isFlag ? words : words.subList(0, words.size() - 1),
                isFlag ? "" : words.get(words.size() - 1),
                parser,
                help);
        all.add(next++, argument);
        return argument;
    }

    public Argument<Boolean> flag(String names, String help) {
        return add(names, Arguments::truth, help);
    }

    private static Boolean truth(String word) {
        if (!word.equalsIgnoreCase("true") && !word.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException("it takes no value, but is given '" + word + "'");
        }
        return Boolean.valueOf(word);
    }

    /** Lists those that follow before those so far, as a command's own stand before the shared ones. */
    public void listNextFirst() {
        next = 0;
    }

    /** Parsing the command then gives each its values. */
    public void describeIn(CommandSpec command) {
        for (Argument<?> argument : all) {
            String[] help = argument.help.replace("%", "%%").split("\n", -1);
            Class<?> type = argument.label.isEmpty()
                    ? boolean.class
                    : argument.parser.equals(Argument.PATH) ? Path.class : Object.class;
            if (argument.names.isEmpty()) {
                argument.spec = PositionalParamSpec.builder()
                        .index(command.positionalParameters().size() + (argument.isRepeated ? "..*" : ""))
                        .arity((argument.isRequired ? "1" : "0") + (argument.isRepeated ? "..*" : "..1"))
                        .required(argument.isRequired)
                        .paramLabel(argument.label)
                        .type(argument.isRepeated ? List.class : type)
                        .auxiliaryTypes(type)
                        .converters(argument)
                        .description(help)
                        .build();
            } else {
                argument.spec = OptionSpec.builder(argument.names.toArray(new String[0]))
                        .order(command.options().size())
                        .usageHelp(argument.names.contains("--help"))
                        .hidden(argument.help.isEmpty())
                        .required(argument.isRequired)
                        .paramLabel(argument.label)
                        .type(type)
                        .converters(argument)
                        .description(help)
                        .build();
            }
            command.add(argument.spec);
        }
    }
}
