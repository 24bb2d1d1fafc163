package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The API's jar in other people's programs, which have their own libraries, modules and flags. */
class LibraryIT extends WithFiles {
    private static final String PROGRAM = """
    package app;
    import dev.vane.*;
    import java.nio.file.Path;
    public class App {
        public static void main(String[] names) {
            Options options = Options.defaults();
            try (Graph graph = Graph.open(Path.of("g.csr"), options)) {
                for (String name : names) {
                    if (!name.contains("given")) {
                        graph.export("edgelist", Path.of(name), options);
                    }
                    try (Graph copy = Graph.convert(Path.of(name), options)) {
                        System.out.print(copy.orient(options).maxOutDegree());
                    }
                }
            } catch (VaneException failure) {
                System.out.print(failure.kind() + ": " + failure.getMessage());
            }
        }
    }
    """;
    private static final String FILES = " a.txt.gz a.txt.zst a.txt.bz2 a.txt.xz a.parquet given.zip";

    @BeforeEach
    void writeTheProgramAndItsGraph() throws Exception {
        orientText(DIAMOND);
        write("App.java", PROGRAM);
        write("edges.txt", DIAMOND);
        shell("jar cfM given.zip edges.txt; javac -cp \"$vane\" -d plain App.java")
                .succeeded();
    }

    private Run shell(String script) throws Exception {
        String start = """
    vane=$lib/vane-converter.jar:$lib/zstd-jni.jar
    flags() { echo --add-opens=java.base/{jdk.internal.misc,java.lang.reflect}=$1 --add-exports=java.base/{sun.nio.ch,jdk.internal.ref}=$1; }
    """;
        String path = System.getProperty("java.home") + "/bin:" + System.getenv("PATH");
        return Shell.run(
                folder,
                Map.of("lib", Path.of("target/program/lib").toAbsolutePath().toString(), "PATH", path),
                start + script);
    }

    /** Empty classes stand for versions that lack what Vane needs. */
    private void writeOtherVersionsOf(String... classes) throws Exception {
        for (String name : classes) {
            int dot = name.lastIndexOf('.');
            write(
                    "Other" + name.replace(".", "") + ".java",
                    "package " + name.substring(0, dot) + "; class " + name.substring(dot + 1) + " {}");
        }
        shell("javac -d other Other*.java").succeeded();
    }

    @Test
    void otherVersionsOfItsLibrariesDoNoHarm() throws Exception {
        writeOtherVersionsOf(
                "org.agrona.UnsafeApi",
                "org.apache.commons.io.IOUtils",
                "org.apache.commons.lang3.ArrayFill",
                "org.slf4j.LoggerFactory",
                "net.openhft.chronicle.core.Jvm");
        PackageIT.insertUnknownSection(graph, 2L << 30);
        Run run = shell("java $(flags ALL-UNNAMED) -cp \"other:plain:$vane\" app.App" + FILES)
                .succeeded();
        assertThat(run.out() + run.err()).isEqualTo("222222");
        assertThat(shell("jar tf \"$lib/vane-converter.jar\"").out().lines())
                .filteredOn(name -> name.endsWith(".class"))
                .allMatch(name -> name.matches("(dev|shaded)/vane/.*|module-info.class"));
    }

    @Test
    void theOneLibraryThatItSharesIsNamedWithItsLeastVersion() throws Exception {
        writeOtherVersionsOf("com.github.luben.zstd.ZstdCompressCtx");
        assertThat(shell("java $(flags ALL-UNNAMED) -cp \"other:plain:$vane\" app.App a.txt.zst")
                        .out())
                .matches("IO: .*zstd-jni 1[.\\d]+ or later");
        assertThat(shell("java $(flags ALL-UNNAMED) -Djava.io.tmpdir=/proc -cp \"plain:$vane\" app.App a.txt.zst")
                        .out())
                .contains("IO: ", "/proc", "noexec");
    }

    @Test
    void everyUserMayReadIt() throws IOException {
        assertThat(Files.getPosixFilePermissions(Path.of("target/program/lib/vane-converter.jar")))
                .contains(PosixFilePermission.OTHERS_READ);
    }

    @Test
    void itIsAModule() throws Exception {
        write("module-info.java", "module app { requires vane.converter; }");
        PackageIT.insertUnknownSection(graph, 2L << 30);
        Run run = shell(
                        "javac -p \"$vane\" -d module App.java module-info.java; java $(flags vane.converter) -p \"module:$vane\" -m app/app.App"
                                + FILES)
                .succeeded();
        assertThat(run.out() + run.err()).isEqualTo("222222");
        assertThat(shell("java -p \"module:$vane\" -m app/app.App").out()).contains("jdk.internal.misc=vane.converter");
    }

    @Test
    void aJavaThatRefusesUnsafeIsToldWhichFlagToChange() throws Exception {
        String java = System.getenv().getOrDefault("VANE_TEST_JAVA_HOME", System.getProperty("java.home"))
                + "/bin/java --sun-misc-unsafe-memory-access=deny ";
        assumeTrue(shell(java + "-version").exitCode() == 0, "needs Java 23 or later");
        Run.vane("export", graph, "--as", "edgelist", "-o", folder.resolve("given.parquet"))
                .succeeded();
        String app = java + "$(flags ALL-UNNAMED) -cp \"plain:$vane\" app.App ";
        String refusal = "MISSING_JVM_FLAG: .*--sun-misc-unsafe-memory-access=allow";
        assertThat(shell(app + "a.txt.gz a.parquet").out()).matches("2" + refusal);
        assertThat(shell(app + "given.parquet").out()).matches(refusal);
        shell(java + "-jar \"$lib/vane-cli.jar\" cores given.parquet").failed(74, "memory-access=allow");
        PackageIT.insertUnknownSection(graph, 2L << 30);
        assertThat(shell(app).out()).matches(refusal);
    }
}
