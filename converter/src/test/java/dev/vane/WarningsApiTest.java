package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsApiTest {
    @Test
    void aDoubtHasItsChoicesAndOnceAcceptedIsAWarning(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("ratings.csv"), "userId,movieId\n1,2\n2,3\n");

        VaneException doubt = catchThrowableOfType(VaneException.class, () -> Graph.convert(table, Options.defaults()));

        assertThat(doubt.kind()).isEqualTo(VaneException.Kind.BAD_INPUT);
        assertThat(doubt.code()).hasValue("id-spaces");
        assertThat(doubt.choices())
                .extracting(ReadChoice::options)
                .containsExactly(List.of("--bipartite"), List.of("--accept", "id-spaces"));
        try (Graph graph = Graph.convert(
                table, Options.defaults().withChoice(doubt.choices().get(0)))) {
            assertThat(graph.vertexCount()).isEqualTo(4);
        }
        try (Graph graph =
                Graph.convert(table, Options.defaults().withAccept("id-spaces").withStrict(true))) {
            assertThat(graph.warnings())
                    .extracting(ReadWarning::code, ReadWarning::count)
                    .containsExactly(Tuple.tuple("id-spaces", 1L));
            assertThat(graph.readAs()).hasValue("edgelist, columns 1 (userId) and 2 (movieId), first edge 1 -- 2");
        }
        assertThatThrownBy(() -> Options.defaults().withAccept("spaces"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("id-spaces");
    }
}
