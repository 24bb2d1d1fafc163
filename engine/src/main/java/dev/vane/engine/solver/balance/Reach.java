package dev.vane.engine.solver.balance;

import dev.vane.engine.kernel.Frontier;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vertices that excess can get to along out-edges before it meets room. If these are few, the distances to
 * room need to be measured only among them, which saves a search of the whole graph.
 */
public final class Reach implements Frontier.Search {
    private final Flow flow;
    private final Problem problem;
    private final Frontier frontier;

    public Reach(Flow flow, Arena arena) {
        this.flow = flow;
        problem = flow.problem;
        frontier = new Frontier(problem, arena.rawBits(problem.graph.vertexCount()), this, arena);
    }

    /** Returns them together with the {@code stuck} ones, which it does not enter, or null if there are more than {@code most}. */
    public @Nullable BitArray find(BitArray stuck, long most) {
        BitArray unreached = frontier.unreached;
        problem.sumWords((worker, first, count) -> {
            unreached.setWord(first >>> 6, ~stuck.word(first >>> 6));
            frontier.lane(worker).reachAll(first, flow.suspectsAmong(first) & ~stuck.word(first >>> 6));
            return 0;
        });
        for (long found = frontier.advance(); frontier.size() > 0; found += frontier.advance()) {
            if (found > most) {
                frontier.advance();
                return null;
            }
            frontier.expand();
        }
        problem.sumWords((worker, first, count) -> {
            unreached.setWord(first >>> 6, ~unreached.word(first >>> 6));
            return 0;
        });
        return unreached;
    }

    @Override
    public long follow(ListBatch batch, Frontier.Lane lane) {
        flow.loads.fetch(batch.vertices, batch.count);
        for (int index = 0; index != batch.count; index++) {
            if (flow.loads.get(batch.vertices[index]) >= flow.bound()) {
                for (long first = batch.begins[index], end = batch.ends[index]; first < end; first += BitArray.WINDOW) {
                    lane.findUnreached(first, problem.outEdges(first, end));
                }
            }
        }
        return 0;
    }

    @Override
    public long enter(int worker, int first, long bits) {
        return Long.bitCount(bits);
    }
}
