package dev.vane.converter;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Tries the choices of a doubt before they are offered, so that the user needs only one further run. A choice that leads to
 * another doubt is offered together with the choices of that, and one that leads to an error is left out.
 */
public final class Trials {
    private static final int MOST_TRIALS = 24;

    /** So that the first choice and what follows from it leave room for others. */
    private static final int MOST_SEQUELS = 4;

    private final Consumer<ReadOptions> trial;
    private final Set<ReadOptions> tried = new HashSet<>();
    private String firstError = "";

    private Trials(Consumer<ReadOptions> trial) {
        this.trial = trial;
    }

    /** Runs the {@code reading}. The {@code trial} reads at least the start of the same input, and fails as it would. */
    public static <T> T ifInDoubt(Supplier<T> reading, ReadOptions options, Consumer<ReadOptions> trial) {
        try {
            return reading.get();
        } catch (JobException failure) {
            Doubt doubt = failure.doubt();
            if (doubt == null || doubt.choices().isEmpty()) {
                throw failure;
            }
            Trials trials = new Trials(trial);
            List<Choice> working = trials.working(doubt, options);
            throw JobException.inDoubt(
                    new Doubt(doubt.code(), doubt.message() + (working.isEmpty() ? trials.firstError : ""), working));
        }
    }

    private List<Choice> working(Doubt doubt, ReadOptions options) {
        List<Choice> working = new ArrayList<>();
        for (Choice choice : doubt.choices()) {
            if (working.size() < Doubt.MOST_CHOICES && tried.size() < MOST_TRIALS) {
                working.addAll(completionsOf(choice, doubt, options));
            }
        }
        return working;
    }

    private List<Choice> completionsOf(Choice choice, Doubt doubt, ReadOptions options) {
        ReadOptions chosen = options;
        try {
            chosen = options.with(draft -> ReadOption.apply(choice, draft));
            if (!tried.add(chosen)) {
                return List.of();
            }
            trial.accept(chosen);
            return List.of(choice);
        } catch (JobException failure) {
            Doubt further = failure.doubt();
            if (failure.kind() != JobException.Kind.BAD_INPUT && failure.kind() != JobException.Kind.USAGE) {
                throw failure;
            } else if (doubt.equals(further)) {
                return List.of();
            } else if (further != null && !further.choices().isEmpty()) {
                return working(further, chosen).stream()
                        .limit(MOST_SEQUELS)
                        .map(choice::and)
                        .toList();
            } else if (firstError.isEmpty()) {
                firstError = "\nWith " + choice.typed() + " it fails too: "
                        + (further == null ? failure.getMessage() : further.message());
            }
            return List.of();
        }
    }
}
