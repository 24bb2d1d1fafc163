package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.engine.graph.VertexNames;

/** Ids from 2^63 on are stored as text, but formats with unsigned integers keep them as numbers. */
final class WideNumbers {
    private static final String GREATEST = Long.toUnsignedString(-1);

    private WideNumbers() {}

    /** Whether the names are text, and each is a plainly written number below 2^64. */
    static boolean areAll(VertexNames names) {
        if (!(names instanceof VertexNames.Text text)) {
            return false;
        }
        for (int vertex = 0; vertex + 1L < text.offsets().length(); vertex++) {
            long start = text.offsets().get(vertex);
            int length = (int) (text.offsets().get(vertex + 1L) - start);
            String name = length > GREATEST.length()
                    ? ""
                    : ISO_8859_1.decode(text.utf8().buffer(start, length)).toString();
            if (name.isEmpty()
                    || !name.chars().allMatch(letter -> letter >= '0' && letter <= '9')
                    || (length > 1 && name.startsWith("0"))
                    || (length == GREATEST.length() && name.compareTo(GREATEST) > 0)) {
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
