package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import java.util.function.LongUnaryOperator;

/**
 * Lower bounds that cost much less than a pass over the graph. They pay because all later work is done for the current
 * bound: the higher it is, the more vertices fall at once, and flow is wasted on one that cannot be met.
 */
final class EarlyBounds {
    private static final String PHASE = "looking for a dense part";
    private static final int PROBED_SHARE_OF_SLOTS = 128;
    private static final int SCANNED_SHARE_OF_SLOTS = 8;
    private static final int NEIGHBOURS_SHARED = 4;
    private static final int LEAST_GIANT_DEGREE = 1 << 16;
    private static final double DEEPER_CUT = 1.4;
    private static final int HOPELESS_SHARE = 8;
    private static final int MAX_TRIAL_ROUNDS = 24;

    private final Csr graph;
    private final DegreeClasses degrees;
    private final SlotPieces pieces;
    private final Peeler peeler;
    private final LowerBound bound;
    private final boolean streaming;
    private final Job job;

    EarlyBounds(
            Csr graph,
            DegreeClasses degrees,
            SlotPieces pieces,
            Peeler peeler,
            LowerBound bound,
            boolean streaming,
            Job job) {
        this.streaming = streaming;
        this.job = job;
        this.graph = graph;
        this.degrees = degrees;
        this.pieces = pieces;
        this.peeler = peeler;
        this.bound = bound;
    }

    static void fromWholeGraph(Csr graph, LowerBound bound) {
        bound.offer(graph.vertexCount(), graph.edgeCount(), members -> {
            long last = members.wordCount() - 1;
            members.asBytes().fill(0, members.byteSize(), (byte) -1);
            members.setWord(last, BitArray.maskOf(last, 0, members.length()));
        });
    }

    void fromVerticesWithEdges() {
        bound.offer(degrees.sizeFrom(1), graph.edgeCount(), members -> degrees.select(1, members));
    }

    /** The whole graph without a few vertices of low degree, if that promises more. */
    void fromLowDegrees() {
        int bestClass = 1;
        for (int least = 2; least < DegreeClasses.COUNT && isCheapToScanBelow(least); least++) {
            if (boundWithoutClassesBelow(least) > boundWithoutClassesBelow(bestClass)) {
                bestClass = least;
            }
        }
        if (boundWithoutClassesBelow(bestClass) > bound.value()) {
            BitArray kept = peeler.open();
            degrees.select(bestClass, kept);
            long lost = edgesTouchingTheRest(kept);
            bound.offer(degrees.sizeFrom(bestClass), graph.edgeCount() - lost, kept::copyTo);
        }
    }

    private boolean isCheapToScanBelow(int degreeClass) {
        return degrees.volumeBelow(degreeClass) <= graph.slotCount() / SCANNED_SHARE_OF_SLOTS;
    }

    private int boundWithoutClassesBelow(int least) {
        return Witness.boundOf(graph.edgeCount() - degrees.volumeBelow(least), degrees.sizeFrom(least));
    }

    private long edgesTouchingTheRest(BitArray set) {
        complement(set);
        SlotPieces.ListVisitor count = (vertex, from, to, edges) -> {
            for (long slot = from; slot < to; slot++) {
                int neighbour = graph.neighbour(slot);
                edges += neighbour > vertex || !set.get(neighbour) ? 1 : 0;
            }
            return edges;
        };
        long edges = pieces.sum(PHASE, piece -> pieces.visitLists(piece, set, 0, count));
        complement(set);
        return edges;
    }

    private static void complement(BitArray set) {
        for (long word = 0; word < set.wordCount(); word++) {
            set.setWord(word, ~set.word(word));
        }
    }

    /** A trial peel of the vertices of highest degree. Like the next method, it leaves their bits in disorder. */
    void fromHighDegrees() {
        int leastWithNeighbours = leastAffordableClass(degree -> degree * degree / NEIGHBOURS_SHARED);
        int leastOfRandomCore = leastClassOfRandomCore();
        if (degrees.sizeFrom(leastWithNeighbours) > 0 && leastOfRandomCore == DegreeClasses.COUNT) {
            // Without hubs, only the middle of a dense spot stands out by its degrees.
            if (!streaming || DenseSpots.seemToExist(graph, degrees, peeler.open())) {
                trialPeel(leastWithNeighbours, true);
            }
        } else {
            // A hub counts only up to the root of the slots, so that one hub does not use up the allowance.
            long hubDegree = (long) Math.sqrt((double) graph.slotCount());
            trialPeel(Math.min(leastOfRandomCore, leastAffordableClass(degree -> Math.min(hubDegree, degree))), false);
        }
    }

    /** A trial peel that costs several passes, for a dense part that is large and does not stand out. */
    void fromAllButLowDegrees() {
        trialPeel(DegreeClasses.firstClassAbove(bound.value() + bound.value() / 2), false);
    }

    private void trialPeel(int leastClass, boolean withNeighbours) {
        if (degrees.sizeFrom(leastClass) == 0) {
            return;
        }
        BitArray set = peeler.open();
        degrees.select(leastClass, set);
        if (withNeighbours) {
            addNeighbours(set, leastClass);
        } else if (degrees.sizeFrom(DegreeClasses.classOf(giantDegree())) > 0) {
            removeGiants(set);
        }
        peeler.reopen(PHASE);
        peelHarderThanAllowed();
    }

    /** Many small spots of similar density cannot be told apart by peeling them together. */
    private void solveExactly(Peeler.Census census) {
        if (MemoryPlan.copyFits(graph, census, true, job)) {
            try (CoreCopy copy = new CoreCopy(graph, peeler, pieces, bound, true, job)) {
                while (!copy.level().done()) {
                    copy.step();
                }
            }
        }
    }

    private void addNeighbours(BitArray set, int leastClass) {
        long end = set.length();
        for (long vertex = set.nextSet(0, end); vertex < end; vertex = set.nextSet(vertex + 1, end)) {
            if (degrees.bytes().get(vertex) >= leastClass) {
                for (long slot = graph.begin((int) vertex); slot < graph.end((int) vertex); slot++) {
                    set.set(graph.neighbour(slot));
                }
            }
        }
    }

    /** Each would cost a good part of a pass, and add less than one to the density. */
    private void removeGiants(BitArray set) {
        for (long piece = 0; piece < pieces.count(); piece++) {
            if (graph.degree(pieces.firstVertex(piece)) >= giantDegree()) {
                set.unset(pieces.firstVertex(piece));
            }
        }
    }

    private int giantDegree() {
        return (int) Math.min(Integer.MAX_VALUE, graph.slotCount() / PROBED_SHARE_OF_SLOTS + LEAST_GIANT_DEGREE);
    }

    /** Goes on for as long as that promises a higher bound. */
    private void peelHarderThanAllowed() {
        int firstBound = bound.value();
        double previousDensity = 0;
        for (int round = 0; round < MAX_TRIAL_ROUNDS; round++) {
            Peeler.Census census = peeler.pick(bound.value());
            bound.offer(census.vertices(), census.edges(), peeler.open()::copyTo);
            if (census.fallingVertices() == census.vertices()) {
                return;
            }
            double density = census.density();
            if (streaming && density < (double) bound.value() / HOPELESS_SHARE && isCollapsing(census)) {
                return;
            }
            if (streaming || census.fallingVertices() < census.vertices() / 4) {
                // A set that has multiplied the bound is one spot, and the real peel will find the rest of it.
                boolean oneSpot = bound.value() > 2 * firstBound;
                if (!oneSpot && census.slots() < graph.slotCount() / PROBED_SHARE_OF_SLOTS) {
                    solveExactly(census);
                    return;
                }
                boolean nearsNextBound = density + 3 * (density - previousDensity) > bound.value();
                if (oneSpot || !nearsNextBound || !cutDeeper(density)) {
                    return;
                }
            }
            previousDensity = density;
            peeler.drop(PHASE);
        }
    }

    private static boolean isCollapsing(Peeler.Census census) {
        return census.vertices() - census.fallingVertices() < census.vertices() / HOPELESS_SHARE;
    }

    /** Picks vertices somewhat above the density, which the exact peel would need many rounds to reach. */
    private boolean cutDeeper(double density) {
        return peeler.pick(Math.max(bound.value(), (int) (density * DEEPER_CUT)))
                        .fallingVertices()
                > 0;
    }

    private int leastAffordableClass(LongUnaryOperator costOfDegree) {
        long allowance = graph.slotCount() / PROBED_SHARE_OF_SLOTS;
        int least = DegreeClasses.COUNT;
        while (least - 1 > DegreeClasses.classOf(bound.value())) {
            allowance -= degrees.size(least - 1) * costOfDegree.applyAsLong(DegreeClasses.leastDegree(least - 1));
            if (allowance < 0) {
                break;
            }
            least--;
        }
        return least;
    }

    /** Where the densest part would begin if the edges were random given the degrees, if it stands out at all. */
    private int leastClassOfRandomCore() {
        int best = DegreeClasses.COUNT;
        double bestDensity = 2.0 * bound.value();
        double volume = 0;
        double size = 0;
        for (int least = DegreeClasses.COUNT - 1; least > 0; least--) {
            volume += (double) degrees.volume(least);
            size += (double) degrees.size(least);
            double density = Math.min(size / 4, volume * volume / (2.0 * (double) graph.slotCount() * size));
            if (density > bestDensity) {
                bestDensity = density;
                best = least;
            }
        }
        return best;
    }
}
