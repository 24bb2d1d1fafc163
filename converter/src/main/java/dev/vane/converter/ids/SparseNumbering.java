package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.parallel.RangeStarts;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Numbers the ids through the {@link IdTable}, so that memory follows how many there are and not how large. */
final class SparseNumbering {
    private static final int FETCHED_TEXTS = 64;

    private final EdgeStore store;
    private final Job job;
    private final Arena arena;
    private final IdTable table;

    SparseNumbering(EdgeStore store) {
        this.store = store;
        job = store.job();
        arena = store.arena();
        table = store.table();
    }

    Vertices number(boolean exactSpelling, Spellings.Listener listener) {
        store.closeLog();
        if (store.span().min() <= Integer.MAX_VALUE && store.span().max() >= 0) {
            enterSmallNumbers();
        }
        job.progress().phase("sorting ids", Progress.UNKNOWN);
        boolean textsAreNumbers = !exactSpelling
                && Spellings.shouldMerge(table, 2 * store.size(), store.span().texts(), listener);
        long ids = table.size();
        long numbers = textsAreNumbers ? ids : ids - table.textCount();
        LongArray unsorted = listIds(textsAreNumbers);

        store.makeRoom(unsorted.byteSize() + ids);
        LongArray pairs = arena.rawLongs(2 * ids);
        IdSorter.sort(unsorted.slice(0, 2 * numbers), pairs.slice(0, 2 * numbers), null, job);
        IdSorter.sort(
                unsorted.slice(2 * numbers, 2 * (ids - numbers)),
                pairs.slice(2 * numbers, 2 * (ids - numbers)),
                table,
                job);
        arena.free(unsorted);

        store.makeRoom(table.tokenLimit() * Integer.BYTES + (ids + 1) * Long.BYTES);
        IntArray vertexOfId = store.lasting().rawInts(table.tokenLimit());
        Vertices vertices = numbers == ids ? nameNumbers(pairs, vertexOfId) : nameTexts(pairs, numbers, vertexOfId);
        arena.free(pairs);
        Arrays.stream(table.shards).forEach(shard -> shard.texts.free());
        store.renumber(tokens -> rename(tokens, vertexOfId));
        return vertices;
    }

    private static void rename(IntArray tokens, IntArray vertexOfId) {
        for (int index = 0, count = (int) tokens.length(); index < count; index++) {
            tokens.set(index, vertexOfId.get(~tokens.get(index)));
        }
    }

    /** Ids that were their own tokens so far. */
    private void enterSmallNumbers() {
        Deque<IdBatch> idle = new ConcurrentLinkedDeque<>();
        try (Arena batches = job.newArena()) {
            store.spool().rewrite("numbering vertices", (first, edges) -> {
                IdBatch batch = Objects.requireNonNullElseGet(idle.poll(), () -> table.newBatch(batches));
                enter(EdgeStore.tokensOf(edges), batch);
                idle.push(batch);
                store.entered.add(edges.length());
            });
        }
    }

    private void enter(IntArray tokens, IdBatch batch) {
        for (int place = 0, count = (int) tokens.length(); place < count; place++) {
            if (batch.isFull()) {
                table.resolve(batch, tokens);
            }
            if (tokens.get(place) >= 0) {
                batch.addNumber(tokens.get(place), place);
            }
        }
        table.resolve(batch, tokens);
    }

    /** Ends the table's look-ups, and returns a pair of words for each id as an {@link IdSorter} takes them, the numbers first. */
    private LongArray listIds(boolean textsAreNumbers) {
        int shards = table.shards.length;
        long[] starts = new long[2 * shards + 1];
        for (int index = 0; index < 2 * shards; index++) {
            IdShard shard = table.shards[index % shards];
            starts[index + 1] =
                    starts[index] + (index < shards ? shard.size() - shard.texts.count() : shard.texts.count());
        }
        store.makeRoom(2 * Long.BYTES * table.size());
        LongArray pairs = arena.rawLongs(2 * table.size());
        table.forEachShard(shard -> {
            long[] next = {2 * starts[shard]};
            table.shards[shard].forEachNumber((number, token) -> {
                pairs.set(next[0]++, number);
                pairs.set(next[0]++, token);
            });
            table.shards[shard].freeSlots();
            TextPool texts = table.shards[shard].texts;
            for (long entry = 0, at = 2 * starts[shards + shard];
                    entry < texts.end();
                    entry = texts.next(entry), at += 2) {
                pairs.set(
                        at,
                        textsAreNumbers
                                ? Spellings.valueOf(texts.string(entry)).orElseThrow()
                                : texts.sortKey(entry, 0));
                pairs.set(at + 1, textsAreNumbers ? texts.token(entry) : (long) shard << IdTable.ENTRY_BITS | entry);
            }
        });
        return pairs;
    }

    /** Two spellings of a number are one vertex. */
    private Vertices nameNumbers(LongArray pairs, IntArray vertexOfId) {
        RangeStarts ranges = new RangeStarts(job.workers(), pairs.length() / 2, (worker, from, to) -> {
            long distinct = 0;
            for (long index = from; index < to; index++) {
                distinct += isNew(pairs, index);
            }
            return distinct;
        });
        LongArray names = arena.rawLongs(ranges.total());
        ranges.fill((from, to, start) -> {
            for (long index = from, vertex = start - 1; index < to; index++) {
                vertex += isNew(pairs, index);
                names.set(vertex, pairs.get(2 * index));
                vertexOfId.set(~pairs.get(2 * index + 1), (int) vertex);
            }
        });
        int count = (int) names.length();
        boolean gapless = names.get(count - 1L) - names.get(0) == count - 1L;
        return new Vertices(count, gapless ? new VertexNames.Range(names.get(0)) : new VertexNames.Numbers(names), 0);
    }

    private static int isNew(LongArray pairs, long index) {
        return index == 0 || pairs.get(2 * index) != pairs.get(2 * index - 2) ? 1 : 0;
    }

    private Vertices nameTexts(LongArray pairs, long numbers, IntArray vertexOfId) {
        long count = pairs.length() / 2;
        RangeStarts ranges = new RangeStarts(job.workers(), count, (worker, from, to) -> {
            long bytes = 0;
            for (long index = from; index < to; index++) {
                long text = pairs.get(2 * index + 1);
                bytes += index < numbers
                        ? digitsOf(pairs, index).length
                        : table.poolOf(text).length(IdTable.entryOf(text));
            }
            return bytes;
        });
        store.makeRoom(ranges.total() + (count + 1) * Long.BYTES);
        VertexNames.Text names = new VertexNames.Text(arena.rawLongs(count + 1), arena.rawBytes(ranges.total()));
        ranges.fill((from, to, start) -> {
            long end = start;
            for (long vertex = from; vertex < Math.min(to, numbers); vertex++) {
                byte[] digits = digitsOf(pairs, vertex);
                vertexOfId.set(~pairs.get(2 * vertex + 1), (int) vertex);
                names.offsets().set(vertex, end);
                names.utf8().copyFrom(digits, 0, end, digits.length);
                end += digits.length;
            }
            for (long first = Math.max(from, numbers); first < to; first += FETCHED_TEXTS) {
                end = copyTexts(pairs, first, Math.min(to, first + FETCHED_TEXTS), end, names, vertexOfId);
            }
        });
        names.offsets().set(count, ranges.total());
        return new Vertices((int) count, names, 0);
    }

    private static byte[] digitsOf(LongArray pairs, long index) {
        return Long.toString(pairs.get(2 * index)).getBytes(UTF_8);
    }

    /** Returns where their bytes end. */
    private long copyTexts(
            LongArray pairs, long from, long to, long start, VertexNames.Text names, IntArray vertexOfId) {
        long sum = 0;
        for (long vertex = from; vertex < to; vertex++) {
            long text = pairs.get(2 * vertex + 1);
            sum += table.poolOf(text).touch(IdTable.entryOf(text));
        }
        OffHeapArray.use(sum);
        long end = start;
        for (long vertex = from; vertex < to; vertex++) {
            TextPool pool = table.poolOf(pairs.get(2 * vertex + 1));
            long entry = IdTable.entryOf(pairs.get(2 * vertex + 1));
            vertexOfId.set(~pool.token(entry), (int) vertex);
            names.offsets().set(vertex, end);
            pool.bytes(entry).copyTo(0, names.utf8(), end, pool.length(entry));
            end += pool.length(entry);
        }
        return end;
    }
}
