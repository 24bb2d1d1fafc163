package dev.vane;

import java.util.Map;

/**
 * Hears how far a call is. Its methods run on any of the call's threads, one at a time, and should be quick. An
 * exception from them ends the call, which throws it.
 */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Called when a phase begins, and after each piece of its work.
     *
     * @param phase a few words for people; the phases may change in any release
     * @param done the steps of this phase so far
     * @param total all of its steps, or -1 if that is not known
     */
    void progress(String phase, long done, long total);

    /** Something that the user should know although the call goes on, such as an assumption about a text file. */
    default void warning(String message) {}

    /** With {@link Options#withTrace}, a step has ended. It has the keys of an entry of the report's {@code steps}. */
    default void step(Map<String, Object> fields) {}
}
