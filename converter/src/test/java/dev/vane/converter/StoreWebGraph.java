package dev.vane.converter;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.webgraph.BVGraph;
import it.unimi.dsi.webgraph.ImmutableSequentialGraph;
import it.unimi.dsi.webgraph.NodeIterator;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** For {@code tools/dev/scale}: has WebGraph's library compress the {@code binary_uu} graph on standard input. */
final class StoreWebGraph extends ImmutableSequentialGraph {
    private final DataInputStream lists = new DataInputStream(new FastBufferedInputStream(System.in));
    private final int vertices;

    private StoreWebGraph() throws IOException {
        lists.skipNBytes(2 * Long.BYTES);
        vertices = Math.toIntExact(lists.readLong());
    }

    public static void main(String[] args) throws IOException {
        BVGraph.store(new StoreWebGraph(), args[0], -1, -1, -1, -1, 0, 1);
    }

    @Override
    public int numNodes() {
        return vertices;
    }

    @Override
    public NodeIterator nodeIterator() {
        return new NodeIterator() {
            private int next;
            private int degree;
            private int[] heads = {};

            @Override
            public boolean hasNext() {
                return next < vertices;
            }

            @Override
            public int nextInt() {
                try {
                    degree = lists.readInt();
                    heads = IntArrays.grow(heads, degree);
                    for (int index = 0; index < degree; index++) {
                        heads[index] = lists.readInt();
                    }
                    return next++;
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }

            @Override
            public int outdegree() {
                return degree;
            }

            @Override
            public int[] successorArray() {
                return heads;
            }
        };
    }
}
