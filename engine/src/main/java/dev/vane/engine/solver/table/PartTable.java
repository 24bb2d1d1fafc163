package dev.vane.engine.solver.table;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.LowerBound;
import dev.vane.engine.kernel.MemoryPlan;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Subgraph;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.balance.Flow;
import dev.vane.engine.solver.balance.PushRelabel;

/** Some vertices of a flow and the edges among them, as a small graph in memory. Their other out-edges are fixed loads. */
final class PartTable {
    private final Flow flow;
    private final Problem parent;
    private final Arena arena;
    private final Subgraph part;
    private final IntArray loads;
    private final IntArray neighbours;
    private final BitArray tails;

    /** It takes all free memory, which must be enough for these members without edges. */
    PartTable(Flow flow, BitArray members, Arena arena) {
        this.flow = flow;
        this.arena = arena;
        parent = flow.problem;
        long available = parent.job.memory().available();
        part = Subgraph.induced(parent, members, arena);
        long free = available - bytesFor(parent, part.vertexCount(), part.memberSlots(), 0);
        long capacity = Math.max(0, Math.min(part.memberSlots(), free * 2 / 9));
        loads = arena.rawInts(part.vertexCount());
        neighbours = arena.rawInts(capacity);
        tails = arena.bits(capacity);
    }

    /** With what balancing it needs, which leaves room for the offsets in the lean layout. */
    static long bytesFor(Problem parent, long vertices, long memberSlots, long edges) {
        long ranks = parent.open.byteSize() / 2 + (parent.pieces.count() + 1) * 3 * Long.BYTES;
        return ranks + memberSlots / 8 + MemoryPlan.leanBytes(vertices, 0, parent.job.threads()) + 9 * edges;
    }

    /** Returns the number of edges. If they do not fit, it is instead what the lists read so far suggest, negated. */
    long fill() {
        return Math.floorDiv(part.fill("copying edges to a table", neighbours, (vertex, from, to, carry) -> carry), 2);
    }

    /** Moves what excess it can, and then changes the flow all at once. Returns the excess that the members had. */
    long balance() {
        Csr copy = new Csr(part.offsets, neighbours.slice(0, part.slotCount()), parent.graph.kind(), null);
        LowerBound bound = new LowerBound(
                arena.rawBits(part.vertexCount()),
                flow.bound(),
                parent.job.workers().stopSignal());
        part.takeBits(parent.tails, tails);
        part.forEachVertex((vertex, original) -> loads.set(vertex, flow.loads.get(original)));
        try (Problem problem = new Problem(copy, tails, bound, false, parent.job, parent.trace)) {
            Flow inner = new Flow(problem, loads, arena);
            long excess = inner.excess();
            parent.trace.asOneStep(new PushRelabel(inner)::saturate);
            parent.job.workers().stopSignal().ignoreDuring(this::handBack);
            return excess;
        }
    }

    private void handBack() {
        part.returnBits(tails, parent.tails);
        part.forEachVertex((vertex, original) -> flow.loads.set(original, loads.get(vertex)));
        flow.recount();
    }
}
