package dev.vane.converter.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.RandomInput;
import dev.vane.converter.table.guess.NamedColumns;
import dev.vane.converter.table.guess.TableSample;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** Spells out the first cells of a column, for the choice among the columns. */
final class FirstCells {
    private static final int LONGEST_CELL = 200;

    private FirstCells() {}

    /** None if they cannot be read. That is reported only if the column is chosen. */
    static List<String> of(RandomInput file, Leaf leaf, Supplier<Footer.Chunk> chunk, long rows, Job job) {
        int count = (int) Math.min(TableSample.ROWS, rows);
        if (!leaf.mayBeId()) {
            return Collections.nCopies(count, NamedColumns.NO_ID);
        }
        List<String> cells = new ArrayList<>();
        try (Arena arena = job.newArena()) {
            Pages pages = new Pages(file, leaf, file::error, arena);
            Damage.guard(file, "its first rows", () -> {
                pages.begin(chunk.get());
                while (cells.size() < count) {
                    cells.add(pages.next() ? spelled(leaf, pages.values) : "");
                }
            });
            return cells;
        } catch (JobException unreadable) {
            if (unreadable.kind() != JobException.Kind.BAD_INPUT) {
                throw unreadable;
            }
            return List.of();
        }
    }

    private static String spelled(Leaf leaf, Values values) {
        int length = leaf.holdsBytes() ? Math.min(LONGEST_CELL, values.length()) : 0;
        return switch (leaf.meaning()) {
            case SIGNED -> Long.toString(values.number());
            case UNSIGNED ->
                leaf.width() == Integer.BYTES
                        ? Integer.toUnsignedString((int) values.number())
                        : Long.toUnsignedString(values.number());
            case FLOAT ->
                NamedColumns.spelled(
                        leaf.width() == Float.BYTES
                                ? Float.intBitsToFloat((int) values.number())
                                : Double.longBitsToDouble(values.number()));
            case BIG_ENDIAN -> new BigInteger(values.bytes(), 0, length).toString();
            default -> new String(values.bytes(), 0, length, ISO_8859_1);
        };
    }
}
