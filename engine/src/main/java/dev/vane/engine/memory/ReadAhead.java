package dev.vane.engine.memory;

/**
 * Reads a mapped file into the page cache ahead of a sweep, while the system's own read-ahead proves too short.
 *
 * <p>Linux's default of 128 KiB makes a sweep of several threads many times slower than the disk. Page faults that had to
 * wait tell when that happens, so this costs nothing on a cached file, a well-tuned device, or a sweep that reads little.
 * The thread that notices does the reading while the others work on, which also keeps them from overtaking it.
 */
final class ReadAhead {
    static final long STEP = 8L << 20;
    static final long LEAST_DISTANCE = 4 * STEP;

    /** Counting the faults takes time too, so it gets rarer while there are none. */
    private static final long LONGEST_STEP = 32 * STEP;

    private static final long UNKNOWN = Long.MAX_VALUE;

    /** A fault takes about as long as reading this much in bulk. */
    private static final long BYTES_PER_FAULT = 384 << 10;

    /** Sweeps may jump about within one in so many parts of the file. */
    private static final int DISTANCE_SHARE = 512;

    /** Faults cease while it helps, so it pauses after this many distances to see whether they return. */
    private static final int DISTANCES_PER_LEASE = 64;

    interface Disk {
        /** A running count of the page faults that had to wait for it. */
        long faults();

        /** Brings a part of the file into the page cache. */
        void load(long from, long to);
    }

    private final long length;
    private final long distance;
    private final Disk disk;
    private volatile long mark;
    private volatile long step = STEP;
    private long faultsAtMark = UNKNOWN;
    private long leaseEnd;
    private long loadedEnd;

    ReadAhead(long length, Disk disk) {
        this.length = length;
        this.distance = Math.max(LEAST_DISTANCE, length / DISTANCE_SHARE);
        this.disk = disk;
    }

    /** Says that a sweep has come to this byte. Any thread may call it. */
    void approach(long position) {
        if (isNearMark(position)) {
            return;
        }
        long from;
        long to;
        synchronized (this) {
            if (isNearMark(position)) {
                return;
            }
            moveMark(position);
            from = Math.max(position, loadedEnd);
            to = Math.min(Math.min(length, leaseEnd), position + distance);
            loadedEnd = Math.max(loadedEnd, to);
        }
        if (from < to) {
            disk.load(from, to);
        }
    }

    private boolean isNearMark(long position) {
        long ahead = position - mark;
        return ahead < step && ahead > -2 * distance;
    }

    private void moveMark(long position) {
        long faultsNow = disk.faults();
        if (position < mark) {
            leaseEnd = 0;
            loadedEnd = 0;
        } else if (faultsNow - faultsAtMark > (position - mark) / BYTES_PER_FAULT) {
            leaseEnd = position + DISTANCES_PER_LEASE * distance;
        }
        step = faultsNow == faultsAtMark && position >= leaseEnd ? Math.min(LONGEST_STEP, 2 * step) : STEP;
        faultsAtMark = faultsNow;
        mark = position;
    }
}
