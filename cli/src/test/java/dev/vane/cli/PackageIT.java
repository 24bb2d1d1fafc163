package dev.vane.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.vane.engine.store.RamDiskShare;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The archive, unpacked to a read-only folder with blanks in its path, and started through a link. */
class PackageIT extends WithFiles {
    private static final String VERSION = System.getProperty("vane.version");

    @TempDir
    static Path home;

    @BeforeAll
    static void install() throws Exception {
        String script = """
                mkdir 'my tools' bin
                tar -xzf "$ARCHIVE" -C 'my tools' --strip-components 1
                chmod -R a-w 'my tools'
                ln -s '../my tools/bin/vane' bin/vane
                """;
        Shell.run(home, Map.of("ARCHIVE", System.getProperty("vane.archive")), script)
                .succeeded();
    }

    @AfterAll
    static void allowDeletion() throws Exception {
        Shell.run(home, Map.of(), "chmod -R u+w .").succeeded();
    }

    /** This JVM, and any that {@code VANE_TEST_JAVA_HOME} names. */
    static Stream<String> javaHomes() {
        return Stream.concat(
                Stream.of(System.getProperty("java.home")), Stream.ofNullable(System.getenv("VANE_TEST_JAVA_HOME")));
    }

    @ParameterizedTest
    @MethodSource("javaHomes")
    void doesTheMainJobSilentlyInTheCLocale(String javaHome) throws Exception {
        write("in.txt", "source,target\nKöln,東京\n東京,Oslo\nOslo,Köln\n");
        Run run = shell(javaHome, """
                zip=größe.txt.zst
                vane convert - -o 'größe 1.csr' --quiet < in.txt > /dev/null
                vane export 'größe 1.csr' --as edgelist -o $zip --quiet
                vane orient $zip -o 'größe 2.orient' --quiet > /dev/null
                vane verify 'größe 2.csr' 'größe 2.orient' --quiet > /dev/null
                vane export 'größe 2.csr' 'größe 2.orient' --as out-degrees --quiet
                rm größe*
                """);
        assertThat(run.succeeded().err()).isEmpty();
        assertThat(run.out().lines()).containsExactlyInAnyOrder("Köln\t1", "東京\t1", "Oslo\t1");
    }

    @ParameterizedTest
    @MethodSource("javaHomes")
    void mapsAFileBeyondTwoGibibytes(String javaHome) throws Exception {
        orientText(DIAMOND);
        insertUnknownSection(graph, 5L << 30);
        Run run = shell(javaHome, "vane orient g.csr --no-check --quiet --json").succeeded();
        assertThat(run.json("max_out_degree")).isEqualTo("2");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void filesOnATmpfsCountAsTheJobsMemory() throws Exception {
        assumeTrue(RamDiskShare.isInMemory(Path.of("/dev/shm")));
        String job = """
    ram=$(mktemp -d -p /dev/shm); trap 'rm -r $ram' EXIT
    export SLURM_MEM_PER_NODE=256
    yes "1 2" | head -n 40000000 | vane convert - -o g.csr --threads 2 --scratch $ram --format edgelist
    """;
        shell(job).failed(71, "is a tmpfs", "--scratch");
        assertThat(graph).doesNotExist();
    }

    @Test
    void theHeapGrowsForTheDictionaryOfXzOrSaysHowFarItMust() throws Exception {
        Files.write(folder.resolve("nine.xz"), diamondInXz(64 << 20));
        Files.write(folder.resolve("huge.xz"), diamondInXz(512 << 20));
        assertThat(shell("vane orient nine.xz --json").succeeded().json("edges"))
                .isEqualTo("5");
        Run refused = shell("vane orient huge.xz").failed(71, "huge.xz", "dictionary of 512 MiB");
        String advice = refused.err().replaceFirst("(?s).*(VANE_OPTS=-\\w+).*", "$1");
        assertThat(shell(advice + " vane orient huge.xz --json").succeeded().json("edges"))
                .isEqualTo("5");
    }

    /** Only the block's header is changed, since packing with such a dictionary would take ten times its size. */
    private static byte[] diamondInXz(int dictionaryBytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (XZOutputStream xz = new XZOutputStream(packed, new LZMA2Options(0))) {
            xz.write(DIAMOND.getBytes(StandardCharsets.UTF_8));
        }
        ByteBuffer file = ByteBuffer.wrap(packed.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        file.put(16, (byte) (2 * Integer.numberOfTrailingZeros(dictionaryBytes >> 12)));
        CRC32 crc = new CRC32();
        crc.update(file.array(), 12, 8);
        return file.putInt(20, (int) crc.getValue()).array();
    }

    @Test
    void hasAVersionManualsCompletionAndSharedClasses() throws Exception {
        assertThat(shell("vane --version").succeeded().out()).isEqualTo("vane " + VERSION + "\n");
        assertThat(home.resolve("my tools/share/man/man1/vane-orient.1"))
                .content()
                .contains("\\-\\-algorithm");
        Run completion = shell("source ~/'my tools/share/bash-completion/completions/vane'; complete -p vane");
        assertThat(completion.succeeded().out()).contains("_complete_vane");
        shell("VANE_OPTS='-Xss2m -Xlog:class+load:file=loaded' vane --version").succeeded();
        // The JDK's own archive lacks this class. Java 17 shares none from a jar with a blank in its path.
        assertThat(folder.resolve("loaded")).content().contains("CountDownLatch source: shared objects file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "JAVA_TOOL_OPTIONS=-Xms1g",
                "JAVA_TOOL_OPTIONS='-Xms1g -XX:+UseParallelGC'",
                "JDK_JAVA_OPTIONS=-XX:+UseG1GC",
                "_JAVA_OPTIONS='-Xms200m -XX:+UseG1GC'",
                "VANE_OPTS=-XX:+UseG1GC",
                "VANE_OPTS=-Xms200m",
                "VANE_OPTS=-Xmx48m"
            })
    void runsWithASitesHeapAndCollector(String setting) throws Exception {
        orientText(DIAMOND);
        assertThat(shell(setting + " vane orient g.csr --json").succeeded().json("max_out_degree"))
                .isEqualTo("2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "VANE_OPTS='-javaagent:/no\"such' | 74 | such",
                        "JAVA_TOOL_OPTIONS=-javaagent:/none.jar | 74 | cannot start",
                "JAVA_HOME=/nowhere | 74 | no java", "ulimit -v 200000; | 71 | too little memory"
            })
    void aJvmThatCannotStartIsNoWrongResult(String setting, int exitCode, String cause) throws Exception {
        Run run = shell(setting
                + " vane verify g.csr --json > report || code=$?; python3 -m json.tool --compact report; exit $code");
        assertThat(run.exitCode()).isEqualTo(exitCode);
        assertThat(run.out()).contains(cause, "\"exit_code\":" + exitCode);
    }

    @ParameterizedTest
    @ValueSource(longs = {2000L << 20, 5L << 30})
    void aMappingPastTheLimitOfAddressSpaceIsTooLittleMemory(long length) throws Exception {
        orientText(DIAMOND);
        insertUnknownSection(graph, length);
        shell("ulimit -v 2000000; vane orient g.csr --no-check --json").failed(71, "g.csr", "ulimit -v");
    }

    @Test
    void keepsAClassArchiveThatAnotherNodeHasPublishedMeanwhile() throws Exception {
        Run run = shell("""
                mkdir -p jdk/bin
                echo 'JAVA_VERSION="17"' > jdk/release
                cat > jdk/bin/java <<'END'
                #!/bin/sh
                for word; do case $word in -XX:SharedArchiveFile=*) archive=${word#*=} ;; esac; done
                case $* in
                  *-Xshare:dump*) echo ours > "$archive" && echo theirs > "${archive%/*/*}/17.jsa" ;;
                  *--version) cat "$archive" ;;
                esac
                END
                chmod +x jdk/bin/java
                JAVA_HOME=$PWD/jdk vane --version
                """);
        assertThat(run.succeeded().out()).isEqualTo("theirs\n");
    }

    @Test
    void aClosedPipeEndsTheExport() throws Exception {
        orientGenerated("urand", 20_000);
        shell("vane export g.csr --as mtx | head -1").failed(74, "standard output");
        shell("vane orient g.csr > /dev/full").failed(74, "standard output");
    }

    @Test
    void aWriteThatFailsLeavesTheOlderFileWhole() throws Exception {
        orientGenerated("urand", 20_000);
        byte[] before = Files.readAllBytes(result);
        shell("vane --version; ulimit -f 40; vane orient g.csr -o g.orient").failed(74, "g.orient: cannot write");
        Path older = write("g.mtx", "older");
        shell("ulimit -f 40; vane export g.csr --as mtx -o g.mtx").failed(74, "g.mtx: cannot write");
        assertThat(result).hasBinaryContent(before);
        assertThat(older).hasContent("older");
        assertThat(fileNames()).containsExactly("g.csr", "g.mtx", "g.orient");
    }

    @Test
    void aSignalLeavesNoPartialFile() throws Exception {
        // More than a pipe holds, so the write returns only once the program is reading.
        Run run = shell("""
                mkfifo in
                vane convert in -o g.csr --scratch . --json &
                exec 3> in
                seq 200000 | paste - - >&3
                kill -TERM $!
                wait $!
                """);
        assertThat(run.failed(75, "signal").json("exit_code")).isEqualTo("75");
        assertThat(fileNames()).containsExactly("in");
    }

    @Test
    void twoSignalsInMidSolveSaveACheckpointThatResumes() throws Exception {
        // The interpreter makes the solve last, so that the signals come after the first checkpoint and before the end.
        Run stopped = shell("""
                vane generate social --vertices 30000 -o g.csr > /dev/null
                VANE_OPTS=-Xint vane orient g.csr -o g.orient --checkpoint g.state --checkpoint-every 1ms --json &
                while [ ! -e g.state ] && kill -0 $!; do sleep 0.01; done
                kill -TERM $!
                kill -TERM $! || true
                wait $!
                """);
        assertThat(stopped.failed(75, "signal", "g.state").json("lower_bound")).isNotEqualTo("0");
        assertThat(fileNames()).containsExactly("g.csr", "g.state");
        Run resumed = shell("vane orient g.csr -o g.orient --checkpoint g.state --json && vane verify g.csr g.orient");
        assertThat(resumed.succeeded().json("resumed")).isEqualTo("true");
        assertThat(fileNames()).containsExactly("g.csr", "g.orient");
    }

    @Test
    void aGraphCutShortWhileMappedEndsClearly() throws Exception {
        orientGenerated("urand", 20_000);
        Run run = shell("vane export g.csr --as mtx | { read -r; truncate -s 8192 g.csr; cat > /dev/null; }");
        run.failed(65, "g.csr", "cut short");
        assertThat(fileNames()).containsExactly("g.csr", "g.orient");
    }

    private Run shell(String script) throws Exception {
        return shell(System.getProperty("java.home"), script);
    }

    private Run shell(String javaHome, String script) throws Exception {
        String path = home.resolve("bin") + File.pathSeparator + System.getenv("PATH");
        return Shell.run(
                folder,
                Map.of(
                        "PATH",
                        path,
                        "HOME",
                        home.toString(),
                        "XDG_CACHE_HOME",
                        "",
                        "JAVA_HOME",
                        javaHome,
                        "LC_ALL",
                        "C"),
                script);
    }

    /** Puts a hole before the sections, as docs/files.md allows. Only the checksums of the hole's blocks are wrong. */
    static void insertUnknownSection(Path path, long length) throws IOException {
        ByteBuffer old = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
        int sections = old.getInt(12);
        int checksumsAt = old.limit() - 16 - 4 * sections;
        int added = (int) (length >> 20) * 4;
        long fileLength = old.limit() + length + added;
        ByteBuffer end = ByteBuffer.allocate(added + old.limit() - checksumsAt).order(ByteOrder.LITTLE_ENDIAN);
        end.put(added, old, checksumsAt, old.limit() - checksumsAt).putLong(end.limit() - 8, fileLength);

        int ofZeros = crc32c(ByteBuffer.allocate(1 << 20));
        for (int at = 0; at < added; at += Integer.BYTES) {
            end.putInt(at, ofZeros);
        }
        for (int entry = 512 + 24 * sections; entry > 512; entry -= 24) {
            old.putLong(entry, old.getLong(entry - 24));
            old.putLong(entry + 8, old.getLong(entry - 16) + length).putLong(entry + 16, old.getLong(entry - 8));
        }
        old.putLong(512, 99).putLong(528, length).putInt(12, sections + 1).putLong(16, fileLength);
        old.putInt(24, crc32c(end.slice(0, end.limit() - 16))).putInt(4092, crc32c(old.slice(0, 4092)));
        try (FileChannel file =
                FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            file.write(old.slice(0, 4096), 0);
            file.write(old.slice(4096, checksumsAt - 4096), 4096 + length);
            file.write(end, checksumsAt + length);
        }
    }

    private static int crc32c(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
