package dev.vane.engine.solver.reduce;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.SlotPieces;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.solver.Accelerator;
import java.util.List;

/**
 * Orients a graph in which no vertex may take more than one edge, or shows that this cannot be done. Such a graph
 * consists of trees and of cycles with trees on them, along which the general steps would crawl with several cache
 * misses a vertex. Here each vertex keeps its degree and the sum of its neighbours' ids in one word. So a leaf knows
 * its parent without reading its list, and a walk around a cycle knows where to go on.
 */
public final class Forest {
    private static final int WALKS = 64;
    private static final int STEPS_PER_STOP_CHECK = 1 << 16;

    private final Problem problem;
    private final Csr graph;

    /** The degree below and the sum above. A degree of 1 stays, and its sum is then the head of the vertex's edge. */
    private final LongArray words;

    public static Accelerator of(Problem problem) {
        return new Accelerator() {
            @Override
            public boolean applies() {
                return problem.bound.value() == 1;
            }

            @Override
            public boolean run() {
                try (Arena arena = problem.job.newArena()) {
                    new Forest(problem, arena).run(arena.rawBits(problem.graph.vertexCount()));
                }
                return true;
            }
        };
    }

    private Forest(Problem problem, Arena arena) {
        this.problem = problem;
        graph = problem.graph;
        words = arena.rawLongs(graph.vertexCount());
    }

    private static long wordOf(int neighbour) {
        return (long) neighbour << Integer.SIZE | 1;
    }

    private static int sumOf(long word) {
        return (int) (word >>> Integer.SIZE);
    }

    private int degreeOf(long vertex) {
        return (int) words.get(vertex);
    }

    /** Closes every vertex, or else raises the bound. */
    private void run(BitArray marks) {
        problem.sweep("summing neighbours", (worker, first, count) -> sumNeighbours(first, count, marks));
        problem.trace.read(2 * problem.openEdges());
        PerWorker<Walks> walks = new PerWorker<>(problem.job, Walks::new);
        problem.sweep(
                "peeling trees", (worker, first, count) -> walks.of(worker).start(first, marks));
        List<Walks> unfinished = walks.all();
        problem.job
                .workers()
                .forRanges(
                        unfinished.size(),
                        1,
                        (worker, index, next) -> unfinished.get((int) index).advanceUntil(0));
        long slots = problem.sumWords((worker, first, count) -> markCycles(first, count, marks));
        if (!problem.bound.offer(marks.count(0, marks.length()), slots / 2, marks::copyTo)) {
            long end = marks.length();
            for (long vertex = marks.nextSet(0, end); vertex < end; vertex = marks.nextSet(vertex + 1, end)) {
                if (degreeOf(vertex) == 2) {
                    walkAround((int) vertex);
                }
            }
            problem.changed();
            SlotPieces.ListVisitor direct = this::keepEdgeToParent;
            problem.pieces.forEach(
                    "directing trees", (worker, piece) -> problem.pieces.visitLists(piece, problem.open, 0, direct));
            problem.open.clear();
            problem.census();
        }
    }

    private long sumNeighbours(int first, int count, BitArray leaves) {
        long open = problem.open.word(first >>> 6);
        long leafBits = 0;
        for (int index = 0; index != count; index++) {
            long word = 0;
            long end = (open >>> index & 1) == 0 ? 0 : graph.end(first + index);
            for (long slot = graph.begin(first + index); slot < end; slot++) {
                word += wordOf(graph.neighbour(slot)) & -problem.tails.bit(slot);
            }
            words.set(first + index, word);
            leafBits |= ((int) word == 1 ? 1L : 0L) << index;
        }
        leaves.setWord(first >>> 6, leafBits);
        return 0;
    }

    /** One thread's walks up from leaves, taken in turns so that their cache misses overlap. */
    private final class Walks {
        private final int[] leaves = new int[WALKS + Long.SIZE];
        private final long[] parents = new long[leaves.length];
        private int count;

        long start(int first, BitArray allLeaves) {
            for (long bits = allLeaves.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                leaves[count++] = first + Bits.first(bits);
            }
            advanceUntil(WALKS);
            return 0;
        }

        void advanceUntil(int left) {
            for (long steps = 1; count > left; steps++) {
                advance();
                checkStop(steps);
            }
        }

        private void advance() {
            for (int index = 0; index != count; index++) {
                parents[index] = words.get(Problem.below(sumOf(words.get(leaves[index])), graph.vertexCount()));
            }
            int next = 0;
            for (int index = 0; index != count; index++) {
                int leaf = leaves[index];
                int parent = (int) Problem.below(sumOf(words.get(leaf)), graph.vertexCount());
                long word = parents[index];
                while ((int) word > 1 && !words.compareAndSet(parent, word, word - wordOf(leaf))) {
                    word = words.get(parent);
                }
                leaves[next] = parent;
                next += (int) word == 2 ? 1 : 0;
                if ((int) word == 1 && leaf > parent) {
                    // Both ends of a tree's last edge are leaves, and the lower one keeps it.
                    words.set(leaf, 0);
                }
            }
            count = next;
        }
    }

    private long markCycles(int first, int count, BitArray marks) {
        long members = 0;
        long slots = 0;
        for (int index = 0; index != count; index++) {
            long degree = degreeOf(first + index);
            long stays = Bits.maskIfBelow(1, degree);
            members |= 1L << index & stays;
            slots += degree & stays;
        }
        marks.setWord(first >>> 6, members);
        return slots;
    }

    /** Goes both ways at once, which halves the waiting. */
    private void walkAround(int start) {
        long slot = graph.begin(start);
        while (slot < graph.end(start) - 1 && degreeOf(graph.neighbour(slot)) != 2) {
            slot++;
        }
        int front = graph.neighbour(slot);
        int back = sumOf(words.get(start)) - front;
        words.set(start, wordOf(front));
        int behindFront = start;
        int aheadOfBack = start;
        for (long steps = 1; degreeOf(Problem.below(front, graph.vertexCount())) == 2; steps++) {
            int nextFront = sumOf(words.get(front)) - behindFront;
            words.set(front, wordOf(nextFront));
            behindFront = front;
            front = nextFront;
            if (degreeOf(Problem.below(back, graph.vertexCount())) == 2) {
                int nextBack = sumOf(words.get(back)) - aheadOfBack;
                words.set(back, wordOf(aheadOfBack));
                aheadOfBack = back;
                back = nextBack;
            }
            checkStop(steps);
        }
    }

    private void checkStop(long steps) {
        if (steps % STEPS_PER_STOP_CHECK == 0) {
            problem.job.workers().stopSignal().check();
        }
    }

    /** In a cycle of two edges or of one, the parent has two slots, and the first is kept. */
    private long keepEdgeToParent(int vertex, long from, long to, long read) {
        long word = words.get(vertex);
        long previous = from > graph.begin(vertex) ? graph.neighbour(from - 1) : -1;
        for (long slot = from; slot != to; slot++) {
            int neighbour = graph.neighbour(slot);
            long other = (word ^ wordOf(neighbour)) | (previous == neighbour ? 1 : 0);
            previous = neighbour;
            problem.tails.setWord(slot >>> 6, problem.tails.word(slot >>> 6) & ~(Bits.oneIfAny(other) << slot));
        }
        return read + to - from;
    }
}
