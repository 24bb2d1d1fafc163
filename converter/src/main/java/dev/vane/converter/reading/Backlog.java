package dev.vane.converter.reading;

/** Inputs whose start has been looked at, and whose rows are then read side by side. */
public interface Backlog extends AutoCloseable {
    int size();

    /** Reads the rows. Of several errors, the one in the first input is reported. */
    void finish();

    @Override
    void close();
}
