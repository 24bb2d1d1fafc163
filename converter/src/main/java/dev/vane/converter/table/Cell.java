package dev.vane.converter.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.IdTaker;

/** One cell of a row: empty, a number or a text. */
public final class Cell implements IdTaker {
    private static final int EMPTY = -1;
    private static final int NUMBER = 0;

    private byte[] bytes = new byte[32];
    private long number;

    /** That of a text, or else one of the two kinds above. */
    private int length = EMPTY;

    @Override
    public void number(long id) {
        number = id;
        length = NUMBER;
    }

    @Override
    public void text(byte[] name, int letters) {
        bytes = letters > bytes.length ? new byte[2 * letters] : bytes;
        System.arraycopy(name, 0, bytes, 0, letters);
        length = letters == 0 ? EMPTY : letters;
    }

    public void clear() {
        length = EMPTY;
    }

    public boolean isEmpty() {
        return length == EMPTY;
    }

    /** Whether it is a text that spells no number in any way. */
    public boolean isWord() {
        return length > 0 && bytes[0] > '9';
    }

    /** Whether it is a word such as NA, or the -1 that stands for one among whole numbers. */
    public boolean mayMarkNothing() {
        return length == NUMBER ? number == -1 : Missing.isWord(bytes, length);
    }

    /** It must not be empty. */
    public void passTo(IdTaker taker) {
        if (length == NUMBER) {
            taker.number(number);
        } else {
            taker.text(bytes, length);
        }
    }

    @Override
    public String toString() {
        return length == NUMBER ? Long.toString(number) : new String(bytes, 0, Math.max(0, length), UTF_8);
    }
}
