package dev.vane.spark.input;

import dev.vane.converter.input.Input;
import dev.vane.converter.input.TextInput;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/**
 * The lines of a file that start from byte {@code start} up to {@code end}. A file that is packed or in UTF-16 cannot be
 * entered midway, so its first range has all of it.
 *
 * @param counted whether the file's first row may count the others
 */
record TextRange(TableFile file, long start, long end, boolean counted) implements Serializable {
    Input open(Configuration hadoop) {
        boolean plain;
        try (Input stored = file.open(0, file.size(), hadoop)) {
            plain = stored.startsAsText();
        }
        if (plain) {
            return file.open(lineFrom(start, hadoop), lineFrom(end, hadoop), hadoop);
        }
        return start == 0 ? file.open(hadoop) : file.open(0, 0, hadoop);
    }

    /** Where the first line from this byte on starts. The LF of a CRLF may count as one, which is empty. */
    private long lineFrom(long place, Configuration hadoop) {
        if (place == 0 || place >= file.size()) {
            return Math.min(place, file.size());
        }
        try (Input rest = file.open(place - 1, file.size(), hadoop)) {
            byte[] bytes = new byte[1 << 12];
            for (long passed = 0; passed <= TextInput.MAX_LINE_BYTES; passed += bytes.length) {
                int count = rest.read(bytes, 0, bytes.length);
                for (int at = 0; at < count; at++) {
                    if (TextInput.isLineEnd(bytes[at])) {
                        return place + passed + at;
                    }
                }
                if (count < bytes.length) {
                    return file.size();
                }
            }
            throw rest.error("a line is longer than 1 MiB; is this a graph?");
        }
    }
}
