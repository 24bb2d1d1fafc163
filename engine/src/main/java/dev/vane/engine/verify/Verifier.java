package dev.vane.engine.verify;

import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Layers;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.Witness;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.statistics.LayerCounts;
import dev.vane.engine.statistics.OutDegreeCounts;
import dev.vane.engine.store.DensestFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.ResultFile;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Checks a graph, and an orientation of it, by recounting everything. Nothing is sampled.
 *
 * <p>If all lists ascend strictly, half of the slots name a higher vertex, and each of those is named back by that
 * vertex, then the slots pair up into the edges of a simple graph. An orientation marks exactly one slot of each pair.
 *
 * <p>In a multigraph, the two runs of a pair of vertices must be equally long, and have as many set bits as one has slots.
 * Half of the slots of a vertex's loops are marked.
 *
 * <p>The {@link Fingerprint} tests that in one sweep. {@link EdgeCheck} looks each partner up, which leaves nothing to
 * chance and finds the edge at fault.
 */
public final class Verifier {
    private static final int VERTEX_GRAIN = 1 << 16;

    public enum Method {
        FINGERPRINT,
        EXHAUSTIVE
    }

    private final Method method;
    private final Csr graph;
    private final Csr weighted;
    private final Findings findings;
    private final Job job;

    Verifier(GraphFile file, String source, Method method, Job job) {
        this.method = method;
        this.graph = file.graph();
        weighted = file.graph(true);
        this.findings = new Findings(file.path().toString(), graph.isMultigraph(), file.names(), source);
        this.job = job;
    }

    /** Checks that the file is intact and holds an undirected graph of the kind that it claims. */
    public static void checkGraph(GraphFile graph, Method method, Job job) {
        graph.check(job);
        new Verifier(graph, "", method, job).checkEdges(null, null);
    }

    /** Checks both files and every claim of the result. True claims may still leave a gap between the bounds. */
    public static void checkResult(GraphFile graph, ResultFile result, Method method, Job job) {
        result.requireGraph(graph);
        result.check(job);
        graph.check(job);
        Verifier verifier = new Verifier(graph, result.path().toString(), method, job);
        verifier.checkClaims(result.orientation());
        result.outDegreeCounts().ifPresent(counts -> verifier.checkCounts(result.orientation(), counts));
    }

    /**
     * Checks a graph that has passed {@link GraphFile#check}, and that {@code tails} gives each edge one direction.
     *
     * @param source where the directions came from, for messages
     * @return the largest out-degree
     */
    public static int checkDirections(GraphFile graph, BitArray tails, String source, Method method, Job job) {
        Verifier verifier = new Verifier(graph, source, method, job);
        verifier.checkEdges(tails, null);
        return verifier.maxOutDegree(tails);
    }

    /** As {@link #checkDirections}, and checks every claim of an orientation in memory. */
    public static void checkOrientation(GraphFile graph, Solution claimed, String source, Method method, Job job) {
        new Verifier(graph, source, method, job).checkClaims(claimed);
    }

    /** Checks both files, that no set is denser than the one claimed, and that no larger one is as dense. */
    public static void checkDensest(GraphFile graph, DensestFile result, Method method, Job job) {
        result.requireGraph(graph);
        result.check(job);
        graph.check(job);
        checkDensest(graph, result.blocks(), result.path().toString(), method, job);
    }

    /** The same in memory, for a graph that has passed {@link GraphFile#check}. */
    public static void checkDensest(GraphFile graph, DenseBlocks claimed, String source, Method method, Job job) {
        Verifier verifier = new Verifier(graph, source, method, job);
        if (claimed.unit() != null && !claimed.unit().equals(graph.weightUnit())) {
            throw verifier.findings.wrong("its unit of weight is not that of the graph");
        }
        Csr lists = graph.graph(claimed.unit() != null);
        job.memory().require(ShareCheck.bytesFor(lists));
        try (Arena arena = job.newArena()) {
            BlockCheck blocks = new BlockCheck(lists, verifier.findings, job, arena);
            for (DensestSubgraph block : claimed.all()) {
                verifier.checkClaims(block.tails(), block.set());
                blocks.checkNext(block);
            }
            if (claimed.all().size() < claimed.asked()) {
                blocks.requireNoEdgeLeft();
            }
        }
    }

    /** Checks a graph that has passed {@link GraphFile#check}, its core numbers, and that their order is a degeneracy order. */
    public static void checkCores(GraphFile graph, CoreNumbers claimed, String source, Method method, Job job) {
        Verifier verifier = new Verifier(graph, source, method, job);
        verifier.checkEdges(null, null);
        try (Arena arena = job.newArena()) {
            new CoreCheck(graph.graph(claimed.levels() != null), claimed, verifier.findings, job, arena).run();
        }
    }

    private void checkClaims(Solution claimed) {
        Layers layers = claimed.layers();
        if (layers != null) {
            job.memory()
                    .require(Math.max(
                            LayerCheck.bytesFor(graph),
                            LayerCounts.bytesFor(
                                    graph.vertexCount(),
                                    graph.edgeCount(),
                                    Math.min(graph.edgeCount(), claimed.maxOutDegree()))));
        }
        checkClaims(claimed.tails(), claimed.witness());
        findings.requireClaim("the largest out-degree", maxOutDegree(claimed.tails()), claimed.maxOutDegree());
        if (layers != null) {
            checkLayers(claimed, layers);
        }
    }

    private void checkLayers(Solution orientation, Layers claimed) {
        findings.requireClaim(
                "the number of vertices", graph.vertexCount(), claimed.numbers().length());
        try (Arena arena = job.newArena()) {
            new LayerCheck(graph, orientation.tails(), claimed.numbers(), findings, job, arena).run();
        }
        try (Arena arena = job.newArena()) {
            LongArray found = LayerCounts.of(
                    graph, orientation.tails(), claimed.numbers(), orientation.maxOutDegree(), job, arena);
            findings.requireClaim(
                    "the length of the table of layers",
                    found.length(),
                    claimed.table().length());
            for (long at = 0; at < found.length(); at++) {
                findings.requireClaim(
                        "entry " + at + " of the table of layers",
                        found.get(at),
                        claimed.table().get(at));
            }
        }
    }

    private void checkClaims(BitArray tails, Witness witness) {
        findings.requireClaim("the number of slots", graph.slotCount(), tails.length());
        findings.requireClaim(
                "the number of vertices", graph.vertexCount(), witness.members().length());
        long inside = checkEdges(tails, witness.members());
        long members = witness.members().count(0, graph.vertexCount());
        findings.requireClaim("the number of vertices in the witness", members, witness.vertices());
        findings.requireClaim("the number of edges in the witness", inside, witness.edges());
        if (members == 0 && graph.edgeCount() > 0) {
            throw findings.wrong("the witness is empty, although the graph has edges");
        }
    }

    void checkCounts(Solution orientation, LongArray claimed) {
        try (Arena arena = job.newArena()) {
            LongArray found = OutDegreeCounts.of(graph, orientation, job, arena);
            findings.requireClaim("the length of the out-degree histogram", found.length(), claimed.length());
            for (long degree = 0; degree < found.length(); degree++) {
                String what = "the number of vertices of out-degree " + degree;
                findings.requireClaim(what, found.get(degree), claimed.get(degree));
            }
        }
    }

    /** Returns the number of edges among the members. */
    private long checkEdges(@Nullable BitArray tails, @Nullable BitArray members) {
        if (method == Method.EXHAUSTIVE) {
            return lookUpEdges(tails, members);
        }
        OptionalLong inside = new Fingerprint(weighted, tails, members).run(job);
        if (inside.isEmpty()) {
            lookUpEdges(tails, members);
        }
        return inside.orElseThrow(() -> new IllegalStateException("the fingerprint differs, but no edge is at fault"));
    }

    private long lookUpEdges(@Nullable BitArray tails, @Nullable BitArray members) {
        try (Arena arena = job.newArena()) {
            EdgeCheck edges = new EdgeCheck(graph, tails, members, findings, job, arena);
            long unpaired = graph.slotCount() - 2 * edges.run();
            if (unpaired != 0) {
                throw findings.malformed(unpaired + " neighbours do not list their vertex in turn");
            }
            if (weighted.isWeighted()) {
                job.workers()
                        .forRanges(
                                graph.vertexCount(),
                                VERTEX_GRAIN,
                                (worker, from, to) -> lookUpWeights((int) from, (int) to));
            }
            return edges.inside();
        }
    }

    private void lookUpWeights(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            for (long slot = Copies.of(graph, vertex, vertex).to(); slot < graph.end(vertex); slot++) {
                int other = graph.neighbour(slot);
                if (weighted.weight(slot)
                        != weighted.weight(Copies.of(graph, other, vertex).from())) {
                    throw findings.malformed(findings.name(vertex) + " and " + findings.name(other)
                            + " give their edge different weights");
                }
            }
        }
    }

    private int maxOutDegree(BitArray tails) {
        AtomicLong largest = new AtomicLong();
        job.workers().forRanges(graph.vertexCount(), VERTEX_GRAIN, (worker, from, to) -> {
            long local = 0;
            for (int vertex = (int) from; vertex < to; vertex++) {
                local = Math.max(local, tails.count(graph.begin(vertex), graph.end(vertex)));
            }
            largest.accumulateAndGet(local, Math::max);
        });
        return (int) largest.get();
    }
}
