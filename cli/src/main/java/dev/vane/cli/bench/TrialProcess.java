package dev.vane.cli.bench;

import dev.vane.engine.error.JobException;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Starts a JVM for each {@link Trial}, so that no run profits from the code that another had compiled. */
record TrialProcess(Duration timeout, long memoryBytes) {
    /** 128 + SIGKILL, which is how the system ends a process that is short of memory. */
    private static final int KILLED = 137;

    Outcome run(Pairing pairing) {
        List<String> command = command(pairing);
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                List<String> lines = output.lines()
                        .filter(line -> line.startsWith(Trial.ANSWER) || line.startsWith("vane: error: "))
                        .toList();
                return outcomeOf(pairing, process.onExit().join().exitValue(), lines);
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException failure) {
            throw JobException.io(command.get(0), "run", failure);
        }
    }

    /** The fresh JVM has this one's flags. */
    private List<String> command(Pairing pairing) {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        String classPath = System.getProperty("java.class.path");
        // Only -jar applies the manifest, which opens the JDK's internals.
        boolean packaged = classPath.endsWith("vane-cli.jar");
        words.addAll(packaged ? List.of("-jar", classPath) : List.of("-cp", classPath, "dev.vane.cli.Main"));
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
