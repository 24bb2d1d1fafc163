package dev.vane.converter.reading;

import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The warnings of one graph, with one entry for each cause however many parts have it. */
final class Warnings {
    private static final int MOST_WORDINGS = 8;

    private final Map<Cause, Entry> entries = new LinkedHashMap<>();

    private static final class Entry {
        /** The first message of each wording, by that wording without its evidence. */
        final Map<String, String> messages = new LinkedHashMap<>();

        long count;
        long repeats;
    }

    /** The label may be empty. */
    void add(String label, Finding finding) {
        Entry entry = entries.computeIfAbsent(finding.cause(), cause -> new Entry());
        String wording = finding.message().replaceAll("'[^']*'|\\d+", "");
        entry.count += finding.count();
        if (entry.messages.size() == MOST_WORDINGS || entry.messages.containsKey(wording)) {
            entry.repeats++;
        } else {
            entry.messages.put(wording, (label.isEmpty() ? "" : label + ": ") + finding.message());
        }
    }

    /** What {@code --strict} makes of these. */
    static JobException refusalOf(List<Finding> warnings) {
        String codes = warnings.stream().map(warning -> warning.cause().code()).collect(Collectors.joining(","));
        return JobException.inDoubt(new Doubt(
                warnings.get(0).cause().code(),
                warnings.stream().map(Finding::message).collect(Collectors.joining(". Also, "))
                        + " (refused by --strict: " + codes + ")",
                List.of(Choice.of("--accept", codes, "as without --strict"))));
    }

    List<Finding> all() {
        List<Finding> all = new ArrayList<>();
        entries.forEach((cause, entry) -> all.add(cause.warning(String.join(". Also, ", entry.messages.values())
                        + (entry.repeats == 0 ? "" : " (and so in " + entry.repeats + " more of its parts)"))
                .times(entry.count)));
        return all;
    }
}
