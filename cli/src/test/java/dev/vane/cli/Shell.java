package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs scripts as a user's job would. */
final class Shell {
    private static final int HANG_SECONDS = 300;

    private Shell() {}

    /** The script is passed in a file, so that its letters do not depend on this JVM's locale. */
    static Run run(Path folder, Map<String, String> variables, String script) throws IOException, InterruptedException {
        Path source = Files.writeString(Files.createTempFile("vane", ".sh"), script);
        Path out = Files.createTempFile("vane", ".out");
        Path err = Files.createTempFile("vane", ".err");
        ProcessBuilder builder = new ProcessBuilder("bash", "-e", "-o", "pipefail", source.toString());
        builder.environment().keySet().removeIf(name -> name.matches("VANE_OPTS|.*JAVA_.*OPTIONS"));
        builder.environment().putAll(variables);
        Process process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(HANG_SECONDS, TimeUnit.SECONDS))
                    .as("ends: %s", script)
                    .isTrue();
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(source);
            Files.delete(out);
            Files.delete(err);
        }
    }
}
