package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Orientation;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Solver;

/** Vane's own exact solver: raises a proven lower bound until an orientation meets it. */
public final class DefaultSolver implements Solver {
    @Override
    public Orientation solve(Csr graph, Job job, Arena result) {
        BitArray tails = result.rawBits(graph.slotCount());
        LowerBound bound = new LowerBound(result.bits(graph.vertexCount()), 0);
        if (graph.edgeCount() > 0) {
            try (Arena arena = job.newArena()) {
                solve(graph, tails, bound, job, arena, true);
            }
        }
        return new Orientation(tails, bound.value(), bound.witness());
    }

    private static void solve(Csr graph, BitArray tails, LowerBound bound, Job job, Arena arena, boolean top) {
        SlotPieces pieces = new SlotPieces(graph, job, arena);
        DegreeClasses degrees = new DegreeClasses(graph, job, arena);
        Peeler peeler = new Peeler(graph, tails, pieces, job, arena);
        EarlyBounds early = new EarlyBounds(graph, degrees, pieces, peeler, bound);
        if (top) {
            early.fromDegrees();
            early.fromHighDegrees();
        }
        int least = DegreeClasses.firstClassAbove(bound.value());
        BitArray open = null;
        long openVertices = degrees.sizeFrom(1);
        long openEdges = graph.edgeCount();
        if (degrees.volumeBelow(least) >= graph.slotCount() / 8) {
            peeler.dropBelow(degrees, least);
            open = peeler.open();
            while (true) {
                Peeler.Census census = peeler.pick(bound.value());
                if (bound.offer(census.vertices(), census.edges(), open::copyTo)) {
                    census = peeler.pick(bound.value());
                }
                openVertices = census.vertices();
                openEdges = census.edges();
                if (census.slots() == 0) {
                    return;
                }
                if (census.fallingSlots() < census.slots() / 16 + 1) {
                    break;
                }
                peeler.drop("peeling");
            }
            if (top && openEdges < graph.edgeCount() / 3) {
                CoreCopy core = new CoreCopy(graph, tails, open, pieces, arena);
                BitArray coreTails = arena.rawBits(core.graph().slotCount());
                LowerBound coreBound = new LowerBound(arena.bits(core.graph().vertexCount()), bound.value());
                solve(core.graph(), coreTails, coreBound, job, arena, false);
                core.returnDirections(coreTails);
                core.returnWitness(coreBound.witness(), bound);
                return;
            }
            new FirstDirections(graph, tails, degrees.bytes(), bound.value(), job).directOpen(open, pieces);
        } else {
            new FirstDirections(graph, tails, degrees.bytes(), bound.value(), job).directAll(degrees, pieces);
        }
        Flow flow = new Flow(graph, tails, bound, job, arena);
        long excess = flow.countLoads(open);
        if (excess > 0) {
            new Balancer(flow, job, arena).run(openVertices, openEdges);
        }
    }
}
