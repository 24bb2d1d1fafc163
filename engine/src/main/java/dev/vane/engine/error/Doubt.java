package dev.vane.engine.error;

import java.io.Serializable;
import java.util.List;

/**
 * Why an input was not read, and the ways to read it.
 *
 * @param code as a warning has one
 * @param choices the likeliest first; none if only a change to the input helps
 */
public record Doubt(String code, String message, List<Choice> choices) implements Serializable {
    public static final int MOST_CHOICES = 6;

    public Doubt {
        choices = List.copyOf(choices.subList(0, Math.min(MOST_CHOICES, choices.size())));
    }

    /** With the file or the line before its message. */
    public Doubt at(String place) {
        return new Doubt(code, place + ": " + message, choices);
    }

    /** The message, and a line for each choice. */
    String describe() {
        StringBuilder text = new StringBuilder(message);
        text.append(choices.isEmpty() ? "" : choices.size() == 1 ? ". To go on, give:" : ". Give one of:");
        int width = choices.stream()
                .mapToInt(choice -> choice.typed().length())
                .max()
                .orElse(0);
        for (Choice choice : choices) {
            text.append("\n  ")
                    .append(choice.typed())
                    .append(" ".repeat(width + 4 - choice.typed().length()));
            text.append(choice.readsAs());
        }
        return text.toString();
    }
}
