package dev.vane.engine.algorithms;

import dev.vane.engine.paper.DepthFirstSearch.Style;
import dev.vane.engine.paper.Eagerness;
import dev.vane.engine.paper.PaperSolvers;
import dev.vane.engine.paper.Preparation;
import dev.vane.engine.run.Solver;

/** Turns settings into one of the paper's solvers. A class of its own, so that {@code auto} loads none of them. */
record PaperFactory(Configuration configuration) {
    Solver solver() {
        return switch (configuration.algorithm()) {
            case RPO -> eagerPathSearch(Integer.parseInt(configuration.value(Setting.BFS_FROM)));
            case EPS_DFS -> eagerPathSearch(Integer.MAX_VALUE);
            case EPS_BFS -> eagerPathSearch(0);
            case DFS -> PaperSolvers.dfs(preparation(), Style.ENGINEERED);
            case DFS_NAIVE_SHARED -> PaperSolvers.dfs(preparation(), Style.SHARED);
            case DFS_NAIVE -> PaperSolvers.dfs(preparation(), Style.NAIVE);
            case BFS -> PaperSolvers.batchedBfs(preparation());
            case VENKATESWARAN -> PaperSolvers.venkateswaran(preparation());
            case KOWALIK -> PaperSolvers.kowalik(preparation());
            case GP -> PaperSolvers.georgakopoulosPolitopoulos(preparation(), is(Setting.FLOW, "push-relabel"));
            case TWO_APPROX -> PaperSolvers.twoApproximation();
            case AUTO -> throw new IllegalArgumentException("auto is not from the paper");
        };
    }

    private Solver eagerPathSearch(int bfsFrom) {
        int layers = is(Setting.LAYERS, "dynamic")
                ? Eagerness.DYNAMIC
                : Integer.parseInt(configuration.value(Setting.LAYERS));
        int eagerSize = Integer.parseInt(configuration.value(Setting.EAGER_SIZE));
        return PaperSolvers.eagerPathSearch(preparation(), new Eagerness(layers, eagerSize, bfsFrom));
    }

    private Preparation preparation() {
        String reduce = configuration.value(Setting.REDUCE);
        double reduceAbove =
                switch (reduce) {
                    case "always" -> Preparation.ALWAYS;
                    case "never" -> Preparation.NEVER;
                    default -> Double.parseDouble(reduce);
                };
        return new Preparation(reduceAbove, is(Setting.FAST_IMPROVE, "on"));
    }

    private boolean is(Setting setting, String value) {
        return configuration.value(setting).equals(value);
    }
}
