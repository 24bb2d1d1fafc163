package dev.vane.converter.ids;

import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Ledger;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps an {@link IdTable} in a checkpoint. Its file is a row of frames, each a word with its length and then that many words of
 * entries. An entry is as in a {@link TextPool}, or has the length -1 and one word with a number.
 */
final class IdLog {
    private static final String FILE = "ids";
    private static final int NUMBER = -1;
    private static final int FRAME_WORDS = 1 << 13;

    private final IdTable table;
    private final Journal journal;
    private final Job job;
    private final AtomicLong length;

    /** The ids whose tokens have a complement below this are in the file. */
    private long loggedTokens;

    /** Fills the table with what an earlier run has kept. */
    IdLog(IdTable table, Journal journal) {
        this.table = table;
        this.journal = journal;
        job = journal.job();
        length = new AtomicLong(journal.savedLength(FILE));
        if (journal.recall(FILE, this::keep)) {
            restore();
        }
    }

    private void keep(Ledger ledger) {
        loggedTokens = ledger.number(loggedTokens);
    }

    /** Adds the ids that are new. No thread may be looking any up. */
    void extend() {
        if (table.tokenLimit() > loggedTokens) {
            // A file that an attempt has left unfinished is written over.
            AtomicLong end = new AtomicLong(length.get());
            table.forEachShard(shard -> {
                try (Arena arena = job.newArena()) {
                    new Frames(end, arena).write(table.shards[shard]);
                }
            });
            length.set(end.get());
            loggedTokens = table.tokenLimit();
            table.continueAt(loggedTokens);
            journal.noteLength(FILE, length.get());
            journal.note(FILE, this::keep);
        }
    }

    private final class Frames {
        private final AtomicLong end;
        private final LongArray frame;
        private long used = 1;

        Frames(AtomicLong end, Arena arena) {
            this.end = end;
            frame = arena.rawLongs(FRAME_WORDS);
        }

        void write(IdShard shard) {
            shard.forEachNumber((number, token) -> {
                if (~token >= loggedTokens) {
                    makeRoom(2);
                    frame.set(used++, (long) token << Integer.SIZE | Integer.toUnsignedLong(NUMBER));
                    frame.set(used++, number);
                }
            });
            for (long entry = 0; entry < shard.texts.end(); entry = shard.texts.next(entry)) {
                if (~shard.texts.token(entry) >= loggedTokens) {
                    LongArray words = shard.texts.whole(entry);
                    makeRoom(words.length());
                    words.copyTo(0, frame, used, words.length());
                    used += words.length();
                }
            }
            makeRoom(FRAME_WORDS);
        }

        private void makeRoom(long words) {
            if (used > 1 && used + words > FRAME_WORDS) {
                frame.set(0, used - 1);
                journal.file(FILE).write(frame.slice(0, used), end.getAndAdd(used * Long.BYTES));
                used = 1;
            }
        }
    }

    private void restore() {
        job.progress().phase("taking up the ids", length.get());
        table.continueAt(loggedTokens);
        AtomicLong position = new AtomicLong();
        job.workers().forRanges(Math.min(job.threads(), length.get() / FRAME_WORDS + 1), 1, (worker, from, to) -> {
            try (Arena arena = job.newArena()) {
                LongArray frame = arena.rawLongs(FRAME_WORDS);
                IntArray tokens = arena.rawInts(FRAME_WORDS / 2);
                IdBatch batch = table.newBatch(arena);
                for (long start; (start = claimFrame(position, frame)) < length.get(); ) {
                    LongArray entries = frame.slice(0, frame.get(0));
                    journal.file(FILE).read(entries, start + Long.BYTES);
                    enter(entries, tokens, batch);
                    job.progress().advance(entries.byteSize());
                }
            }
        });
    }

    /** Returns where the next frame starts, and reads its first word. */
    private synchronized long claimFrame(AtomicLong position, LongArray frame) {
        if (position.get() == length.get()) {
            return position.get();
        }
        journal.file(FILE).read(frame.slice(0, 1), position.get());
        return position.getAndAdd((1 + frame.get(0)) * Long.BYTES);
    }

    private void enter(LongArray entries, IntArray tokens, IdBatch batch) {
        byte[] name = new byte[IdEncoder.MAX_NAME_BYTES];
        for (int at = 0, place = 0; at < entries.length(); place++) {
            int bytes = (int) entries.get(at);
            tokens.set(place, (int) (entries.get(at++) >> Integer.SIZE));
            if (bytes == NUMBER) {
                batch.addNumber(entries.get(at++), place);
            } else {
                entries.asBytes().copyTo((long) at * Long.BYTES, name, 0, bytes);
                batch.addText(name, 0, bytes, place);
                at += IdBatch.wordsFor(bytes);
            }
            if (batch.isFull() || at == entries.length()) {
                table.resolve(batch, tokens, true);
            }
        }
    }
}
