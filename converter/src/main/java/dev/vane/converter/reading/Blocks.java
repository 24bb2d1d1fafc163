package dev.vane.converter.reading;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Resumable;
import dev.vane.engine.error.JobException;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Parses the rest of some texts on all workers. A plain file is read by all of them side by side. A stream, such as a packed file, is read
 * by one at a time, which goes on reading for as long as there are free buffers. A worker that finds all streams busy opens the next one.
 */
public final class Blocks implements Backlog {
    private static final int MAX_BLOCK_BYTES = 1 << 17;
    private static final int MIN_BLOCK_BYTES = 1 << 8;
    private static final int BUDGET_PER_BLOCK_BYTE = 128;

    /** Each worker has a raw piece and a block on the heap, and more pieces wait. */
    private static final int HEAP_PER_BLOCK_BYTE = 12;

    /**
     * The rows of a text, and what to do with them.
     *
     * @param parsers each gets an arena for its buffers
     * @param state all that its commits change, or null if a resumed run is to read it again
     * @param ending runs after the last commit, on the leading thread
     */
    public record Text(
            TextInput input,
            TextInput.Cutter cutter,
            Function<Arena, BlockParser> parsers,
            @Nullable Resumable state,
            Runnable ending) {}

    private final EdgeStore store;
    private final Journal journal;
    private final Job job;
    private final int threads;
    private final int blockBytes;
    private final List<Feed> feeds = new ArrayList<>();

    // Under the lock.
    private final Lock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Deque<Feed.Piece> ready = new ArrayDeque<>();
    private final Deque<byte[]> idleBuffers = new ArrayDeque<>();
    private int buffersLeft;
    private boolean hasBegun;
    private boolean isPausing;

    Blocks(Reading reading) {
        store = reading.store();
        journal = reading.journal();
        job = store.job();
        long affordable = Math.min(
                Runtime.getRuntime().maxMemory() / HEAP_PER_BLOCK_BYTE,
                job.memory().limit() / BUDGET_PER_BLOCK_BYTE);
        threads = (int) Math.max(1, Math.min(job.workers().sharing(), affordable / MIN_BLOCK_BYTES));
        blockBytes = (int) Math.max(MIN_BLOCK_BYTES, Math.min(MAX_BLOCK_BYTES, affordable / threads));
        buffersLeft = threads + threads / 2 + 2;
    }

    /** Parses the text at once. */
    public static void parse(
            TextInput text,
            TextInput.Cutter cutter,
            Reading reading,
            @Nullable Resumable state,
            Function<Arena, BlockParser> parsers) {
        add(new Text(text, cutter, parsers, state, () -> {}), false, reading);
    }

    /** With {@code mayWait}, the text may be put off until more shards have come. */
    public static void add(Text text, boolean mayWait, Reading reading) {
        Feed feed = new Feed(text, reading.journal());
        // Later shards are told that this one has rows, which a short one may lack.
        boolean hasRows = reading.hasRows() || !feed.unread.isAllBuffered();
        reading.backlog(Blocks.class, () -> new Blocks(reading)).feeds.add(feed);
        feed.hasWaited = reading.settleUnless(mayWait && hasRows && feed.unread.canWait());
    }

    @Override
    public int size() {
        return feeds.size();
    }

    @Override
    public void finish() {
        String key = journal.nextKey();
        boolean isResumable = feeds.stream().allMatch(feed -> feed.text.state() != null);
        Resumable state = ledger -> {
            store.keep(ledger);
            feeds.forEach(feed -> feed.keep(ledger));
        };
        journal.recall(key, state);
        feeds.forEach(Feed::begin);
        int workers = feeds.size() == 1 && feeds.get(0).unread.isAllBuffered() ? 1 : threads;
        while (!feeds.stream().allMatch(Feed::isDone)) {
            hasBegun = false;
            isPausing = false;
            journal.untilDue(() -> job.workers().forRanges(workers, 1, (worker, from, to) -> work()));
            job.workers()
                    .countAsSerial(feeds.stream()
                            .mapToLong(Feed::takeSerialNanos)
                            .max()
                            .orElse(0));
            throwFirstFailure();
            if (isResumable) {
                journal.note(key, state);
            }
            journal.pause();
        }
        feeds.forEach(feed -> feed.text.ending().run());
    }

    private void throwFirstFailure() {
        for (Feed feed : feeds) {
            Throwable failure = feed.failure;
            if (failure instanceof Error error) {
                throw error;
            } else if (failure != null) {
                throw (RuntimeException) failure;
            }
        }
    }

    private void work() {
        Cursor block = new Cursor();
        for (Feed.Piece piece = next(null, false); piece != null; ) {
            boolean handsOver = !piece.isRead && !piece.feed.unread.isRandom();
            try {
                if (!piece.isRead) {
                    piece.feed.read(piece);
                }
                if (!handsOver) {
                    piece.feed.process(piece, block);
                }
            } catch (RuntimeException | Error failure) {
                fail(piece.feed, failure);
            }
            piece = next(piece, handsOver);
        }
    }

    /** After bad input the earlier texts go on, since they may have an error of their own. */
    private void fail(Feed failed, Throwable failure) {
        boolean isBadInput = failure instanceof JobException known && known.kind() == JobException.Kind.BAD_INPUT;
        lock.lock();
        try {
            failed.failure = failed.failure == null ? failure : failed.failure;
            feeds.subList(isBadInput ? feeds.indexOf(failed) : 0, feeds.size()).forEach(Feed::abandon);
        } finally {
            lock.unlock();
        }
    }

    /** Takes back the worker's last piece, which it has only read or else is done with. Returns its next one, or null at the end. */
    private Feed.@Nullable Piece next(Feed.@Nullable Piece last, boolean isHandedOver) {
        lock.lock();
        try {
            if (last != null) {
                takeBack(last, isHandedOver);
            }
            isPausing |= hasBegun && journal.isDue();
            Feed.Piece piece;
            while ((piece = find()) == null && !isPausing && feeds.stream().anyMatch(feed -> !feed.isDrained)) {
                changed.awaitUninterruptibly();
            }
            hasBegun = true;
            return piece;
        } finally {
            // The next one that waits finds work or the end, and then wakes another, or it waits on.
            changed.signal();
            lock.unlock();
        }
    }

    private void takeBack(Feed.Piece piece, boolean isHandedOver) {
        Feed feed = piece.feed;
        feed.isDrained |= piece.isLast;
        if (isHandedOver) {
            feed.isBeingRead = false;
            ready.add(piece);
            return;
        }
        idleBuffers.push(piece.bytes);
        if (--feed.inFlight == 0 && feed.isDrained) {
            feed.close();
        }
    }

    private Feed.@Nullable Piece find() {
        Feed feed = isPausing || (idleBuffers.isEmpty() && buffersLeft == 0) ? null : readable();
        if (feed == null) {
            return ready.poll();
        }
        buffersLeft -= idleBuffers.isEmpty() ? 1 : 0;
        feed.isBeingRead = !feed.unread.isRandom();
        feed.inFlight++;
        return new Feed.Piece(feed, idleBuffers.isEmpty() ? new byte[blockBytes] : idleBuffers.pop());
    }

    /** The others wait for the first edge, so that the input's first is the store's. Unpacking may take half the heap. */
    private @Nullable Feed readable() {
        long heldBytes = 0;
        for (Feed feed : feeds) {
            if (!feed.isDrained || feed.inFlight > 0) {
                boolean isFirst = heldBytes == 0;
                heldBytes += feed.unread.heldBytes() + 1;
                if (!isFirst && (heldBytes > Runtime.getRuntime().maxMemory() / 2 || !store.hasEdge())) {
                    return null;
                } else if (!feed.isDrained && !feed.isBeingRead) {
                    return feed;
                }
            }
        }
        return null;
    }

    @Override
    public void close() {
        feeds.forEach(Feed::close);
    }
}
