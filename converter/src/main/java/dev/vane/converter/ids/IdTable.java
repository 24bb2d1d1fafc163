package dev.vane.converter.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An off-heap hash table that gives each distinct id a negative token. Which id gets which depends on the threads, so
 * {@link SparseNumbering} sorts them afterwards.
 *
 * <p>It has several {@link IdShard}s for each thread. A thread groups a batch of ids by their shards, and takes whichever of those is
 * free. So it seldom waits, also when a shard grows.
 */
public final class IdTable {
    /** A text is referred to by its shard, and its entry in that shard's pool in so many lower bits. */
    static final int ENTRY_BITS = 48;

    private static final int SHARDS_PER_THREAD = 4;
    private static final int MOST_SHARDS = 256;
    private static final int BUDGET_PER_SHARD = 1 << 18;

    /** While the ids are sorted: two pairs of words, a token's vertex, a name's offset and a number's digits. */
    private static final int SORTING_BYTES_PER_ID = 65;

    final IdShard[] shards;

    private final IdHash hashes = new IdHash(mix(System.nanoTime()));
    private final AtomicLong claimed = new AtomicLong();
    private final Job job;

    IdTable(Job job, Arena arena, LongConsumer makeRoom) {
        this.job = job;
        long wanted =
                Math.min((long) SHARDS_PER_THREAD * job.threads(), job.memory().limit() / BUDGET_PER_SHARD);
        shards = new IdShard[(int) Math.max(1, Math.min(MOST_SHARDS, wanted))];
        Arrays.setAll(shards, shard -> new IdShard(hashes, claimed, arena, makeRoom));
    }

    /** Spreads every bit over all bits. */
    public static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9E37_79B9_7F4A_7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0xBF58_476D_1CE4_E5B9L;
        return mixed ^ (mixed >>> 32);
    }

    IdBatch newBatch(Arena arena) {
        return new IdBatch(hashes, job, arena);
    }

    public long size() {
        return sum(IdShard::size);
    }

    long textCount() {
        return sum(shard -> shard.texts.count());
    }

    private long sum(ToLongFunction<IdShard> count) {
        return Arrays.stream(shards).mapToLong(count).sum();
    }

    /** The most that so many ids as it has need at once, until their names are written. */
    public long peakBytes() {
        long texts = sum(shard -> shard.texts.end()) * Long.BYTES;
        return texts
                + texts / 4
                + Math.max(
                        size() * (IdShard.MOST_BYTES_PER_ID + 2 * Long.BYTES), size() * SORTING_BYTES_PER_ID + texts);
    }

    /** The complement of every token is below this. */
    long tokenLimit() {
        return Math.min(Csr.MAX_VERTICES, claimed.get());
    }

    /** Makes all later tokens have a complement of at least this. No thread may be looking ids up. */
    void continueAt(long limit) {
        claimed.set(limit);
        Arrays.stream(shards).forEach(IdShard::giveUpTokens);
    }

    /** Writes the batch's tokens to their places, and empties it. */
    void resolve(IdBatch batch, IntArray tokens) {
        resolve(batch, tokens, false);
    }

    /** With {@code given}, the ids are new and get the tokens that are in their places. */
    void resolve(IdBatch batch, IntArray tokens, boolean given) {
        int[] ends = batch.group(shards.length);
        int[] waiting = new int[shards.length];
        int first = ThreadLocalRandom.current().nextInt(shards.length);
        int count = 0;
        for (int step = 0; step < shards.length; step++) {
            int shard = (first + step) % shards.length;
            waiting[count] = shard;
            count += ends[shard] > (shard == 0 ? 0 : ends[shard - 1]) ? 1 : 0;
        }
        for (boolean waits = false; count > 0; ) {
            int busy = 0;
            for (int index = 0; index < count; index++) {
                int shard = waiting[index];
                if (!resolveIn(
                        shards[shard],
                        waits && index == 0,
                        batch,
                        shard == 0 ? 0 : ends[shard - 1],
                        ends[shard],
                        tokens,
                        given)) {
                    waiting[busy++] = shard;
                }
            }
            waits = busy == count;
            count = busy;
        }
        batch.finish(tokens);
    }

    /** False if the shard is busy, and it is not to wait. */
    private static boolean resolveIn(
            IdShard shard, boolean waits, IdBatch batch, int from, int to, IntArray tokens, boolean given) {
        if (waits) {
            shard.lock.lock();
        } else if (!shard.lock.tryLock()) {
            return false;
        }
        try {
            shard.resolve(batch, from, to, tokens, given);
            return true;
        } finally {
            shard.lock.unlock();
        }
    }

    /** Tells which ids the table holds, while none are added. For one thread. */
    final class Probe implements AutoCloseable {
        private final Arena arena = job.newArena();
        private @Nullable IdBatch batch;

        boolean holds(String text) {
            byte[] name = text.getBytes(UTF_8);
            IdBatch one = emptyBatch();
            one.addText(name, 0, name.length, 0);
            return holdsFirstOf(one);
        }

        boolean holds(long number) {
            IdBatch one = emptyBatch();
            one.addNumber(number, 0);
            return holdsFirstOf(one);
        }

        private IdBatch emptyBatch() {
            batch = batch != null ? batch : newBatch(arena);
            batch.clear();
            return batch;
        }

        private boolean holdsFirstOf(IdBatch one) {
            one.group(1);
            return shards[IdHash.shardOf(one.grouped.get(0), shards.length)].holdsFirstOf(one);
        }

        @Override
        public void close() {
            arena.close();
        }
    }

    /** Runs the task for the number of each shard, on all workers unless the table is small. */
    void forEachShard(IntConsumer task) {
        job.workers()
                .forRanges(task.getClass(), shards.length, size() < 1 << 14 ? shards.length : 1, (worker, from, to) -> {
                    for (long shard = from; shard < to; shard++) {
                        task.accept((int) shard);
                    }
                });
    }

    /** What to say of a text, or nothing. */
    interface TextTest {
        String apply(TextPool texts, long entry, Probe probe);
    }

    /** The least of what is said of all texts, which does not depend on which thread came first. */
    Optional<String> leastOf(TextTest test) {
        String[] least = new String[shards.length];
        Arrays.fill(least, "");
        forEachShard(shard -> {
            TextPool texts = shards[shard].texts;
            try (Probe probe = new Probe()) {
                for (long entry = 0; entry < texts.end(); entry = texts.next(entry)) {
                    String said = test.apply(texts, entry, probe);
                    if (!said.isEmpty() && (least[shard].isEmpty() || said.compareTo(least[shard]) < 0)) {
                        least[shard] = said;
                    }
                }
            }
        });
        return Arrays.stream(least).filter(said -> !said.isEmpty()).min(Comparator.naturalOrder());
    }

    TextPool poolOf(long text) {
        return shards[(int) (text >>> ENTRY_BITS)].texts;
    }

    /** Eight bytes of a text as a signed number that sorts as they do. */
    long sortKey(long text, long index) {
        return poolOf(text).sortKey(entryOf(text), index);
    }

    static long entryOf(long text) {
        return text & ((1L << ENTRY_BITS) - 1);
    }
}
