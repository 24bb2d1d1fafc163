package dev.vane.engine.solver.direct;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;

/**
 * Directs all edges in the order of the ids. Each vertex takes as many of its undecided edges as it has room for, namely
 * those to its neediest neighbours, and leaves them the rest. That often meets the bound at once.
 *
 * <p>All threads go through the ids together, by a {@link BlockPlan}. A neighbour in a later block hears of its edge by mail,
 * so its need is at most one block old, at any number of threads.
 */
public final class Greedy {
    private final Problem problem;
    private final BlockPlan blocks;
    private final Mail mail;
    private final PerWorker<Needs> needs;
    private final PerWorker<Strip> strips;

    private Greedy(Problem problem, Prices prices, Arena arena) {
        this.problem = problem;
        var states = Needs.states(problem, arena);
        blocks = BlockPlan.of(problem, prices.harmlessShare());
        mail = new Mail(problem, blocks.letters(), blocks.strips(), arena);
        needs = new PerWorker<>(problem.job, () -> new Needs(problem, states));
        strips = new PerWorker<>(problem.job, () -> new Strip(problem, new Needs(problem, states), prices));
    }

    /** All edges must be undecided. */
    public static void direct(Problem problem, Prices prices) {
        try (Arena arena = problem.job.newArena()) {
            new Greedy(problem, prices, arena).run();
        } finally {
            problem.changed();
        }
    }

    private void run() {
        Csr graph = problem.graph;
        problem.job.progress().phase("directing edges", graph.vertexCount());
        for (int first = 0, end; first < graph.vertexCount(); first = end) {
            end = blocks.endOfBlock(first);
            if (end == first + 1 && graph.degree(first) > blocks.letters()) {
                strips.of(0).runAlone(first, mail.sender(0));
            } else {
                directBlock(first, end);
            }
        }
    }

    private void directBlock(int first, int end) {
        mail.open(blocks.blockCost() / 64);
        problem.job
                .workers()
                .forRanges(
                        Strip.class,
                        blocks.strips(),
                        1,
                        (worker, strip, next) -> strips.of(worker)
                                .run(
                                        first,
                                        blocks.firstOfStrip((int) strip, first, end),
                                        blocks.firstOfStrip((int) next, first, end),
                                        end,
                                        mail.sender((int) strip)));
        mail.forEachBox(Needs.class, (worker, box) -> {
            Needs own = needs.of(worker);
            own.take(Math.max(end, mail.firstVertex(box)), mail.firstVertex(box + 1));
            mail.empty(box, own);
            own.flush();
        });
    }
}
