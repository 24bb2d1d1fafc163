package dev.vane.engine.kernel;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Lets a thread change a vertex that another owns: it sends a <em>letter</em>, which is filed under the vertex's box
 * (see {@link Boxes}). Later one thread applies all letters of a box. That needs no atomic operation, and what it
 * changes lies close together in memory and in the file.
 *
 * <p>A letter has its vertex in the high half. Each sender has a chain of chunks for each box, in which a chunk's first
 * entry tells where the next one is. When letters are few, neighbouring boxes are <em>merged</em>, so that they still
 * make batches.
 */
public final class Mail {
    public static final int CHUNK = 64;

    private static final int LETTERS_PER_BOX = 256;
    private static final int MOST_LETTERS = 1 << 29;

    /** Senders take several chunks at once, since the counter of the used ones would pass from core to core. */
    private static final int MOST_CHUNKS_PER_CLAIM = 64;

    /** Takes the letters in {@code [from, to)}, which are fewer than a {@link #CHUNK}. */
    @FunctionalInterface
    public interface Reader {
        void read(LongArray letters, int from, int to);
    }

    /** Work on one box, by its owner. */
    @FunctionalInterface
    public interface BoxTask {
        void run(int worker, int box);
    }

    public final Boxes boxes;

    private final Workers workers;
    private final LongArray entries;
    private final @Nullable Sender[] senders;
    private final AtomicInteger used = new AtomicInteger();
    private final int claim;
    private final long[] due;
    private final int[] dueBoxes;
    private int dueCount;
    private int mergeShift;

    /** Holds so many letters in any distribution, from senders that are numbered below {@code senderCount}. */
    public Mail(Workspace space, long letters, int senderCount, Arena arena) {
        this(space, new Boxes(space, spareChunks(space, letters) / senderCount), letters, senderCount, arena);
    }

    /** One with the same boxes, which is filled while the other is emptied. */
    public Mail(Workspace space, Boxes boxes, long letters, int senderCount, Arena arena) {
        this.boxes = boxes;
        workers = space.job.workers();
        int chunksPerClaim = Math.min(MOST_CHUNKS_PER_CLAIM, (boxes.count() + 3) / 4);
        claim = chunksPerClaim * CHUNK;
        long unfilled = (long) senderCount * (boxes.count() + chunksPerClaim - 1);
        entries = arena.rawLongs((letters / (CHUNK - 1) + unfilled + 1) * CHUNK);
        senders = new Sender[senderCount];
        due = new long[(boxes.count() + 63) / 64];
        dueBoxes = new int[boxes.count()];
    }

    /** As many letters as are {@code wanted} and fit a share of the free memory, but not fewer than the lean layout has. */
    public static long capacity(Workspace space, long lean, long wanted) {
        long affordable = space.job.memory().available() / (8 * Long.BYTES);
        return Math.min(MOST_LETTERS, Math.max(lean, Math.min(wanted, affordable)));
    }

    /** How many chunks may stay partly filled. */
    private static long spareChunks(Workspace space, long letters) {
        return capacity(space, letters / 2, MOST_LETTERS) / CHUNK;
    }

    public static long letter(int vertex, int content) {
        return (long) vertex << Integer.SIZE | content;
    }

    public static int vertexOf(long letter) {
        return (int) (letter >>> Integer.SIZE);
    }

    /** Prepares the empty mail for about so many letters. */
    public void open(long letters) {
        long wanted = Math.max(1, Math.min(boxes.count(), letters / LETTERS_PER_BOX));
        mergeShift = Long.numberOfLeadingZeros(wanted) - Long.numberOfLeadingZeros(boxes.count());
        used.set(0);
        for (Sender sender : senders) {
            if (sender != null) {
                sender.nextChunk = sender.claimEnd = 0;
            }
        }
    }

    public boolean isMerged() {
        return mergeShift > 0;
    }

    /** The first of the {@link #boxes} that make up this one. */
    public int firstPart(int box) {
        return box << mergeShift;
    }

    public int firstVertex(int box) {
        return boxes.firstVertex(firstPart(box));
    }

    /** Only one thread at a time may use a number. */
    public Sender sender(int number) {
        Sender known = senders[number];
        if (known == null) {
            known = new Sender();
            senders[number] = known;
        }
        return known;
    }

    /** Includes one of the {@link #boxes} in the next {@link #forEachBox}, even if it has no letter. */
    public void expect(int part) {
        due[part >>> mergeShift >>> 6] |= 1L << (part >>> mergeShift);
    }

    /** Runs the task in parallel for each box that has letters, starting them in ascending order. */
    public void forEachBox(Class<?> code, BoxTask task) {
        dueCount = 0;
        for (int word = 0; word < due.length; word++) {
            long bits = due[word];
            for (Sender sender : senders) {
                bits |= sender == null ? 0 : sender.filled[word];
            }
            for (; bits != 0; bits = Bits.rest(bits)) {
                dueBoxes[dueCount++] = word << 6 | Bits.first(bits);
            }
            due[word] = 0;
        }
        for (Sender sender : senders) {
            if (sender != null) {
                Arrays.fill(sender.filled, 0);
            }
        }
        workers.forRanges(code, dueCount, 1, (worker, index, next) -> task.run(worker, dueBoxes[(int) index]));
    }

    /** The number of boxes in the present {@link #forEachBox}. */
    public int dueCount() {
        return dueCount;
    }

    /** Hands a box's letters to the reader, by the numbers of their senders and then in the order of sending. */
    public void empty(int box, Reader reader) {
        for (Sender sender : senders) {
            if (sender != null && sender.ends[box] != 0) {
                int end = sender.ends[box];
                sender.ends[box] = 0;
                int chunk = sender.firstChunks[box];
                for (int last = (end - 1) & -CHUNK; chunk != last; chunk = (int) entries.get(chunk)) {
                    fetch((int) entries.get(chunk));
                    reader.read(entries, chunk + 1, chunk + CHUNK);
                }
                reader.read(entries, chunk + 1, end);
            }
        }
    }

    /** A chunk was last used by another core, and its cache lines come faster all at once. */
    private void fetch(int chunk) {
        long sum = 0;
        for (int line = 0; line < CHUNK; line += Long.BYTES) {
            sum += entries.get(chunk + line);
        }
        OffHeapArray.use(sum);
    }

    /** One thread's chains. */
    public final class Sender {
        private final int[] firstChunks = new int[boxes.count()];

        /** For each box, one past its last letter; 0 while it has none. */
        private final int[] ends = new int[boxes.count()];

        private final long[] filled = new long[due.length];
        private int nextChunk;
        private int claimEnd;

        public void send(long letter) {
            int box = boxes.of(vertexOf(letter)) >>> mergeShift;
            int end = ends[box];
            if ((end & (CHUNK - 1)) == 0) {
                end = addChunk(box) + 1;
            }
            entries.set(end, letter);
            ends[box] = end + 1;
        }

        private int addChunk(int box) {
            if (nextChunk == claimEnd) {
                nextChunk = used.getAndAdd(claim);
                claimEnd = nextChunk + claim;
            }
            int chunk = Objects.checkIndex(nextChunk, (int) entries.length());
            nextChunk += CHUNK;
            if (ends[box] == 0) {
                firstChunks[box] = chunk;
                filled[box >>> 6] |= 1L << box;
            } else {
                entries.set(ends[box] - CHUNK, chunk);
            }
            return chunk;
        }
    }
}
