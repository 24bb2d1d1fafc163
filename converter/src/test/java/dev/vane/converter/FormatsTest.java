package dev.vane.converter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.Layout;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Doubt;
import dev.vane.engine.error.JobException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    private static final String PATH = "4: 0~1 1~2";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.vane.converter.Samples#texts")
    void readsOrRefusesASampleHoweverItIsSaved(Samples.Sample sample) {
        String text = sample.content();
        List<byte[]> forms = List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
                text.replace('\n', '\r').getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE));
        for (byte[] form : forms) {
            if (sample.isRefused()) {
                Converted.assertRefused(() -> convert(sample.name(), form), sample.message());
                assertThat(folder.toFile().list()).containsExactly(sample.name());
                continue;
            }
            Converted graph = convert(sample.name(), form);
            assertThat(graph.drawing()).isEqualTo(sample.outcome());
            if (sample.message().isEmpty()) {
                assertThat(graph.warnings()).isEmpty();
            } else {
                assertThat(String.join("\n", graph.warnings())).contains(sample.message());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.vane.converter.Samples#texts")
    void eachChoiceGivesItsGraphAtTheFirstTry(Samples.Sample sample) {
        byte[] content = sample.content().getBytes(UTF_8);
        Doubt doubt = catchThrowable(() -> convert(sample.name(), content)) instanceof JobException stop
                ? stop.doubt()
                : null;
        List<Choice> choices = doubt == null ? List.of() : doubt.choices();
        assertThat(choices.stream()
                        .map(choice -> choice.typed() + " gives "
                                + Converted.from(folder, sample.name(), content, Flags.of(choice))
                                        .drawing())
                        .collect(Collectors.joining(" / ")))
                .isEqualTo(sample.advised());
    }

    @Test
    void keepsTheSidesApartAndTheirLoneVerticesOnTheirOwnSide() {
        byte[] ratings = "1,1\n1,2\n2,1\n3,\nNA,1\nNA,4\nNA,NA\n".getBytes(UTF_8);
        Converted graph = Converted.from(folder, "r", ratings, Flags.parse("--bipartite --skip-incomplete"));
        assertThat(graph.names()).containsExactly("left:1", "left:2", "left:3", "right:1", "right:2", "right:4");
        assertThat(graph.drawing()).isEqualTo("6: left:1~right:1 left:1~right:2 left:2~right:1");
        assertThat(graph.summary().incompleteRows()).isEqualTo(4);
        assertThat(graph.summary().graph().loops()).isZero();
    }

    @Test
    void saysWhatItRead() {
        assertThat(Converted.from(folder, "e", "id,from,to\n1,x,x\n2,Köln,b\n")
                        .summary()
                        .layout())
                .isEqualTo(new Layout("edgelist", List.of(2, 3), List.of("from", "to"), List.of("Köln", "b")));
        assertThat(Converted.from(folder, "e", "9 4\n1 2\n2 30\n")
                        .summary()
                        .layout()
                        .firstEdge())
                .containsExactly("9", "4");
        assertThat(Converted.from(folder, "e", "p tw 3 1\n3 2\n").summary().layout())
                .isEqualTo(new Layout("pace", List.of(), List.of(), List.of("3", "2")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 |", "0: | ", "0\t|,", "0: [|, "})
    void readsAListOfNeighboursPastTheLimitOfALine(String form) {
        String[] parts = (form.endsWith("|") ? form + " " : form).split("\\|", -1);
        String hub = IntStream.range(1, 200_000).mapToObj(Integer::toString).collect(Collectors.joining(parts[1]));
        String end = form.contains("[") ? "]\n" : "\n";
        String text = parts[0] + hub + end + parts[0].replace('0', '1') + 2 + parts[1] + 3 + end;
        Converted graph = Converted.from(
                folder, Flags.parse(""), 3, 1 << 24, Converted.write(folder, "hub", text.getBytes(UTF_8)));
        assertThat(graph.names()).hasSize(200_000);
        assertThat(graph.edges()).hasSize(200_001).contains(List.of("0", "199999"), List.of("1", "3"));
    }

    @Test
    void theManualListsEveryFormat() throws IOException {
        assertThat(Files.readString(Path.of("../docs/formats.md")))
                .contains(Formats.ALL.stream().map(format -> "`" + format + "`").toList());
    }

    @Test
    void readsTheBinaryFormatsAndRefusesThemCutOrLengthened() {
        for (byte[] file : List.of(
                Samples.binaryUu(1),
                Samples.binaryUu(2),
                Samples.gap(false, false),
                Samples.gap(true, false),
                Samples.gap(false, true),
                Samples.gap(true, true))) {
            Converted graph = convert("graph", file);
            assertThat(graph.drawing()).isEqualTo(PATH);
            assertThat(graph.summary().graph().repeats()).isZero();
            String name = "graph." + graph.summary().layout().format();
            Converted.assertRefused(() -> convert(name, Arrays.copyOf(file, file.length - 1)), "cut short");
            Converted.assertRefused(() -> convert(name, Arrays.copyOf(file, file.length + 1)), "more bytes follow");
        }
    }

    @Test
    void countsLoopsRepeatsAndDroppedZeros() {
        byte[] matrix =
                "%%MatrixMarket matrix coordinate complex general\n4 4 6\n1 1 1 0\n1 2 1e-400 0\n2 1 0 2\n2 3 -0.0e+12 0\n3 4 0 .0\n1 4 10 0\n"
                        .getBytes(UTF_8);
        Converted graph = Converted.from(folder, "m", matrix, Flags.parse("--drop-zeros"));
        assertThat(graph.drawing()).isEqualTo("4: 1~2 1~4");
        assertThat(List.of(
                        graph.summary().graph().loops(),
                        graph.summary().graph().repeats(),
                        graph.summary().zeros()))
                .containsExactly(1L, 1L, 2L);
        assertThat(convert("m", matrix).drawing()).isEqualTo("4: 1~2 1~4 2~3 3~4");
    }

    @Test
    void optionsOverrideWhatTheContentSuggests() {
        String table = "when:who:whom\n9:1:2\n9:2:3\n";
        assertThat(table(table, List.of("whom", "who"), ':', null, null).drawing())
                .isEqualTo("3: 1~2 2~3");
        assertThat(table(table, List.of("1", "3"), ':', null, null).drawing()).isEqualTo("3: 2~9 3~9");
        assertThat(table("3 2\n1 2\n1 3\n", List.of(), null, 0, null).drawing()).isEqualTo("3: 1~2 1~3 2~3");
        assertThat(table("7 7\n8 9\n1 2\n", List.of(), null, 2, null).drawing()).isEqualTo("2: 1~2");
        assertThat(table("1 4\n", List.of(), null, null, 4L).names()).containsExactly("1", "2", "3", "4");
        assertThat(table("0 1\n", List.of(), null, null, 3L).names()).containsExactly("0", "1", "2");
        Converted.assertRefused(() -> table("0 3\n", List.of(), null, null, 3L), "they run from 0 to 3");
        Converted.assertRefused(() -> table(table, List.of("a", "b"), ':', null, null), "no header row has");
    }

    @Test
    void textThatIsNotUtf8NeedsItsEncoding() {
        Converted.assertRefused(
                () -> convert("e", "Köln,Oslo\nOslo,Malmö\n".getBytes(ISO_8859_1)),
                "--encoding windows-1252    the id 'Köln'");
        Converted.assertRefused(
                () -> convert("e", "1,2\n2,3\n".getBytes(StandardCharsets.UTF_16LE)), "--encoding UTF-16LE");
        Converted.assertRefused(
                () -> Converted.from(
                        folder, "e", "1,2\n2,3\nö".getBytes(ISO_8859_1), Flags.parse("--encoding US-ASCII")),
                "another --encoding");
        assertThat(convert("e", "# Köln\n1,2,Malmö\n".getBytes(ISO_8859_1)).drawing())
                .isEqualTo("2: 1~2");
        Charset polish = Charset.forName("windows-1250");
        ReadOptions stated = Flags.parse("--encoding " + polish);
        assertThat(Converted.from(folder, "e", "Łódź,Oslo\n".getBytes(polish), stated)
                        .drawing())
                .isEqualTo("2: Oslo~Łódź");
    }

    @Test
    void refusesWhatIsPastTheLimitsOrNoText() {
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        Converted.assertRefused(() -> convert("e", noise), "neither text nor");
        Converted.assertRefused(() -> Converted.from(folder, "e", "a " + "b".repeat(40_000)), "the limit is 32768");
        Converted.assertRefused(
                () -> Converted.from(folder, "e", "1 2\n".repeat(20_000) + "3 4 " + "5".repeat(1 << 21)),
                "line 20001: the line is longer");
    }

    private Converted table(String text, List<String> columns, Character delimiter, Integer headerRows, Long vertices) {
        return Converted.from(folder, "table", text.getBytes(UTF_8), ReadOptions.DEFAULTS.with(draft -> {
            draft.columns = columns;
            draft.delimiter = delimiter;
            draft.headerRows = headerRows;
            draft.vertices = vertices;
        }));
    }

    private Converted convert(String name, byte[] content) {
        return Converted.from(folder, name, content, ReadOptions.DEFAULTS);
    }
}
