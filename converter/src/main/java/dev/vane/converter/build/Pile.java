package dev.vane.converter.build;

import dev.vane.engine.memory.ByteArray;

/** Some keys, ordered by their {@link Buckets}. */
interface Pile {
    /** Is shown some stored keys, which begin at this byte. */
    @FunctionalInterface
    interface Reader {
        void read(ByteArray stored, long at, int count);
    }

    /** Shows the keys of a bucket, or one of so many {@code shares} of them. The buffer is for those on a disk. */
    void read(int bucket, int share, int shares, ByteArray buffer, Reader reader);
}
