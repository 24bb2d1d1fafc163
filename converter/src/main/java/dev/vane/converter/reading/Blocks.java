package dev.vane.converter.reading;

import dev.vane.converter.build.Turns;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses the rest of a text on several threads. Of several errors, the first in the file is reported. */
public final class Blocks {
    private static final int MAX_BLOCK_BYTES = 1 << 20;
    private static final int HEAP_FOR_BLOCKS = 1 << 22;
    private static final int MIN_BLOCK_BYTES = 1 << 8;
    private static final int BUDGET_PER_BLOCK_BYTE = 128;

    private final TextInput text;
    private final TextInput.Cutter cutter;
    private final int blockBytes;
    private final Turns turns = new Turns();
    private long handedOut;
    private boolean insideLine;
    private boolean ended;

    // Guarded by the turns.
    private long line;

    private record Ticket(
            long number, boolean startsInsideLine, @Nullable LineException failure) {}

    private Blocks(TextInput text, TextInput.Cutter cutter, int blockBytes) {
        this.text = text;
        this.cutter = cutter;
        this.blockBytes = blockBytes;
        this.line = text.line();
    }

    /** Each parser gets an arena for its buffers. */
    public static void parse(TextInput text, TextInput.Cutter cutter, Job job, Function<Arena, BlockParser> parsers) {
        long affordable = Math.min(HEAP_FOR_BLOCKS, job.memory().limit() / BUDGET_PER_BLOCK_BYTE);
        int threads = (int)
                Math.max(1, Math.min(Math.min(job.threads(), IdEncoder.MAX_THREADS), affordable / MIN_BLOCK_BYTES));
        Blocks blocks = new Blocks(
                text, cutter, (int) Math.max(MIN_BLOCK_BYTES, Math.min(MAX_BLOCK_BYTES, affordable / threads)));
        boolean oneBlock = text.fitsIn(blocks.blockBytes);
        try (Arena arena = job.newArena()) {
            job.workers().forRanges(oneBlock ? 1 : threads, 1, (worker, from, to) -> blocks.work(parsers, arena));
        }
    }

    private void work(Function<Arena, BlockParser> parsers, Arena arena) {
        try {
            BlockParser parser = parsers.apply(arena);
            Cursor block = new Cursor();
            Ticket ticket = take(block);
            while (ticket != null && process(parser, block, ticket)) {
                ticket = take(block);
            }
        } catch (RuntimeException | Error failure) {
            turns.abandon();
            throw failure;
        }
    }

    private synchronized @Nullable Ticket take(Cursor block) {
        if (ended) {
            return null;
        }
        // Stays set if reading fails.
        ended = true;
        try {
            text.nextBlock(block, blockBytes, cutter);
        } catch (LineException failure) {
            return new Ticket(handedOut++, false, failure);
        }
        Ticket ticket = new Ticket(handedOut++, insideLine, null);
        insideLine = block.endsInsideLine();
        ended = block.isLast();
        return ticket;
    }

    private boolean process(BlockParser parser, Cursor block, Ticket ticket) {
        LineException failure = ticket.failure();
        try {
            if (failure == null) {
                parser.parse(block, ticket.startsInsideLine());
            }
        } catch (LineException found) {
            failure = found;
        }
        if (!turns.await(ticket.number())) {
            return false;
        } else if (failure != null) {
            throw failure.at(text, line);
        }
        try {
            parser.commit(block);
        } catch (LineException found) {
            throw found.at(text, line);
        }
        line += block.lines();
        turns.finish(ticket.number());
        return true;
    }
}
