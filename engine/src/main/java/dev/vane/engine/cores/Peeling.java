package dev.vane.engine.cores;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.problem.Frontier;
import dev.vane.engine.solver.problem.ListBatch;
import dev.vane.engine.solver.problem.Problem;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Peels a graph in memory level by level: at level k, vertices with at most k neighbours left fall until there are none.
 * A vertex is looked at once for each level up to its own, which its edges pay for.
 */
final class Peeling implements Frontier.Search {
    private static final int WORDS_PER_TASK = 1 << 9;

    private final Problem problem;
    private final Csr graph;
    private final IntArray degrees;
    private final IntArray order;
    private final Frontier frontier;

    /** The words of the vertex set that had members when they were last listed. */
    private final IntArray liveWords;

    private final AtomicInteger fallen = new AtomicInteger();
    private long liveWordCount;
    private int level;

    private Peeling(Problem problem, IntArray degrees, IntArray order, Arena arena) {
        this.problem = problem;
        this.degrees = degrees;
        this.order = order;
        graph = problem.graph;
        frontier = new Frontier(problem, this, arena);
        liveWords = arena.rawInts(frontier.unreached.wordCount());
    }

    /** The {@code degrees} may count further neighbours that never fall. They become the levels at which vertices fall. */
    static void run(Problem problem, IntArray degrees, IntArray order) {
        try (Arena arena = problem.job.newArena()) {
            new Peeling(problem, degrees, order, arena).run();
        }
    }

    private void run() {
        problem.job.progress().phase("peeling", graph.vertexCount());
        problem.setAll(frontier.unreached);
        for (; liveWordCount < liveWords.length(); liveWordCount++) {
            liveWords.set(liveWordCount, (int) liveWordCount);
        }
        int leftWhenListed = graph.vertexCount();
        while (fallen.get() < graph.vertexCount()) {
            int before = fallen.get();
            int leastDegree = reachLowest();
            for (frontier.advance(); frontier.size() > 0; frontier.advance()) {
                if (fallen.get() < graph.vertexCount()) {
                    frontier.expand();
                }
            }
            level = fallen.get() > before ? level + 1 : leastDegree;
            problem.job.progress().advance(fallen.get() - before);
            if (2L * (graph.vertexCount() - fallen.get()) < leftWhenListed) {
                leftWhenListed = graph.vertexCount() - fallen.get();
                dropEmptyWords();
            }
        }
    }

    /** Returns the least degree that is left. */
    private int reachLowest() {
        AtomicInteger least = new AtomicInteger(Integer.MAX_VALUE);
        problem.job.workers().forRanges(Peeling.class, liveWordCount, WORDS_PER_TASK, (worker, from, to) -> {
            int own = Integer.MAX_VALUE;
            for (long index = from; index != to; index++) {
                own = Math.min(own, reachLowest(liveWords.get(index) << 6, frontier.lane(worker)));
            }
            least.accumulateAndGet(own, Math::min);
        });
        return least.get();
    }

    private int reachLowest(int first, Frontier.Lane lane) {
        int least = Integer.MAX_VALUE;
        long falling = 0;
        for (long bits = frontier.unreached.word(first >>> 6); bits != 0; bits &= bits - 1) {
            int degree = degrees.get(first + Long.numberOfTrailingZeros(bits));
            falling |= Long.lowestOneBit(bits) & ~((level - degree) >> 31);
            least = Math.min(least, degree);
        }
        lane.reachAll(first, falling);
        return least;
    }

    private void dropEmptyWords() {
        long kept = 0;
        for (long index = 0; index < liveWordCount; index++) {
            int word = liveWords.get(index);
            liveWords.set(kept, word);
            kept += frontier.unreached.word(word) == 0 ? 0 : 1;
        }
        liveWordCount = kept;
    }

    @Override
    public long follow(ListBatch batch, Frontier.Lane lane) {
        for (int index = 0; index != batch.count; index++) {
            for (long first = batch.begins[index]; first < batch.ends[index]; first += BitArray.WINDOW) {
                followSlots(first, Math.min(batch.ends[index], first + BitArray.WINDOW), lane);
            }
        }
        return 0;
    }

    private void followSlots(long from, long to, Frontier.Lane lane) {
        int count = lane.makeRoom(BitArray.windowMask(from, to));
        for (long slot = from; slot != to; slot++) {
            int neighbour = graph.neighbour(slot);
            lane.found[count] = neighbour;
            count += (int) frontier.unreached.bit(neighbour);
        }
        lane.foundCount = count;
    }

    @Override
    public void visit(int[] vertices, int count, Frontier.Lane lane) {
        degrees.fetch(vertices, count);
        for (int index = 0; index != count; index++) {
            int vertex = vertices[index];
            if (degrees.get(vertex) > level && degrees.getAndAdd(vertex, -1) == level + 1) {
                lane.reach(vertex);
            }
        }
    }

    @Override
    public long enter(int first, long bits) {
        int place = fallen.getAndAdd(Long.bitCount(bits));
        for (long rest = bits; rest != 0; rest &= rest - 1) {
            int vertex = first + Long.numberOfTrailingZeros(rest);
            degrees.set(vertex, level);
            order.set(place++, vertex);
        }
        return 0;
    }
}
