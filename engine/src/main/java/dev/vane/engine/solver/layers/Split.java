package dev.vane.engine.solver.layers;

import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.parallel.StopSignal;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.balance.PushRelabel;

/**
 * Splits every part at its level, all in one flow. Each load is shifted so that its part's level becomes the bound, and excess is
 * moved until none can reach room. The vertices that cannot reach room then have loads of at least the level, the others of at
 * most that, and every edge between the two sides points upwards. So no path that would improve the balance will ever cross.
 *
 * <p>Pushing is quick where room is plentiful. So a part with more excess than room is <em>mirrored</em> meanwhile: all its edges
 * are turned, and its room is pushed in the place of its excess.
 */
final class Split {
    private final Partition parts;
    private final Problem problem;
    private final PartSurvey survey;
    private final BitArray mirrored;

    private Split(Partition parts, PartSurvey survey, Arena arena) {
        this.parts = parts;
        this.survey = survey;
        problem = parts.problem;
        mirrored = parts.select(survey::lacksRoom, arena);
    }

    /** If it is stopped, the directions and the ids still hold. */
    static void run(Partition parts, PartSurvey survey) {
        try (Arena arena = parts.problem.job.newArena()) {
            new Split(parts, survey, arena).run(arena);
        }
    }

    private void run(Arena arena) {
        StopSignal stop = problem.job.workers().stopSignal();
        BitArray stuck = arena.bits(problem.graph.vertexCount());
        stop.ignoreDuring(() -> shift(true));
        try {
            Flow flow = new Flow(problem, parts.loads, arena);
            problem.endStep("shift");
            new PushRelabel(flow).cut(survey.vertices(), stuck);
        } finally {
            stop.ignoreDuring(() -> shift(false));
        }
        stop.ignoreDuring(() -> renumber(stuck));
        if (stuck.nextSet(0, stuck.length()) < stuck.length()) {
            parts.separate(stuck);
        }
        problem.endStep("split");
    }

    /** Makes the loads those of the flow, or the true ones again. A closed vertex gets the bound, and its load is lost. */
    private void shift(boolean forFlow) {
        int bound = problem.bound.value();
        IntArray loads = parts.loads;
        long mirroredCount = problem.sumWords((worker, first, count) -> {
            long open = problem.open.word(first >>> 6);
            long turned = mirrored.word(first >>> 6);
            for (long bits = open; bits != 0; bits = Bits.rest(bits)) {
                int index = Bits.first(bits);
                int level = survey.level(parts.ids.get(first + index));
                int sign = 1 - 2 * (int) ((turned >>> index) & 1);
                int load = loads.get(first + index);
                loads.set(first + index, forFlow ? bound + sign * (load - level) : level + sign * (load - bound));
            }
            loads.setAt(first, forFlow ? ~open & -1L >>> -count : 0, bound);
            return Long.bitCount(turned);
        });
        if (mirroredCount > 0) {
            parts.reverse(mirrored);
        }
    }

    private void renumber(BitArray stuck) {
        problem.forEach(
                problem.open,
                vertex -> parts.ids.set(vertex, 2 * survey.place(parts.ids.get(vertex)) + (int) stuck.bit(vertex)));
        parts.idLimit = 2 * survey.partCount();
    }
}
