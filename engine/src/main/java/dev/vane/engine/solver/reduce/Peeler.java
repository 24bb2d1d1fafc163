package dev.vane.engine.solver.reduce;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.Boxes;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.Mail;
import dev.vane.engine.kernel.OwnedBits;
import dev.vane.engine.kernel.Problem;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.lang.invoke.VarHandle;

/**
 * One thread's part of a {@link Cascade}. A falling vertex takes its edges to the vertices that still stay. Those in the
 * thread's own box lose the edge at once and may fall in the same round; the others get a letter.
 *
 * <p>A vertex leaves the staying set only after it has read its list, so every edge is taken. Two threads may both take
 * one. Then both send a letter, and the lower end gives the edge up.
 */
final class Peeler implements Mail.Reader {
    private static final int BATCH = 32;
    private static final int BUFFER = 512;

    private final Cascade cascade;
    private final Csr graph;
    private final Boxes boxes;
    private final BitArray staying;
    private final BitArray falling;
    private final OwnedBits owned;
    private final ListBatch batch;
    private final long[] letters = new long[BUFFER + Long.SIZE];
    private int letterCount;

    /** Vertices of the box that are about to lose an edge each. */
    private final int[] losers = new int[letters.length];

    private int loserCount;

    /** The words of the falling set that are not zero, as a ring in this box's part of the array. */
    private final IntArray queue;

    private int queueBegin;
    private int queueEnd;
    private int head;
    private int tail;
    private int firstVertex;
    private int endVertex;
    private int runNeighbour;
    private long runStays;

    /** How many more letters it may send in this round. */
    long credit;

    boolean isOutOfCredit;
    long slotsRead;
    long sent;
    long fallenVertices;
    long takenEdges;

    Peeler(Cascade cascade, Problem problem, Boxes boxes) {
        this.cascade = cascade;
        this.boxes = boxes;
        graph = problem.graph;
        staying = cascade.staying;
        falling = cascade.falling;
        queue = cascade.queue;
        owned = new OwnedBits(problem);
        batch = new ListBatch(problem, BATCH + Long.SIZE);
    }

    void run(Mail inbox, int box, Mail.Sender sender) {
        int firstPart = inbox.firstPart(box);
        int endPart = inbox.firstPart(box + 1);
        firstVertex = boxes.firstVertex(firstPart);
        endVertex = boxes.firstVertex(endPart);
        owned.take(firstVertex, endVertex);
        head = tail = queueBegin = wordsBelow(firstVertex) + firstPart;
        queueEnd = wordsBelow(endVertex) + endPart;
        for (int part = firstPart; part < endPart; part++) {
            if (cascade.leftovers[part] > 0 && !isOutOfCredit) {
                cascade.leftovers[part] = 0;
                enqueueWords(wordsBelow(boxes.firstVertex(part)), wordsBelow(boxes.firstVertex(part + 1)));
            }
        }
        inbox.empty(box, this);
        takeEdgesAway();
        for (long before = fallenVertices;
                head != tail && cascade.goesOn(fallenVertices - before) && !isOutOfCredit; ) {
            takeBatch();
            batch.fetch();
            peelBatch(sender);
        }
        while (head != tail) {
            int word = dequeue();
            cascade.leftovers[boxes.of(word << 6)] += Long.bitCount(falling.word(word));
        }
    }

    private static int wordsBelow(int vertex) {
        return (vertex + 63) >>> 6;
    }

    private void enqueueWords(int from, int to) {
        int end = tail;
        for (int word = from; word != to; word++) {
            long bits = falling.word(word);
            queue.set(end, word);
            end += (int) Bits.oneIfAny(bits);
        }
        tail = end;
    }

    private int dequeue() {
        int word = queue.get(head);
        head = head + 1 == queueEnd ? queueBegin : head + 1;
        return word;
    }

    private void enqueue(int[] vertices, int count) {
        int end = tail;
        for (int index = 0; index != count; index++) {
            int word = vertices[index] >>> 6;
            long bits = falling.word(word);
            falling.setWord(word, bits | 1L << vertices[index]);
            queue.set(end, word);
            end += 1 - (int) Bits.oneIfAny(bits);
            end = end == queueEnd ? queueBegin : end;
        }
        tail = end;
    }

    private void takeBatch() {
        int count = 0;
        while (count < BATCH && head != tail) {
            int word = dequeue();
            for (long bits = falling.word(word); bits != 0; bits = Bits.rest(bits)) {
                batch.vertices[count++] = word << 6 | Bits.first(bits);
            }
            falling.setWord(word, 0);
        }
        batch.count = count;
    }

    /** Whether the mail has room for the edges of a falling vertex with so many slots. */
    private boolean hasCredit(long slots) {
        long letters = Math.min(slots, cascade.bound);
        isOutOfCredit = credit < letters && (credit += cascade.claim(letters)) < letters;
        return !isOutOfCredit;
    }

    private void peelBatch(Mail.Sender sender) {
        int done = 0;
        for (; done != batch.count && hasCredit(batch.ends[done] - batch.begins[done]); done++) {
            int vertex = batch.vertices[done];
            long first = batch.begins[done];
            int left = (int) (batch.ends[done] - first);
            slotsRead += left;
            takenEdges += graph.loopsAt(vertex);
            runNeighbour = -1;
            for (int count; left > 0; first += count, left -= count) {
                count = Math.min(left, Long.SIZE - ((int) first & 63));
                long lost = graph.isMultigraph() ? takeRuns(vertex, first, count) : takeEdges(vertex, first, count);
                owned.clearAny(first >>> 6, lost << first);
                if (letterCount >= BUFFER) {
                    sendLetters(sender);
                }
            }
            VarHandle.releaseFence();
            staying.unset(vertex);
        }
        fallenVertices += done;
        sendLetters(sender);
        if (done != batch.count) {
            System.arraycopy(batch.vertices, done, losers, 0, batch.count - done);
            enqueue(losers, batch.count - done);
        }
    }

    /** Of 1 to 64 slots, returns those whose edges the other end has taken. */
    private long takeEdges(int vertex, long from, int slots) {
        int count = letterCount;
        long lost = 0;
        int index = slots;
        do {
            int neighbour = graph.neighbour(from + --index);
            long stays = staying.bit(neighbour);
            letters[count] = Mail.letter(neighbour, vertex);
            count += (int) stays;
            lost += lost + 1 - stays;
        } while (index != 0);
        credit -= count - letterCount;
        letterCount = count;
        return lost;
    }

    /** The same in a multigraph. A neighbour may fall meanwhile, so it is asked only once for all copies of its edge. */
    private long takeRuns(int vertex, long from, int slots) {
        int count = letterCount;
        long lost = 0;
        for (int index = 0; index != slots; index++) {
            int neighbour = graph.neighbour(from + index);
            runStays = neighbour == runNeighbour ? runStays : staying.bit(neighbour);
            runNeighbour = neighbour;
            letters[count] = Mail.letter(neighbour, vertex);
            count += neighbour == vertex ? 0 : (int) runStays;
            lost |= (1 - runStays) << index;
        }
        credit -= count - letterCount;
        letterCount = count;
        return lost;
    }

    private void sendLetters(Mail.Sender sender) {
        if (credit < 0) {
            throw Problem.malformedGraph();
        }
        int others = keepOwnLetters();
        for (int index = 0; index != others; index++) {
            sender.send(letters[index]);
        }
        takenEdges += letterCount;
        credit += letterCount - others;
        sent += others;
        letterCount = 0;
        takeEdgesAway();
    }

    /** Returns the number of the other letters, which it moves to the front. */
    private int keepOwnLetters() {
        int own = 0;
        for (int index = 0; index != letterCount; index++) {
            long letter = letters[index];
            int vertex = Mail.vertexOf(letter);
            letters[index - own] = letter;
            losers[own] = vertex;
            own += Bits.oneIfWithin(vertex, firstVertex, endVertex);
        }
        loserCount = own;
        return letterCount - own;
    }

    private void takeEdgesAway() {
        enqueue(losers, cascade.surplus.decrement(losers, loserCount));
        loserCount = 0;
    }

    /** Boxes start in ascending order, so a letter from above seldom finds its vertex gone. */
    @Override
    public void read(LongArray mail, int from, int to) {
        int count = loserCount;
        for (int index = from; index != to; index++) {
            long letter = mail.get(index);
            int vertex = Mail.vertexOf(letter);
            losers[count++] = vertex;
            if (((vertex - (int) letter) & ((int) staying.bit(vertex) - 1)) < 0) {
                giveUpEdge(vertex, (int) letter);
            }
        }
        loserCount = count;
        if (count >= BUFFER) {
            takeEdgesAway();
        }
    }

    /** With all its copies. */
    private void giveUpEdge(int vertex, int neighbour) {
        for (long slot = Problem.slotOfEdge(graph, vertex, neighbour);
                slot < graph.end(vertex)
                        && graph.neighbour(slot) == neighbour
                        && owned.clearAny(slot >>> 6, 1L << slot) > 0;
                slot++) {
            takenEdges--;
        }
    }
}
