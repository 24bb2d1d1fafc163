package dev.vane.converter.build;

/** Lets workers that hold the tickets 0, 1, 2 and so on do one step each in that order. */
public final class Turns {
    private static final int SPINS = 10_000;

    private volatile long current;
    private volatile boolean abandoned;

    /** Returns false if the turn will never come, because another worker has failed. */
    public boolean await(long ticket) {
        for (int spin = 0; spin < SPINS && current != ticket; spin++) {
            Thread.onSpinWait();
        }
        synchronized (this) {
            while (current != ticket && !abandoned) {
                try {
                    wait();
                } catch (InterruptedException interrupt) {
                    Thread.currentThread().interrupt();
                    throw new IllegalStateException("interrupted", interrupt);
                }
            }
            return !abandoned;
        }
    }

    public synchronized void finish(long ticket) {
        current = ticket + 1;
        notifyAll();
    }

    public synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
