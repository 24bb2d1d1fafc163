package dev.vane.converter;

import static dev.vane.converter.Converted.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import it.unimi.dsi.webgraph.ArrayListMutableGraph;
import it.unimi.dsi.webgraph.BVGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files are written by WebGraph's own library. */
class WebGraphTest {
    private static final int VERTICES = 400;

    @TempDir
    Path folder;

    private final Set<List<String>> edges = new HashSet<>();

    static Stream<Arguments> settings() {
        return Stream.of(
                Arguments.of(7, 4, 3, 0),
                Arguments.of(0, 0, 1, 0),
                Arguments.of(1, 2, 7, BVGraph.OUTDEGREES_DELTA | BVGraph.BLOCKS_DELTA | BVGraph.OFFSETS_DELTA),
                Arguments.of(100, 0, 2, BVGraph.REFERENCES_GAMMA | BVGraph.BLOCK_COUNT_UNARY),
                Arguments.of(16, 3, 3, BVGraph.REFERENCES_DELTA | BVGraph.BLOCK_COUNT_DELTA | BVGraph.RESIDUALS_GAMMA),
                Arguments.of(3, 4, 3, BVGraph.RESIDUALS_DELTA),
                Arguments.of(3, 4, 3, BVGraph.RESIDUALS_NIBBLE),
                Arguments.of(1000, 4, 3, BVGraph.RESIDUALS_GOLOMB));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void readsEverySettingWithoutOffsets(int window, int interval, int zeta, int flags) throws IOException {
        Converted graph = convert(store(window, interval, zeta, flags));
        assertThat(graph.edges()).isEqualTo(edges);
        assertThat(graph.names()).hasSize(VERTICES).startsWith("0");
        assertThat(graph.summary().layout().format()).isEqualTo("webgraph");
        assertThat(graph.warnings()).isEmpty();
    }

    @Test
    void isNamedByEitherFileItsBaseNameOrItsFolder() throws IOException {
        Path bits = store(7, 4, 3, 0);
        for (Path name : List.of(bits.resolveSibling("web.properties"), bits.resolveSibling("web"), bits.getParent())) {
            assertThat(convert(name).edges()).as("%s", name).isEqualTo(edges);
        }
        Files.write(bits.resolveSibling("web.graph.gz"), Samples.compressed("gz", Files.readAllBytes(bits)));
        assertThat(convert(bits.resolveSibling("web.graph.gz")).edges()).isEqualTo(edges);
    }

    @Test
    void isFoundInArchivesInEitherOrder() throws IOException {
        Path path = store(7, 4, 3, 0);
        String bits = Files.readString(path, ISO_8859_1);
        String properties = Files.readString(path.resolveSibling("web.properties"));
        for (byte[] archive : List.of(
                Samples.archive("tar", "w/Web.graph", bits, "w/Web.offsets", "\1", "w/Web.properties", properties),
                Samples.archive("zip", "Web.properties", properties, "Web.graph", bits))) {
            for (String flags : List.of("", "--member Web.graph")) {
                Converted graph = Converted.from(folder, "archive", archive, Flags.parse(flags));
                assertThat(graph.edges()).isEqualTo(edges);
                assertThat(graph.warnings()).isEmpty();
            }
        }
    }

    @Test
    void namesTheMissingFile() throws IOException {
        Path bits = store(7, 4, 3, 0);
        Path properties = Files.move(bits.resolveSibling("web.properties"), folder.resolve("web.properties"));
        assertRefused(() -> convert(bits), ".properties file is missing");
        assertRefused(() -> convert(bits.resolveSibling("web")), ".properties file is missing");
        assertRefused(() -> convert(properties), "web.graph is missing");
    }

    @ParameterizedTest
    @CsvSource({
        "nodes=2147483648, the limit is 2147483647",
        "nodes=2000000000, cut short",
        "nodes=300, damaged",
        "nodes=420, cut short",
        "arcs=160001, the limit is 160000",
        "arcs=100000, and not 100000",
        "arcs=10, more arcs than are left",
        "arcs=many, no number for arcs",
        "windowsize=1, outside the window",
        "zetak=0, no code",
        "version=1, big-endian version 0",
        "endianness=little, big-endian version 0",
        "compressionflags=RESIDUALS_PI2, RESIDUALS_PI2",
        "graphclass=it.unimi.dsi.webgraph.EFGraph, EFGraph"
    })
    void refusesPropertiesThatCannotBeTrue(String line, String cause) throws IOException {
        Path bits = store(7, 4, 3, 0);
        Files.writeString(bits.resolveSibling("web.properties"), line + "\n", StandardOpenOption.APPEND);
        assertRefused(() -> convert(bits), cause);
    }

    @Test
    void refusesCutsAndSurvivesFlippedBits() throws IOException {
        Path path = store(7, 4, 3, 0);
        byte[] bits = Files.readAllBytes(path);
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int round = 0; round < 100; round++) {
            byte[] cut = Arrays.copyOf(bits, bits.length - 1 - (round < 4 ? round : random.nextInt(bits.length)));
            Files.write(path, round % 2 == 0 ? cut : Samples.compressed("gz", cut));
            assertRefused(() -> convert(path), "cut short");
            byte[] flipped = bits.clone();
            flipped[random.nextInt(bits.length)] ^= (byte) (1 << random.nextInt(8));
            Files.write(path, flipped);
            try {
                convert(path);
            } catch (JobException refusal) {
                assertThat(refusal.kind()).isEqualTo(JobException.Kind.BAD_INPUT);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    /** Lists that resemble earlier ones, with runs, loops, a hub and vertices without arcs. */
    private Path store(int window, int interval, int zeta, int flags) throws IOException {
        SplittableRandom random = new SplittableRandom(window);
        ArrayListMutableGraph graph = new ArrayListMutableGraph(VERTICES);
        Set<Integer> heads = new TreeSet<>();
        for (int tail = 0; tail < VERTICES - 10; tail += 1 + random.nextInt(2)) {
            heads.removeIf(head -> random.nextInt(4) == 0);
            int start = tail == 200 ? 0 : random.nextInt(VERTICES - 20);
            IntStream.range(start, start + (start == 0 ? VERTICES - 10 : random.nextInt(8)))
                    .forEach(heads::add);
            random.ints(3, 0, VERTICES - 10).forEach(heads::add);
            for (int head : heads) {
                graph.addArc(tail, head);
                if (head != tail) {
                    edges.add(Converted.edge("" + tail, "" + head));
                }
            }
        }
        Path base = Files.createDirectories(folder.resolve("in")).resolve("web");
        BVGraph.store(graph.immutableView(), base.toString(), window, 3, interval, zeta, flags, 1);
        Files.delete(base.resolveSibling("web.offsets"));
        return base.resolveSibling("web.graph");
    }

    private Converted convert(Path input) {
        return Converted.from(folder, ReadOptions.DEFAULTS, 2, 1 << 20, input);
    }
}
