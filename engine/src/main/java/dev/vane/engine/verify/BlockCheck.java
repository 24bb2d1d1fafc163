package dev.vane.engine.verify;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DenseBlocks;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import java.util.function.IntPredicate;

/** Checks what {@link DenseBlocks} claim beyond the directions and the counts of each: their weights, that they are apart, and that none is missing. */
final class BlockCheck {
    private static final int GRAIN = 1 << 12;

    private final Csr graph;
    private final Findings findings;
    private final Job job;
    private final BitArray removed;

    BlockCheck(Csr graph, Findings findings, Job job, Arena arena) {
        this.graph = graph;
        this.findings = findings;
        this.job = job;
        removed = arena.bits(graph.vertexCount());
    }

    void checkNext(DensestSubgraph block) {
        BitArray members = block.set().members();
        findings.requireClaim(
                "the weight of the set",
                graph.isWeighted() ? weightAmong(members::get) : block.set().edges(),
                block.weight());
        if (block.weight() == 0 && graph.edgeCount() > 0) {
            throw findings.wrong("a block has no edge");
        }
        try (Arena arena = job.newArena()) {
            new ShareCheck(graph, block, removed, findings, job, arena).run();
        }
        for (long word = 0; word < removed.wordCount(); word++) {
            long common = removed.word(word) & members.word(word) & BitArray.maskOf(word, 0, graph.vertexCount());
            if (common != 0) {
                throw findings.wrong(
                        "vertex " + findings.name((int) (word * Long.SIZE + Long.numberOfTrailingZeros(common)))
                                + " is in two blocks");
            }
            removed.setWord(word, removed.word(word) | members.word(word));
        }
    }

    void requireNoEdgeLeft() {
        if (weightAmong(vertex -> !removed.get(vertex)) > 0) {
            throw findings.wrong("it has fewer blocks than were asked for, although they leave some edges");
        }
    }

    private long weightAmong(IntPredicate isMember) {
        return job.workers().sumRanges(graph.vertexCount(), GRAIN, (worker, from, to) -> {
                    long sum = 0;
                    for (int vertex = (int) from; vertex < to; vertex++) {
                        for (long slot = graph.begin(vertex), end = isMember.test(vertex) ? graph.end(vertex) : slot;
                                slot < end;
                                slot++) {
                            sum += isMember.test(graph.neighbour(slot)) ? graph.weight(slot) : 0;
                        }
                    }
                    return sum;
                })
                / 2;
    }
}
