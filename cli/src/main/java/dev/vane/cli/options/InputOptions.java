package dev.vane.cli.options;

import dev.vane.converter.formats.Formats;
import dev.vane.converter.input.Origin;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to read a text graph, shared by the commands that read one. */
public final class InputOptions implements OptionGroup {
    @Option(
            names = "--format",
            paramLabel = "F",
            description = "One of the formats that 'vane convert --help' lists. Default: found from the content.")
    private @Nullable String format;

    @Option(names = "--member", paramLabel = "NAME", description = "The file to read in an archive; * matches shards.")
    private @Nullable String member;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The text's code page, such as windows-1250. Default: UTF-8, or what a byte-order mark says.")
    private @Nullable String encoding;

    @Mixin
    private TableOptions table = new TableOptions();

    @Option(
            names = "--vertices",
            paramLabel = "N",
            description = "Edge lists: the vertices are 0 to N-1 or 1 to N, with or without edges.")
    private @Nullable Long vertices;

    @Option(names = "--drop-zeros", description = "Matrix Market and SciPy: a stored zero is no edge.")
    private boolean dropZeros;

    @Option(
            names = "--bipartite",
            description =
                    "The two columns, or the rows and columns of a matrix, are different vertices even by equal ids.")
    private boolean bipartite;

    @Option(
            names = "--marked-ids",
            description = "Edge lists: ids may start with # or %%; a comment needs a blank after that.")
    private boolean markedIds;

    @Option(names = "--multigraph", description = "Each row is an edge of its own, even a repeat or a loop.")
    private boolean multigraph;

    /** The files that these inputs stand for. */
    public Stream<Path> filesOf(List<Path> inputs) {
        return inputs.stream().flatMap(input -> Origin.of(input, member).files());
    }

    /** Differs for options that may give different graphs. */
    @Override
    public String toString() {
        return Arrays.asList(
                        format,
                        member,
                        encoding,
                        table.columns,
                        table.delimiter,
                        table.headerRows,
                        vertices,
                        dropZeros,
                        bipartite,
                        table.skipIncomplete,
                        markedIds,
                        multigraph,
                        table.readOptions().accepted())
                .toString();
    }

    public ReadOptions readOptions() {
        return table.readOptions().with(draft -> {
            draft.format = format == null ? null : Formats.named(format);
            draft.member = member;
            draft.encoding = encoding == null ? null : charset(encoding);
            draft.vertices = vertices;
            draft.dropZeros = dropZeros;
            draft.bipartite = bipartite;
            draft.markedIds = markedIds;
            draft.multigraph = multigraph;
        });
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw JobException.usage("there is no encoding '" + name + "'; try one such as windows-1252 or Shift_JIS");
        }
    }
}
