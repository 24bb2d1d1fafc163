package dev.vane.engine.solver.direct;

import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.Problem;

/**
 * How the {@link Greedy} pass is shared out: the ids are cut into <em>blocks</em>, which take turns, and each block into
 * <em>strips</em>, which run side by side. Only the edges between the strips of one block are directed blindly.
 *
 * <p>With many small blocks these are few in a graph with random ids, and with a single block they are few in a mesh. A
 * sample of the edges tells which is better.
 *
 * @param blockCost the most that a block of several vertices costs
 * @param strips their number in a block
 * @param tapers whether they get ever shorter, so that all threads finish the block together
 * @param letters the most that a block sends to later ones
 */
record BlockPlan(Problem problem, long blockCost, int strips, boolean tapers, long letters) {
    private static final int[] BLOCK_COUNTS = {32, 256};
    private static final int STRIPS_PER_THREAD = 4;
    private static final int LEAST_STRIP_COST = 1 << 12;

    /** With more for each thread, waiting for the slowest strip costs more than a few cheap seams do. */
    private static final int MOST_COST_OF_ONE_STRIP = 1 << 26;

    /** A block is read twice, and must stay in the page cache meanwhile. */
    private static final int MOST_COST_FROM_DISK = 1 << 25;

    private static final int SAMPLED_SLOTS = 512;

    /** Smaller blocks cost more for each edge, so they must spare at least so many of the sampled ones. */
    private static final int LEAST_GAIN = SAMPLED_SLOTS / 12;

    /** The fewest blocks with which at most this share of the edges is blind, if there are any. */
    static BlockPlan of(Problem problem, double harmlessShare) {
        int vertices = problem.graph.vertexCount();
        int parallel =
                Math.min(problem.job.workers().sharing(), problem.job.machine().processors());
        long cost = problem.costBelow(vertices);
        boolean tapers = parallel > 1 && !problem.excessIsDear() && cost / parallel > MOST_COST_OF_ONE_STRIP;
        BlockPlan best = new BlockPlan(problem, cost, tapers ? 2 * parallel : parallel, tapers, 0);
        int fewest = parallel == 1 ? 0 : best.blindSamples();
        for (int index = 0;
                index < BLOCK_COUNTS.length && fewest > Math.max(LEAST_GAIN, harmlessShare * SAMPLED_SLOTS);
                index++) {
            long wanted = Math.min(problem.streaming ? MOST_COST_FROM_DISK : cost, cost / BLOCK_COUNTS[index] + 1);
            long blockCost = Math.min(wanted, Mail.capacity(problem, vertices, wanted));
            int strips = (int) Math.max(1, Math.min((long) STRIPS_PER_THREAD * parallel, blockCost / LEAST_STRIP_COST));
            BlockPlan smaller =
                    new BlockPlan(problem, blockCost, strips, true, Mail.capacity(problem, vertices, blockCost));
            int blind = smaller.blindSamples();
            if (blind + LEAST_GAIN < fewest) {
                best = smaller;
                fewest = blind;
            }
        }
        return best;
    }

    private int blindSamples() {
        int blind = 0;
        for (int index = 0; index < SAMPLED_SLOTS; index++) {
            long slot = problem.sampledSlot(index, SAMPLED_SLOTS);
            long own = stripOf(problem.pieces.vertexAt(slot));
            long other = stripOf(problem.graph.neighbour(slot));
            blind += own != other && own / strips == other / strips ? 1 : 0;
        }
        return blind;
    }

    /** Roughly, and counted through all blocks. */
    private long stripOf(int vertex) {
        long cost = problem.costBelow(vertex);
        double left = 1 - (double) (cost % blockCost) / (double) blockCost;
        return cost / blockCost * strips + (long) (strips * (1 - Math.pow(left, 1 / taper())));
    }

    private double taper() {
        return tapers ? 2 : 1;
    }

    /** The end of the block that begins with this vertex. */
    int endOfBlock(int first) {
        int vertices = problem.graph.vertexCount();
        return Math.max(first + 1, lastWithin(problem.costBelow(first) + blockCost, first, vertices));
    }

    /** Where a strip of the block {@code [first, end)} begins; for {@link #strips}, the block's end. */
    int firstOfStrip(int strip, int first, int end) {
        double left = Math.pow(1 - (double) strip / strips, taper());
        long cost = problem.costBelow(end) - problem.costBelow(first);
        return lastWithin(problem.costBelow(end) - (long) (left * (double) cost), first, end);
    }

    /** The last vertex from {@code low} to {@code high} below which the cost is no more than this. */
    private int lastWithin(long cost, int low, int high) {
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (problem.costBelow(middle) <= cost) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
