package dev.vane.engine.paper;

import dev.vane.engine.memory.IntList;

/**
 * The paper's Algorithm 2: flips improving paths from the peaks until a pass finds none. A peak of out-degree k then
 * reaches only vertices with at least k - 1 out-edges, and these are the witness. O(m²) in the worst case.
 *
 * <p>Two things are not in the printed algorithm. The peaks are collected once per out-degree, since a flip makes no
 * new one. And it stops as soon as it meets a bound that is already proven, by the reduction or by m / n.
 */
final class ExhaustiveSearch {
    private ExhaustiveSearch() {}

    static void run(PaperProblem problem, PeakSearch search) {
        Digraph graph = problem.graph();
        IntList peaks = new IntList(problem.arena());
        for (int level = graph.collectHighest(0, peaks);
                level > problem.bound().value();
                level = graph.collectHighest(0, peaks)) {
            while (!peaks.isEmpty()) {
                long flipped = search.improve(peaks);
                if (flipped == 0) {
                    prove(problem, peaks.get(0));
                    return;
                }
                problem.progress().advance(flipped);
                graph.retainAbove(level - 1, peaks);
            }
        }
    }

    private static void prove(PaperProblem problem, int stuckPeak) {
        problem.visited().clear();
        problem.visited().add(stuckPeak);
        problem.bound().offerClosure(problem.graph(), problem.visited());
    }
}
