package dev.vane.converter.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.Place;
import dev.vane.converter.reading.WeightColumn;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Makes weights of the values of a column. */
final class WeightValues {
    /** For weights that are saved as text. */
    private static final WeightColumn POINTS = new WeightColumn(0, 0, '.', false);

    private WeightValues() {}

    /** Goes to the column's next row. */
    static void next(Pages column, Weight weight, Place row) throws IOException {
        Leaf leaf = column.leaf;
        Values values = column.values;
        if (!column.next()) {
            weight.parse("", '.', row);
            return;
        }
        boolean isShort = leaf.width() == Integer.BYTES;
        switch (leaf.meaning()) {
            case SIGNED -> weight.set(values.number(), false, row);
            case UNSIGNED ->
                weight.set(isShort ? Integer.toUnsignedLong((int) values.number()) : values.number(), true, row);
            case FLOAT ->
                weight.set(
                        isShort
                                ? Float.intBitsToFloat((int) values.number())
                                : Double.longBitsToDouble(values.number()),
                        isShort,
                        row);
            case FRACTION, BIG_ENDIAN -> weight.set(decimalOf(column), row);
            default -> POINTS.parse(weight, new String(values.bytes(), 0, values.length(), UTF_8), row);
        }
    }

    static BigDecimal decimalOf(Pages column) {
        Values values = column.values;
        return column.leaf.holdsBytes()
                ? new BigDecimal(new BigInteger(values.bytes(), 0, values.length()), column.leaf.scale())
                : BigDecimal.valueOf(values.number(), column.leaf.scale());
    }
}
