package dev.vane.cli.bench;

import dev.vane.engine.error.JobException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Starts a JVM for each {@link Trial}, so that no run profits from the code that another had compiled. */
record TrialProcess(List<String> program, Duration timeout, long memoryBytes) {
    /** 128 + SIGKILL, which is how the system ends a process that is short of memory. */
    private static final int KILLED = 137;

    Outcome run(Pairing pairing) {
        try {
            Process process = new ProcessBuilder(command(pairing))
                    .redirectErrorStream(true)
                    .start();
            try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                List<String> lines = output.lines()
                        .filter(line -> line.startsWith(Trial.ANSWER) || line.startsWith("vane: error: "))
                        .toList();
                return outcomeOf(pairing, process.onExit().join().exitValue(), lines);
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException failure) {
            throw JobException.io(program.get(0), "run", failure);
        }
    }

    private List<String> command(Pairing pairing) {
        List<String> words = new ArrayList<>(program);
        Collections.addAll(
                words,
                "bench",
                "--trial-of=" + ProcessHandle.current().pid(),
                "--algorithm=" + pairing.configuration(),
                "--threads=" + pairing.threads(),
                "--memory=" + memoryBytes,
                "--timeout=" + timeout.toMillis() + "ms",
                "--quiet",
                pairing.instance().path().toAbsolutePath().toString());
        return words;
    }

    private Outcome outcomeOf(Pairing pairing, int exitCode, List<String> lines) {
        if (exitCode == Trial.TIMED_OUT) {
            return Outcome.timedOut(timeout);
        }
        if (exitCode == KILLED) {
            throw JobException.outOfMemory("the run was killed, probably for lack of memory; lower --memory");
        }
        if (exitCode != 0 || lines.size() != 1) {
            throw new IllegalStateException(pairing + " ended with exit code " + exitCode + " and " + lines);
        }
        String answer = lines.get(0).substring(Trial.ANSWER.length());
        return Outcome.parse(answer).orElseThrow(() -> {
            String[] failure = answer.split("\t", 2);
            return new JobException(JobException.Kind.valueOf(failure[0]), failure[1], null);
        });
    }
}
