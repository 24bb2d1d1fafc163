package dev.vane.engine.run;

/** Hears how far a job is. Any thread may call it, once per piece of work and not per edge. */
public interface Progress {
    /** The total of a phase whose length is not known. */
    long UNKNOWN = -1;

    Progress NONE = new Progress() {};

    /** Ends the previous phase and begins one of {@code total} steps. */
    default void phase(String name, long total) {}

    default void advance(long steps) {}

    /** Something that the user should know although the job goes on, such as an assumption about the input. */
    default void warn(String message) {}
}
