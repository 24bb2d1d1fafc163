package dev.vane.engine.paper;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.IntList;

/**
 * Breadth-first search from all peaks at once. Each peak grows a tree, and the trees share no vertex, so a path in one
 * can be flipped while the others grow on. A tree that has had its path stops.
 */
final class BreadthFirstSearch implements PeakSearch {
    private final Digraph graph;
    private final VertexSet queue;
    private final long pathsPerSearch;

    /** By place in the queue: the parent's place, and the peak at the root. */
    private final IntArray parents;

    private final IntArray roots;

    private BreadthFirstSearch(PaperProblem problem, long pathsPerSearch) {
        this.graph = problem.graph();
        this.queue = problem.visited();
        this.pathsPerSearch = pathsPerSearch;
        parents = problem.arena().rawInts(graph.vertexCount());
        roots = problem.arena().rawInts(graph.vertexCount());
    }

    /** The paper's batched BFS. */
    static PeakSearch batched(PaperProblem problem) {
        return new BreadthFirstSearch(problem, Long.MAX_VALUE);
    }

    /** The search of Venkateswaran's Algorithm 1: S is the peaks, T is known by out-degree, and one path ends it. */
    static PeakSearch singlePath(PaperProblem problem) {
        return new BreadthFirstSearch(problem, 1);
    }

    @Override
    public long improve(IntList peaks) {
        int level = graph.outDegree(peaks.get(0));
        long wanted = Math.min(pathsPerSearch, peaks.size());
        queue.resetTo(peaks);
        long flipped = 0;
        for (int place = 0; place < queue.size() && flipped < wanted; place++) {
            int root = place < peaks.size() ? queue.get(place) : roots.get(place);
            if (graph.outDegree(root) == level && expand(place, root, level)) {
                flipped++;
            }
        }
        return flipped;
    }

    /** Returns whether it flipped a path. */
    private boolean expand(int place, int root, int level) {
        int vertex = queue.get(place);
        long end = graph.end(vertex);
        for (long slot = graph.nextOut(graph.begin(vertex), end); slot < end; slot = graph.nextOut(slot + 1, end)) {
            int neighbour = graph.neighbour(slot);
            if (queue.contains(neighbour)) {
                continue;
            }
            if (graph.outDegree(neighbour) < level - 1) {
                graph.flip(vertex, slot);
                flipUpTo(root, place);
                return true;
            }
            parents.set(queue.size(), place);
            roots.set(queue.size(), root);
            queue.add(neighbour);
        }
        return false;
    }

    private void flipUpTo(int root, int from) {
        for (int place = from; queue.get(place) != root; place = parents.get(place)) {
            int parent = queue.get(parents.get(place));
            graph.flip(parent, graph.slotOf(parent, queue.get(place)));
        }
    }
}
