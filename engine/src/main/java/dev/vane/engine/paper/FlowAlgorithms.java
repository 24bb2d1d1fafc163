package dev.vane.engine.paper;

import java.util.function.IntPredicate;

/** The paper's two competitors, which search for the optimum by bisection, with a maximum flow for each guess. */
final class FlowAlgorithms {
    private FlowAlgorithms() {}

    /** Kowalik's exact algorithm. Each flow goes on from the orientation that the one before left. */
    static void kowalik(PaperProblem problem) {
        Reorientation flow = new Dinic(problem, problem.graph());
        // Dinic raises no vertex above a guess, so a failed guess leaves the last met one met.
        bisect(problem, flow::reach);
    }

    /**
     * Georgakopoulos and Politopoulos: after a guess that is too low, all densest subgraphs lie on the source side of
     * the minimum cut, and the rest is pruned. That finds the optimum, and one of Kowalik's flows then the orientation.
     *
     * <p>The original narrows the density down to a fraction. Only its ceiling matters here, so all guesses are whole
     * numbers and nothing is rounded. Each flow starts afresh, with every edge's unit at the end where the starting
     * orientation puts it, which turns the network of edges and vertices into Kowalik's.
     */
    static void georgakopoulosPolitopoulos(PaperProblem problem, Preparation preparation, boolean pushRelabel) {
        Digraph pruned = problem.graph().twin(problem.arena());
        Reorientation flow = pushRelabel ? new FifoPushRelabel(problem, pruned) : new Dinic(problem, pruned);
        int optimum = bisect(problem, guess -> {
            preparation.orient(pruned);
            boolean met = flow.reach(guess);
            if (!met) {
                pruned.restrictTo(problem.visited());
            }
            return met;
        });
        new Dinic(problem, problem.graph()).reach(optimum);
    }

    /** The least guess, from the proven bound on, that can be met. */
    private static int bisect(PaperProblem problem, IntPredicate canMeet) {
        int low = problem.bound().value();
        int high = problem.graph().maxOutDegree();
        while (low < high) {
            int guess = (low + high) >>> 1;
            if (canMeet.test(guess)) {
                high = guess;
            } else {
                low = guess + 1;
            }
        }
        return low;
    }
}
