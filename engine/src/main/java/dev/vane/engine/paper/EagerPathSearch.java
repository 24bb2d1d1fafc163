package dev.vane.engine.paper;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.IntList;

/**
 * Improves the layers below the peaks first, lowest first, so that the peaks find room nearby. A layer is the vertices
 * of one out-degree. In a small layer that lies k above the lowest, each vertex gets up to k paths in a row.
 *
 * <p>All searches of a round share their marks, so a round can miss paths, and an exhaustive search has to finish. The
 * paper does not say when the rounds end; here they do after one in which no peak improved.
 */
final class EagerPathSearch {
    private final PaperProblem problem;
    private final Digraph graph;
    private final Eagerness eagerness;
    private final DepthFirstSearch search;
    private final int depth;
    private final IntList highest;
    private final IntArray byLayer;
    private final IntArray layerEnds;

    private EagerPathSearch(PaperProblem problem, Eagerness eagerness) {
        this.problem = problem;
        this.graph = problem.graph();
        this.eagerness = eagerness;
        search = new DepthFirstSearch(problem, DepthFirstSearch.Style.ENGINEERED);
        depth = eagerness.layersFor(graph.maxOutDegree(), problem.density());
        highest = new IntList(problem.arena());
        byLayer = problem.arena().rawInts(graph.vertexCount());
        layerEnds = problem.arena().rawInts(depth + 1L);
    }

    static void run(PaperProblem problem, Eagerness eagerness) {
        new EagerPathSearch(problem, eagerness).run();
    }

    private void run() {
        int level;
        do {
            level = graph.collectHighest(depth, highest);
            if (level <= problem.bound().value()) {
                return;
            }
        } while (improvesPeak(level));
        ExhaustiveSearch.run(problem, level >= eagerness.bfsFrom() ? BreadthFirstSearch.batched(problem) : search);
    }

    private boolean improvesPeak(int level) {
        // No path can improve a vertex with fewer than two out-edges.
        int lowest = Math.max(level - depth, Math.min(level, 2));
        sortIntoLayers(lowest);
        problem.visited().clear();
        long flipped = 0;
        for (int layer = 0; layer <= level - lowest; layer++) {
            flipped = improveLayer(layer);
            problem.progress().advance(flipped);
        }
        return flipped > 0;
    }

    private void sortIntoLayers(int lowest) {
        graph.retainAbove(lowest - 1, highest);
        layerEnds.clear();
        for (long index = 0; index < highest.size(); index++) {
            int layer = graph.outDegree(highest.get(index)) - lowest;
            layerEnds.set(layer, layerEnds.get(layer) + 1);
        }
        for (int layer = 0, start = 0; layer <= depth; layer++) {
            int size = layerEnds.get(layer);
            layerEnds.set(layer, start);
            start += size;
        }
        for (long index = 0; index < highest.size(); index++) {
            int vertex = highest.get(index);
            int layer = graph.outDegree(vertex) - lowest;
            byLayer.set(layerEnds.get(layer), vertex);
            layerEnds.set(layer, layerEnds.get(layer) + 1);
        }
    }

    private long improveLayer(int layer) {
        int start = layer == 0 ? 0 : layerEnds.get(layer - 1);
        int end = layerEnds.get(layer);
        int paths = end - start < eagerness.eagerSize() ? Math.max(1, layer) : 1;
        long flipped = 0;
        for (int index = start; index < end; index++) {
            for (int path = 0; path < paths && search.improve(byLayer.get(index)); path++) {
                flipped++;
            }
        }
        return flipped;
    }
}
