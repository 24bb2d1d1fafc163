package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;

/**
 * Sets and clears the direction bits of a range of vertices that one thread owns. Only the first and the last word are
 * shared with other threads, so only they need atomic operations.
 */
public final class OwnedBits {
    private final Csr graph;
    private final BitArray tails;
    private long firstWord;
    private long lastWord;

    public OwnedBits(Problem problem) {
        graph = problem.graph;
        tails = problem.tails;
    }

    public void take(int fromVertex, int toVertex) {
        firstWord = graph.begin(fromVertex) >>> 6;
        lastWord = graph.begin(toVertex) >>> 6;
    }

    /** Sets a bit that is clear. */
    public void set(long slot) {
        add(slot >>> 6, 1L << slot);
    }

    /** Clears bits that are set, all in the word of {@code slot} and from it on. */
    public void clear(long slot, long bits) {
        add(slot >>> 6, -(bits << slot));
    }

    /** Clears those of these bits of one word that are set, and returns how many they were. */
    public int clearAny(long word, long bits) {
        long set = tails.word(word) & bits;
        add(word, -set);
        return Long.bitCount(set);
    }

    /** Sets the first so many bits of {@code [from, to)}, and clears the others. */
    void setOnlyFirst(long count, long from, long to) {
        for (long word = from >>> 6; word << 6 < to; word++) {
            long wanted = count > 0 && word << 6 < from + count ? BitArray.maskOf(word, from, from + count) : 0;
            add(word, wanted - (tails.word(word) & BitArray.maskOf(word, from, to)));
        }
    }

    private void add(long word, long difference) {
        if (word == firstWord || word == lastWord) {
            tails.addToWordAtomically(word, difference);
        } else {
            tails.setWord(word, tails.word(word) + difference);
        }
    }
}
