package dev.vane.converter.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.IdTaker;
import dev.vane.converter.input.Place;
import dev.vane.converter.input.RandomInput;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.parse.NameDecoder;
import dev.vane.engine.memory.Arena;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Predicate;

/** One thread's view of a column of ids. */
final class IdColumn {
    private final Leaf leaf;
    private final Place place;
    private final Values values;
    private final Pages pages;
    private final IdTaker ids;
    private final NameDecoder names;
    private final Predicate<String> meansMissing;
    private boolean sawNull;
    private long number;
    private boolean isName;

    IdColumn(RandomInput file, Leaf leaf, Place row, Predicate<String> meansMissing, IdTaker ids, Arena arena) {
        this.meansMissing = meansMissing;
        this.leaf = leaf;
        this.ids = ids;
        place = finding -> row.error("in the column " + leaf.quoted() + ", " + finding);
        pages = new Pages(file, leaf, place, arena);
        values = pages.values;
        names = new NameDecoder(ids);
    }

    Pages pages() {
        return pages;
    }

    /** Goes to the next row. False if that has a null, an empty text or NaN. */
    boolean next() throws IOException {
        if (!pages.next()) {
            sawNull = true;
            return false;
        }
        number = values.number();
        isName = false;
        return leaf.meaning() == Leaf.Meaning.SIGNED || interpret();
    }

    /** Adds the row's id as the next end of an edge. */
    void add() {
        if (isName) {
            names.add(0);
        } else {
            ids.number(number);
        }
    }

    RuntimeException incomplete() {
        return Missing.end("the id is missing").at(place);
    }

    boolean sawNull() {
        return sawNull;
    }

    private boolean interpret() {
        return switch (leaf.meaning()) {
            case TEXT -> !isMissing(values.bytes(), values.length()) && hold(values.bytes(), values.length());
            case BYTES -> takeBytes(values.bytes(), values.length());
            case UNSIGNED -> takeUnsigned();
            case FLOAT -> takeFloat();
            case BIG_ENDIAN -> takeDecimal(new BigInteger(values.bytes(), 0, values.length()));
            case FRACTION -> throw place.error("the ids have decimals; save them as whole numbers, or give --columns");
            default -> takeUuid(ByteBuffer.wrap(values.bytes()));
        };
    }

    private boolean isMissing(byte[] text, int length) {
        return Missing.isWord(text, length) && meansMissing.test(new String(text, 0, length, UTF_8));
    }

    private boolean takeBytes(byte[] bytes, int length) {
        return (leaf.width() == 0 && names.isText(bytes, length))
                ? hold(bytes, length)
                : hold("0x" + HexFormat.of().formatHex(bytes, 0, length));
    }

    private boolean takeUnsigned() {
        number = leaf.width() == Integer.BYTES ? Integer.toUnsignedLong((int) number) : number;
        return number >= 0 || hold(Long.toUnsignedString(number));
    }

    private boolean takeFloat() {
        boolean single = leaf.width() == Float.BYTES;
        double value = single ? Float.intBitsToFloat((int) number) : Double.longBitsToDouble(number);
        if (Double.isNaN(value)) {
            return false;
        } else if (value != Math.rint(value) || Math.abs(value) >= (single ? 0x1p24 : 0x1p53)) {
            throw place.error("the id " + value
                    + " is a fraction or may have been rounded; save the ids as whole numbers, or give --columns");
        }
        number = (long) value;
        return true;
    }

    private boolean takeDecimal(BigInteger value) {
        number = value.longValue();
        return value.bitLength() < Long.SIZE || hold(value.toString());
    }

    private boolean takeUuid(ByteBuffer bytes) {
        return hold(new UUID(bytes.getLong(), bytes.getLong()).toString());
    }

    private boolean hold(String name) {
        return hold(name.getBytes(UTF_8), name.length());
    }

    private boolean hold(byte[] name, int length) {
        names.hold(0, name, length, place);
        isName = true;
        return length > 0;
    }
}
