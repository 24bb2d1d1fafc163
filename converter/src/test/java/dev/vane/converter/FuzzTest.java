package dev.vane.converter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.converter.build.EdgeSource;
import dev.vane.converter.formats.Formats;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mutates a sample of every format and container: the outcome must be a graph or a clean refusal.
 * {@code -Dvane.fuzz.cases} and {@code -Dvane.fuzz.seed} make longer and other runs.
 */
class FuzzTest {
    private static final int CASES = Integer.getInteger("vane.fuzz.cases", 4000);
    private static final long FIRST_SEED = Long.getLong("vane.fuzz.seed", 0);
    private static final List<Format> FORMATS = Formats.ALL;
    private static final String[] PIECES = {
        "\n",
        "\r",
        "\r\n",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        "\"\"",
        "#",
        "(",
        "]",
        "'",
        ":",
        " -> ",
        "NA",
        "E+18",
        "%",
        "-",
        ".",
        "0",
        "1",
        "7",
        "e",
        "c",
        "p",
        "\0",
        "\377",
        "\032",
        "\357\273\277",
        "2147483647",
        "2147483648",
        "4294967297",
        "9223372036854775807",
        "99999999999999999999"
    };

    @TempDir
    Path folder;

    private record Seed(String name, String content) {
        Seed(String name, byte[] content) {
            this(name, new String(content, ISO_8859_1));
        }
    }

    @Test
    @Timeout(value = 1800, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void givesAGraphOrARefusal() throws IOException {
        List<Seed> seeds = seeds();
        int graphs = 0;
        for (long number = FIRST_SEED; number < FIRST_SEED + CASES; number++) {
            SplittableRandom random = new SplittableRandom(number);
            Seed seed = seeds.get((int) (number % seeds.size()));
            Path input = Converted.write(
                    folder, seed.name(), mutate(seed.content(), random).getBytes(ISO_8859_1));
            try {
                graphs += isGraph(input, random) ? 1 : 0;
            } catch (RuntimeException | AssertionError crash) {
                throw new AssertionError("case " + number + " from " + seed.name(), crash);
            }
        }
        assertThat(graphs).isBetween(CASES / 20, CASES - CASES / 20);
    }

    private static List<Seed> seeds() throws IOException {
        List<Seed> seeds = new ArrayList<>();
        Samples.texts()
                .forEach(sample ->
                        seeds.add(new Seed(sample.name(), sample.content().getBytes(UTF_8))));
        for (int variant = 0; variant < 4; variant++) {
            seeds.add(new Seed("g.32", Samples.binaryUu(1 + variant % 2)));
            seeds.add(new Seed(variant < 2 ? "g.sg" : "g.wsg", Samples.gap(variant % 2 == 0, variant >= 2)));
        }
        for (String codec : List.of("gz", "bzip2", "xz", "zstd")) {
            seeds.add(new Seed("packed", Samples.compressed(codec, "1 2\n2 3\n".getBytes(UTF_8))));
        }
        for (String kind : List.of("zip", "tar")) {
            seeds.add(new Seed("archive", Samples.archive(kind, "README", "words", "g.txt", "1 2\n2 3\n")));
        }
        for (String type : List.of("'>i2', 'fortran_order': True", "'|S2', 'fortran_order': False")) {
            String header = "{'descr': " + type + ", 'shape': (3, 2), }\n";
            seeds.add(new Seed("array", "\223NUMPY\1\0" + (char) header.length() + "\0" + header + "aabbccddeeff"));
        }
        seeds.add(new Seed("wide", "a,b\nb,c\n".getBytes(StandardCharsets.UTF_16)));
        return seeds;
    }

    private static String mutate(String content, SplittableRandom random) {
        StringBuilder text = new StringBuilder(content);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int from = random.nextInt(text.length() + 1);
            int to = Math.min(text.length(), from + random.nextInt(12));
            switch (random.nextInt(7)) {
                case 0 -> text.setLength(from);
                case 1 -> text.delete(from, to);
                case 2 -> text.insert(from, text.substring(from, to).repeat(1 + random.nextInt(200)));
                case 3 -> text.replace(from, from + 1, String.valueOf((char) random.nextInt(256)));
                case 4 -> text.replace(from, from + 1, PIECES[random.nextInt(PIECES.length)]);
                default -> text.insert(from, PIECES[random.nextInt(PIECES.length)]);
            }
        }
        return text.toString();
    }

    /** Stops short of writing, since a few mutated digits can declare a valid graph of many gigabytes. */
    private boolean isGraph(Path path, SplittableRandom random) {
        String flags = random.nextInt(8) == 0 ? "--format " + FORMATS.get(random.nextInt(FORMATS.size())) : "";
        for (String flag : List.of("--drop-zeros", "--bipartite", "--skip-incomplete", "--marked-ids")) {
            flags += random.nextInt(4) == 0 ? " " + flag : "";
        }
        ReadOptions options = Flags.parse(flags);
        try (Job job = Job.of(1, random.nextBoolean() ? 1 << 16 : 1 << 24, Progress.NONE);
                Intake intake = new Intake(options, false, folder, job)) {
            new Inputs(null, intake, folder).read(path, bytes -> {});
            Vertices vertices = intake.reading().vertices();
            intake.reading().layout();
            EdgeSource edges = intake.reading().store().finish(vertices, false);
            for (long chunk = 0; chunk < edges.chunkCount(); chunk++) {
                edges.read(0, chunk, (first, second) -> {
                    Objects.checkIndex(first, vertices.count());
                    Objects.checkIndex(second, vertices.count());
                });
            }
            return true;
        } catch (JobException refusal) {
            assertThat(refusal.kind()).as(refusal.getMessage()).isEqualTo(JobException.Kind.BAD_INPUT);
            assertThat(refusal.getMessage()).startsWith(path.toString());
            return false;
        }
    }
}
