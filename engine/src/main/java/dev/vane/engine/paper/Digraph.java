package dev.vane.engine.paper;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.IntList;
import java.util.function.IntConsumer;

/**
 * A changing orientation of the subgraph that some <em>members</em> induce. No edge leads from a member to another
 * vertex, so a search along out-edges stays inside, and the subgraph need not be copied out of the mapped file. Other
 * vertices count as having no out-edges.
 */
final class Digraph {
    private final Csr graph;
    private final BitArray members;
    private final BitArray tails;
    private final IntArray outDegrees;

    /** The members' edges have no direction until {@link #orientDownwards}. */
    Digraph(Csr graph, BitArray members, BitArray tails, Arena arena) {
        this.graph = graph;
        this.members = members;
        this.tails = tails;
        this.outDegrees = arena.ints(graph.vertexCount());
    }

    /** The same subgraph, to be oriented and pruned on its own. */
    Digraph twin(Arena arena) {
        BitArray sameMembers = arena.rawBits(members.length());
        members.copyTo(sameMembers);
        return new Digraph(graph, sameMembers, arena.bits(tails.length()), arena);
    }

    /** The paper's starting orientation: each edge leaves its higher end. */
    void orientDownwards() {
        forEachMember(this::orientDownwards);
    }

    private void orientDownwards(int vertex) {
        long end = end(vertex);
        long outDegree = 0;
        for (long slot = begin(vertex); slot < end; ) {
            long wordIndex = slot >>> 6;
            long word = tails.word(wordIndex);
            for (long stop = Math.min(end, (slot | 63) + 1); slot < stop; slot++) {
                int neighbour = neighbour(slot);
                long leaves = Bits.oneIfBelow(neighbour, vertex) & members.bit(neighbour);
                word = (word & ~(1L << slot)) | (leaves << slot);
                outDegree += leaves;
            }
            tails.setWord(wordIndex, word);
        }
        outDegrees.set(vertex, (int) outDegree);
    }

    /** Drops the members outside a set that no edge leaves. */
    void restrictTo(VertexSet kept) {
        forEachMember(vertex -> {
            if (!kept.contains(vertex)) {
                members.unset(vertex);
                outDegrees.set(vertex, 0);
            }
        });
    }

    /** In ascending order. */
    void forEachMember(IntConsumer action) {
        for (long wordIndex = 0; wordIndex < members.wordCount(); wordIndex++) {
            for (long rest = members.word(wordIndex); rest != 0; rest = Bits.rest(rest)) {
                action.accept((int) (wordIndex << 6) + Bits.first(rest));
            }
        }
    }

    /**
     * Fills the list with the members whose out-degree is at most {@code depth} below the largest, and some lower ones
     * that came before the largest was seen. Returns the largest.
     */
    int collectHighest(int depth, IntList highest) {
        highest.clear();
        int largest = 0;
        for (long wordIndex = 0; wordIndex < members.wordCount(); wordIndex++) {
            largest = collectHighest(wordIndex, depth, largest, highest);
        }
        return largest;
    }

    private int collectHighest(long wordIndex, int depth, int largestSoFar, IntList highest) {
        int largest = largestSoFar;
        for (long rest = members.word(wordIndex); rest != 0; rest = Bits.rest(rest)) {
            int vertex = (int) (wordIndex << 6) + Bits.first(rest);
            int outDegree = outDegree(vertex);
            if (outDegree >= largest - depth) {
                if (outDegree - depth > largest) {
                    highest.clear();
                }
                largest = Math.max(largest, outDegree);
                highest.add(vertex);
            }
        }
        return largest;
    }

    /** Fills the list with the members that have more than {@code limit} out-edges. */
    void collectAbove(int limit, IntList above) {
        above.clear();
        forEachMember(vertex -> {
            if (outDegree(vertex) > limit) {
                above.add(vertex);
            }
        });
    }

    /** Drops the vertices with at most {@code limit} out-edges from the list. */
    void retainAbove(int limit, IntList vertices) {
        long kept = 0;
        for (long index = 0; index < vertices.size(); index++) {
            int vertex = vertices.get(index);
            if (outDegree(vertex) > limit) {
                vertices.set(kept++, vertex);
            }
        }
        vertices.truncate(kept);
    }

    int maxOutDegree() {
        int largest = 0;
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            largest = Math.max(largest, outDegree(vertex));
        }
        return largest;
    }

    /** Adds to the set all that its vertices reach. */
    void close(VertexSet set) {
        for (int index = 0; index < set.size(); index++) {
            int vertex = set.get(index);
            long end = end(vertex);
            for (long slot = nextOut(begin(vertex), end); slot < end; slot = nextOut(slot + 1, end)) {
                set.add(neighbour(slot));
            }
        }
    }

    /** Turns the edge that leaves {@code tail} through {@code slot}. */
    void flip(int tail, long slot) {
        int head = neighbour(slot);
        turn(tail, slot, head, slotOf(head, tail));
    }

    /** Turns the edge that enters {@code head} through {@code slot}. */
    void flipIncoming(int head, long slot) {
        int tail = neighbour(slot);
        turn(tail, slotOf(tail, head), head, slot);
    }

    private void turn(int tail, long tailSlot, int head, long headSlot) {
        tails.unset(tailSlot);
        tails.set(headSlot);
        outDegrees.set(tail, outDegree(tail) - 1);
        outDegrees.set(head, outDegree(head) + 1);
    }

    /** The first slot in {@code [from, end)} whose edge leaves, or {@code end}. */
    long nextOut(long from, long end) {
        return tails.nextSet(from, end);
    }

    boolean leaves(long slot) {
        return tails.get(slot);
    }

    int outDegree(int vertex) {
        return outDegrees.get(vertex);
    }

    boolean isMember(int vertex) {
        return members.get(vertex);
    }

    /** Of the whole graph, members or not. */
    int vertexCount() {
        return graph.vertexCount();
    }

    long begin(int vertex) {
        return graph.begin(vertex);
    }

    long end(int vertex) {
        return graph.end(vertex);
    }

    int neighbour(long slot) {
        return graph.neighbour(slot);
    }

    long slotOf(int vertex, int neighbour) {
        return graph.slotOf(vertex, neighbour);
    }
}
