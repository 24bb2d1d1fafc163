package dev.vane.engine.solver.bound;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Census;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Sieve;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.solver.Accelerator;

/**
 * Tries the vertices from some degree on as the witness. A sample of the edges tells which degree promises most, and
 * a {@link Sieve} then drops that set's lowest degrees, again and again. With heavy-tailed degrees this comes close to the optimum.
 */
public final class DegreeCut implements Accelerator {
    // A poor choice costs more in a large graph, and so that gets a larger sample.
    private static final int LEAST_SAMPLES = 512;
    private static final int MOST_SAMPLES = 4096;
    private static final int EDGES_PER_SAMPLE = 1 << 15;

    private static final int GIANT_SHARE = 64;
    private static final int CHEAP_SHARE = 64;

    /** Degrees up to this many times the bound occur by chance. */
    private static final int HUB_DEGREE = 4;

    /** Less is within the error of the sample, and not worth the count. */
    private static final double LEAST_GAIN = 1.2;

    // A set is cut at this share of its mean degree, and a dear one higher.
    private static final double GENTLEST_CUT = 0.7;
    private static final double HARSHEST_CUT = 0.85;

    /** A set that has thinned out below this share of the bound seldom gets denser again. */
    private static final double LEAST_PROMISE = 0.95;

    private final Problem problem;
    private final Csr graph;
    private final Census census;
    private final int samples;

    // The sampled slots by the lower class of their two ends, and those that a count would read by their own class.
    private final int[] sampledEdges = new int[Census.CLASSES];
    private final int[] sampledCosts = new int[Census.CLASSES];

    public DegreeCut(Problem problem) {
        this.problem = problem;
        census = problem.census();
        graph = problem.graph;
        samples = (int) Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, graph.edgeCount() / EDGES_PER_SAMPLE));
    }

    @Override
    public boolean applies() {
        return true;
    }

    @Override
    public boolean run() {
        sample();
        int promising = bestClassInSample();
        int leastClass = promising < Census.CLASSES ? promising : leastCheapClass();
        if (mostDensity(census.sizeFrom(leastClass)) <= problem.bound.value()) {
            return false;
        }
        int before = problem.bound.value();
        try (Arena arena = problem.job.newArena()) {
            BitArray members = arena.rawBits(graph.vertexCount());
            select(leastClass, members);
            Sieve sieve = new Sieve(problem, members, arena);
            // From a disk, each count may cost a pass.
            boolean narrows = promising < Census.CLASSES && !problem.streaming;
            do {
                sieve.count();
            } while (narrows
                    && sieve.density() > LEAST_PROMISE * problem.bound.value()
                    && sieve.drop(nextCut(sieve)) > 0);
        }
        return problem.bound.value() > before;
    }

    private int nextCut(Sieve set) {
        double share = Math.min(HARSHEST_CUT, GENTLEST_CUT + (double) set.cost() / (double) graph.slotCount());
        return (int) Math.max(problem.bound.value(), share * 2 * set.density());
    }

    /** The sample would miss the edges of a small set, but those cost little to count. */
    private int leastCheapClass() {
        int least = Census.CLASSES;
        for (int cost = 0; Census.leastDegree(least - 1) > HUB_DEGREE * (problem.bound.value() + 1L); least--) {
            cost += sampledCosts[least - 1];
            if (cost > samples / CHEAP_SHARE) {
                break;
            }
        }
        return least;
    }

    private double mostDensity(long vertices) {
        return graph.isMultigraph() && vertices > 0 ? Double.POSITIVE_INFINITY : (double) vertices / 2;
    }

    private boolean isGiant(int vertex) {
        return !graph.isMultigraph() && graph.degree(vertex) > graph.slotCount() / GIANT_SHARE + problem.pieces.size();
    }

    /** Without the giants, each of which would cost a good part of a pass and add less than one to the density. */
    private void select(int leastClass, BitArray members) {
        census.select(leastClass, members);
        for (int share = 0; share < GIANT_SHARE; share++) {
            int vertex = problem.pieces.vertexAt(share * graph.slotCount() / GIANT_SHARE);
            if (isGiant(vertex)) {
                members.unset(vertex);
            }
        }
    }

    private void sample() {
        for (int index = 0; index < samples; index++) {
            long slot = problem.sampledSlot(index, samples);
            int vertex = problem.pieces.vertexAt(slot);
            int neighbour = graph.neighbour(slot);
            int ownClass = census.classes.get(vertex);
            sampledEdges[Math.min(ownClass, census.classes.get(neighbour))]++;
            sampledCosts[ownClass] += isGiant(vertex) ? 0 : 1;
        }
        problem.trace.read(samples);
    }

    /** Above all classes if none promises a higher bound. Peeling tries those up to the bound anyway. */
    private int bestClassInSample() {
        int best = Census.CLASSES;
        double bestDensity = problem.bound.value() * LEAST_GAIN;
        double hits = 0;
        for (int least = Census.CLASSES - 1; Census.leastDegree(least - 1) > problem.bound.value(); least--) {
            hits += sampledEdges[least];
            long size = census.sizeFrom(least);
            double share = (hits - Math.sqrt(hits)) / samples;
            double density = Math.min(mostDensity(size), share * (double) graph.edgeCount() / (double) size);
            if (density > bestDensity) {
                bestDensity = density;
                best = least;
            }
        }
        return best;
    }
}
