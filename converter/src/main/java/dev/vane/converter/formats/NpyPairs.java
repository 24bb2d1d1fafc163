package dev.vane.converter.formats;

import dev.vane.converter.input.CellSink;
import dev.vane.converter.input.Input;
import java.nio.charset.StandardCharsets;

/** Reads a NumPy array of two columns in the order of its rows. */
public final class NpyPairs {
    private NpyPairs() {}

    public static boolean isArray(Input input) {
        return input.has(0, NpyArray.MAGIC);
    }

    public static void read(Input input, CellSink sink) {
        NpyArray array = new NpyArray(input);
        long cells = array.requireIds(true);
        if (!array.hasShape(2) || array.size(1) != 2) {
            throw array.error("its shape is " + array.shapeText() + ", but it must have two columns");
        } else if (array.isColumnMajor()) {
            throw array.error("it is stored by columns; save numpy.ascontiguousarray of it");
        }
        for (; cells > 0; cells--) {
            if (array.isText()) {
                byte[] text = array.nextText().getBytes(StandardCharsets.UTF_8);
                sink.text(text, 0, text.length);
            } else if (array.isUnsigned()) {
                sink.unsigned(array.nextNumber());
            } else {
                sink.number(array.nextNumber());
            }
        }
        array.requireEnd();
    }
}
