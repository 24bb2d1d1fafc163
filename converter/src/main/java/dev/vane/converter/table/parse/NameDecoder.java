package dev.vane.converter.table.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IdTaker;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Letters;
import dev.vane.converter.input.Place;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.NoGraph;
import dev.vane.converter.table.Totals;
import dev.vane.engine.error.Choice;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;

/** Holds the two id fields of a row, and hands each on as a number if it is plainly written as one, else as UTF-8. */
public final class NameDecoder {
    private static final List<String> CODE_PAGES =
            List.of("windows-1252", "windows-1250", "windows-1251", "Shift_JIS", "GBK", "x-MacRoman");

    private static final int CONTROL = 1 << Totals.SEPARATORS.length();
    private static final int BEYOND_ASCII = 2 * CONTROL;
    private static final byte[] TRAITS = new byte[256];

    static {
        Arrays.fill(TRAITS, 0x80, TRAITS.length, (byte) BEYOND_ASCII);
        for (int letter = 0; letter < ' '; letter++) {
            TRAITS[letter] = (byte) (NoGraph.isControl(letter) ? CONTROL : 0);
        }
        for (int index = 0; index < Totals.SEPARATORS.length(); index++) {
            TRAITS[Totals.SEPARATORS.charAt(index)] = (byte) (1 << index);
        }
    }

    private final IdTaker ids;
    private final long[] separators = new long[2];
    private final byte[][] names = {new byte[32], new byte[32]};
    private final int[] lengths = new int[2];

    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private CharBuffer decoded = CharBuffer.allocate(0);

    public NameDecoder(IdTaker ids) {
        this.ids = ids;
    }

    public void hold(int end, byte[] field, int length, Place row) {
        if (length > IdEncoder.MAX_NAME_BYTES) {
            throw row.error("an id has " + length + " bytes, but the limit is " + IdEncoder.MAX_NAME_BYTES);
        } else if (length > names[end].length) {
            names[end] = new byte[2 * length];
        }
        System.arraycopy(field, 0, names[end], 0, length);
        int found = traitsOf(field, 0, length);
        if ((found & CONTROL) != 0) {
            throw controlIn(field, row);
        } else if ((found & BEYOND_ASCII) != 0 && !isUtf8(field, 0, length)) {
            throw notUtf8(Arrays.copyOf(field, length)).at(row);
        }
        separators[end] |= found;
        lengths[end] = length;
    }

    private static int traitsOf(byte[] text, int from, int to) {
        int found = 0;
        for (int at = from; at < to; at++) {
            found |= TRAITS[text[at] & 0xFF];
        }
        return found;
    }

    /** Only the user can tell which code page spells the id rightly. */
    private static Finding notUtf8(byte[] id) {
        Choice[] pages = CODE_PAGES.stream()
                .filter(Charset::isSupported)
                .map(page -> Choice.of(
                        "--encoding", page, "the id " + Cursor.quoteText(new String(id, Charset.forName(page)))))
                .toArray(Choice[]::new);
        return Cause.ENCODING.refusal(
                "the id " + Cursor.quoteText(new String(id, UTF_8))
                        + " is not UTF-8; --encoding names the file's code page",
                pages);
    }

    private static RuntimeException controlIn(byte[] field, Place row) {
        int at = 0;
        while (TRAITS[field[at] & 0xFF] != CONTROL) {
            at++;
        }
        return row.error("found the byte " + field[at] + " in an id; the file is damaged or is no text");
    }

    String quoted(int end) {
        return Cursor.quote(new String(names[end], 0, lengths[end], ISO_8859_1));
    }

    /** Whether bytes of no stated kind can stand as a name. */
    public boolean isText(byte[] bytes, int length) {
        return isText(bytes, 0, length, traitsOf(bytes, 0, length));
    }

    private boolean isText(byte[] bytes, int from, int to, int traits) {
        return (traits & CONTROL) == 0 && ((traits & BEYOND_ASCII) == 0 || isUtf8(bytes, from, to - from));
    }

    /** For an id that is not held, since it goes on from where it stands. False if {@link #hold} would refuse it. */
    boolean passes(int end, byte[] text, int from, int to) {
        int traits = traitsOf(text, from, to);
        separators[end] |= traits;
        return isText(text, from, to, traits);
    }

    public void add(int end) {
        if (!addNumber(names[end], lengths[end])) {
            ids.text(names[end], lengths[end]);
        }
    }

    private boolean addNumber(byte[] name, int length) {
        int start = length > 0 && name[0] == '-' ? 1 : 0;
        if (length == start || length - start > Letters.MOST_DIGITS || (name[start] == '0' && length > 1)) {
            return false;
        }
        long value = 0;
        for (int index = start; index < length; index++) {
            if (name[index] < '0' || name[index] > '9') {
                return false;
            }
            value = 10 * value + (name[index] - '0');
        }
        // Nineteen digits cannot wrap around to a positive value.
        boolean fits = value >= 0 || (start == 1 && value == Long.MIN_VALUE);
        if (fits) {
            ids.number(start == 1 ? -value : value);
        }
        return fits;
    }

    private boolean isUtf8(byte[] name, int from, int length) {
        if (decoded.capacity() < length) {
            decoded = CharBuffer.allocate(2 * length);
        }
        return !utf8.reset()
                .decode(ByteBuffer.wrap(name, from, length), decoded.clear(), true)
                .isError();
    }

    /** A bit for each of the {@link Totals#SEPARATORS} that some id at this end has held. */
    long separatorsAt(int end) {
        return separators[end] & (CONTROL - 1);
    }
}
