package dev.vane.engine.densest;

import static dev.vane.engine.densest.Trees.NONE;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.solver.problem.ListBatch;
import dev.vane.engine.solver.problem.Problem;

/**
 * Cancels excess and room by the pseudoflow method (Hochbaum, Operations Research 2008). A tree whose root has the moving
 * sign looks for an edge to a lower label, hangs itself from it, and pushes its amount to the other tree's root. Where an
 * edge runs out, the tree breaks. A vertex that finds no such edge rises by one.
 *
 * <p>Roots of the other sign have label 0, no child is below its parent, and the children with their parent's label come
 * first. Roots without an amount move too, so that all above an empty label is known to be cut off.
 */
final class Pseudoflow {
    private static final int BATCH = 32;

    private final Shares shares;
    private final Problem problem;
    private final Csr graph;
    private final BitArray tails;
    private final Trees trees;
    private final IntArray labels;
    private final Waiting waiting;
    private final ListBatch batch;
    private int sign;
    private int units;

    /** The share at which a child can hand nothing more to its parent. */
    private int spent;

    /** The roots with the moving sign that wait, and those with the other. */
    private long movers;

    private long targets;
    private long slotsRead;
    private int stepsFetched;

    Pseudoflow(Shares shares, IntArray labels, Waiting waiting) {
        this.shares = shares;
        this.labels = labels;
        this.waiting = waiting;
        problem = shares.problem;
        graph = problem.graph;
        tails = problem.tails;
        trees = shares.trees;
        batch = new ListBatch(problem, BATCH);
    }

    /** Moves excess towards room as far as it gets without rising. The labels must be those of a search from room. */
    void gatherExcess(BitArray vertices) {
        start(vertices, Shares.EXCESS);
        for (int label; (label = waiting.highest()) > 0; ) {
            step(label, false);
        }
        problem.trace.read(slotsRead);
    }

    /**
     * Moves amounts of one sign to the other until no more can cancel. Returns whether some of the other is left; what is
     * cut off from it is then {@link TreeLabels#FAR}. The labels must be those of a search from the other sign. Those that
     * moving room has left stay valid at a higher density.
     */
    boolean cancel(BitArray vertices, int movingSign) {
        start(vertices, movingSign);
        while (movers > 0 && targets > 0) {
            // A tree that has just run full would otherwise go on attracting what it has to give back.
            int label = waiting.has(0) ? 0 : waiting.highest();
            if (label > 0 && waiting.isGap(label - 1)) {
                dropAll(label);
            } else {
                step(label, true);
            }
        }
        problem.trace.read(slotsRead);
        return targets > 0;
    }

    private void start(BitArray vertices, int movingSign) {
        sign = movingSign;
        units = shares.units();
        spent = sign == Shares.EXCESS ? 0 : units;
        movers = targets = slotsRead = 0;
        waiting.clear();
        for (long word = 0; word < vertices.wordCount(); word++) {
            enter((int) (word << 6), vertices.word(word));
        }
    }

    private void enter(int first, long vertices) {
        for (long bits = vertices; bits != 0; bits &= bits - 1) {
            int vertex = first + Long.numberOfTrailingZeros(bits);
            if (labels.get(vertex) != TreeLabels.FAR) {
                waiting.count(labels.get(vertex), 1);
                trees.setScanned(vertex, 0);
                if (trees.parent(vertex) == NONE) {
                    if (sign * trees.amount(vertex) < 0) {
                        targets++;
                    } else {
                        enqueue(vertex);
                    }
                }
            }
        }
    }

    private void enqueue(int root) {
        waiting.add(root, labels.get(root));
        movers += Long.signum(sign * trees.amount(root));
    }

    private int take(int label) {
        int root = waiting.take(label);
        movers -= Long.signum(sign * trees.amount(root));
        return root;
    }

    private void dropAll(int label) {
        while (waiting.has(label)) {
            for (int vertex = trees.firstLeaf(take(label)); vertex != NONE; vertex = trees.after(vertex)) {
                waiting.count(labels.get(vertex), -1);
                labels.set(vertex, TreeLabels.FAR);
            }
        }
    }

    /** Goes depth first through the part of the next tree that has its root's label. */
    private void step(int label, boolean mayRise) {
        if (label > 0 && --stepsFetched < 0) {
            problem.job.workers().stopSignal().check();
            fetchAhead(label);
        }
        int root = take(label);
        for (int vertex = root; label == 0 || !merge(root, vertex, label); ) {
            int child;
            while ((child = trees.firstChild(vertex)) == NONE || labels.get(child) != label) {
                raise(vertex, label);
                if (vertex == root) {
                    if (mayRise) {
                        enqueue(root);
                    }
                    return;
                }
                int parent = trees.parent(vertex);
                trees.setFirstChild(parent, trees.next(vertex));
                vertex = parent;
            }
            vertex = child;
        }
    }

    /** Brings what the next roots will probably need into the cache, so that their misses overlap. */
    private void fetchAhead(int label) {
        batch.count = waiting.peek(label, batch.vertices);
        stepsFetched = BATCH - 1;
        if (batch.count < BATCH) {
            return;
        }
        batch.fetch();
        int count = 0;
        for (int index = 0; index != BATCH; index++) {
            long slot = scan(batch.vertices[index], batch.begins[index], batch.ends[index], label);
            if (slot != batch.ends[index]) {
                batch.vertices[count++] = graph.neighbour(slot);
            }
        }
        batch.count = count;
        trees.fetch(batch.vertices, count);
        batch.fetch();
        trees.fetchRelatives(batch.vertices, count);
    }

    private long scan(int vertex, long begin, long end, int label) {
        long from = begin + trees.scanned(vertex);
        long slot = lowerSlot(from, end, label);
        slotsRead += slot - from;
        trees.setScanned(vertex, (int) (slot - begin));
        return slot;
    }

    private void raise(int vertex, int label) {
        labels.set(vertex, label + 1);
        trees.setScanned(vertex, 0);
        waiting.count(label, -1);
        waiting.count(label + 1, 1);
    }

    private boolean merge(int root, int vertex, int label) {
        long end = graph.end(vertex);
        long slot = scan(vertex, graph.begin(vertex), end, label);
        if (slot == end) {
            return false;
        }
        int other = graph.neighbour(slot);
        long amount = sign * trees.amount(root);
        tails.set(sign == Shares.ROOM ? slot : shares.slot(other, vertex));
        hang(vertex, other);
        push(root, amount);
        return true;
    }

    private long lowerSlot(long from, long end, int label) {
        for (long first = from; first < end; first += BitArray.WINDOW) {
            long bits = (tails.window(first, end) ^ sign >> 1) & BitArray.windowMask(first, end);
            for (; bits != 0; bits &= bits - 1) {
                long slot = first + Long.numberOfTrailingZeros(bits);
                if (labels.get(graph.neighbour(slot)) < label) {
                    return slot;
                }
            }
        }
        return end;
    }

    /** Turns the path from the vertex to its root around. */
    private void hang(int from, int to) {
        int parent = to;
        long share = (long) units - spent;
        for (int vertex = from; vertex != NONE; ) {
            int oldParent = trees.parent(vertex);
            long oldShare = trees.amount(vertex);
            if (oldParent != NONE) {
                trees.cut(vertex);
            }
            trees.link(vertex, parent);
            trees.setAmount(vertex, share);
            if (parent != to) {
                trees.setFirstChild(parent, vertex);
            }
            share = units - oldShare;
            parent = vertex;
            vertex = oldParent;
        }
    }

    private void push(int from, long whole) {
        int vertex = from;
        long amount = whole;
        for (int parent; amount > 0 && (parent = trees.parent(vertex)) != NONE; vertex = parent) {
            long share = trees.amount(vertex);
            long open = sign * (share - spent);
            if (open > amount) {
                trees.setAmount(vertex, share - sign * amount);
            } else {
                breakOff(vertex, parent, amount - open);
                amount = open;
            }
        }
        if (amount > 0) {
            long before = sign * trees.amount(vertex);
            trees.setAmount(vertex, sign * (before + amount));
            if (before == 0) {
                movers++;
            } else if (before < 0 && before + amount >= 0) {
                targets--;
                enqueue(vertex);
            }
        }
    }

    private void breakOff(int child, int parent, long left) {
        trees.cut(child);
        tails.unset(sign == Shares.ROOM ? shares.slot(parent, child) : shares.slot(child, parent));
        trees.setAmount(child, sign * left);
        enqueue(child);
    }
}
