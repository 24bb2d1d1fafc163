package dev.vane.engine.paper;

import dev.vane.engine.memory.IntList;

/**
 * Depth-first search for an improving path from one vertex at a time.
 *
 * <p>Shared marks and independent paths both hide paths, but not all of them. Any improving path ends in one from its
 * last peak; and until a pass flips something, the marked vertices lead to no target.
 */
public final class DepthFirstSearch implements PeakSearch {
    public enum Style {
        /** Forgets what it visited before each search. */
        NAIVE,
        /** Keeps the marks for a whole pass. */
        SHARED,
        /** Also looks at all out-neighbours before it enters one, and enters none as high as the start. */
        ENGINEERED
    }

    private final Digraph graph;
    private final VertexSet visited;
    private final Trail trail;
    private final boolean sharesMarks;
    private final boolean engineered;

    DepthFirstSearch(PaperProblem problem, Style style) {
        graph = problem.graph();
        visited = problem.visited();
        trail = new Trail(graph, problem.arena());
        sharesMarks = style != Style.NAIVE;
        engineered = style == Style.ENGINEERED;
    }

    @Override
    public long improve(IntList peaks) {
        long flipped = 0;
        for (long index = 0; index < peaks.size(); index++) {
            if (index == 0 || !sharesMarks) {
                visited.clear();
            }
            flipped += improve(peaks.get(index)) ? 1 : 0;
        }
        return flipped;
    }

    /** Flips a path from {@code start} through unmarked vertices, if it finds one. */
    boolean improve(int start) {
        int level = graph.outDegree(start);
        trail.startAt(start);
        for (int vertex = start; !endsAt(vertex, level); vertex = trail.tip()) {
            visited.add(vertex);
            if (!advanceFrom(vertex, level)) {
                return false;
            }
        }
        trail.flip();
        return true;
    }

    /** Whether the trail has come to a target, or by the early check has been extended to one. */
    private boolean endsAt(int vertex, int level) {
        if (!engineered) {
            return isTarget(vertex, level);
        }
        long end = graph.end(vertex);
        for (long slot = graph.nextOut(graph.begin(vertex), end); slot < end; slot = graph.nextOut(slot + 1, end)) {
            if (isTarget(graph.neighbour(slot), level)) {
                trail.advance(slot);
                return true;
            }
        }
        return false;
    }

    /** Extends the trail to the next vertex in depth-first order, backing up as far as needed. */
    private boolean advanceFrom(int tip, int level) {
        long from = graph.begin(tip);
        for (long end = graph.end(tip); ; end = graph.end(trail.tip())) {
            for (long slot = graph.nextOut(from, end); slot < end; slot = graph.nextOut(slot + 1, end)) {
                if (mayEnter(graph.neighbour(slot), level)) {
                    trail.advance(slot);
                    return true;
                }
            }
            if (!trail.hasEdges()) {
                return false;
            }
            from = trail.retreat() + 1;
        }
    }

    private boolean mayEnter(int vertex, int level) {
        return !visited.contains(vertex) && (!engineered || graph.outDegree(vertex) < level);
    }

    private boolean isTarget(int vertex, int level) {
        return graph.outDegree(vertex) < level - 1;
    }
}
