package dev.vane.engine.error;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Looks constants up by the name that users know, which is their {@code toString}. */
public final class Labels {
    private Labels() {}

    public static <T> T find(T[] choices, String label, String noun) {
        for (T choice : choices) {
            if (choice.toString().equals(label)) {
                return choice;
            }
        }
        throw JobException.usage("there is no " + noun + " '" + label + "'; choose from " + list(List.of(choices)));
    }

    public static String list(Collection<?> choices) {
        return choices.stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
