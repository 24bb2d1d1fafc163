package dev.vane.cli.bench;

import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Does the runs that have no row yet, one at a time and in random order. */
public final class Schedule {
    private record Slot(Pairing pairing, int repetition) {}

    private final Plan plan;
    private final Rows rows;
    private final Progress progress;
    private final Function<Pairing, Outcome> trial;
    private final Map<Pairing, JobException> failures = new LinkedHashMap<>();

    Schedule(Plan plan, Rows rows, Progress progress, Function<Pairing, Outcome> trial) {
        this.plan = plan;
        this.rows = rows;
        this.progress = progress;
        this.trial = trial;
    }

    /** Each run gets a fresh process. */
    public Schedule(Plan plan, Rows rows, Job job) {
        this(
                plan,
                rows,
                job.progress(),
                new TrialProcess(plan.timeout(), job.memory().limit())::run);
    }

    /** A run that fails gets no row and does not stop the others. One is thrown at the end, a wrong result first. */
    public void run(List<Pairing> pairings) {
        List<Slot> open = new ArrayList<>();
        for (Pairing pairing : pairings) {
            IntStream.rangeClosed(1, plan.repetitions())
                    .mapToObj(repetition -> new Slot(pairing, repetition))
                    .filter(this::isOpen)
                    .forEach(open::add);
        }
        Collections.shuffle(open);
        progress.phase("timing", open.size());
        for (Slot slot : open) {
            if (isOpen(slot)) {
                run(slot);
            }
            progress.advance(1);
        }
        rows.warnOfFormulas();
        if (!failures.isEmpty()) {
            throw failures.values().stream()
                    .min(Comparator.comparing(failure -> failure.kind() != JobException.Kind.WRONG_RESULT))
                    .orElseThrow();
        }
    }

    /** As in the paper, what has timed out is not repeated, unless it is given more time now. */
    private boolean isOpen(Slot slot) {
        double limit = Outcome.timedOut(plan.timeout()).seconds();
        return !failures.containsKey(slot.pairing())
                && rows.outcome(slot.pairing(), slot.repetition())
                        .filter(Outcome::finished)
                        .isEmpty()
                && rows.outcomes(slot.pairing(), plan.repetitions()).stream()
                        .allMatch(outcome -> outcome.finished() || outcome.seconds() < limit);
    }

    private void run(Slot slot) {
        Pairing pairing = slot.pairing();
        Outcome outcome;
        try {
            outcome = trial.apply(pairing);
        } catch (JobException failure) {
            String message = pairing + ": " + failure.getMessage();
            failures.put(pairing, new JobException(failure.kind(), message, failure));
            progress.warn(message);
            return;
        }
        rows.add(new RunRow(pairing.instance().name(), pairing.key(slot.repetition()), outcome));
    }
}
