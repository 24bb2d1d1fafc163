package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that use the library in a JVM of their own, which has only the given flags and no logging provider. */
class OwnJvmTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String BASIC = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";
    private static final String[] FOR_LARGE_FILES = {
        "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
        "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
        "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED"
    };

    @TempDir
    Path folder;

    /** Opens a file and begins a graph, and prints how that fails. */
    static final class Opener {
        private Opener() {}

        public static void main(String[] args) {
            for (Runnable start : List.<Runnable>of(
                    () -> Graph.open(Path.of(args[0]), Options.defaults()).close(),
                    () -> new GraphBuilder(1, Options.defaults()).close())) {
                try {
                    start.run();
                } catch (VaneException failure) {
                    System.out.println(failure.kind() + " " + failure.getMessage());
                }
            }
        }
    }

    /** This JVM, and any that {@code VANE_TEST_JAVA_HOME} names. */
    static Stream<String> javaHomes() {
        return Stream.of(System.getProperty("java.home"), System.getenv("VANE_TEST_JAVA_HOME"))
                .filter(home -> home != null);
    }

    @ParameterizedTest
    @MethodSource("javaHomes")
    void theExampleOfTheManualCountsTriangles(String javaHome) throws Exception {
        String page = Files.readString(Path.of("../docs/api.md"));
        int start = page.indexOf("```java\n") + "```java\n".length();
        Path source =
                Files.writeString(folder.resolve("Triangles.java"), page.substring(start, page.indexOf("```", start)));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "--release", "17", "-cp", CLASS_PATH, source.toString()))
                .isZero();
        // A complete graph on 7 vertices has 35 triangles, and every best orientation of it has both kinds.
        StringBuilder edges = new StringBuilder("v0 leaf\n");
        for (int first = 0; first < 7; first++) {
            for (int second = 0; second < first; second++) {
                edges.append("v" + first + " v" + second + "\n");
            }
        }
        Files.writeString(folder.resolve("g.txt"), edges);
        assertThat(java(javaHome, List.of(BASIC), "Triangles", "g.txt")).containsExactly("35 triangles");
    }

    @ParameterizedTest
    @MethodSource("javaHomes")
    void missingFlagsAreNamedAndNothingIsPrinted(String javaHome) throws Exception {
        try (RandomAccessFile hole =
                new RandomAccessFile(folder.resolve("large").toFile(), "rw")) {
            hole.setLength(3L << 30);
        }
        String opener = Opener.class.getName();
        assertThat(java(javaHome, List.of(), opener, "large"))
                .hasSize(2)
                .allSatisfy(line -> assertThat(line)
                        .startsWith("MISSING_JVM_FLAG")
                        .contains(BASIC)
                        .contains(FOR_LARGE_FILES));
        assertThat(java(javaHome, List.of(BASIC), opener, "large"))
                .singleElement()
                .satisfies(line ->
                        assertThat(line).startsWith("MISSING_JVM_FLAG large").contains(FOR_LARGE_FILES));
        List<String> all = new ArrayList<>(List.of(FOR_LARGE_FILES));
        all.addAll(List.of(BASIC, "-Dsun.misc.unsafe.memory.access=allow"));
        assertThat(java(javaHome, all, opener, "large"))
                .singleElement()
                .satisfies(line -> assertThat(line).startsWith("BAD_INPUT large: not a Vane graph file"));
    }

    /** Returns the lines of both output streams. */
    private List<String> java(String javaHome, List<String> flags, String main, String argument)
            throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(javaHome + "/bin/java", "-cp", CLASS_PATH + ":."));
        words.addAll(flags);
        words.addAll(List.of(main, argument));
        Path output = folder.resolve("output");
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches(".*JAVA_.*OPTIONS"));
        Process process = builder.redirectOutput(output.toFile()).start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
            return Files.readAllLines(output);
        } finally {
            process.destroyForcibly();
        }
    }
}
