package dev.vane.converter.reading;

/** What is to be done with a graph once it is converted. */
@FunctionalInterface
public interface LaterWork {
    LaterWork NONE = (vertices, listedEdges) -> {};

    /** Throws if it would surely lack memory, so that a hopeless job ends early. Any of the listed edges may be repeats. */
    void requireMemory(long vertices, long listedEdges);
}
