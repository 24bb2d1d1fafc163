package dev.vane.converter.build;

/**
 * Neighbouring entries of {@link PackedKeys} that are sorted together.
 *
 * @param base what to add to an entry to get its arc's key
 * @param bits the entries differ in this many low bits only
 */
record Piece(long from, long to, long base, int bits) {
    long size() {
        return to - from;
    }
}
