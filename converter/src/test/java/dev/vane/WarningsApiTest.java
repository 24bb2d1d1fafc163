package dev.vane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsApiTest {
    @Test
    void aConvertedGraphKeepsItsWarningsWithoutAListener(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("ratings.csv"), "userId,movieId\n1,2\n2,3\n");

        try (Graph graph = Graph.convert(table, Options.defaults())) {
            assertThat(graph.warnings())
                    .extracting(ReadWarning::code, ReadWarning::count)
                    .containsExactly(Tuple.tuple("id-spaces", 1L));
            assertThat(graph.readAs()).hasValue("edgelist, columns 1 (userId) and 2 (movieId), first edge 1 -- 2");
        }
        assertThatThrownBy(() -> Graph.convert(table, Options.defaults().withStrict(true)))
                .isInstanceOfSatisfying(
                        VaneException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(VaneException.Kind.BAD_INPUT));
    }
}
