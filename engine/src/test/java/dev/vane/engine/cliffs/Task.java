package dev.vane.engine.cliffs;

import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.densest.BlockSolver;
import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.densest.DensityBounds;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import dev.vane.engine.solver.SolverRun;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import dev.vane.engine.testing.Balanced;
import dev.vane.engine.testing.LargeShapes;
import dev.vane.engine.verify.Verifier;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** The jobs that can be searched for cliffs. Each writes its steps to the trace, and throws if its answer is wrong. */
enum Task {
    ORIENT {
        @Override
        void solve(Csr graph, Job job, Trace trace, Arena result) {
            try (SolverRun run = new SolverRun(graph, job, trace, result)) {
                while (!run.done()) {
                    run.step();
                }
                String fault = LargeShapes.faultIn(graph, run.orientation());
                if (fault != null && graph.edgeCount() > 0) {
                    throw new AssertionError(fault);
                }
            }
        }
    },
    BALANCED {
        @Override
        void solve(Csr graph, Job job, Trace trace, Arena result) {
            String fault = Balanced.faultIn(graph, Balanced.solve(graph, job, trace, result));
            if (fault != null) {
                throw new AssertionError(fault);
            }
        }
    },
    DENSEST {
        @Override
        void solve(Csr graph, Job job, Trace trace, Arena result) {
            DensestSubgraph found = DensestSolver.solve(graph, job, trace, result);
            long[] loads = new long[graph.vertexCount()];
            for (long at = 0; at < found.splits().length(); at += DensestSubgraph.INTS_PER_SPLIT) {
                loads[found.splits().get(at)] -= found.splits().get(at + 2);
                loads[found.splits().get(at + 1)] += found.splits().get(at + 2);
            }
            long capacity = found.density().numerator()
                    * (found.units() / found.density().denominator());
            long inside = 0;
            for (int vertex = 0; vertex < loads.length; vertex++) {
                loads[vertex] += found.tails().count(graph.begin(vertex), graph.end(vertex)) * found.units();
                for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                    inside += found.set().members().bit(vertex)
                            & found.set().members().bit(graph.neighbour(slot));
                }
            }
            if (LongStream.of(loads).anyMatch(load -> load > capacity)
                    || LongStream.of(loads).sum() != graph.edgeCount() * found.units()
                    || inside != 2 * found.set().edges()) {
                throw new AssertionError("the shares do not prove " + found.density());
            }
        }
    },
    /** The densest subgraph with seeded weights from 1 to 1,000. A multigraph has none. */
    WEIGHTED {
        @Override
        void solve(Csr graph, Job job, Trace trace, Arena result) {
            if (graph.isMultigraph()) {
                DENSEST.solve(graph, job, trace, result);
                return;
            }
            try (Job owner = Job.of(1);
                    Arena arena = owner.newArena()) {
                solve(graph, arena.rawLongs(graph.slotCount()), job, trace, result, owner);
            }
        }

        private void solve(Csr graph, LongArray weights, Job job, Trace trace, Arena result, Job checking) {
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                    long edge = (long) Math.min(vertex, graph.neighbour(slot)) << Integer.SIZE
                            | Math.max(vertex, graph.neighbour(slot));
                    weights.set(slot, new SplittableRandom(edge).nextLong(1, 1001));
                }
            }
            Csr weighted = graph.weighted(weights);
            List<DensestSubgraph> found =
                    BlockSolver.solve(weighted, 1, job, trace, new DensityBounds(weighted), result);
            try (AtomicFile file = AtomicFile.temporaryIn(Path.of(System.getProperty("java.io.tmpdir")))) {
                GraphWriter.write(file, weighted, WeightUnit.ONE, new VertexNames.Range(0), checking.workers());
                try (GraphFile stored = GraphFile.open(file.temporaryPath())) {
                    Verifier.checkDensest(
                            stored,
                            new DenseBlocks(found, 0, WeightUnit.ONE),
                            "the shares",
                            Verifier.Method.FINGERPRINT,
                            checking);
                }
            }
        }
    },
    CORES {
        @Override
        void solve(Csr graph, Job job, Trace trace, Arena result) {
            CoreNumbers cores = CoreSolver.solve(graph, job, trace, result);
            BitSet gone = new BitSet();
            for (int place = 0, before = 0; place < graph.vertexCount(); place++) {
                int vertex = cores.order().get(place);
                int number = cores.numbers().get(vertex);
                long later = -graph.loopsAt(vertex);
                for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                    later += gone.get(graph.neighbour(slot)) ? 0 : 1;
                }
                long asHigh = LongStream.range(graph.begin(vertex), graph.end(vertex))
                                .filter(slot -> cores.numbers().get(graph.neighbour(slot)) >= number)
                                .count()
                        - graph.loopsAt(vertex);
                if (number < before || later > number || asHigh < number || gone.get(vertex)) {
                    throw new AssertionError("vertex " + vertex + " has a wrong number or place");
                }
                gone.set(vertex);
                before = number;
            }
        }
    };

    abstract void solve(Csr graph, Job job, Trace trace, Arena result);
}
