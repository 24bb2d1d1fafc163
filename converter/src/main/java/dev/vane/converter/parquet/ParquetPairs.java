package dev.vane.converter.parquet;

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
    private static final Set<Leaf.Meaning> KINDS =
            Set.of(Leaf.Meaning.SIGNED, Leaf.Meaning.UNSIGNED, Leaf.Meaning.TEXT, Leaf.Meaning.BYTES);

    private ParquetPairs() {}

    public static void read(Input input, CellSink sink, Path scratch, Job job) {
        try (RandomInput file = RandomInput.of(input, scratch);
                Arena arena = job.newArena()) {
            Footer footer = new Footer(file, (leaves, chunks, rows) -> chooseBoth(leaves, file), arena);
            footer.read();
            if (footer.groupCount() == 0) {
                return;
            }
            Column first = new Column(file, footer.columns().get(0), arena);
            Column second = new Column(file, footer.columns().get(1), arena);
            for (long group = 0; group < footer.groupCount(); group++) {
                long rows = footer.rowsBefore(group + 1) - footer.rowsBefore(group);
                first.pages.begin(footer.chunk(group, 0));
                second.pages.begin(footer.chunk(group, 1));
                Damage.guard(file, "row group " + (group + 1), () -> {
                    for (long row = 0; row < rows; row++) {
                        first.passNext(sink);
                        second.passNext(sink);
                    }
                    first.pages.requireEnd();
                    second.pages.requireEnd();
                });
            }
        }
    }

    private static int[] chooseBoth(List<Leaf> leaves, RandomInput file) {
        if (leaves.size() != 2 || leaves.stream().anyMatch(leaf -> !KINDS.contains(leaf.meaning()))) {
            throw file.error("it must have two columns, of whole numbers or text");
        }
        return new int[] {0, 1};
    }

    private static final class Column {
        private final RandomInput file;
        private final Leaf leaf;
        private final Values values;
        private final Pages pages;

        Column(RandomInput file, Leaf leaf, Arena arena) {
            this.file = file;
            this.leaf = leaf;
            values = new Values(leaf, file::error, arena);
            pages = new Pages(file, leaf, values, arena);
        }

        void passNext(CellSink sink) throws IOException {
            if (!pages.next()) {
                throw file.error("the column " + leaf.quoted() + " has a null");
            } else if (leaf.holdsBytes()) {
                sink.text(values.bytes(), 0, values.length());
            } else if (leaf.meaning() == Leaf.Meaning.UNSIGNED) {
                sink.unsigned(values.number());
            } else {
                sink.number(values.number());
            }
        }
    }
}
