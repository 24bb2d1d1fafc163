package dev.vane.converter.export;

import java.util.concurrent.CancellationException;

/** Lets workers act in the order of their chunks' numbers. */
final class Turns {
    private long current;
    private boolean abandoned;

    /** Returns false if the turn will never come, because another worker has failed. */
    synchronized boolean await(long chunk) {
        while (current != chunk && !abandoned) {
            try {
                wait();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted");
            }
        }
        return !abandoned;
    }

    synchronized void pass() {
        current++;
        notifyAll();
    }

    synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
