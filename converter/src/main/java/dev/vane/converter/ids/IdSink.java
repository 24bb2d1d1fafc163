package dev.vane.converter.ids;

/** Takes the ids of rows, two for each edge. */
public interface IdSink extends IdTaker {
    /** Takes the ends of whole edges: numbers that are not negative, and {@linkplain IdEncoder#textAt texts} in the array. */
    void addAll(long[] ids, int count, byte[] texts);

    /** The next two ids are the same, and only name a vertex at this end. */
    void beginLone(int end);

    /** A row that names no vertex, where each row is to get an answer. */
    default void addGap() {}

    /** As {@link EdgeBuffer#weigh}. */
    default void weigh(int ahead, Weight weight) {}

    /** Such as a comment. */
    default void addOtherLine() {}
}
