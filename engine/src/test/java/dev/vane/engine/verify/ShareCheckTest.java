package dev.vane.engine.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.densest.DensestSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Trace;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.testing.Shapes;
import dev.vane.engine.testing.SmallGraph;
import dev.vane.engine.testing.StoredFiles;
import dev.vane.engine.testing.WithJob;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Changes each number of a proof in turn, and asks the verifier and a plain check on the heap. */
class ShareCheckTest extends WithJob {
    private int rejected;
    private int accepted;

    @Test
    void acceptsAChangedProofOnlyIfItIsStillOne() {
        for (int seed = 0; seed < 12; seed++) {
            Csr graph = Shapes.uniform(9, 8 + 2 * seed, seed).toCsr(arena);
            try (GraphFile file = stored(graph)) {
                DensestSubgraph proof = DensestSolver.solve(graph, job, Trace.silent(job.workers()), arena);
                changeEachBit(file, proof, proof.tails());
                changeEachBit(file, proof, proof.set().members());
                changeEachSplit(file, proof);
                Witness set = proof.set();
                for (int change : new int[] {-1, 1, -(int) proof.density().denominator()}) {
                    compare(
                            file,
                            new DensestSubgraph(
                                    set, Math.max(0, proof.units() + change), proof.tails(), proof.splits()));
                    compare(file, withSet(proof, Math.max(0, set.vertices() + change), set.edges()));
                    compare(file, withSet(proof, set.vertices(), Math.max(0, set.edges() + change)));
                }
            }
        }
        assertThat(rejected).isGreaterThan(1000);
        assertThat(accepted).isPositive();
    }

    @Test
    void rejectsASetThatIsDensestButNotTheLargest() {
        Csr graph = new SmallGraph("two cliques", 8).clique(0, 4).clique(4, 8).toCsr(arena);
        try (GraphFile file = stored(graph)) {
            DensestSubgraph proof = DensestSolver.solve(graph, job, Trace.silent(job.workers()), arena);
            proof.set().members().setWord(0, 0xF);
            assertThatThrownBy(() -> verify(file, withSet(proof, 4, 6))).hasMessageContaining("not the largest");
        }
    }

    private GraphFile stored(Csr graph) {
        return GraphFile.open(StoredFiles.graph(folder.resolve("g.csr"), graph, new VertexNames.Range(0)));
    }

    private static DensestSubgraph withSet(DensestSubgraph proof, long vertices, long edges) {
        return new DensestSubgraph(
                new Witness(proof.set().members(), vertices, edges), proof.units(), proof.tails(), proof.splits());
    }

    private void changeEachBit(GraphFile file, DensestSubgraph proof, BitArray bits) {
        for (long bit = 0; bit < bits.length(); bit++) {
            long word = bits.word(bit >>> 6);
            bits.setWord(bit >>> 6, word ^ 1L << bit);
            compare(file, proof);
            bits.setWord(bit >>> 6, word);
        }
    }

    private void changeEachSplit(GraphFile file, DensestSubgraph proof) {
        for (long index = 0; index < proof.splits().length(); index++) {
            int value = proof.splits().get(index);
            for (int changed : new int[] {value - 1, value + 1, -1, 0, proof.units()}) {
                proof.splits().set(index, changed);
                compare(file, proof);
            }
            proof.splits().set(index, value);
        }
    }

    private void compare(GraphFile file, DensestSubgraph proof) {
        if (isProof(file.graph(), proof)) {
            verify(file, proof);
            accepted++;
        } else {
            assertThatThrownBy(() -> verify(file, proof))
                    .isInstanceOfSatisfying(
                            JobException.class,
                            failure -> assertThat(failure.kind()).isEqualTo(JobException.Kind.WRONG_RESULT));
            rejected++;
        }
    }

    /** Through a file, whose checksums then fit. */
    private void verify(GraphFile graph, DensestSubgraph proof) {
        try (AtomicFile file = new AtomicFile(folder.resolve("g.densest"))) {
            DensestFile.write(file, graph, DenseBlocks.of(proof));
            try (DensestFile stored = DensestFile.open(file.temporaryPath())) {
                Verifier.checkDensest(graph, stored, Verifier.Method.FINGERPRINT, job);
            }
        }
    }

    /** No single change keeps the counts right and makes the set another, so it stays the largest. */
    private static boolean isProof(Csr graph, DensestSubgraph proof) {
        int size = graph.vertexCount();
        long[][] shares = new long[size][size];
        long inside = 0;
        BitArray members = proof.set().members();
        boolean sound = proof.units() > 0;
        for (int vertex = 0; vertex < size; vertex++) {
            for (long slot = graph.begin(vertex); slot < graph.end(vertex); slot++) {
                int other = graph.neighbour(slot);
                shares[vertex][other] = proof.tails().bit(slot) * proof.units();
                sound &= proof.tails().get(slot) != proof.tails().get(graph.slotOf(other, vertex));
                inside += members.bit(vertex) & members.bit(other);
            }
        }
        for (long at = 0, last = -1; sound && at < proof.splits().length(); at += 3) {
            int tail = proof.splits().get(at);
            int head = proof.splits().get(at + 1);
            int given = proof.splits().get(at + 2);
            sound = Math.min(tail, head) >= 0
                    && Math.max(tail, head) < size
                    && shares[tail][head] == proof.units()
                    && given > 0
                    && given < proof.units()
                    && (long) tail * size + head > last;
            if (sound) {
                shares[tail][head] -= given;
                shares[head][tail] += given;
                last = (long) tail * size + head;
            }
        }
        long vertices = members.count(0, size);
        long most = Arrays.stream(shares)
                .mapToLong(row -> Arrays.stream(row).sum())
                .max()
                .orElseThrow();
        return sound
                && vertices == proof.set().vertices()
                && inside / 2 == proof.set().edges()
                && most * vertices <= inside / 2 * proof.units();
    }
}
