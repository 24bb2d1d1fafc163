package dev.vane.engine.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntList;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The parts do what the paper says. A part that did nothing would still pass the contract test. */
class PartsTest {
    private final Job job = Job.of(1);
    private final Arena arena = job.newArena();

    @AfterEach
    void close() {
        arena.close();
        job.close();
    }

    @Test
    void edgesStartAtTheirHigherEnd() {
        Digraph graph = start(Shapes.clique(5), false).graph();
        assertThat(IntStream.range(0, 5).map(graph::outDegree)).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void fastImproveRelievesAHub() {
        SmallGraph star = Shapes.star(100).reversed();
        assertThat(start(star, false).graph().maxOutDegree()).isEqualTo(100);
        assertThat(start(star, true).graph().maxOutDegree()).isEqualTo(1);
    }

    @Test
    void venkateswaranFlipsOnePathWhereTheBatchFlipsAll() {
        assertThat(firstPass(BreadthFirstSearch::singlePath)).isEqualTo(1);
        assertThat(firstPass(BreadthFirstSearch::batched)).isEqualTo(6);
        assertThat(firstPass(problem -> new DepthFirstSearch(problem, DepthFirstSearch.Style.ENGINEERED)))
                .isEqualTo(6);
    }

    private long firstPass(Function<PaperProblem, PeakSearch> search) {
        PaperProblem problem = start(Shapes.cliqueChain(7, 5), false);
        IntList peaks = new IntList(arena);
        problem.graph().collectAbove(3, peaks);
        peaks.truncate(6);
        return search.apply(problem).improve(peaks);
    }

    @Test
    void theReductionLeavesTheDensePart() {
        SmallGraph graph = Shapes.path(100).clique(40, 50);
        Core core = Core.of(graph.toCsr(arena), job, arena);
        assertThat(core.vertices()).isEqualTo(10);
        assertThat(core.edges()).isEqualTo(45);
        assertThat(core.members().count(40, 50)).isEqualTo(10);
    }

    @Test
    void theReductionRunsOnlyAboveItsDensity() {
        Csr graph = Shapes.integerDensity(50, 10).toCsr(arena);
        assertThat(new Preparation(10, true).reduces(graph)).isFalse();
        assertThat(new Preparation(9.9, true).reduces(graph)).isTrue();
        assertThat(new Preparation(Preparation.ALWAYS, true).reduces(graph)).isTrue();
        assertThat(new Preparation(Preparation.NEVER, true).reduces(graph)).isFalse();
    }

    @Test
    void theApproximationDoesNotClaimWhatItHasNotProven() {
        Solution orientation =
                PaperSolvers.twoApproximation().solve(Shapes.clique(9).toCsr(arena), job, arena);
        assertThat(orientation.maxOutDegree()).isEqualTo(8);
        assertThat(orientation.lowerBound()).isEqualTo(4);
        assertThat(orientation.optimal()).isFalse();
    }

    @Test
    void theDynamicLayerCountIsTheRootOfTheGap() {
        assertThat(new Eagerness(Eagerness.DYNAMIC, 100, 10).layersFor(110, 9.5))
                .isEqualTo(10);
    }

    private PaperProblem start(SmallGraph shape, boolean fastImprove) {
        Csr csr = shape.toCsr(arena);
        Core core = Core.whole(csr, arena);
        Digraph graph = new Digraph(csr, core.members(), arena.bits(csr.slotCount()), arena);
        new Preparation(Preparation.NEVER, fastImprove).orient(graph);
        BestWitness bound = new BestWitness(csr, arena.bits(csr.vertexCount()));
        return new PaperProblem(
                graph, core.density(), bound, new VertexSet(csr.vertexCount(), arena), arena, Progress.NONE);
    }
}
