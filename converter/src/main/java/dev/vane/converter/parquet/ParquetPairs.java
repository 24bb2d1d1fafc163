package dev.vane.converter.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.input.CellSink;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.RandomInput;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Reads a Parquet table of two columns in the order of its rows, on one thread. */
public final class ParquetPairs {
    private static final Set<Leaf.Meaning> KINDS = Set.of(
            Leaf.Meaning.SIGNED, Leaf.Meaning.UNSIGNED, Leaf.Meaning.TEXT, Leaf.Meaning.BYTES, Leaf.Meaning.FRACTION);

    private ParquetPairs() {}

    public static void read(Input input, CellSink sink, Path scratch, Job job) {
        try (RandomInput file = RandomInput.of(input, scratch);
                Arena arena = job.newArena()) {
            Footer footer = new Footer(file, (leaves, chunks, rows) -> chooseBoth(leaves, file), arena);
            footer.read();
            if (footer.groupCount() == 0) {
                return;
            }
            Pages first = new Pages(file, footer.columns().get(0), file::error, arena);
            Pages second = new Pages(file, footer.columns().get(1), file::error, arena);
            for (long group = 0; group < footer.groupCount(); group++) {
                long rows = footer.rowsBefore(group + 1) - footer.rowsBefore(group);
                first.begin(footer.chunk(group, 0));
                second.begin(footer.chunk(group, 1));
                Damage.guard(file, "row group " + (group + 1), () -> {
                    for (long row = 0; row < rows; row++) {
                        passNext(first, sink, file);
                        passNext(second, sink, file);
                    }
                    first.requireEnd();
                    second.requireEnd();
                });
            }
        }
    }

    private static int[] chooseBoth(List<Leaf> leaves, RandomInput file) {
        if (leaves.size() != 2 || leaves.stream().anyMatch(leaf -> !KINDS.contains(leaf.meaning()))) {
            throw file.error("it must have two columns, of numbers or text");
        }
        return new int[] {0, 1};
    }

    private static void passNext(Pages column, CellSink sink, RandomInput file) throws IOException {
        if (!column.next()) {
            throw file.error("the column " + column.leaf.quoted() + " has a null");
        } else if (column.leaf.meaning() == Leaf.Meaning.FRACTION) {
            byte[] text = WeightValues.decimalOf(column).toString().getBytes(UTF_8);
            sink.text(text, 0, text.length);
        } else if (column.leaf.holdsBytes()) {
            sink.text(column.values.bytes(), 0, column.values.length());
        } else if (column.leaf.meaning() == Leaf.Meaning.UNSIGNED) {
            sink.unsigned(column.values.number());
        } else {
            sink.number(column.values.number());
        }
    }
}
