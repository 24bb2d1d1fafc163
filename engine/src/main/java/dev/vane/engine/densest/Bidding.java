package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Density;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;

/**
 * Directs the open edges of a weighted graph so that the loads are roughly even, as the default solver does exactly without weights. Each
 * vertex has a price, and the cheaper end of an edge gets more of it. Prices follow the loads for some sweeps, and then each edge is drawn by lot.
 */
final class Bidding {
    private static final int SWEEPS = 4;
    private static final float LARGEST_STEP = 4;

    private final Problem problem;
    private final Csr graph;
    /** Floats. */
    private final IntArray prices;

    private Bidding(Problem problem, Arena arena) {
        this.problem = problem;
        graph = problem.graph;
        prices = arena.rawInts(graph.vertexCount());
    }

    static void direct(Problem problem, Density density) {
        try (Arena arena = problem.job.newArena()) {
            Bidding bidding = new Bidding(problem, arena);
            problem.forEach(problem.open, vertex -> bidding.prices.set(vertex, Float.floatToRawIntBits(1)));
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                problem.trace.read(problem.sweep(
                        "setting prices", (worker, first, count) -> bidding.adjust(first, (float) density.value())));
            }
            problem.changed();
            problem.pieces.forEach(
                    "directing", (worker, piece) -> problem.pieces.visitLists(piece, problem.open, 0, bidding::draw));
        }
        problem.endStep("prices");
    }

    private float price(int vertex) {
        return Float.intBitsToFloat(prices.get(vertex));
    }

    /** Returns the slots that it has read. */
    private long adjust(int first, float target) {
        long slots = 0;
        for (long bits = problem.open.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
            int vertex = first + Bits.first(bits);
            float step = Math.max(1 / LARGEST_STEP, Math.min(LARGEST_STEP, load(vertex) / target));
            prices.set(vertex, Float.floatToRawIntBits(price(vertex) * step));
            slots += graph.degree(vertex);
        }
        return slots;
    }

    private float load(int vertex) {
        float own = price(vertex);
        float load = 0;
        for (long first = graph.begin(vertex), end = graph.end(vertex); first < end; first += BitArray.WINDOW) {
            for (long bits = problem.tails.window(first, end); bits != 0; bits = Bits.rest(bits)) {
                float other = price(graph.neighbour(first + Bits.first(bits)));
                load += (float) graph.weight(first + Bits.first(bits)) * (other / (own + other));
            }
        }
        return load;
    }

    /** Both ends work out the same lot. */
    private long draw(int vertex, long from, long to, long slots) {
        for (long slot = from; slot != to; slot++) {
            int other = graph.neighbour(slot);
            int lower = Math.min(vertex, other);
            int higher = Math.max(vertex, other);
            long mixed = ((long) lower << Integer.SIZE | higher) * Workspace.MIX;
            float lot = (float) (int) (((mixed ^ mixed >>> Integer.SIZE) * Workspace.MIX) >>> 40) * 0x1p-24f;
            int lowerTakesIt = Float.floatToRawIntBits(lot * (price(lower) + price(higher)) - price(higher)) >>> 31;
            long loses = lowerTakesIt ^ Bits.oneIfBelow(vertex, other);
            problem.tails.setWord(slot >>> 6, problem.tails.word(slot >>> 6) & ~(loses << slot));
        }
        return slots + to - from;
    }
}
