package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.LongList;
import dev.vane.engine.run.Progress;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;

/** Numbers the ids through the {@link IdTable}, so that memory follows how many there are and not how large. */
final class SparseNumbering {
    private static final long WORST_TABLE_BYTES_PER_EDGE = 160;
    private static final int MAX_NUMBER_LETTERS = 20;

    private final EdgeStore store;
    private final Arena arena;
    private final IdTable table;
    private final TextPool texts;

    SparseNumbering(EdgeStore store) {
        this.store = store;
        this.arena = store.arena();
        this.table = store.table();
        this.texts = table.texts();
    }

    Vertices number(boolean exactSpelling, Spellings.Listener listener) {
        if (store.span().min() <= Integer.MAX_VALUE && store.span().max() >= 0) {
            enterSmallNumbers();
        }
        store.job().progress().phase("sorting ids", Progress.UNKNOWN);
        boolean textsAreNumbers = !exactSpelling && Spellings.shouldMerge(table, 2 * store.size(), listener);
        long ids = table.size();
        long numbers = textsAreNumbers ? ids : ids - texts.count();
        LongArray pairs = table.toPairs();
        long index = ids - texts.count();
        for (long entry = 0; entry < texts.end(); entry = texts.next(entry), index++) {
            pairs.set(
                    2 * index,
                    textsAreNumbers ? Spellings.valueOf(texts.string(entry)).orElseThrow() : 0);
            pairs.set(2 * index + 1, textsAreNumbers ? texts.token(entry) : entry);
        }
        sort(pairs, numbers);
        int count = renumber(pairs, numbers);
        return new Vertices(count, numbers == ids ? numberNames(pairs, count) : textNames(pairs, numbers), 0);
    }

    /** Ids that were their own tokens so far. */
    private void enterSmallNumbers() {
        // The edges cannot make room while they are being rewritten.
        store.makeRoom(store.size() * WORST_TABLE_BYTES_PER_EDGE + 3 * Long.BYTES * 4 * table.size());
        Deque<IdBatch> idle = new ConcurrentLinkedDeque<>();
        Semaphore batches = new Semaphore(IdEncoder.MAX_THREADS);
        store.spool().rewrite("numbering vertices", (first, edges) -> {
            batches.acquireUninterruptibly();
            try {
                IdBatch batch = Objects.requireNonNullElseGet(idle.poll(), IdBatch::new);
                enter(EdgeStore.tokensOf(edges), batch);
                idle.push(batch);
            } finally {
                batches.release();
            }
        });
    }

    private void enter(IntArray tokens, IdBatch batch) {
        for (int place = 0, count = (int) tokens.length(); place < count; place++) {
            if (!batch.hasRoomFor(0)) {
                table.resolve(batch, tokens);
            }
            if (tokens.get(place) >= 0) {
                batch.addNumber(tokens.get(place), place);
            }
        }
        table.resolve(batch, tokens);
    }

    private void sort(LongArray pairs, long numbers) {
        store.makeRoom(2 * pairs.byteSize());
        try (Arena temporary = store.job().newArena()) {
            PairSorter sorter = new PairSorter(pairs, temporary.rawLongs(pairs.length()));
            sorter.sort(0, numbers);
            sorter.sortTexts(numbers, pairs.length() / 2, texts, new LongList(temporary));
        }
    }

    /** Returns the number of vertices: two spellings of a number are one. */
    private int renumber(LongArray pairs, long numbers) {
        IntArray vertexOfId = arena.rawInts(pairs.length() / 2);
        int count = 0;
        for (long index = 0; index < vertexOfId.length(); index++) {
            long value = pairs.get(2 * index + 1);
            boolean repeated = index > 0 && index < numbers && pairs.get(2 * index) == pairs.get(2 * index - 2);
            count += repeated ? 0 : 1;
            vertexOfId.set(~(index < numbers ? (int) value : texts.token(value)), count - 1);
        }
        store.renumber(token -> vertexOfId.get(~token));
        arena.free(vertexOfId);
        return count;
    }

    private static VertexNames numberNames(LongArray pairs, int count) {
        long kept = 1;
        for (long at = 2; at < pairs.length(); at += 2) {
            if (pairs.get(at) != pairs.get(kept - 1)) {
                pairs.set(kept++, pairs.get(at));
            }
        }
        boolean gapless = pairs.get(count - 1L) - pairs.get(0) == count - 1L;
        return gapless ? new VertexNames.Range(pairs.get(0)) : new VertexNames.Numbers(pairs.slice(0, count));
    }

    private VertexNames textNames(LongArray pairs, long numbers) {
        long count = pairs.length() / 2;
        long bytes = texts.textBytes() + numbers * MAX_NUMBER_LETTERS;
        store.makeRoom(bytes + (count + 1) * Long.BYTES);
        LongArray offsets = arena.rawLongs(count + 1);
        ByteArray utf8 = arena.rawBytes(bytes);
        long end = 0;
        for (long index = 0; index < count; index++) {
            offsets.set(index, end);
            if (index < numbers) {
                byte[] digits = Long.toString(pairs.get(2 * index)).getBytes(UTF_8);
                utf8.copyFrom(digits, 0, end, digits.length);
                end += digits.length;
            } else {
                ByteArray name = texts.bytes(pairs.get(2 * index + 1));
                name.copyTo(0, utf8, end, name.length());
                end += name.length();
            }
        }
        offsets.set(count, end);
        return new VertexNames.Text(offsets, utf8.slice(0, end));
    }
}
