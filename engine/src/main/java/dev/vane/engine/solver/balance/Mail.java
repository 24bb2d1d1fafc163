package dev.vane.engine.solver.balance;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.solver.problem.PerWorker;
import dev.vane.engine.solver.problem.Problem;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Units of excess on their way to a vertex, in <em>boxes</em> by ranges of vertices. One thread empties a box, and owns
 * its vertices meanwhile. So a push needs no atomic operation, and the file is read in order.
 *
 * <p>Each sender has a chain of chunks for each box. A chunk's first entry tells where the one before it ends.
 */
final class Mail {
    static final int CHUNK = 64;

    private static final int MAX_BOXES = 1024;
    private static final int UNITS_PER_BOX = 256;

    /** A vertex in the high half, and in the low one the neighbour that has sent it the edge. */
    final LongArray entries;

    private final PerWorker<Sender> senders;
    private final AtomicInteger used = new AtomicInteger();
    private final int vertices;
    private final int mostBoxes;
    private int shift;

    /** Holds {@code units} in any distribution. */
    Mail(Problem problem, long units, Arena arena) {
        vertices = problem.graph.vertexCount();
        int threads = problem.job.workers().sharing();
        mostBoxes = (int) Math.max(1, Math.min(MAX_BOXES, units / CHUNK / threads));
        entries = arena.rawLongs((units / (CHUNK - 1) + (long) threads * mostBoxes + 1) * CHUNK);
        senders = new PerWorker<>(problem.job, Sender::new);
    }

    /** Prepares the empty mail for about so many units. Few go to few boxes, so that they still make batches. */
    void open(long units) {
        long boxes = Math.max(1, Math.min(mostBoxes, units / UNITS_PER_BOX));
        shift = Math.max(6, Long.SIZE - Long.numberOfLeadingZeros((vertices - 1) / boxes));
        used.set(0);
    }

    int boxCount() {
        return ((vertices - 1) >>> shift) + 1;
    }

    int firstVertex(long box) {
        return (int) Math.min(vertices, box << shift);
    }

    Sender sender(int worker) {
        return senders.of(worker);
    }

    List<Sender> senders() {
        return senders.all();
    }

    /** One thread's chains. */
    final class Sender {
        /** For each box, one past its last entry; 0 while it has none. */
        private final int[] ends = new int[mostBoxes];

        void send(int vertex, int from) {
            int box = vertex >>> shift;
            int end = ends[box];
            if (end % CHUNK == 0) {
                int chunk = Objects.checkIndex(used.getAndAdd(CHUNK), (int) entries.length());
                entries.set(chunk, end);
                end = chunk + 1;
            }
            entries.set(end, (long) vertex << Integer.SIZE | from);
            ends[box] = end + 1;
        }

        /** Empties this chain of a box, and returns its end. */
        int take(int box) {
            int end = ends[box];
            ends[box] = 0;
            return end;
        }
    }
}
