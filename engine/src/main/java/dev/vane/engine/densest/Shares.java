package dev.vane.engine.densest;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Density;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.kernel.Runs;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.util.function.IntPredicate;

/**
 * An orientation in fractions. Each edge has {@link #units} times its weight for its ends, and most go whole to their tail. The shared ones
 * have both bits set and form {@link Trees}, in which a child's amount is its share of the edge to its parent.
 *
 * <p>Every child gets exactly the density that is being tested. A root's amount is what it gets beyond that: <em>excess
 * </em> above 0 and <em>room</em> below.
 */
final class Shares {
    /** The signs of a root's amount. */
    static final int EXCESS = 1;

    static final int ROOM = -1;

    final Problem problem;
    final Trees trees;

    /** False while each vertex is a tree of its own. */
    boolean hasTrees;

    private final Csr graph;
    private final Subject subject;
    private final BitArray tails;
    private final BitArray chosen;
    private Density density = new Density(0, 1);
    private int units;

    /** Starts from the problem's directions. The amounts hold nothing before a {@link #test}. */
    Shares(Subject subject, Arena arena) {
        this.subject = subject;
        problem = subject.problem();
        graph = problem.graph;
        tails = problem.tails;
        problem.changed();
        Runs.pack(problem);
        trees = new Trees(problem, arena);
        chosen = arena.rawBits(graph.vertexCount());
    }

    Density density() {
        return density;
    }

    /** As many as fit an int and make the density a whole number of them. */
    int units() {
        return units;
    }

    /** Those of the vertices that are roots with an amount of this sign, until the next call of any method. */
    BitArray roots(BitArray vertices, int sign) {
        return choose(vertices, vertex -> trees.parent(vertex) == Trees.NONE && sign * trees.signOfAmount(vertex) > 0);
    }

    long countRoots(BitArray vertices, int sign) {
        return roots(vertices, sign).count(0, vertices.length());
    }

    private BitArray choose(BitArray vertices, IntPredicate wanted) {
        return problem.select(vertices, wanted, chosen);
    }

    /**
     * Works out the amounts of these whole trees from the bits alone, and cuts each edge that is left to one end. A
     * density that is no lower than before gives no vertex new excess.
     */
    void test(Density next, BitArray vertices) {
        long scale = Integer.MAX_VALUE / next.denominator();
        density = next;
        units = (int) (next.denominator() * scale);
        long members = problem.sumWords((worker, first, count) -> {
            long roots = 0;
            Amount amount = new Amount();
            Amount capacity = new Amount();
            for (long bits = vertices.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                int vertex = first + Bits.first(bits);
                long hidden = subject.hiddenIn(vertex);
                amount.setProduct(problem.weightAtTails(vertex) + hidden, units);
                trees.setAmount(vertex, amount.subtract(capacity.setProduct(next.numerator(), (1 + hidden) * scale)));
                trees.park(vertex, 0);
                roots |= Bits.firstIf(Bits.maskIfBelow(trees.parent(vertex) & ~trees.firstChild(vertex), 0), bits);
            }
            chosen.setWord(first >>> 6, roots);
            return Long.bitCount(vertices.word(first >>> 6));
        });
        problem.trace.read(members * (graph.isWeighted() ? 2 + graph.edgeCount() / graph.vertexCount() : 2));
        PerWorker<Settler> settlers = new PerWorker<>(problem.job, Settler::new);
        problem.sumWords((worker, first, count) -> {
            for (long bits = chosen.word(first >>> 6); bits != 0; bits = Bits.rest(bits)) {
                settlers.of(worker).settleTree(first + Bits.first(bits));
            }
            return 0;
        });
    }

    /** One thread's numbers. */
    private final class Settler {
        private final Amount own = new Amount();
        private final Amount share = new Amount();
        private final Amount parents = new Amount();

        void settleTree(int root) {
            for (int child = trees.firstLeaf(root); child != root; ) {
                child = settle(child);
            }
        }

        /** Both ends have counted the whole edge, and the child gives up as much of it as it has too much. Returns the vertex that is next. */
        private int settle(int child) {
            int after = trees.after(child);
            int parent = trees.parent(child);
            trees.readAmount(child, own);
            trees.readAmount(parent, parents);
            if (own.sign() <= 0) {
                trees.setAmount(parent, parents.subtract(allUnits(child, share)));
                cut(child, true, own);
            } else if (allUnits(child, share).subtract(own).sign() <= 0) {
                cut(child, false, share.times(-1));
            } else {
                trees.setAmount(parent, parents.subtract(share));
                trees.setAmount(child, share);
            }
            return after;
        }
    }

    /** Those of the edge to its parent. Returns the target. */
    Amount allUnits(int child, Amount target) {
        return target.setProduct(trees.weight(child), units);
    }

    /** The parent's share of that edge, likewise. It changes the {@code spare}. */
    Amount parentsShare(int child, Amount target, Amount spare) {
        return allUnits(child, target).subtract(trees.readAmount(child, spare));
    }

    /** Cuts the edges of these trees that a root without an amount has left to one end. */
    void cutUnshared(BitArray vertices) {
        BitArray children = choose(
                vertices,
                vertex -> trees.parent(vertex) != Trees.NONE
                        && (trees.signOfAmount(vertex) == 0
                                || parentsShare(vertex, new Amount(), new Amount())
                                                .sign()
                                        == 0));
        Amount none = new Amount();
        for (long child = 0; (child = children.nextSet(child, children.length())) < children.length(); child++) {
            cut((int) child, trees.signOfAmount((int) child) != 0, none);
        }
    }

    private void cut(int child, boolean takesEdge, Amount amount) {
        int parent = trees.parent(child);
        trees.unlink(child);
        trees.release(child);
        trees.setAmount(child, amount);
        tails.unsetAtomically(takesEdge ? slotToClear(parent, child) : slotToClear(child, parent));
    }

    /** The first slot in {@code [from, end)} by which an amount of this sign can leave for a lower label, or {@code end}. */
    long slotBelow(IntArray labels, int label, int sign, long from, long end) {
        for (long first = from; first < end; first += BitArray.WINDOW) {
            long bits = (tails.window(first, end) ^ sign >> 1) & BitArray.windowMask(first, end);
            for (; bits != 0; bits = Bits.rest(bits)) {
                long slot = first + Bits.first(bits);
                if (labels.get(graph.neighbour(slot)) < label) {
                    return slot;
                }
            }
        }
        return end;
    }

    long slotToSet(int vertex, int neighbour) {
        return Runs.slotToSet(problem, vertex, subject.slot(vertex, neighbour));
    }

    long slotToClear(int vertex, int neighbour) {
        return Runs.slotToClear(problem, vertex, subject.slot(vertex, neighbour));
    }

    /** Makes each child the tail of its shared edge, and returns the proof for a set of this weight. */
    Proof direct(Witness set, long weight, Arena target) {
        LongArray splits = target.rawLongs(graph.vertexCount());
        LongArray wholes = graph.isWeighted() ? target.longs(graph.vertexCount()) : null;
        PerWorker<ListBatch> batches = new PerWorker<>(problem.job, () -> new ListBatch(problem, Long.SIZE));
        problem.sweep("listing shared edges", (worker, first, count) -> {
            long children = 0;
            for (int index = 0; index != count; index++) {
                children |= (long) Bits.oneIfBelow(-1, trees.parent(first + index)) << index;
                splits.set(first + index, 0);
            }
            fetchParents(first, children, batches.of(worker));
            Amount given = new Amount();
            Amount spare = new Amount();
            for (long bits = children; bits != 0; bits = Bits.rest(bits)) {
                int child = first + Bits.first(bits);
                tails.unsetAtomically(slotToClear(trees.parent(child), child));
                parentsShare(child, given, spare);
                if (wholes != null) {
                    wholes.set(child, given.divide(units));
                }
                splits.set(child, Proof.split(trees.parent(child), given.low));
            }
            return 0;
        });
        return new Proof(set, weight, units, splits, wholes);
    }

    private void fetchParents(int first, long children, ListBatch batch) {
        batch.count = 0;
        for (long bits = children; bits != 0; bits = Bits.rest(bits)) {
            batch.vertices[batch.count++] = trees.parent(first + Bits.first(bits));
        }
        batch.fetch();
    }
}
