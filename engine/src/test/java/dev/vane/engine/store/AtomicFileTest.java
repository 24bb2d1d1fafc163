package dev.vane.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @Test
    void forcesTheFileAndThenItsFolder(@TempDir Path folder) throws IOException {
        try (Recording recording = new Recording();
                AtomicFile file = new AtomicFile(folder.resolve("out"))) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            file.commit();
            recording.stop();
            recording.dump(folder.resolve("events"));
            assertThat(RecordingFile.readAllEvents(folder.resolve("events")))
                    .map(event -> Path.of(event.getString("path")))
                    .containsSubsequence(file.temporaryPath(), folder);
        }
    }
}
