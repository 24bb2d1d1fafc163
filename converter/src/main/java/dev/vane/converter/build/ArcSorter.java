package dev.vane.converter.build;

import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Resumable;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.parallel.Turns;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A distribution sort of one range of arcs, which holds only four to eight bytes of each.
 *
 * <p>The {@link Dealer}s read the arcs once and put them into up to 4,096 buckets, in memory and beyond that on the disk. Then each
 * bucket is sorted by one worker and written. A bucket that is too large for that is sorted the same way by all; each level
 * narrows the 62-bit range of keys, so there are only a few.
 */
final class ArcSorter implements AutoCloseable {
    private static final String NOTE = "sort";
    private static final int GOOD_TURN_KEYS = 1 << 19;

    /** A source is read from its end in so many steps, after each of which it can give up its room. */
    private static final int DISCARD_STEPS = 16;

    private static final int LEAST_CHUNKS_PER_STEP = 128;
    private static final int LEAST_FREE_BYTES = 1 << 20;

    private final SortPlan plan;
    private final Buckets buckets;
    private final ListWriter lists;
    private final int idBits;
    private final boolean keepsRepeats;
    private final Journal journal;
    private final Job job;
    private final Arena arena;
    private final Spills spills;
    private final PerWorker<Dealer> dealers;
    private final long[] sizes;
    private long loops;
    private int nextBucket;

    /** The {@code keys} are an estimate. */
    ArcSorter(long low, long high, long keys, ListWriter lists, int idBits, boolean keepsRepeats, Journal journal) {
        this.lists = lists;
        this.idBits = idBits;
        this.keepsRepeats = keepsRepeats;
        this.journal = journal;
        job = journal.job();
        plan = SortPlan.of(low, high, keys, journal);
        buckets = plan.buckets();
        arena = job.newArena();
        spills = new Spills(buckets, journal);
        dealers = new PerWorker<>(job, () -> new Dealer(plan, idBits, keepsRepeats, spills, job.memory(), arena));
        sizes = new long[buckets.count()];
    }

    /** What so many keys would take on the disk beyond the memory. */
    long spilledBytes(long keys) {
        return Math.max(0, keys * buckets.width() - job.memory().limit());
    }

    long loops() {
        return loops;
    }

    /** The arcs that were read, repeats included. */
    long arcs() {
        return Arrays.stream(sizes).sum();
    }

    long bufferBytes() {
        return plan.bufferBytes();
    }

    /** Sorts and writes all edges of the source, or what an earlier run has left. */
    void sortAll(EdgeSource source, Trace trace) {
        Resumable state = ledger -> {
            source.keep(ledger);
            loops = ledger.number(loops);
            nextBucket = ledger.number(nextBucket);
            spills.keep(ledger);
            lists.keep(ledger);
        };
        if (journal.recall(NOTE, state)) {
            spills.addSizesTo(sizes);
            lists.takeUp(journal);
        }
        dealAll(source, state);
        trace.read(arcs());
        trace.end("deal", 0, 0);

        job.progress().phase("sorting edges", arcs());
        job.progress().advance(Arrays.stream(sizes, 0, nextBucket).sum());
        while (nextBucket < buckets.count()) {
            journal.untilDue(() -> sortSome(journal::isDue));
            journal.gotFurther();
            boolean holdsRoom = spills.discardBelow(nextBucket);
            if (nextBucket < buckets.count()) {
                pause(state, holdsRoom);
            }
        }
        trace.read(arcs());
        trace.end("sort", 0, 0);
    }

    private void dealAll(EdgeSource source, Resumable state) {
        long left = source.chunkCount();
        long step = Math.max(left / DISCARD_STEPS, (long) LEAST_CHUNKS_PER_STEP * plan.lanes());
        job.progress().phase("dealing edges", left);
        while (left > 0) {
            AtomicLong next = new AtomicLong(left);
            long lowest = Math.max(0, left - step);
            journal.untilDue(() -> onLanes(next.get() - lowest, lane -> {
                long chunk;
                do {
                    chunk = next.getAndUpdate(end -> Math.max(lowest, end - 1)) - 1;
                    if (chunk >= lowest) {
                        source.read(lane, chunk, dealers.of(lane));
                        job.progress().advance(1);
                    }
                } while (chunk > lowest && !journal.isDue() && !job.workers().failed());
            }));
            left = next.get();
            source.discardFrom(left);
            journal.gotFurther();
            pause(state, false);
        }
        finishDealing();
    }

    private void onLanes(long most, IntConsumer work) {
        job.workers()
                .forRanges(
                        work.getClass(),
                        Math.min(most, plan.lanes()),
                        1,
                        (worker, lane, next) -> work.accept((int) lane));
    }

    private void forEachDealer(Consumer<Dealer> work) {
        List<Dealer> all = dealers.all();
        onLanes(all.size(), lane -> work.accept(all.get(lane)));
    }

    private void finishDealing() {
        journal.untilDue(() -> forEachDealer(Dealer::finish));
        takeLoops();
        dealers.all().forEach(dealer -> Arrays.setAll(sizes, bucket -> sizes[bucket] + dealer.totals[bucket]));
    }

    private void takeLoops() {
        for (Dealer dealer : dealers.all()) {
            loops += dealer.loops;
            dealer.loops = 0;
        }
    }

    /** A checkpoint needs all keys on the disk. */
    private void pause(Resumable state, boolean savesAnyway) {
        if (journal.isKept() && (savesAnyway || journal.isDue())) {
            journal.untilDue(this::spillAll);
            takeLoops();
            spills.noteFiles();
            lists.noteFile(journal);
            journal.note(NOTE, state);
            if (savesAnyway) {
                journal.saveOrWarn();
            }
        }
        journal.pause();
    }

    private void spillAll() {
        forEachDealer(dealer -> {
            dealer.flush();
            dealer.spill(dealer.slabs.size());
        });
    }

    private List<Pile> piles() {
        List<Pile> piles = new ArrayList<>(spills.piles());
        dealers.all().forEach(dealer -> piles.addAll(dealer.slabs));
        return piles;
    }

    /** Sorts one large bucket, or small ones up to the end of their file. */
    private void sortSome(BooleanSupplier isDue) {
        if (sizes[nextBucket] > plan.pieceKeys()) {
            sortLarge(nextBucket);
            nextBucket++;
            return;
        }
        int end = nextBucket;
        for (int last = spills.endOfFile(nextBucket); end < last && sizes[end] <= plan.pieceKeys(); ) {
            end++;
        }
        nextBucket = sortSmall(nextBucket, end, isDue);
    }

    private void sortLarge(int bucket) {
        long low = buckets.firstKey(bucket);
        if (job.memory().available() < LEAST_FREE_BYTES + 4L * Long.BYTES * sizes[bucket]) {
            spillAll();
        }
        if (buckets.shift() == 0) {
            try (Arena buffers = job.newArena()) {
                lists.repeat(
                        low >> idBits, (int) (low & ((1L << idBits) - 1)), sizes[bucket], plan.bufferBytes(), buffers);
            }
            job.progress().advance(sizes[bucket]);
            return;
        }
        Journal inner = Journal.none(journal.scratch(), job);
        try (ArcSorter narrower =
                new ArcSorter(low, buckets.firstKey(bucket + 1), sizes[bucket], lists, idBits, keepsRepeats, inner)) {
            narrower.dealFrom(piles(), buckets, bucket);
            while (narrower.nextBucket < narrower.buckets.count()) {
                narrower.sortSome(() -> false);
                narrower.spills.discardBelow(narrower.nextBucket);
            }
        }
    }

    private void dealFrom(List<Pile> piles, Buckets wider, int bucket) {
        int shares = 4 * plan.lanes() / piles.size() + 1;
        AtomicInteger next = new AtomicInteger();
        onLanes(plan.lanes(), lane -> {
            ByteArray buffer = arena.rawBytes(plan.bufferBytes());
            Dealer dealer = dealers.of(lane);
            for (int task; (task = next.getAndIncrement()) < shares * piles.size(); ) {
                piles.get(task / shares)
                        .read(
                                bucket,
                                task % shares,
                                shares,
                                buffer,
                                (stored, at, count) -> dealer.addStored(wider, stored, at, count));
            }
            arena.free(buffer);
        });
        finishDealing();
    }

    /** Returns the bucket at which it has stopped. Workers take turns only for their places in the file. */
    private int sortSmall(int first, int end, BooleanSupplier isDue) {
        long largest = Arrays.stream(sizes, first, end).max().orElse(0);
        long turnKeys = Math.max(
                largest,
                Math.min(
                        Math.min(GOOD_TURN_KEYS, plan.pieceKeys()),
                        Arrays.stream(sizes, first, end).sum()));
        int[] bounds = shareOut(first, end, turnKeys);
        List<Pile> piles = piles();
        AtomicInteger tickets = new AtomicInteger();
        Turns turns = new Turns();
        try (Arena buffers = job.newArena()) {
            onLanes(
                    bounds.length - 1L,
                    lane -> turns.guard(() -> {
                        PieceSorter sorter = new PieceSorter(buckets, largest, turnKeys, idBits, keepsRepeats, buffers);
                        ByteArray buffer = buffers.rawBytes(plan.bufferBytes());
                        boolean goesOn = true;
                        for (int ticket; goesOn && (ticket = tickets.getAndIncrement()) < bounds.length - 1; ) {
                            ListWriter.Stretch stretch =
                                    sortShare(sorter, piles, bounds[ticket], bounds[ticket + 1], buffer);
                            goesOn = turns.take(
                                            ticket,
                                            () -> lists.reserve(stretch),
                                            place -> lists.write(
                                                    stretch, place, buffer.longs(0, buffer.length() / Long.BYTES)))
                                    && !isDue.getAsBoolean();
                        }
                    }));
        }
        job.workers().countAsSerial(turns.takeNanos());
        return tickets.get() < bounds.length - 1 ? bounds[tickets.get()] : end;
    }

    /** Where the shares begin, and then the end. Each has some keys, and at most so many. */
    private int[] shareOut(int first, int end, long keys) {
        IntStream.Builder bounds = IntStream.builder();
        long held = keys;
        for (int bucket = first; bucket < end; bucket++) {
            held += sizes[bucket];
            if (held > keys) {
                bounds.add(bucket);
                held = sizes[bucket];
            }
        }
        return bounds.add(end).build().toArray();
    }

    private ListWriter.Stretch sortShare(PieceSorter sorter, List<Pile> piles, int first, int end, ByteArray buffer) {
        for (int bucket = first; bucket < end; bucket++) {
            if (sizes[bucket] > 0) {
                for (Pile pile : piles) {
                    pile.read(bucket, 0, 1, buffer, sorter);
                }
                sorter.sort(bucket);
                job.progress().advance(sizes[bucket]);
            }
        }
        return sorter.take();
    }

    @Override
    public void close() {
        arena.close();
        spills.close();
    }
}
