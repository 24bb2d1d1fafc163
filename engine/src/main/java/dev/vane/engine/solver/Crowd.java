package dev.vane.engine.solver;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.ByteArray;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Vertices among which excess seems to be stuck; at first all that have no room. The edges inside a set are its loads
 * less the out-edges that leave it, so a crowd with more excess than exits is a witness for a higher bound.
 */
final class Crowd {
    private static final int MAX_SWEEPS = 6;

    final BitArray members;
    private final Flow flow;
    private final Csr graph;
    private final Job job;

    Crowd(Flow flow, Job job, Arena arena) {
        this.flow = flow;
        this.job = job;
        graph = flow.graph;
        members = arena.rawBits(graph.vertexCount());
        flow.selectFull(members);
    }

    /** Makes the vertices from this height on the members. */
    void select(ByteArray heights, int leastHeight) {
        job.workers().forRanges(graph.vertexCount(), flow.vertexGrain(), (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                long bits = 0;
                for (long vertex = Math.min(to, first + Long.SIZE) - 1; vertex >= first; vertex--) {
                    bits += bits + ((leastHeight - 1 - heights.getUnsigned(vertex)) >>> 31);
                }
                members.setWord(first >>> 6, bits);
            }
        });
    }

    /** Takes in the full vertices that the members point at, in sweeps, until only exits to room are left. */
    boolean raiseBound() {
        long excess = flow.excess();
        try (Arena arena = job.newArena()) {
            BitArray full = arena.rawBits(graph.vertexCount());
            flow.selectFull(full);
            for (long word = 0; word < members.wordCount(); word++) {
                members.setWord(word, members.word(word) & full.word(word));
            }
            Growth growth = new Growth(full, arena.bits(graph.vertexCount()), excess);
            for (int sweep = 0; sweep < MAX_SWEEPS && growth.exits.get() < excess; sweep++) {
                growth.sweep();
                long size = members.count(0, members.length());
                if (growth.exits.get() < excess && growth.scanned.count(0, members.length()) == size) {
                    return flow.bound.offer(size, growth.loads.get() - growth.exits.get(), members::copyTo);
                }
            }
        }
        return false;
    }

    /** Scans each member once, and gives up as soon as the exits could take all excess. */
    private final class Growth {
        final BitArray scanned;
        final AtomicLong exits = new AtomicLong();
        final AtomicLong loads = new AtomicLong();
        private final BitArray full;
        private final long excess;

        Growth(BitArray full, BitArray scanned, long excess) {
            this.full = full;
            this.scanned = scanned;
            this.excess = excess;
        }

        void sweep() {
            flow.sweep("looking for a dense part", (worker, from, to) -> {
                boolean found = true;
                while (found && exits.get() < excess) {
                    found = scanNewMembers(from, to);
                }
            });
        }

        private boolean scanNewMembers(long from, long to) {
            long foundLoads = 0;
            long foundExits = 0;
            for (long word = from >>> 6; word << 6 < to; word++) {
                long fresh = members.word(word) & ~scanned.word(word);
                scanned.setWord(word, scanned.word(word) | fresh);
                for (long bits = fresh; bits != 0; bits &= bits - 1) {
                    int vertex = (int) (word << 6) + Long.numberOfTrailingZeros(bits);
                    foundLoads += flow.loads.get(vertex);
                    foundExits += scan(vertex);
                }
            }
            loads.addAndGet(foundLoads);
            exits.addAndGet(foundExits);
            return foundLoads > 0;
        }

        /** Returns the number of out-edges to vertices with room. */
        private int scan(int vertex) {
            int count = 0;
            long end = graph.end(vertex);
            for (long first = graph.begin(vertex); first < end; first += BitArray.WINDOW) {
                for (long bits = flow.tails.window(first, end); bits != 0; bits &= bits - 1) {
                    int head = graph.neighbour(first + Long.numberOfTrailingZeros(bits));
                    if (!members.get(head)) {
                        if (full.get(head)) {
                            members.setAtomically(head);
                        } else {
                            count++;
                        }
                    }
                }
            }
            return count;
        }
    }
}
