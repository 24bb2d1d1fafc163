package dev.vane.engine.solver.direct;

import dev.vane.engine.solver.problem.Problem;

/** The ids cut into a few long ranges of equal cost, each of which one thread walks through in order. */
final class Strips {
    /** A vertex costs about as much as this many slots. */
    private static final int SLOTS_PER_VERTEX = 4;

    /** With the list of one more vertex, a strip still has fewer than 2^32 slots. */
    private static final long MOST_COST = 1L << 31;

    private static final int VERTICES_PER_STEP = 16;
    private static final int VERTICES_PER_REPORT = 1 << 10;

    /** Work on a few vertices of a strip. */
    @FunctionalInterface
    interface Step {
        /** Returns the number of slots that it has read. */
        long run(int strip, int from, int to);
    }

    private final Problem problem;
    private final int[] borders;

    /** As many as can run at once. Very large graphs get more. */
    Strips(Problem problem) {
        this.problem = problem;
        long cost = costBelow(problem.graph.vertexCount());
        int parallel =
                Math.min(problem.job.workers().sharing(), problem.job.machine().processors());
        int count = (int) Math.max(parallel, cost / MOST_COST + 1);
        borders = new int[count + 1];
        for (int index = 1; index <= count; index++) {
            int low = borders[index - 1];
            for (int high = problem.graph.vertexCount(); low < high; ) {
                int middle = (low + high) >>> 1;
                if (costBelow(middle) < cost * index / count) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            borders[index] = low;
        }
    }

    private long costBelow(int vertex) {
        return problem.graph.begin(vertex) + (long) SLOTS_PER_VERTEX * vertex;
    }

    int count() {
        return borders.length - 1;
    }

    /** For {@link #count}, the number of vertices. */
    int first(int strip) {
        return borders[strip];
    }

    void walk(String phase, Step step) {
        problem.job.progress().phase(phase, problem.graph.vertexCount());
        problem.job.workers().forRanges(step.getClass(), count(), 1, (worker, strip, next) -> {
            for (int vertex = borders[(int) strip]; vertex < borders[(int) next]; ) {
                vertex = advance(step, (int) strip, vertex);
            }
        });
    }

    private int advance(Step step, int strip, int from) {
        problem.job.workers().stopSignal().check();
        if (count() == 1) {
            // Several strips are left to the system, which reads ahead of each.
            problem.graph.approach(problem.graph.begin(from));
        }
        int end = from + Math.min(VERTICES_PER_REPORT, borders[strip + 1] - from);
        long read = 0;
        for (int vertex = from, to; vertex < end; vertex = to) {
            to = vertex + Math.min(VERTICES_PER_STEP, end - vertex);
            read += step.run(strip, vertex, to);
        }
        problem.trace.read(read);
        problem.job.progress().advance(end - from);
        return end;
    }
}
