package dev.vane.converter.ids;

import dev.vane.converter.input.Letters;
import dev.vane.engine.memory.LongArray;

/** The hashes of one {@link IdTable}. Its {@code salt} differs from run to run, so that no file can make all its ids collide. */
record IdHash(long salt) {
    private static final long ODD = 0x9E37_79B9_7F4A_7C15L;

    /** Its product with {@link #ODD} is 1. */
    private static final long INVERSE = 0xF1DE_83E1_9937_733DL;

    /** No two numbers have the same. */
    long ofNumber(long number) {
        return foldHalves(foldHalves(foldHalves(number + salt) * ODD) * ODD);
    }

    long numberOf(long hash) {
        return foldHalves(foldHalves(foldHalves(hash) * INVERSE) * INVERSE) - salt;
    }

    private static long foldHalves(long value) {
        return value ^ (value >>> Integer.SIZE);
    }

    /** On the way it copies the text to whole words, and fills the last up with zeros. */
    long ofText(byte[] text, int from, int length, LongArray copy, long first) {
        long hash = salt + length;
        long index = first;
        int end = from + length;
        int at = from;
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            long word = Letters.word(text, at);
            copy.set(index++, word);
            hash = scramble(hash ^ word);
        }
        if (at < end) {
            long word = lastWord(text, at, end);
            copy.set(index, word);
            hash = scramble(hash ^ word);
        }
        return hash;
    }

    /** Of 1 to 7 bytes. */
    private static long lastWord(byte[] text, int from, int to) {
        if (to >= Long.BYTES) {
            return Letters.word(text, to - Long.BYTES) >>> ((from - to) * Byte.SIZE);
        }
        long word = 0;
        for (int at = to - 1; at >= from; at--) {
            word = word << Byte.SIZE | (text[at] & 0xFF);
        }
        return word;
    }

    /** With both halves of the product, no change to a word has an effect that is the same under every salt. */
    private static long scramble(long value) {
        return value * ODD ^ Math.multiplyHigh(value, ODD);
    }

    /** By the high bits, since a shard goes by the low ones. */
    static int shardOf(long hash, int shards) {
        return (int) (((hash >>> Integer.SIZE) * shards) >>> Integer.SIZE);
    }
}
