package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.engine.graph.VertexNames;

/** Ids from 2^63 on are stored as text, but formats with unsigned integers keep them as numbers. */
final class WideNumbers {

    private WideNumbers() {}

    /** Whether the names are text, and each is a plainly written number below 2^64. */
    static boolean areAll(VertexNames names) {
        if (!(names instanceof VertexNames.Text text)) {
            return false;
        }
        for (int vertex = 0; vertex + 1L < text.offsets().length(); vertex++) {
            long start = text.offsets().get(vertex);
            int length = (int) (text.offsets().get(vertex + 1L) - start);
            String name = ISO_8859_1.decode(text.utf8().buffer(start, length)).toString();
            // Any other name gives some value too, but is not how that is written.
            if (!name.equals(Long.toUnsignedString(valueOf(text, vertex)))) {
                return false;
            }
        }
        return true;
    }

    static long valueOf(VertexNames.Text names, int vertex) {
        long value = 0;
        for (long at = names.offsets().get(vertex); at < names.offsets().get(vertex + 1L); at++) {
            value = 10 * value + names.utf8().get(at) - '0';
        }
        return value;
    }
}
