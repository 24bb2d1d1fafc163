package dev.vane.converter.formats;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.RowWeights;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.BinaryInput;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Place;
import dev.vane.converter.reading.Header;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One array in NumPy's format, which is read value by value in the order of the file. */
final class NpyArray {
    static final String MAGIC = "\223NUMPY";

    private static final int BUFFERED_WEIGHTS = 1 << 12;
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(\\w)(\\d{0,9})");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\dL,\\s]{0,200})\\)");

    private final Input input;
    private final BinaryInput values;
    private final char kind;
    private final int width;
    private final boolean columnMajor;
    private final long[] shape;

    NpyArray(Input input) {
        this.input = input;
        if (!input.has(0, MAGIC)) {
            throw input.error("this is no NumPy array");
        }
        values = new BinaryInput(input, ByteOrder.LITTLE_ENDIAN);
        String header = readHeader(values, input);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (!order.find() || !sizes.find()) {
            throw input.error("its NumPy header is damaged; download or copy it again");
        } else if (!type.find()) {
            throw input.error("this NumPy array has fields; save its two id columns as a plain array");
        }
        kind = type.group(2).charAt(0);
        width = (int) Math.max(0, Header.number(type.group(3)));
        columnMajor = order.group(1).equals("True");
        shape = Header.numbers(sizes.group(1).replaceAll("[L,\\s]", " "));
        values.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private static String readHeader(BinaryInput values, Input input) {
        long version = values.next(Long.BYTES) >>> (MAGIC.length() * Byte.SIZE);
        if (version < 1 || version > 3) {
            throw input.error("this is a version of NumPy's format that Vane does not know");
        }
        StringBuilder header = new StringBuilder();
        int lengthBytes = version == 1 ? Short.BYTES : Integer.BYTES;
        for (long left = values.next(lengthBytes, MAX_HEADER_BYTES, "the header's length"); left > 0; left--) {
            header.append((char) values.next(1));
        }
        return header.toString();
    }

    /** Refuses all but whole numbers and, if {@code textToo}, text. Returns the number of values. */
    long requireIds(boolean textToo) {
        boolean whole = (kind == 'i' || kind == 'u') && Integer.bitCount(width) == 1 && width <= Long.BYTES;
        if (kind == 'O') {
            throw input.error("this NumPy array holds pickled objects, which Vane never loads; save it as integers");
        } else if (!whole && !(textToo && isText())) {
            throw input.error(
                    "this NumPy array holds '" + kind + width + "' and no ids; save it with .astype('int64')");
        }
        long count = 1;
        for (long size : shape) {
            if (size > 2 * Csr.MAX_EDGES / Math.max(1, count)) {
                throw input.error("its shape " + shapeText() + " is past the limit of " + Csr.MAX_EDGES + " edges");
            }
            count *= size;
        }
        long bytes = count * width * (kind == 'U' ? Integer.BYTES : 1);
        if (input.size() != Input.UNKNOWN_SIZE && input.size() < bytes) {
            throw input.error("its shape " + shapeText() + " needs " + bytes + " bytes, but it has only " + input.size()
                    + "; it is cut short, so download or copy it again");
        }
        return count;
    }

    boolean isText() {
        return (kind == 'U' || kind == 'S') && width > 0 && width <= IdEncoder.MAX_NAME_BYTES / Integer.BYTES;
    }

    boolean isUnsigned() {
        return kind == 'u';
    }

    boolean hasShape(int dimensions) {
        return shape.length == dimensions;
    }

    long size(int dimension) {
        return shape[dimension];
    }

    boolean isColumnMajor() {
        return columnMajor;
    }

    String shapeText() {
        return Arrays.toString(shape).replace('[', '(').replace(']', ')');
    }

    long nextNumber() {
        int unused = kind == 'u' ? 0 : Long.SIZE - width * Byte.SIZE;
        return values.next(width) << unused >> unused;
    }

    /** Reads all values of a list of numbers or truths. Of any other array it reads none, and finds no zeros. */
    void forEachZero(LongConsumer visitor) {
        if ("biuf".indexOf(kind) >= 0 && Integer.bitCount(width) == 1 && width <= Long.BYTES && hasShape(1)) {
            int ignored = Long.SIZE - width * Byte.SIZE + (kind == 'f' ? 1 : 0);
            for (long index = 0; index < shape[0]; index++) {
                if (values.next(width) << ignored == 0) {
                    visitor.accept(index);
                }
            }
        }
    }

    /** Reads all values of a list as the weights of the store's edges. */
    void readWeights(RowWeights weights, Job job) {
        boolean isNumber = ("biu".indexOf(kind) >= 0 && Integer.bitCount(width) == 1 && width <= Long.BYTES)
                || (kind == 'f' && (width == Float.BYTES || width == Double.BYTES));
        if (!hasShape(1) || !(isNumber || isText())) {
            throw error("this NumPy array holds '" + kind + width + "' in the shape " + shapeText()
                    + ", but weights are a list of integers, floats of 32 or 64 bits, or texts");
        }
        try (Arena arena = job.newArena()) {
            EdgeBuffer buffer = new EdgeBuffer(arena);
            Weight weight = new Weight();
            long[] done = {0};
            Place place = finding -> error("at position " + done[0] + ", " + finding);
            while (done[0] < shape[0]) {
                long first = done[0];
                for (; done[0] < Math.min(shape[0], first + BUFFERED_WEIGHTS); done[0]++) {
                    nextWeight(weight, place);
                    buffer.weigh((int) (done[0] - first), weight);
                }
                weights.write(first, buffer, (int) (done[0] - first));
            }
        }
    }

    private void nextWeight(Weight weight, Place place) {
        if (isText()) {
            weight.parse(nextText(), '.', place);
        } else if (kind != 'f') {
            weight.set(nextNumber(), isUnsigned(), place);
        } else if (width == Float.BYTES) {
            weight.set(Float.intBitsToFloat((int) nextNumber()), true, place);
        } else {
            weight.set(Double.longBitsToDouble(nextNumber()), false, place);
        }
    }

    /** Without the zeros that fill it up. */
    String nextText() {
        int[] letters = new int[width];
        int length = 0;
        for (int index = 0; index < width; index++) {
            letters[index] = (int)
                    (kind == 'U'
                            ? values.next(Integer.BYTES, Character.MAX_CODE_POINT, "a letter")
                            : values.next(1, 0x7F, "an ASCII letter"));
            length = letters[index] == 0 ? length : index + 1;
        }
        return new String(letters, 0, length);
    }

    void requireEnd() {
        values.requireEnd("it may hold several arrays, so save the edges alone");
    }

    JobException error(String finding) {
        return input.error(finding);
    }
}
