package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.ContentHash;
import dev.vane.engine.store.GraphFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the converter made of some files, in a form that is easy to compare. */
record Converted(
        Conversion summary, List<String> names, Set<List<String>> edges, List<String> warnings, ContentHash hash) {
    static Converted from(Path folder, ReadOptions options, int threads, long memory, Path... inputs) {
        List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        Progress listener = new Progress() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        };
        Path output = folder.resolve("out.csr");
        try (Job job = Job.of(threads, memory, listener);
                AtomicFile file = new AtomicFile(output)) {
            job.workers().forgoHeadStarts();
            try {
                Conversion summary = Converter.convert(List.of(inputs), options, file, folder, job);
                file.commit();
                return load(output, summary, warnings, job);
            } finally {
                assertThat(job.memory().available())
                        .as("all memory is given back")
                        .isEqualTo(memory);
            }
        }
    }

    static Converted from(Path folder, String name, byte[] content, ReadOptions options) {
        return from(folder, options, 2, Long.MAX_VALUE, write(folder, name, content));
    }

    static Converted from(Path folder, String name, String content) {
        return from(folder, name, content.getBytes(UTF_8), ReadOptions.DEFAULTS);
    }

    static Path write(Path folder, String name, byte[] content) {
        try {
            return Files.write(folder.resolve(name), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static void assertRefused(Runnable conversion, String cause) {
        assertThatThrownBy(conversion::run)
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        JobException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(JobException.Kind.BAD_INPUT));
    }

    private static Converted load(Path path, Conversion summary, List<String> warnings, Job job) {
        try (GraphFile file = GraphFile.open(path)) {
            file.check(job);
            Csr graph = file.graph();
            List<String> names = IntStream.range(0, graph.vertexCount())
                    .mapToObj(vertex -> nameOf(file.names(), vertex))
                    .toList();
            Set<List<String>> edges = new HashSet<>();
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                    edges.add(edge(names.get(vertex), names.get(graph.neighbour(slot))));
                }
            }
            if (!graph.isMultigraph()) {
                assertThat(2L * edges.size()).as("the lists are symmetric").isEqualTo(graph.slotCount());
            }
            return new Converted(summary, names, edges, warnings, file.hash());
        }
    }

    static List<String> edge(String first, String second) {
        return first.compareTo(second) < 0 ? List.of(first, second) : List.of(second, first);
    }

    private static String nameOf(VertexNames names, int vertex) {
        if (names instanceof VertexNames.Text text) {
            byte[] name = new byte
                    [(int) (text.offsets().get(vertex + 1L) - text.offsets().get(vertex))];
            text.utf8().copyTo(text.offsets().get(vertex), name, 0, name.length);
            return new String(name, UTF_8);
        }
        return Long.toString(
                names instanceof VertexNames.Numbers numbers
                        ? numbers.ids().get(vertex)
                        : ((VertexNames.Range) names).first() + vertex);
    }

    /** Such as "3: 1~2 2~3", for three vertices and two edges. */
    String drawing() {
        return (names.size() + ": "
                        + edges.stream()
                                .map(edge -> String.join("~", edge))
                                .sorted()
                                .collect(Collectors.joining(" ")))
                .trim();
    }
}
