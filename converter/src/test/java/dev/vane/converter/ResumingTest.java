package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.scratch.Journal;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.run.Stopwatch;
import dev.vane.engine.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conversions that are stopped or killed, and go on from their checkpoints. */
class ResumingTest {
    private static final int ROWS = 9000;
    private static final int VERTICES = 700;
    private static final String STATE = "vane-convert.state";

    @TempDir
    Path folder;

    private final Random random = new Random(7);
    private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    private final List<Path> inputs = new ArrayList<>();
    private ReadOptions options = ReadOptions.DEFAULTS;

    /** As a kill does, it leaves no time to save anything. */
    private static final class Kill extends Error {
        private static final long serialVersionUID = 1L;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dense", "sparse", "names", "gzip", "shards", "archive", "mtx", "metis", "lists", "parquet", "ligra",
                "repeats", "jobs", "sides"
            })
    void stopsAndKillsChangeNeitherTheBytesNorTheReport(String kind) throws IOException, SQLException {
        write(kind);
        Conversion whole = Converted.from(folder, options, 2, Long.MAX_VALUE, inputs.toArray(Path[]::new))
                .summary();
        for (boolean kills : new boolean[] {false, true}) {
            Optional<Conversion> done = Optional.empty();
            int runs = 0;
            for (; done.isEmpty(); runs++) {
                assertThat(runs).as("each run gets further").isLessThan(500);
                done = kills
                        ? run(OptionalLong.empty(), Duration.ZERO, 5 + random.nextInt(30 + 20 * runs))
                        : runOneStep();
            }
            assertThat(runs).isGreaterThan(kills ? 1 : 2);
            assertThat(done.get())
                    .usingRecursiveComparison()
                    .ignoringFields("resumed")
                    .isEqualTo(whole);
            assertThat(kills || done.get().resumed()).isTrue();
            assertThat(Files.mismatch(folder.resolve("out.csr"), folder.resolve("resumed.csr")))
                    .isEqualTo(-1);
            assertThat(checkpoint()).doesNotExist();
            assertThat(warnings).noneMatch(warning -> warning.contains("checkpoint"));
        }
    }

    private void write(String kind) throws IOException, SQLException {
        switch (kind) {
            case "dense" -> add("in.txt", rows(ROWS, id -> "" + 3 * id, " ", "\n"));
            case "sparse" ->
                add("in.txt", rows(ROWS / 2, id -> "" + (id % 2 == 0 ? id : id * 7_000_000_001L), "\t", "\r\n"));
            case "names" ->
                add(
                        "in.csv",
                        "source,target\n"
                                + rows(ROWS / 2, id -> id % 50 == 0 ? "\"a\n" + id + "\"" : "näme" + id, ",", "\n"));
            case "repeats" -> {
                options = Flags.parse("--skip-incomplete");
                add("in.csv", repeats());
            }
            case "gzip" -> addGzip("in.txt.gz", rows(2 * ROWS, id -> "n" + id, " ", "\n"));
            case "shards" -> {
                addGzip("0.gz", rows(ROWS, id -> "n" + id, " ", "\n"));
                add("1.txt", rows(5, id -> "n" + id, " ", "\n"));
                add("2.txt", rows(ROWS, id -> "n" + id, " ", "\n"));
            }
            case "archive" ->
                inputs.add(Converted.write(
                        folder,
                        "in.tar",
                        Samples.archive(
                                "tar",
                                "notes",
                                rows(ROWS / 3, id -> "x" + id, " ", "\n"),
                                "edges.csv",
                                rows(ROWS / 2, id -> "n" + id, ",", "\n"))));
            case "mtx" ->
                add(
                        "in.mtx",
                        "%%MatrixMarket matrix coordinate pattern general\n900 900 " + ROWS + "\n"
                                + rows(ROWS, id -> "" + (id + 1), " ", "\n"));
            case "metis" ->
                add("in.graph", (ROWS + 1) + " " + ROWS + "\n" + numbers(2, ROWS + 1) + "\n" + "1\n".repeat(ROWS));
            case "lists" -> add("in.adjlist", "a b c\nhub " + numbers(1, 3 * ROWS) + "\nb c\n");
            case "parquet" -> {
                for (int part = 0; part < 2; part++) {
                    String query =
                            "SELECT 'n' || (hash(i) % 700) AS source, 'n' || (hash(i + 1) % 700) AS target FROM range("
                                    + part * 4500 + ", " + (part + 1) * 4500 + ") t(i)";
                    inputs.add(DuckDb.write(query, folder.resolve(part + ".parquet"), "ROW_GROUP_SIZE 2048"));
                }
            }
            case "ligra" ->
                add(
                        "in.adj",
                        "AdjacencyGraph\n" + (ROWS + 1) + "\n" + ROWS + "\n" + numbers(0, ROWS) + "\n"
                                + numbers(1, ROWS) + "\n");
            case "jobs" -> {
                options = Flags.parse("--multigraph --skip-incomplete");
                add("in.csv", "source,target\n" + rows(ROWS, id -> id % 97 == 5 ? "" : "s" + id % 40, ",", "\n"));
            }
            default -> {
                options = Flags.parse("--bipartite");
                add("in.txt", rows(ROWS, id -> "" + id, " ", "\n"));
            }
        }
    }

    private String rows(int count, IntFunction<String> name, String gap, String end) {
        return IntStream.range(0, count)
                .mapToObj(row -> {
                    int first = random.nextInt(VERTICES);
                    return name.apply(first) + gap + name.apply((first + 1 + random.nextInt(90)) % VERTICES) + end;
                })
                .collect(Collectors.joining());
    }

    private static String repeats() {
        return IntStream.range(0, 2 * ROWS)
                .mapToObj(row -> "p" + row % 61 + "," + (row % 500 == 7 ? "" : "p" + row % 59))
                .collect(Collectors.joining("\n", "source,target\n", "\n"));
    }

    private static String numbers(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    private void add(String name, String text) {
        inputs.add(Converted.write(folder, name, text.getBytes(UTF_8)));
    }

    private void addGzip(String name, String text) throws IOException {
        inputs.add(Converted.write(folder, name, Samples.compressed("gz", text.getBytes(UTF_8))));
    }

    private Path checkpoint() {
        return folder.resolve("work");
    }

    private Optional<Conversion> runOneStep() {
        return run(OptionalLong.of(System.nanoTime()), Duration.ofHours(1), Integer.MAX_VALUE);
    }

    private Conversion runToTheEnd() {
        return run(OptionalLong.empty(), Duration.ofHours(1), Integer.MAX_VALUE).orElseThrow();
    }

    /** Each run has threads and memory of its own. It is killed at that report of progress. */
    private Optional<Conversion> run(OptionalLong deadline, Duration interval, int reports) {
        AtomicInteger left = new AtomicInteger(reports);
        Progress progress = new Progress() {
            @Override
            public void advance(long steps) {
                if (left.decrementAndGet() == 0) {
                    throw new Kill();
                }
            }

            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        };
        long memory = (inputs.get(0).toString().endsWith("adjlist") ? 4_000_000L : 900_000L) << random.nextInt(2);
        try (Job job = Job.of(1 + random.nextInt(3), memory, progress);
                AtomicFile file = new AtomicFile(folder.resolve("resumed.csr"))) {
            job.workers().forgoHeadStarts();
            Converting run = Converting.of(
                    new Checkpoint(checkpoint(), interval),
                    new Stopwatch(System.nanoTime(), deadline.isPresent() ? Duration.ZERO : null, null),
                    job);
            try {
                Conversion done = Converter.convert(inputs, options, file, folder, run, job);
                file.commit();
                run.finish();
                return Optional.of(done);
            } finally {
                assertThat(job.memory().used()).isZero();
            }
        } catch (Kill kill) {
            return Optional.empty();
        } catch (JobException failure) {
            if (failure.kind() != JobException.Kind.STOPPED) {
                throw failure;
            }
            assertThat(failure).hasMessageContaining("run the command again");
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"state", "edges", "ids", "graph", "piles"})
    void aDamagedFileIsReportedAndTheWorkIsDoneAgain(String file) throws IOException, SQLException {
        write("names");
        Conversion whole = Converted.from(folder, options, 2, Long.MAX_VALUE, inputs.get(0))
                .summary();
        do {
            assertThat(runOneStep()).isEmpty();
        } while (!Files.readString(checkpoint().resolve(STATE)).contains("range.neighbours"));
        String last = Files.readAllLines(checkpoint().resolve(STATE)).stream()
                .filter(line -> line.startsWith("range.piles-"))
                .findFirst()
                .orElseThrow()
                .split(" ", -1)[1];
        Path damaged = checkpoint().resolve("vane-convert." + (file.startsWith("piles") ? last : file));
        byte[] bytes = Files.readAllBytes(damaged);
        bytes[bytes.length - 2] ^= 1;
        Files.write(damaged, bytes);

        Conversion done = runToTheEnd();
        assertThat(warnings).anyMatch(warning -> warning.contains("damaged checkpoint"));
        assertThat(done.resumed()).isFalse();
        assertThat(done.graph()).isEqualTo(whole.graph());
    }

    @Test
    void theCheckpointOfAnotherInputOrReadingIsRefusedAndStays() throws IOException, SQLException {
        write("dense");
        runOneStep();
        options = Flags.parse("--multigraph");
        Converted.assertRefused(this::runToTheEnd, "belongs to other inputs or reading options");
        options = Flags.parse("--strict");
        assertThat(runOneStep()).isEmpty();
        Files.writeString(inputs.get(0), "1 2\n", StandardOpenOption.APPEND);
        Converted.assertRefused(this::runToTheEnd, "an input has changed");
        assertThat(checkpoint().resolve(STATE)).exists();
    }

    @Test
    void badInputLeavesNoCheckpointInTheWayAndOtherFilesAlone() throws IOException {
        add("in.txt", rows(2 * ROWS, id -> "" + id, " ", "\n") + "7 \n1 2\n");
        Path other = Files.writeString(Files.createDirectory(checkpoint()).resolve("notes"), "mine");
        Converted.assertRefused(
                () -> run(OptionalLong.empty(), Duration.ZERO, Integer.MAX_VALUE), "line " + (2 * ROWS + 1));
        assertThat(checkpoint().toFile().list()).containsExactly("notes");
        assertThat(other).hasContent("mine");
    }

    @Test
    void twoConversionsCannotShareOne() throws IOException, SQLException {
        write("dense");
        try (Job job = Job.of(1);
                Journal first = Journal.of(
                        new Checkpoint(checkpoint(), Duration.ZERO), "", OptionalLong.empty(), folder, job)) {
            assertThat(first.isResumed()).isFalse();
            assertThatThrownBy(this::runToTheEnd).hasMessageContaining("another conversion is using");
        }
    }

    /** Only the line that identifies the input's file is replaced, since no copy of a file has the same. */
    @ParameterizedTest
    @ValueSource(strings = {"reading", "sorting"})
    void thoseOfVersionOneStillResume(String stage) throws IOException {
        options = Flags.parse("--skip-incomplete");
        add("links.csv", repeats());
        Conversion whole = Converted.from(folder, options, 2, Long.MAX_VALUE, inputs.get(0))
                .summary();
        runOneStep();
        String input = Files.readAllLines(checkpoint().resolve(STATE)).get(1);
        try (ZipFile sample = new ZipFile("src/test/resources/dev/vane/converter/version-1/" + stage + ".zip")) {
            for (ZipEntry file : Collections.list(sample.entries())) {
                Files.write(
                        checkpoint().resolve(file.getName()),
                        sample.getInputStream(file).readAllBytes());
            }
        }
        String body = Files.readString(checkpoint().resolve(STATE))
                .replaceFirst("input \\S+", input)
                .replaceFirst("crc32c .*\n", "");
        CRC32C crc = new CRC32C();
        crc.update(body.getBytes(UTF_8));
        Files.writeString(checkpoint().resolve(STATE), body + "crc32c " + crc.getValue() + "\n");

        Conversion done = runToTheEnd();
        assertThat(done.resumed()).isTrue();
        assertThat(done).usingRecursiveComparison().ignoringFields("resumed").isEqualTo(whole);
    }
}
