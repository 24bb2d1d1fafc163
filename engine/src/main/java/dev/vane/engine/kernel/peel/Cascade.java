package dev.vane.engine.kernel.peel;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Boxes;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Lets vertices fall until each of the rest has more edges than a bound. It works in rounds, in which a {@link Peeler}
 * owns a box of vertices at a time, and so needs no atomic operation for an edge.
 */
public final class Cascade {
    /** What the caller wants of the falling vertices. */
    public interface Purpose {
        /** The edges with which a vertex begins. They may include some that it never loses. */
        int degree(int vertex);

        /** Is told of vertices that have fallen, by any thread, and of each before those whose fall it has helped on. */
        default void fell(int[] vertices, int count) {}
    }

    private static final int LEAST_SHARED_WORDS = 1 << 10;
    private static final int EDGES_PER_LETTER = 64;
    private static final int LEAST_LETTERS_PER_THREAD = 1 << 15;
    private static final int MOST_LETTERS_PER_CLAIM = 1 << 12;

    /** So many vertices take far longer than a join. */
    private static final int LEAST_TURN = 1 << 12;

    /** A merged box gives way after so many, since by then there may be work for smaller ones. */
    private static final int MERGED_TURN = 1 << 15;

    /** The vertices that have not yet taken their edges. */
    final BitArray staying;

    /** Those of them that are about to. */
    final BitArray falling;

    final Purpose purpose;
    final Surplus surplus;
    final IntArray queue;

    /** For each box, about how many vertices wait to fall between rounds. It is 0 only if none does. */
    final int[] leftovers;

    /** The words of the staying set that had members at the last rise of the bound, from each box's first word on. */
    final IntArray liveWords;

    final int[] liveCounts;

    int bound;

    private final Workspace space;
    private final Boxes boxes;
    private final PerWorker<Peeler> peelers;
    private final int threads;
    private final long capacity;
    private final AtomicLong unclaimed = new AtomicLong();
    private final AtomicInteger finishedBoxes = new AtomicInteger();
    private final AtomicInteger leastSurplus = new AtomicInteger();
    private Mail inbox;
    private Mail outbox;
    private boolean counted;
    private long vertices;
    private long takenEdges;

    /**
     * It takes the fallen vertices out of {@code staying}. Given {@code tails}, each becomes the tail of its edges to the
     * vertices that fall later or not at all. The {@code reserves} are scratch, as {@link Surplus} describes.
     */
    public Cascade(
            Workspace space,
            BitArray staying,
            Purpose purpose,
            @Nullable BitArray tails,
            IntArray reserves,
            Arena arena) {
        this.space = space;
        this.staying = staying;
        this.purpose = purpose;
        Csr graph = space.graph;
        threads = space.job.workers().sharing();
        vertices = space.sumWords((worker, first, count) -> Long.bitCount(staying.word(first >>> 6)));
        falling = arena.bits(graph.vertexCount());
        surplus = new Surplus(space, reserves, arena);
        liveWords = arena.rawInts(staying.wordCount());
        queue = arena.rawInts(staying.wordCount() + Boxes.MOST);
        long wanted = Math.max(graph.edgeCount() / EDGES_PER_LETTER, (long) LEAST_LETTERS_PER_THREAD * threads);
        capacity = Mail.capacity(space, mostLettersOfAVertex(graph), wanted);
        inbox = new Mail(space, capacity, threads, arena);
        boxes = inbox.boxes;
        outbox = new Mail(space, boxes, capacity, threads, arena);
        leftovers = new int[boxes.count()];
        liveCounts = new int[boxes.count()];
        peelers = new PerWorker<>(space.job, () -> new Peeler(this, graph, tails, boxes));
    }

    /** No graph has a higher core number. */
    private static long mostLettersOfAVertex(Csr graph) {
        return (long) Math.sqrt((double) graph.slotCount()) + 1;
    }

    /** What it needs beside the staying set and the reserves. The mail takes a share of any more. */
    public static long leastBytes(Csr graph) {
        return graph.vertexCount() * 3L / 2 + 32 * mostLettersOfAVertex(graph);
    }

    /** Of the staying set. */
    public long vertices() {
        return vertices;
    }

    /** Exact only with tails. */
    public long takenEdges() {
        return takenEdges;
    }

    /** The bound must not be lower than that of the last call. Returns one below which no further vertex falls. */
    public int peel(int newBound) {
        int rise = newBound - bound;
        bound = newBound;
        leastSurplus.set(Integer.MAX_VALUE - bound);
        long grain = vertices < LEAST_SHARED_WORDS ? boxes.count() : boxes.count() / (8L * threads) + 1;
        long waiting = space.job.workers().sumRanges(boxes.count(), grain, (worker, from, to) -> {
            long sum = 0;
            for (int box = (int) from; box < to; box++) {
                sum += raiseBoundIn(box, rise);
            }
            return sum;
        });
        counted = true;
        space.trace.read(vertices);
        for (long letters = 0, taken = 0; waiting + letters > 0; taken += takenEdges) {
            runRound(letters > 0, Math.max(taken, letters + waiting));
            taken = -takenEdges;
            letters = waiting = 0;
            for (int left : leftovers) {
                waiting += left;
            }
            for (Peeler peeler : peelers.all()) {
                letters += peeler.sent;
                vertices -= peeler.fallenVertices;
                takenEdges += peeler.takenEdges;
                space.trace.read(peeler.slotsRead);
                space.job.progress().advance(peeler.fallenVertices);
                peeler.sent = peeler.fallenVertices = 0;
                peeler.takenEdges = peeler.slotsRead = peeler.credit = 0;
            }
        }
        return bound + Math.max(1, leastSurplus.get());
    }

    int firstWord(int box) {
        return (boxes.firstVertex(box) + 63) >>> 6;
    }

    /** Returns how many vertices fall. It costs only as much as are left, so their edges pay for all rises. */
    private int raiseBoundIn(int box, int rise) {
        int begin = firstWord(box);
        int end = counted ? begin + liveCounts[box] : firstWord(box + 1);
        int kept = begin;
        int falls = 0;
        int least = Integer.MAX_VALUE;
        for (int index = begin; index != end; index++) {
            int word = counted ? liveWords.get(index) : index;
            if (staying.word(word) != 0) {
                least = Math.min(least, counted ? lowerSurplus(word, rise) : countSurplus(word));
                falls += Long.bitCount(falling.word(word));
                liveWords.set(kept++, word);
            }
        }
        liveCounts[box] = kept - begin;
        leftovers[box] = falls;
        if (least < leastSurplus.get()) {
            leastSurplus.accumulateAndGet(least, Math::min);
        }
        return falls;
    }

    /** Notes which of the word's vertices fall, and returns the least surplus. */
    private int countSurplus(int word) {
        long falls = 0;
        int least = Integer.MAX_VALUE;
        for (long bits = staying.word(word); bits != 0; bits &= bits - 1) {
            int vertex = word << 6 | Long.numberOfTrailingZeros(bits);
            int left = purpose.degree(vertex) - bound;
            surplus.set(vertex, left);
            falls |= (left - 1L) >>> 63 << vertex;
            least = Math.min(least, left);
        }
        falling.setWord(word, falls);
        return least;
    }

    private int lowerSurplus(int word, int rise) {
        long falls = 0;
        int least = Integer.MAX_VALUE;
        for (long bits = staying.word(word); bits != 0; bits &= bits - 1) {
            int vertex = word << 6 | Long.numberOfTrailingZeros(bits);
            int left = surplus.lower(vertex, rise);
            falls |= (left - 1L) >>> 63 << vertex;
            least = Math.min(least, left);
        }
        falling.setWord(word, falls);
        return least;
    }

    private void runRound(boolean hasLetters, long expectedWork) {
        Mail arriving = outbox;
        outbox = inbox;
        inbox = arriving;
        if (!hasLetters) {
            inbox.open(expectedWork);
        }
        outbox.open(expectedWork);
        for (int box = 0; box < leftovers.length; box++) {
            if (leftovers[box] > 0) {
                inbox.expect(box);
            }
        }
        unclaimed.set(capacity);
        finishedBoxes.set(0);
        inbox.forEachBox(Peeler.class, (worker, box) -> {
            peelers.of(worker).run(inbox, box, outbox.sender(worker));
            finishedBoxes.incrementAndGet();
        });
    }

    /** A credit for letters, which is enough for one vertex at least, or else 0. */
    long claim() {
        long letters = Math.max(bound, Math.min(MOST_LETTERS_PER_CLAIM, capacity / threads));
        return unclaimed.get() >= letters && unclaimed.addAndGet(-letters) >= 0 ? letters : 0;
    }

    /** Whether a box in which so many vertices have fallen in this round may go on. Not while a thread is idle. */
    boolean goesOn(long fallen) {
        return fallen < LEAST_TURN
                || (inbox.dueCount() - finishedBoxes.get() >= Math.min(threads, inbox.dueCount())
                        && fallen < (inbox.isMerged() || inbox.dueCount() < threads ? MERGED_TURN : Long.MAX_VALUE));
    }
}
