package dev.vane.cli.bench;

import dev.vane.engine.error.JobException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of {@code count} tasks that share a benchmark, numbered from 1. */
public record Task(int number, int count) {
    public static Task parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
        if (parts.matches()) {
            Task task = new Task(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (task.number >= 1 && task.number <= task.count) {
                return task;
            }
        }
        throw JobException.usage("--task cannot be '" + text + "'; give I/N with I from 1 to N, such as 2/8");
    }

    /** Dealt from a fixed shuffle, or with as many tasks as algorithms each would get one algorithm and its node. */
    public List<Pairing> shareOf(List<Pairing> all) {
        List<Pairing> deck = new ArrayList<>(all);
        Collections.shuffle(deck, new Random(0));
        return IntStream.range(0, deck.size())
                .filter(index -> index % count == number - 1)
                .mapToObj(deck::get)
                .toList();
    }
}
