package dev.vane.converter.ids;

/** Takes ids, one at a time. */
public interface IdTaker {
    void number(long id);

    /** Takes UTF-8 without zero bytes, of at most {@link IdEncoder#MAX_NAME_BYTES}. */
    void text(byte[] name, int length);
}
