package dev.vane.engine.kernel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import java.util.Objects;

/**
 * Peels a set of vertices in one pass: each takes all its undecided edges, and where both ends fall, the lower id does.
 * Each end can work that out alone and clears only its own bits, so all threads read the file in order, without atomic
 * operations.
 *
 * <p>A vertex keeps an edge if the other end stays, or has an id above the vertex's <em>threshold</em>. The inner loop
 * runs over slots and adds up the changes of the threshold, since a loop for each list would be mispredicted at most
 * vertices of a sparse graph.
 */
public final class PeelSweep {
    private static final int BLOCK = 512;

    private final Problem problem;
    private final Csr graph;
    private final BitArray staying;
    private final ByteArray stayingBytes;
    private final boolean readsAll;

    private PeelSweep(Problem problem, BitArray staying) {
        this.problem = problem;
        this.staying = staying;
        stayingBytes = staying.asBytes();
        graph = problem.graph;
        readsAll = problem.isWhole() && staying != problem.open;
    }

    /** Given the open set itself, it only drops the edges that lead to closed vertices. */
    public static void closeAllBut(BitArray staying, Problem problem, String phase) {
        PeelSweep sweep = new PeelSweep(problem, staying);
        problem.changed();
        PerWorker<int[]> changes = new PerWorker<>(problem.job, () -> new int[BLOCK]);
        problem.pieces.forEach(phase, (worker, piece) -> sweep.sweepPiece(piece, changes.of(worker)));
        staying.copyTo(problem.open);
    }

    private long sweepPiece(long piece, int[] changes) {
        SlotPieces pieces = problem.pieces;
        long endVertex = pieces.firstVertex(piece + 1) + 1L;
        long end = pieces.end(piece);
        if (readsAll) {
            graph.readWhole(pieces.begin(piece), end);
        }
        long read = 0;
        int vertex = pieces.firstVertex(piece);
        for (long from = pieces.begin(piece), to; from < end; from = to) {
            long next = problem.open.nextSet(vertex, endVertex);
            if (next == endVertex || graph.begin((int) next) >= end) {
                break;
            }
            from = Math.max(from, graph.begin((int) next) & -Long.SIZE);
            to = Math.min(end, (from | (BLOCK - 1)) + 1);
            vertex = noteChanges((int) next, from, to, changes);
            problem.fetchNeighbours(stayingBytes, 3, vertex, from, to);
            sweepBlock(from, to, changes);
            read += to - from;
        }
        return read;
    }

    /** Returns the vertex of the block's last slot. Those before {@code first} are closed. */
    private int noteChanges(int first, long from, long to, int[] changes) {
        int previous = -1;
        int vertex = first;
        for (long begin = Math.max(from, graph.begin(first)); begin < to; begin = graph.end(vertex++)) {
            int stays = (int) -staying.bit(Objects.checkIndex(vertex, graph.vertexCount())) >>> 1;
            int threshold = ((vertex | stays) - 1) | ((int) problem.open.bit(vertex) - 1);
            changes[(int) begin & (BLOCK - 1)] += threshold - previous;
            previous = threshold;
        }
        return vertex - 1;
    }

    /** A check that throws would cost this loop its registers, so an id of a damaged file is only clamped. */
    private void sweepBlock(long from, long to, int[] changes) {
        IntArray neighbours = graph.neighbours();
        int lastWord = (int) staying.wordCount() - 1;
        int threshold = -1;
        for (long first = from; first < to; first += Long.SIZE) {
            long end = Math.min(to, first + Long.SIZE);
            long kept = 0;
            long slot = first;
            do {
                int place = (int) slot & (changes.length - 1);
                threshold += changes[place];
                changes[place] = 0;
                int neighbour = neighbours.get(slot);
                long stays = staying.word(Math.min(neighbour >>> 6, lastWord)) << ~neighbour;
                kept = (kept >>> 1) | (((threshold - neighbour) | stays) & Long.MIN_VALUE);
            } while (++slot != end);
            problem.tails.setWord(first >>> 6, problem.tails.word(first >>> 6) & kept >>> (first - end));
        }
    }
}
