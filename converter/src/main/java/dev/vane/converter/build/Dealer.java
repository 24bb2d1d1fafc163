package dev.vane.converter.build;

import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Deals arcs out to one scratch file for each run of buckets. */
final class Dealer implements AutoCloseable {
    private static final int MAX_BUFFER_KEYS = 1 << 14;

    private final List<Spool> files = new ArrayList<>();
    private final Buckets buckets;
    private final Arena arena;
    private final IntArray fileOfBucket;
    private final LongArray buffers;
    private final int bufferKeys;
    private final int[][] fill;

    Dealer(Buckets buckets, List<Buckets.Run> runs, Path folder, Job job) {
        this.buckets = buckets;
        arena = job.newArena();
        fileOfBucket = arena.rawInts(buckets.count());
        long bufferCount = (long) buckets.laneCount() * runs.size();
        long affordable = job.memory().available() / 2 / Long.BYTES / bufferCount;
        bufferKeys = (int) Math.max(1, Math.min(MAX_BUFFER_KEYS, affordable));
        buffers = arena.rawLongs(bufferCount * bufferKeys);
        fill = new int[buckets.laneCount()][runs.size()];
        for (Buckets.Run run : runs) {
            fileOfBucket.fill(run.first(), run.end(), files.size());
            files.add(new Spool(folder, 0, job));
        }
    }

    void deal(int lane, long[] keys, int count) {
        int[] sizes = fill[lane];
        long low = buckets.firstKey(0);
        int shift = buckets.shift();
        for (int index = 0; index < count; index++) {
            int file = fileOfBucket.get(keys[index] >>> shift);
            buffers.set(bufferStart(lane, file) + sizes[file], low + keys[index]);
            if (++sizes[file] == bufferKeys) {
                flush(lane, file);
            }
        }
    }

    private long bufferStart(int lane, int file) {
        return ((long) lane * fill[lane].length + file) * bufferKeys;
    }

    private void flush(int lane, int file) {
        files.get(file).append(buffers.slice(bufferStart(lane, file), fill[lane][file]));
        fill[lane][file] = 0;
    }

    /** Writes what is buffered and frees the buffers. */
    List<Spool> finish() {
        for (int lane = 0; lane < fill.length; lane++) {
            for (int file = 0; file < files.size(); file++) {
                flush(lane, file);
            }
        }
        arena.close();
        return files;
    }

    @Override
    public void close() {
        arena.close();
        files.forEach(Spool::close);
    }
}
