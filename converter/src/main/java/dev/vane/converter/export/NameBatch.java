package dev.vane.converter.export;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;

/** Looks up the names of a batch of vertices, in loops so short that their cache misses overlap. A negative vertex stands for 0. */
final class NameBatch {
    /** The names if they are numbers, and else where their texts start. */
    final long[] values = new long[Cells.BATCH];

    private final VertexNames names;

    NameBatch(VertexNames names) {
        this.names = names;
    }

    /** Fills the {@link #values}, and brings texts into the cache. */
    long[] gather(int[] vertices, int count) {
        if (names instanceof VertexNames.Range range) {
            for (int index = 0; index < count; index++) {
                values[index] = range.first() + vertices[index];
            }
        } else if (names instanceof VertexNames.Numbers numbers) {
            gather(numbers.ids(), vertices, count);
        } else if (names instanceof VertexNames.Text text) {
            gather(text.offsets(), vertices, count);
            fetchTexts(text, vertices, count);
        }
        return values;
    }

    private void gather(LongArray entries, int[] vertices, int count) {
        for (int index = 0, end = entries.length() == 0 ? 0 : count; index < end; index++) {
            values[index] = entries.get(Math.max(0, vertices[index]));
        }
    }

    private void fetchTexts(VertexNames.Text text, int[] vertices, int count) {
        ByteArray utf8 = text.utf8();
        LongArray offsets = text.offsets();
        long sum = 0;
        for (int index = 0, rows = utf8.length() == 0 ? 0 : count; index < rows; index++) {
            long end = offsets.get(Math.max(0, vertices[index]) + 1L);
            sum += end > values[index] ? utf8.get(values[index]) + utf8.get(end - 1) : 0;
        }
        OffHeapArray.use(sum);
    }
}
