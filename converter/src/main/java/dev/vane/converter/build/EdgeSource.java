package dev.vane.converter.build;

import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;
import dev.vane.engine.memory.LongArray;

/** Edges in chunks that several threads read side by side. Loops and repeated edges are allowed. */
public interface EdgeSource extends Resumable {
    /** Stands in a list of edges where there is none. */
    long NO_EDGE = -1;

    /** Takes one undirected edge between two vertex ids. */
    @FunctionalInterface
    interface Sink {
        void edge(int first, int second);

        /** Each has an end in each half, to which {@code firstId} has been added. */
        default void edges(LongArray edges, int firstId) {
            for (int index = 0, count = (int) edges.length(); index < count; index++) {
                long edge = edges.get(index);
                if (edge != NO_EDGE) {
                    edge((int) edge - firstId, (int) (edge >>> Integer.SIZE) - firstId);
                }
            }
        }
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

    /** Keeps how much has been discarded. Only a source that does so can be built with a checkpoint. */
    @Override
    default void keep(Ledger ledger) {
        throw new UnsupportedOperationException();
    }
}
