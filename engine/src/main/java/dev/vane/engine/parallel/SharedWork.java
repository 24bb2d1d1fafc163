package dev.vane.engine.parallel;

import java.util.function.IntConsumer;

/** One piece of shared work, and the workers that are in it. */
final class SharedWork {
    final IntConsumer work;

    /** Workers with lower numbers than this are asked to join. */
    final int wanted;

    /** The {@link System#nanoTime} before which only the leader works. */
    final long opensAt;

    private final boolean needsAll;
    private int inside = 1;
    private int left;
    private long sharedNanos;
    private volatile boolean over;

    /** The leader is in it from the start. Unless it needs all, it is over as soon as nobody is in it. */
    SharedWork(IntConsumer work, int wanted, boolean needsAll, long opensAt) {
        this.opensAt = opensAt;
        this.work = work;
        this.wanted = wanted;
        this.needsAll = needsAll;
    }

    /** False for a worker that comes too late. */
    synchronized boolean enter() {
        if (!over && ++inside == 2) {
            sharedNanos -= System.nanoTime();
        }
        return !over;
    }

    synchronized void leave() {
        if (inside-- == 2) {
            sharedNanos += System.nanoTime();
        }
        left++;
        over = needsAll ? left == wanted : inside == 0;
    }

    boolean isOver() {
        return over;
    }

    /** The time for which at least two workers were in it. Only when it is over. */
    synchronized long sharedNanos() {
        return sharedNanos;
    }
}
