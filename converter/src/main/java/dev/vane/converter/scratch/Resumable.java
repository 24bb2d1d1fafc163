package dev.vane.converter.scratch;

/** Work whose state a checkpoint keeps. */
@FunctionalInterface
public interface Resumable {
    /** Passes each field through the ledger, and sets it to what comes back. The order of the fields is a stored format. */
    void keep(Ledger ledger);
}
