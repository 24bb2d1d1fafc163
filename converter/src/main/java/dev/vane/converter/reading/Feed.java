package dev.vane.converter.reading;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.Seams;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.input.UnreadText;
import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.parallel.Turns;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** One text on its way through {@link Blocks}: raw pieces are read, joined to blocks, parsed and committed. */
final class Feed implements Resumable, AutoCloseable {
    // For the scheduler, under its lock.
    long handedOut;
    int inFlight;
    boolean isBeingRead;
    boolean isDrained;

    final UnreadText unread;
    final Blocks.Text text;

    /** Whether the text's own input is closed. */
    boolean hasWaited;

    volatile @Nullable Throwable failure;

    private final Journal journal;
    private final Arena arena;
    private final Seams seams;
    private final Turns joining = new Turns();
    private final Turns committing = new Turns();
    private final Deque<BlockParser> idleParsers = new ConcurrentLinkedDeque<>();
    private long start;
    private long readNanos;

    // In the order of joining.
    private long streamPosition;
    private boolean joinsInsideLine;
    private boolean isAllJoined;

    // In the order of committing.
    private long position;
    private long line;
    private boolean isInsideLine;
    private boolean isDone;

    /** A raw piece, and what becomes of it. */
    static final class Piece {
        final Feed feed;
        final long number;
        final byte[] bytes;
        boolean isRead;
        boolean isLast;
        private int count;
        private int taken;
        private boolean isBeyondEnd;
        private boolean startsInsideLine;
        private @Nullable RuntimeException failure;

        Piece(Feed feed, byte[] bytes) {
            this.feed = feed;
            this.bytes = bytes;
            number = feed.handedOut++;
        }
    }

    Feed(Blocks.Text text, Journal journal) {
        this.text = text;
        this.journal = journal;
        arena = journal.job().newArena();
        seams = new Seams(text.cutter());
        line = text.input().line();
        unread = text.input().unread();
    }

    @Override
    public void keep(Ledger ledger) {
        position = ledger.number(position);
        line = ledger.number(line);
        isInsideLine = ledger.flag(isInsideLine);
        isDone = ledger.flag(isDone);
        Objects.requireNonNull(text.state()).keep(ledger);
    }

    /** After an earlier run's state has been recalled, or none. */
    void begin() {
        start = position;
        streamPosition = position;
        joinsInsideLine = isInsideLine;
        isDrained = isDone;
    }

    boolean isDone() {
        return isDone;
    }

    /** A stream is read by one thread at a time. A failure waits for the piece's turn, since an earlier one comes first. */
    void read(Piece piece) {
        piece.isRead = true;
        long began = System.nanoTime();
        try {
            if (unread.seek(
                    start, hasWaited, piece.bytes, journal.job().workers().stopSignal()::isDue)) {
                long from = unread.isRandom() ? start + piece.number * piece.bytes.length : streamPosition;
                piece.count = unread.read(piece.bytes, piece.bytes.length, from);
                piece.isLast = piece.count < piece.bytes.length;
            }
        } catch (RuntimeException thrown) {
            piece.failure = thrown;
            piece.isLast = true;
        }
        if (!unread.isRandom()) {
            streamPosition += piece.count;
            readNanos += System.nanoTime() - began;
        }
    }

    void process(Piece piece, Cursor block) {
        Seams.Guess guess = seams.guess(piece.bytes, piece.count);
        if (!joining.take(piece.number, () -> join(piece, guess, block))) {
            return;
        }
        boolean hasRows =
                piece.failure == null && !piece.isBeyondEnd && (piece.isLast || block.length() + piece.taken > 0);
        BlockParser parser = hasRows
                ? Objects.requireNonNullElseGet(
                        idleParsers.poll(), () -> text.parsers().apply(arena))
                : null;
        try {
            if (parser != null) {
                Seams.complete(block, piece.bytes, piece.taken);
                parser.parse(block, piece.startsInsideLine);
            }
        } catch (LineException found) {
            piece.failure = found;
        }
        if (committing.take(piece.number, () -> commit(piece, parser, block)) && parser != null) {
            parser.store();
            idleParsers.push(parser);
        }
    }

    private void join(Piece piece, Seams.Guess guess, Cursor block) {
        piece.isBeyondEnd = isAllJoined;
        try {
            if (!isAllJoined && piece.failure == null) {
                piece.taken = seams.join(piece.bytes, piece.count, piece.isLast, guess, block);
                piece.startsInsideLine = joinsInsideLine;
                if (piece.taken > 0) {
                    joinsInsideLine = !TextInput.isLineEnd(piece.bytes[piece.taken - 1]);
                } else if (block.length() > 0) {
                    joinsInsideLine = block.endsInsideLine();
                }
            }
        } catch (LineException tooLong) {
            piece.failure = tooLong;
        }
        isAllJoined |= piece.isLast || piece.failure != null;
    }

    private void commit(Piece piece, @Nullable BlockParser parser, Cursor block) {
        try {
            if (piece.failure != null && !piece.isBeyondEnd) {
                throw piece.failure;
            } else if (parser == null) {
                return;
            }
            parser.commit(block);
        } catch (LineException found) {
            throw found.at(text.input(), line);
        }
        position += block.length();
        line += block.lines();
        isInsideLine = block.endsInsideLine();
        isDone = block.isLast();

        if (text.state() != null) {
            journal.gotFurther();
        }
    }

    /** Ends it, and lets go of those who wait for their turns. */
    void abandon() {
        isDrained = true;
        joining.abandon();
        committing.abandon();
    }

    /** The time since the last call in which it was busy with what only one thread can do. */
    long takeSerialNanos() {
        long nanos = readNanos + joining.takeNanos() + committing.takeNanos();
        readNanos = 0;
        return nanos;
    }

    @Override
    public void close() {
        idleParsers.clear();
        arena.close();
        unread.close();
    }
}
