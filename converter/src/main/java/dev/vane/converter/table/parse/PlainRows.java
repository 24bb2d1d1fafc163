package dev.vane.converter.table.parse;

import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IdSink;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Letters;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.WeightColumn;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The short cut of an {@link EdgeListParser}. It passes runs of rows that are beyond doubt, in loops that keep all in registers, and stops at
 * any row that has something to note or to refuse. Its ids are those that the long way gives.
 */
final class PlainRows {
    private static final int REFUSED = -1;

    /** Above the blanks, the quote, the comma and the control letters, and below the letters of most ids. */
    private static final char FIRST_ORDINARY = '-';

    private final Table table;
    private final @Nullable WeightColumn weights;
    private final int weightPlace;
    private final Weight weight = new Weight();
    private final NameDecoder names;
    private final IdSink encoder;
    private final boolean passesTexts;
    private final int delimiter;

    /** What ends a field too, and what pads one too. */
    private final int twin;

    private final int padding;
    /** What stands before a quote within quotes. */
    private final int escape;

    private final boolean startsWithIds;
    private final long[] ids = new long[IdEncoder.RUN];

    /** The first letter of each end's name in the header, above its length. */
    private final int[] headerWords = new int[2];

    // Of the field that was passed last.
    private int fieldFrom;
    private int fieldTo;
    private boolean isOrdinary;

    PlainRows(Table table, @Nullable WeightColumn weights, NameDecoder names, IdSink encoder, boolean passesTexts) {
        this.passesTexts = passesTexts;
        this.table = table;
        this.names = names;
        this.encoder = encoder;
        delimiter = table.dialect().delimiter();
        twin = delimiter == RowSplitter.BLANKS ? '\t' : delimiter;
        padding = delimiter == '\t' ? ' ' : '\t';
        escape = table.dialect().backslashes() ? '\\' : '"';
        this.weights = weights;
        weightPlace = weights == null ? -1 : weights.place();
        startsWithIds = table.first() == 0 && table.second() == 1 && weights == null;
        for (int end = 0; end < 2 && table.header().size() > table.lastColumn(); end++) {
            String word = table.header().get(end == 0 ? table.first() : table.second());
            headerWords[end] = word.isEmpty() ? 0 : (byte) word.charAt(0) << 24 | word.length();
        }
    }

    /** False if the next row needs the long way. Unless {@code extras} is negative, so many filled fields must follow the ids. */
    boolean pass(Cursor block, int extras) {
        int count = startsWithIds && extras <= 0 ? passPairs(block) : 0;
        count = count > 0 ? count : passRows(block, extras);
        if (count > 0) {
            encoder.addAll(ids, count, block.bytes());
        }
        return count > 0;
    }

    /** For rows of nothing but two numbers. Returns the number of ids. */
    private int passPairs(Cursor block) {
        byte[] text = block.bytes();
        long[] found = ids;
        int at = block.position();
        int count = 0;
        for (int length = block.length(); count < IdEncoder.RUN && at < length; count += 2) {
            int firstDigits = Letters.digitsAt(text, at);
            int gap = text[at + firstDigits];
            int second = at + firstDigits + 1;
            int secondDigits = Letters.digitsAt(text, second);
            int end = second + secondDigits;
            end += text[end] == '\r' ? 1 : 0;
            long firstId = numberAt(text, at, firstDigits);
            long secondId = numberAt(text, second, secondDigits);
            if ((gap != delimiter && gap != twin) || text[end] != '\n' || end >= length || (firstId | secondId) < 0) {
                break;
            }
            found[count] = firstId;
            found[count + 1] = secondId;
            at = end + 1;
        }
        block.skipLines(count / 2, at);
        return count;
    }

    /** Negative if these digits are none or too many, or start with a zero, which makes them a name of their own. */
    private static long numberAt(byte[] text, int at, int digits) {
        return (char) (digits - 1) >= Letters.MOST_DIGITS || (text[at] == '0' && digits > 1)
                ? REFUSED
                : Letters.numberAt(text, at, digits);
    }

    private int passRows(Cursor block, int extras) {
        int at = block.position();
        int count = 0;
        for (int next;
                count < IdEncoder.RUN && (next = passRow(block.bytes(), at, block.length(), extras, count)) != REFUSED;
                count += 2) {
            at = next;
        }
        block.skipLines(count / 2, at);
        return count;
    }

    /** Puts its ids at this index, and returns where the next row starts. */
    private int passRow(byte[] text, int start, int length, int extras, int index) {
        int letter = text[start];
        if (letter <= ' '
                ? letter >= 0 || (letter & 0xFF) == TextInput.BYTE_ORDER_MARK.charAt(0)
                : Comments.isMark(letter)) {
            return REFUSED;
        }
        int filled = 0;
        int at = start;
        for (int column = 0; ; column++) {
            at = passField(text, at);
            if (at == REFUSED || at >= length) {
                return REFUSED;
            } else if (column == table.first() || column == table.second()) {
                if (!takeId(text, column == table.first() ? 0 : 1, index)) {
                    return REFUSED;
                }
            } else if (column == weightPlace) {
                if (weights == null || !weights.parsePlain(weight, text, fieldFrom, fieldTo)) {
                    return REFUSED;
                }
                encoder.weigh(index / 2, weight);
            } else if (column == 0 && (text[fieldFrom] | ' ') == 't' && mayBeTotal(text)) {
                return REFUSED;
            }
            filled += column > table.lastColumn() && fieldTo > fieldFrom ? 1 : 0;
            letter = text[at++];
            if (TextInput.isLineEnd(letter)) {
                boolean isWhole = column >= table.lastColumn()
                        && (extras < 0 || filled == extras)
                        && (weights == null || (column >= weightPlace && column < weights.mostFields()));
                return !isWhole ? REFUSED : letter == '\r' && at < length && text[at] == '\n' ? at + 1 : at;
            }
            for (letter = text[at]; letter == ' ' || letter == padding; ) {
                letter = text[++at];
            }
        }
    }

    private boolean mayBeTotal(byte[] text) {
        int length = Table.TOTAL.length();
        return fieldTo - fieldFrom == length || (fieldTo - fieldFrom > length && Cursor.isBlank(text[fieldTo - 1]));
    }

    /** Returns the place of the delimiter or the line end that follows it. */
    private int passField(byte[] text, int start) {
        boolean isQuoted = text[start] == '"';
        int last = isQuoted ? '"' : delimiter;
        int other = isQuoted ? escape : twin;
        fieldFrom = isQuoted ? start + 1 : start;
        int at = nextUnusual(text, fieldFrom, isQuoted ? escape : delimiter);
        int letter = text[at];
        isOrdinary = letter == last || letter == other || TextInput.isLineEnd(letter);
        at = isOrdinary ? at : Letters.fieldEnd(text, at, last, other);
        fieldTo = at;
        return !isQuoted ? at : text[at] == '"' && endsField(text[at + 1]) ? at + 1 : REFUSED;
    }

    private boolean endsField(int letter) {
        return letter == delimiter || letter == twin || TextInput.isLineEnd(letter);
    }

    /** The next letter that is not ordinary, or is this one. */
    private static int nextUnusual(byte[] text, int from, int letter) {
        for (int at = from; ; at += Long.BYTES) {
            long word = Letters.word(text, at);
            long marks = Letters.outsideFrom(word, FIRST_ORDINARY)
                    | Letters.equalTo(word, ';')
                    | Letters.equalTo(word, letter);
            if (marks != 0) {
                return at + Letters.before(marks);
            }
        }
    }

    /** Takes the field that was passed last. */
    private boolean takeId(byte[] text, int end, int index) {
        int from = fieldFrom;
        int length = fieldTo - from;
        int letter = text[from];
        long number = length <= Letters.MOST_DIGITS && Letters.digitsAt(text, from) == length
                ? numberAt(text, from, length)
                : REFUSED;
        ids[index + end] = number >= 0 ? number : IdEncoder.textAt(from, length);
        return number >= 0
                || (passesTexts
                        && length > 0
                        && length <= IdEncoder.MAX_NAME_BYTES
                        && letter != '-'
                        && !Comments.isMark(letter)
                        && !Missing.mayBeWord(letter, length)
                        && (letter << 24 | length) != headerWords[end]
                        && (isOrdinary
                                || (!Cursor.isBlank(text[fieldTo - 1]) && names.passes(end, text, from, fieldTo))));
    }
}
