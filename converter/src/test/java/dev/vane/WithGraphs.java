package dev.vane;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Options with a scratch folder of the test's own, and graphs to use them on. */
abstract class WithGraphs {
    @TempDir
    Path folder;

    Options options;

    @BeforeEach
    void makeOptions() {
        options = Options.defaults().withThreads(3).withScratch(folder);
    }

    Graph random(int vertices, int edges, Options chosen) {
        Random random = new Random(edges);
        try (GraphBuilder builder = new GraphBuilder(vertices, chosen)) {
            for (int edge = 0; edge < edges; edge++) {
                builder.addEdge(random.nextInt(vertices), random.nextInt(vertices));
            }
            return builder.build();
        }
    }

    /** A triangle on 0, 1 and 2, and the lone vertex 3. */
    Graph triangle() {
        return new GraphBuilder(4, options)
                .addEdge(0, 1)
                .addEdge(1, 2)
                .addEdge(2, 0)
                .build();
    }

    static void assertFails(VaneException.Kind kind, String text, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOf(VaneException.class)
                .hasFieldOrPropertyWithValue("kind", kind)
                .hasMessageContaining(text);
    }
}
