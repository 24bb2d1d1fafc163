package dev.vane;

import dev.vane.engine.error.Choice;
import java.util.List;

/** One way to read an input that {@link Graph#convert} was in doubt about. {@link Options#withChoice} takes it. */
public final class ReadChoice {
    private final Choice choice;

    ReadChoice(Choice choice) {
        this.choice = choice;
    }

    /** {@return the words that choose this reading on the command line} */
    public List<String> options() {
        return choice.options();
    }

    /** {@return what the input is then taken for, in words for people} */
    public String readsAs() {
        return choice.readsAs();
    }

    Choice choice() {
        return choice;
    }

    @Override
    public String toString() {
        return choice.typed();
    }
}
