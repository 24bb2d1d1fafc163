package dev.vane.converter.input;

/** Where in an input something was found. */
@FunctionalInterface
public interface Place {
    RuntimeException error(String finding);
}
