package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs of many blocks, with budgets that send the edges through scratch files. */
@Tag("real-heap")
class LargeInputTest {
    private static final int VERTICES = 900;
    private static final int EDGES = 30_000;
    private static final long TIGHT = 150_000;

    @TempDir
    Path folder;

    static Stream<IntFunction<String>> spellings() {
        return Stream.of(
                id -> Integer.toString(id + 5),
                id -> Integer.toString(id * 7),
                id -> Integer.toString(id * 2_000_003),
                id -> Long.toString(id * 0x9E37_79B9_7F4A_7C15L),
                id -> Long.toString((1L << 40) + id),
                id -> Long.toUnsignedString(id * 0x9E37_79B9_7F4A_7C15L),
                id -> id == VERTICES ? "late" : Integer.toString(id),
                id -> "https://example.org/a/long/common/prefix/" + id % 7 + "/" + id,
                id -> "say \"" + id + "\",\n" + id % 10 + " é");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void edgeListsGiveTheSameBytesWithAnyThreadsAndMemory(IntFunction<String> spelling) {
        Random random = new Random(4);
        StringBuilder text = new StringBuilder("source,target,note\r\n");
        Set<List<String>> expected = new HashSet<>();
        for (int row = 0; row < EDGES; row++) {
            int tail = random.nextInt(VERTICES);
            String first = spelling.apply(tail);
            String second = spelling.apply(row == EDGES - 1 ? VERTICES : (tail + 1 + random.nextInt(99)) % VERTICES);
            expected.add(Converted.edge(first, second));
            text.append(quoted(first)).append(',').append(quoted(second));
            text.append(row % 5000 == 0 ? ",\"a note\n1,2\"\r\n" : ",1\r\n");
        }
        assertReads(text, expected, VERTICES + 1);
    }

    private static String quoted(String name) {
        return name.contains("\"") ? '"' + name.replace("\"", "\"\"") + '"' : name;
    }

    @Test
    void metisRowsAndCommentsMayRunThroughManyBlocks() {
        int leaves = 40_000;
        StringBuilder text = new StringBuilder((leaves + 2) + " " + leaves + " 11\n5");
        Set<List<String>> expected = new HashSet<>();
        for (int leaf = 2; leaf <= leaves + 1; leaf++) {
            text.append(' ').append(leaf).append(" 99999");
            expected.add(Converted.edge("1", Integer.toString(leaf)));
        }
        text.append("\n% ")
                .append("1 2 ".repeat(2000))
                .append('\n')
                .append("5 1 99999\n".repeat(leaves))
                .append("5\n\n\n");
        assertReads(text, expected, leaves + 2);
    }

    @Test
    void aFirstEdgeThatCouldBeAMetisHeaderStaysAnEdge() {
        for (long start : new long[] {EDGES, 1_000_000_000, Long.MAX_VALUE}) {
            StringBuilder path = new StringBuilder();
            for (long id = start; id > start - EDGES + 1; id--) {
                path.append(id).append(' ').append(id - 1).append('\n');
            }
            Conversion summary = Converted.from(folder, "path", path.toString()).summary();
            assertThat(summary.layout().format()).isEqualTo("edgelist");
            assertThat(summary.graph().edges()).isEqualTo(EDGES - 1);
        }
    }

    @Test
    void aRegularGraphIsKnownAsMetisByItsSymmetry() {
        StringBuilder cycle = new StringBuilder(EDGES + " " + EDGES + "\n");
        for (int vertex = 0; vertex < EDGES; vertex++) {
            cycle.append((vertex + EDGES - 1) % EDGES + 1)
                    .append(' ')
                    .append((vertex + 1) % EDGES + 1)
                    .append('\n');
        }
        assertThat(Converted.from(folder, "cycle", cycle.toString())
                        .summary()
                        .layout()
                        .format())
                .isEqualTo("metis");
    }

    @Test
    void ligraNumbersMayStandInAnyLines() {
        StringBuilder text = new StringBuilder("AdjacencyGraph\n" + (EDGES + 1) + "\n" + EDGES + "\n");
        Set<List<String>> expected = new HashSet<>();
        IntStream.rangeClosed(0, EDGES).forEach(offset -> text.append(offset).append(' '));
        for (int head = 1; head <= EDGES; head++) {
            text.append(head).append('\n');
            expected.add(Converted.edge(Integer.toString(head - 1), Integer.toString(head)));
        }
        assertReads(text, expected, EDGES + 1);
    }

    @Test
    void reportsTheFirstOfSeveralErrorsWithItsLine() {
        String rows = "1 2\r\n".repeat(5000);
        String text = "%%MatrixMarket matrix coordinate pattern general\r\n3 3 10002\r\n" + rows + "1 4\r\n"
                + "1 5\r\n".repeat(500) + rows;
        Path input = Converted.write(folder, "in", text.getBytes(UTF_8));
        Converted.assertRefused(
                () -> Converted.from(folder, ReadOptions.DEFAULTS, 4, TIGHT, input),
                "line 5003: expected an id from 1 to 3, but found '4'");
    }

    @Test
    void manyIdsAreSortedInPartsWhateverTheyStartWith() {
        Random random = new Random(2);
        List<String> names = new ArrayList<>(LongStream.range(0, 40_000)
                .map(id -> (id - 9000) * 1_000_003)
                .mapToObj(Long::toString)
                .toList());
        IntStream.range(0, 70_000)
                .mapToObj(id -> (id % 2 == 0 ? "https://example.org/" : "n") + id)
                .sorted()
                .forEach(names::add);
        List<String> shuffled = new ArrayList<>(names);
        Collections.shuffle(shuffled, random);
        String text = IntStream.range(1, names.size())
                .mapToObj(row -> shuffled.get(row - 1) + "," + shuffled.get(row))
                .collect(Collectors.joining("\n", "source,target\n", "\n"));
        Converted path = Converted.from(
                folder,
                Flags.parse("--accept id-types,spelling"),
                3,
                Long.MAX_VALUE,
                Converted.write(folder, "in", text.getBytes(UTF_8)));
        assertThat(path.names()).isEqualTo(names);
        assertThat(path.edges()).hasSize(names.size() - 1).contains(Converted.edge(shuffled.get(77), shuffled.get(78)));
    }

    @Test
    void shardsSideBySideGiveTheSameGraphAndTheFirstError() throws IOException {
        Path[] shards = new Path[7];
        StringBuilder all = new StringBuilder();
        for (int shard = 0; shard < shards.length; shard++) {
            int first = shard * EDGES;
            String rows = IntStream.range(first, first + EDGES / (1 + shard % 3 * shard))
                    .mapToObj(row -> "n" + row % 997 + " n" + row % 991 + "\n")
                    .collect(Collectors.joining());
            all.append(rows);
            shards[shard] = Converted.write(
                    folder,
                    "s" + shard,
                    Samples.compressed(List.of("gz", "zstd", "bzip2").get(shard % 3), rows.getBytes(UTF_8)));
        }
        Conversion whole = Converted.from(folder, "all", all.toString()).summary();
        Conversion parts = Converted.from(folder, ReadOptions.DEFAULTS, 4, 8 * TIGHT, shards)
                .summary();
        assertThat(parts.graph()).isEqualTo(whole.graph());
        assertThat(parts.layout()).isEqualTo(whole.layout());

        Converted.write(
                folder, "s2", Samples.compressed("gz", ("n1 n2\nn2 n3\n".repeat(EDGES) + "n1 \001\n").getBytes(UTF_8)));
        Converted.write(
                folder,
                "s3",
                Samples.compressed("gz", ("n1 n2\nn2 n3\n".repeat(EDGES / 5) + "n1 \002\n").getBytes(UTF_8)));
        Converted.assertRefused(
                () -> Converted.from(folder, ReadOptions.DEFAULTS, 4, 8 * TIGHT, shards),
                "s2: line " + (2 * EDGES + 1) + ": found the byte 1");
    }

    @Test
    void listsOfNamesMayAllHaveOneLength() {
        String nearest = IntStream.range(0, 9000)
                .mapToObj(row -> "n" + row + " n" + (row + 1) % 9000 + " n" + (row + 2) % 9000 + "\n")
                .collect(Collectors.joining());
        assertThat(Converted.from(folder, "in.adjlist", nearest).edges()).hasSize(18_000);
        Converted.assertRefused(
                () -> Converted.from(folder, "in.adjlist", "a b x\nb c y\na c z\n"), "vertices have several");
    }

    @Test
    void theLongestLineIsTheSameWithAnyBlocks() {
        ReadOptions columns = Flags.parse("--columns 1,2");
        String start = "1 2 x\n2 3 x\n".repeat(9000);
        IntFunction<Path> input = letters ->
                Converted.write(folder, "in", (start + "3 4 " + "x".repeat(letters - 4) + "\n4 5 x\n").getBytes(UTF_8));
        for (long memory : new long[] {TIGHT, Long.MAX_VALUE}) {
            assertThat(Converted.from(folder, columns, 2, memory, input.apply(1 << 20))
                            .edges())
                    .hasSize(4);
            Converted.assertRefused(
                    () -> Converted.from(folder, columns, 2, memory, input.apply((1 << 20) + 9)),
                    "line 18001: the line is longer");
        }
    }

    @Test
    void aScratchFolderThatCannotBeWrittenIsAnIoError() {
        Path input = Converted.write(folder, "in", "1 2\n".repeat(EDGES).getBytes(UTF_8));
        try (Job job = Job.of(2, TIGHT, Progress.NONE);
                AtomicFile file = new AtomicFile(folder.resolve("out"))) {
            assertThatThrownBy(() ->
                            Converter.convert(List.of(input), ReadOptions.DEFAULTS, file, folder.resolve("gone"), job))
                    .isInstanceOfSatisfying(
                            JobException.class,
                            failure -> assertThat(failure.kind()).isEqualTo(JobException.Kind.IO));
        }
    }

    private void assertReads(CharSequence text, Set<List<String>> expected, int vertices) {
        Path input = Converted.write(folder, "in", text.toString().getBytes(UTF_8));
        ReadOptions options = Flags.parse("--accept quotes,spelling");
        Converted roomy = Converted.from(folder, options, 3, Long.MAX_VALUE, input);
        assertThat(roomy.edges()).isEqualTo(expected);
        assertThat(roomy.names()).hasSize(vertices);
        // Names and Ligra's offsets must fit the memory; edges need not.
        long memory = roomy.summary().layout().format().equals("metis") ? TIGHT : 3 * TIGHT;
        for (int threads : new int[] {1, 4}) {
            assertThat(Converted.from(folder, options, threads, memory, input).hash())
                    .isEqualTo(roomy.hash());
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "out.csr");
    }
}
