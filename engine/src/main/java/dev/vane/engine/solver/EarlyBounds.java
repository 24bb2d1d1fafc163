package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;

/**
 * Lower bounds that cost much less than a pass over the graph. They pay because all later work is done for the current
 * bound: the higher it is, the more vertices fall at once, and flow is wasted on one that cannot be met.
 */
final class EarlyBounds {
    private static final String PHASE = "looking for a dense part";
    private static final int PROBED_SHARE_OF_SLOTS = 128;
    private static final int SCANNED_SHARE_OF_SLOTS = 8;
    private static final double GENTLE_CUT = 1.4;
    private static final int MAX_TRIAL_ROUNDS = 24;

    private final Csr graph;
    private final DegreeClasses degrees;
    private final SlotPieces pieces;
    private final Peeler peeler;
    private final LowerBound bound;

    EarlyBounds(Csr graph, DegreeClasses degrees, SlotPieces pieces, Peeler peeler, LowerBound bound) {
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

    /** The whole graph without its isolated vertices, and without a few more of low degree if that proves more. */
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
            long lost = bestClass == 1 ? 0 : edgesTouchingTheRest(kept);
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

    /** A trial peel of the vertices of highest degree. It leaves their bits in disorder. */
    void fromHighDegrees() {
        trialPeel(Math.min(leastAffordableClass(), leastClassOfRandomCore()));
    }

    /** A trial peel that costs several passes, for a dense part that is large and does not stand out. */
    void fromAllButLowDegrees() {
        trialPeel(DegreeClasses.firstClassAbove(bound.value() + bound.value() / 2));
    }

    /** Peels harder than the bound allows, for as long as that costs little or promises a higher bound. */
    private void trialPeel(int leastClass) {
        if (degrees.sizeFrom(leastClass) <= 2L * bound.value() + 1) {
            return;
        }
        degrees.select(leastClass, peeler.open());
        peeler.reopen(PHASE);
        double previousDensity = 0;
        for (int round = 0; round < MAX_TRIAL_ROUNDS; round++) {
            Peeler.Census census = peeler.pick(Math.max(bound.value(), (int) (previousDensity * GENTLE_CUT)));
            bound.offer(census.vertices(), census.edges(), peeler.open()::copyTo);
            double density = (double) census.edges() / Math.max(1, census.vertices());
            boolean cheap = census.slots() < graph.slotCount() / PROBED_SHARE_OF_SLOTS;
            boolean nearsNextBound = density + 3 * (density - previousDensity) > bound.value();
            if (census.fallingVertices() == census.vertices() || !(cheap || nearsNextBound)) {
                return;
            }
            // Cutting near the mean degree thins the set out at first, but singles out the densest of many spots.
            if (census.fallingVertices() < census.vertices() / 4) {
                int cut = Math.max(bound.value(), (int) (density * (cheap ? 2 : GENTLE_CUT)));
                long falling = peeler.pick(cut).fallingVertices();
                if (falling == 0 || falling == census.vertices()) {
                    return;
                }
            }
            previousDensity = density;
            peeler.drop(PHASE);
        }
    }

    /** A hub's degree counts only up to the root of the slots, so that one hub does not use up the allowance. */
    private int leastAffordableClass() {
        long hubDegree = (long) Math.sqrt((double) graph.slotCount());
        long allowance = graph.slotCount() / PROBED_SHARE_OF_SLOTS;
        int least = DegreeClasses.COUNT;
        while (least - 1 > DegreeClasses.classOf(bound.value())) {
            allowance -= degrees.size(least - 1) * Math.min(hubDegree, DegreeClasses.leastDegree(least - 1));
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
