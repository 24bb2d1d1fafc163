package dev.vane.converter.build;

import dev.vane.converter.scratch.Spool;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.ListBatch;
import dev.vane.engine.kernel.PerWorker;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.Bits;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.memory.OffHeapArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.store.SectionWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;

/**
 * Writes the weights of a graph whose lists are written. It looks up both slots of each row and adds the row's units there. Where the slots
 * do not fit the memory, it first deals the arcs to ranges of slots that do.
 */
final class WeightWriter {
    private static final int MOST_ROWS = 1 << 13;
    private static final int BATCH = 64;
    /** The lists of a range must stay in the page cache beside its sums. */
    private static final int BYTES_PER_SLOT = 16;

    private final Weighing weighing;
    private final Workspace space;
    private final Csr graph;
    private final Job job;
    private final int rowsAtOnce;
    private final PerWorker<Lane> lanes;
    private final long rangeSlots;
    private final LongArray sums;
    private long firstSlot;

    private WeightWriter(Weighing weighing, Workspace space, Arena arena) {
        this.weighing = weighing;
        this.space = space;
        graph = space.graph;
        job = space.job;
        weighing.rows.makeRoom(Math.min(job.memory().limit(), 2 * BYTES_PER_SLOT * graph.slotCount()));
        rowsAtOnce = (int) Math.max(16, Math.min(MOST_ROWS, job.memory().available() / 512 / job.threads()));
        lanes = new PerWorker<>(job, () -> new Lane(arena));
        rangeSlots = Math.min(graph.slotCount(), Math.max(BATCH, job.memory().available() / BYTES_PER_SLOT));
        sums = arena.rawLongs(rangeSlots);
    }

    static void write(Weighing weighing, GraphWriter file, Path scratch, Job job, Trace trace) {
        SectionWriter section = file.beginWeights(weighing.unit());
        if (file.neighbours().length() > 0) {
            file.readLists(graph -> {
                try (Workspace space = new Workspace(graph, false, job, trace);
                        Arena arena = job.newArena()) {
                    new WeightWriter(weighing, space, arena).writeRanges(section, scratch, arena);
                }
            });
        }
        trace.read(file.neighbours().length() / Integer.BYTES);
        trace.end("weigh", 0, 0);
    }

    private void writeRanges(SectionWriter section, Path scratch, Arena arena) {
        int ranges = Math.toIntExact((graph.slotCount() + rangeSlots - 1) / rangeSlots);
        try (Spool dealt = new Spool(scratch, 0, job)) {
            LongArray ends = ranges == 1 ? arena.rawLongs(0) : deal(ranges, dealt, arena);
            job.progress().phase("adding weights", ranges == 1 ? weighing.rows.size() : dealt.size());
            for (int range = 0; range < ranges; range++) {
                firstSlot = range * rangeSlots;
                arena.zeroed(sums);
                if (ranges == 1) {
                    forEachArcs(Lane::add);
                } else {
                    forEach(dealt, range == 0 ? 0 : ends.get(range - 1), ends.get(range), Lane::add);
                }
                section.append(sums.slice(0, Math.min(rangeSlots, graph.slotCount() - firstSlot)), job.workers());
            }
        }
    }

    /** Shows pairs of values. */
    private void forEach(Spool pairs, long from, long to, BiConsumer<Lane, LongArray> task) {
        job.workers().forRanges(to - from, 2L * rowsAtOnce, (worker, first, end) -> {
            Lane lane = lanes.of(worker);
            task.accept(lane, pairs.read(from + first, lane.read.slice(0, end - first)));
            job.progress().advance(end - first);
        });
    }

    /** An arc has its tail in the high half, and is followed by its units. */
    private void forEachArcs(BiConsumer<Lane, LongArray> task) {
        forEach(weighing.rows, 0, weighing.rows.size(), (lane, rows) -> task.accept(lane, lane.arcsOf(rows)));
    }

    /** Returns where the arcs of each range end. */
    private LongArray deal(int ranges, Spool dealt, Arena arena) {
        LongArray firstArcs = arena.rawLongs(ranges);
        for (int range = 0; range < ranges; range++) {
            firstArcs.set(
                    range,
                    (long) space.pieces.vertexAt(range * rangeSlots) << Integer.SIZE
                            | graph.neighbour(range * rangeSlots));
        }
        LongArray places = arena.longs(ranges + 1L);
        job.progress().phase("dealing weights", 2 * weighing.rows.size());
        forEachArcs((lane, arcs) ->
                lane.byRange(arcs, firstArcs, (some, range) -> places.getAndAdd(range + 1L, some.length())));
        dealt.reserve(places.accumulate(0, ranges));
        forEachArcs((lane, arcs) -> lane.byRange(
                arcs, firstArcs, (some, range) -> dealt.write(places.getAndAdd(range, some.length()), some)));
        weighing.close();
        return places;
    }

    /** One thread's buffers. */
    private final class Lane {
        final LongArray read;
        private final LongArray arcs;
        private final LongArray sorted;
        private final ListBatch batch = new ListBatch(space, BATCH);
        private final int[] heads = new int[BATCH];

        Lane(Arena arena) {
            read = arena.rawLongs(2L * rowsAtOnce);
            arcs = arena.rawLongs(4L * rowsAtOnce);
            sorted = arena.rawLongs(4L * rowsAtOnce);
        }

        LongArray arcsOf(LongArray rows) {
            long count = 0;
            for (long at = 0; at < rows.length(); at += 2) {
                long edge = rows.get(at) - weighing.firstToken * 0x1_0000_0001L;
                arcs.set(count, edge);
                arcs.set(count + 1, rows.get(at + 1));
                arcs.set(count + 2, Long.rotateLeft(edge, Integer.SIZE));
                arcs.set(count + 3, rows.get(at + 1));
                count += 4 * Bits.oneIfAny(rows.get(at + 1));
            }
            return arcs.slice(0, count);
        }

        /** Shows the arcs of each range together. */
        void byRange(LongArray all, LongArray firstArcs, ObjIntConsumer<LongArray> task) {
            int[] ranges = new int[(int) all.length() / 2];
            int[] places = new int[(int) firstArcs.length() + 1];
            for (int index = 0; index < ranges.length; index++) {
                for (int step = Integer.highestOneBit(places.length); step > 0; step /= 2) {
                    int next = ranges[index] + step;
                    ranges[index] = next < firstArcs.length() && firstArcs.get(next) <= all.get(2L * index)
                            ? next
                            : ranges[index];
                }
                places[ranges[index] + 1] += 2;
            }
            for (int range = 1; range < places.length; range++) {
                places[range] += places[range - 1];
            }
            for (int index = 0; index < ranges.length; index++) {
                sorted.set(places[ranges[index]]++, all.get(2L * index));
                sorted.set(places[ranges[index]]++, all.get(2L * index + 1));
            }
            for (int range = 0, from = 0; range < firstArcs.length(); from = places[range++]) {
                if (places[range] > from) {
                    task.accept(sorted.slice(from, (long) places[range] - from), range);
                }
            }
        }

        void add(LongArray some) {
            for (long first = 0; first < some.length(); first += 2L * batch.count) {
                batch.count = (int) Math.min(BATCH, (some.length() - first) / 2);
                for (int index = 0; index != batch.count; index++) {
                    batch.vertices[index] = (int) (some.get(first + 2L * index) >>> Integer.SIZE);
                    heads[index] = (int) some.get(first + 2L * index);
                }
                batch.fetch();
                batch.search(heads);
                long fetched = 0;
                for (int index = 0; index != batch.count; index++) {
                    fetched += sums.get(Objects.checkIndex(batch.found[index] - firstSlot, rangeSlots));
                }
                OffHeapArray.use(fetched);
                for (int index = 0; index != batch.count; index++) {
                    sums.getAndAdd(batch.found[index] - firstSlot, some.get(first + 2L * index + 1));
                }
            }
        }
    }
}
