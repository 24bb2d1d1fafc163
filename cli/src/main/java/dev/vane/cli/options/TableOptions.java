package dev.vane.cli.options;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the ids of an edge table are. */
public final class TableOptions implements OptionGroup {
    @Option(
            names = "--columns",
            paramLabel = "A,B",
            description = "Edge lists: the two columns with the ids, by name or counted from 1.")
    @Nullable
    String columns;

    @Option(
            names = "--delimiter",
            paramLabel = "C",
            description = "Edge lists: one character, 'tab' or 'blank'. Default: found from the content.")
    @Nullable
    String delimiter;

    @Option(
            names = "--header-rows",
            paramLabel = "N",
            description = "Edge lists: the rows above the first edge, comments aside. Default: found from the content.")
    @Nullable
    Integer headerRows;

    @Option(
            names = "--skip-incomplete",
            description = "Edge lists: a row with an empty or missing end adds only the vertex that it names.")
    boolean skipIncomplete;

    @Option(
            names = "--accept",
            paramLabel = "CODE[,CODE]",
            description = "In a doubt with this code, the reading that it is about is meant. It is then a warning.")
    private List<String> accept = new ArrayList<>();

    @Option(names = "--strict", description = "Refuse the input at any warning about it that is not accepted.")
    boolean strict;

    public ReadOptions readOptions() {
        return ReadOptions.DEFAULTS.with(draft -> {
            draft.columns =
                    columns == null ? List.of() : List.of(columns.strip().split("\\s*,\\s*", -1));
            draft.delimiter = delimiter == null ? null : character(delimiter);
            draft.headerRows = headerRows;
            draft.skipIncomplete = skipIncomplete;
            draft.strict = strict;
            for (String codes : accept) {
                draft.accept(codes);
            }
        });
    }

    private static Character character(String name) {
        return switch (name) {
            case "tab", "\\t" -> '\t';
            case "blank" -> ' ';
            default -> {
                if (name.length() != 1) {
                    throw JobException.usage("--delimiter takes one character, 'tab' or 'blank', not '" + name + "'");
                }
                yield name.charAt(0);
            }
        };
    }
}
