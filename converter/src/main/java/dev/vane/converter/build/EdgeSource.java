package dev.vane.converter.build;

/**
 * Edges that can be read any number of times, in chunks that several threads read side by side. A chunk gives the same
 * edges every time. Loops and repeated edges are allowed.
 */
public interface EdgeSource {
    /** Takes one undirected edge between two vertex ids. */
    @FunctionalInterface
    interface Sink {
        void edge(int first, int second);
    }

    int vertexCount();

    /** Whether loops and repeats are edges of the graph. Otherwise they are dropped. */
    default boolean isMultigraph() {
        return false;
    }

    long chunkCount();

    /** The number of edges in all chunks, or an estimate from above; for planning memory and disk. */
    long edgeEstimate();

    /** Calls with the same {@code worker} never overlap, so that a source can keep one buffer for each. */
    void read(int worker, long chunk, Sink sink);

    /** Says that the chunks from this one on will not be read again. */
    default void discardFrom(long chunk) {}
}
