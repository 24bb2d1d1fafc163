package dev.vane.engine.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.run.Job;
import dev.vane.engine.testing.Oracle;
import dev.vane.engine.testing.OrientationAssert;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every algorithm promises, under every switch. */
class SolverContractTest {
    private static final List<Case> CASES = Stream.of(
                    Shapes.named().stream(),
                    LongStream.range(0, 300).mapToObj(seed -> Shapes.random(seed, 12)),
                    LongStream.range(300, 500).mapToObj(seed -> Shapes.random(seed, 120)))
            .flatMap(graphs -> graphs)
            .map(graph -> new Case(graph, Oracle.pseudoarboricity(graph)))
            .toList();

    private static final Map<Setting, List<String>> VALUES = Map.of(
            Setting.REDUCE, List.of("always", "never", "2.5"),
            Setting.FAST_IMPROVE, List.of("on", "off"),
            Setting.LAYERS, List.of("0", "2", "999999999"),
            Setting.EAGER_SIZE, List.of("0", "999999999"),
            Setting.BFS_FROM, List.of("0", "4", "999999999"),
            Setting.FLOW, List.of("dinic", "push-relabel"));

    private record Case(SmallGraph graph, int optimum) {}

    /** Each algorithm as it comes, with each setting changed alone, and with all changed at random. */
    static Set<Configuration> exactConfigurations() {
        Set<Configuration> all = new LinkedHashSet<>();
        Random random = new Random(1);
        for (Algorithm algorithm :
                Stream.of(Algorithm.values()).filter(Algorithm::exact).toList()) {
            all.add(new Configuration(algorithm, Map.of()));
            Map<Setting, String> defaults = new TreeMap<>(algorithm.defaults());
            defaults.forEach((setting, usual) -> VALUES.get(setting).stream()
                    .filter(value -> !value.equals(usual))
                    .forEach(value -> all.add(new Configuration(algorithm, Map.of(setting, value)))));
            for (int draw = 0; draw < defaults.size(); draw++) {
                defaults.replaceAll((setting, usual) -> VALUES.get(setting)
                        .get(random.nextInt(VALUES.get(setting).size())));
                all.add(new Configuration(algorithm, defaults));
            }
        }
        all.add(Configuration.parse("gp:reduce=never:flow=dinic"));
        return all;
    }

    @ParameterizedTest
    @MethodSource("exactConfigurations")
    void findsTheOptimumAndProvesIt(Configuration configuration) {
        solveAll(configuration, (known, orientation) -> {
            OrientationAssert.assertOptimal(known.graph(), orientation);
            assertThat(orientation.maxOutDegree()).as("%s", known.graph()).isEqualTo(known.optimum());
        });
    }

    @Test
    void theApproximationIsWithinTwiceItsOwnBound() {
        solveAll(Configuration.parse("two-approx"), (known, orientation) -> {
            OrientationAssert.assertValid(known.graph(), orientation);
            assertThat(known.optimum()).isBetween(orientation.lowerBound(), orientation.maxOutDegree());
            assertThat(orientation.maxOutDegree()).isLessThanOrEqualTo(2 * orientation.lowerBound());
        });
    }

    private static void solveAll(Configuration configuration, BiConsumer<Case, Solution> check) {
        try (Job job = Job.of(2)) {
            for (Case known : CASES) {
                try (Arena arena = job.newArena()) {
                    check.accept(
                            known, configuration.solver().solve(known.graph().toCsr(arena), job, arena));
                }
                assertThat(job.memory().used()).as("all memory is given back").isZero();
            }
        }
    }
}
