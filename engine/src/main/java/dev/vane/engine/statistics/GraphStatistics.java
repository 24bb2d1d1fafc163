package dev.vane.engine.statistics;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;

/**
 * The figures that the paper lists for its instances. An isolated vertex is a component of its own.
 *
 * @param minDegree 0 for a graph without vertices
 */
public record GraphStatistics(long components, long isolatedVertices, int minDegree, int maxDegree) {
    private static final int GRAIN = 1 << 12;

    /** At most two sweeps in file order, with 4 bytes of memory per vertex. */
    public static GraphStatistics of(Csr graph, Job job) {
        LongAdder isolated = new LongAdder();
        LongAccumulator least = new LongAccumulator(Math::min, graph.vertexCount() == 0 ? 0 : Integer.MAX_VALUE);
        LongAccumulator largest = new LongAccumulator(Math::max, 0);
        try (Arena arena = job.newArena()) {
            Components components = new Components(graph, job, arena);
            job.progress().phase("counting components", graph.vertexCount());
            long merges = job.workers().sumRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
                graph.approach(graph.begin((int) from));
                Degrees degrees = Degrees.of(graph, (int) from, (int) to);
                isolated.add(degrees.zeros());
                least.accumulate(degrees.least());
                largest.accumulate(degrees.largest());
                job.progress().advance(to - from);
                return components.mergeAlongFirstEdges((int) from, (int) to);
            });
            int giant = components.likelyGiant();
            job.progress().phase("joining small components", graph.vertexCount());
            merges += job.workers().sumRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
                job.progress().advance(to - from);
                graph.approach(graph.begin((int) from));
                return components.mergeOutside(giant, (int) from, (int) to);
            });
            return new GraphStatistics(
                    graph.vertexCount() - merges, isolated.sum(), least.intValue(), largest.intValue());
        }
    }

    private record Degrees(int zeros, int least, int largest) {
        static Degrees of(Csr graph, int from, int to) {
            int zeros = 0;
            int least = Integer.MAX_VALUE;
            int largest = 0;
            for (int vertex = from; vertex < to; vertex++) {
                int degree = graph.degree(vertex) - graph.loopsAt(vertex);
                zeros += degree == 0 ? 1 : 0;
                least = Math.min(least, degree);
                largest = Math.max(largest, degree);
            }
            return new Degrees(zeros, least, largest);
        }
    }
}
