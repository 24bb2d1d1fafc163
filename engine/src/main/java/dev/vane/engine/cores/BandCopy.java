package dev.vane.engine.cores;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.kernel.SlotPieces;
import dev.vane.engine.kernel.Workspace;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import org.jspecify.annotations.Nullable;

/**
 * Copies the edges within a band to memory, in one pass over its lists. The vertices keep their ids. The threads filter a
 * few pieces of the file into the free end of the copy, and the gaps between these are then closed.
 */
final class BandCopy {
    private static final int PIECES_PER_THREAD = 64;

    private final Workspace space;
    private final BitArray band;
    private final BitArray unfinished;
    private final IntArray degrees;
    private final Arena arena;
    private final LongArray offsets;

    /** Each vertex of the band gets in {@code degrees} its number of neighbours that are in the band or finished. */
    BandCopy(Workspace space, BitArray band, BitArray unfinished, IntArray degrees, Arena arena) {
        this.space = space;
        this.band = band;
        this.unfinished = unfinished;
        this.degrees = degrees;
        this.arena = arena;
        offsets = arena.longs(space.graph.vertexCount() + 1L);
    }

    /** Null if it needs room for more slots. */
    @Nullable
    Csr make(long room) {
        SlotPieces pieces = space.pieces;
        IntArray lists = arena.rawInts(Math.min(room, space.graph.slotCount() + pieces.size()));
        space.sumWords((worker, first, count) -> {
            degrees.setAt(first, band.word(first >>> 6), 0);
            return 0;
        });
        space.job.progress().phase("copying a band", pieces.count());
        long used = 0;
        for (long first = 0, count; first < pieces.count(); first += count) {
            long most = Math.min(pieces.count() - first, (long) PIECES_PER_THREAD * space.job.threads());
            count = Math.min(most, (lists.length() - used) / pieces.size());
            if (count == 0) {
                return null;
            }
            used += copyPieces(first, (int) count, lists.slice(used, count * pieces.size()));
        }
        offsets.accumulate(0, space.graph.vertexCount());
        return new Csr(offsets, arena.resize(lists, used * Integer.BYTES).ints(0, used), space.graph.kind(), null);
    }

    /** Returns the number of slots that it has put at the start of the target. */
    private long copyPieces(long first, int count, IntArray target) {
        SlotPieces pieces = space.pieces;
        int[] lengths = new int[count];
        pieces.forSome(first, first + count, (worker, piece) -> {
            long begin = (piece - first) * pieces.size();
            long end =
                    pieces.visitLists(piece, band, begin, (vertex, from, to, at) -> copy(vertex, from, to, target, at));
            lengths[(int) (piece - first)] = (int) (end - begin);
            return pieces.end(piece) - pieces.begin(piece);
        });
        long used = 0;
        for (int index = 0; index < count; used += lengths[index++]) {
            target.copyTo(index * pieces.size(), target, used, lengths[index]);
        }
        return used;
    }

    /** A long list may be shared with other threads. An id of a damaged file is only clamped, which is faster. */
    private long copy(int vertex, long from, long to, IntArray target, long begin) {
        IntArray neighbours = space.graph.neighbours();
        int last = space.graph.vertexCount() - 1;
        long end = begin;
        long finished = to - from;
        for (long slot = from; slot != to; slot++) {
            int neighbour = Math.min(neighbours.get(slot) & Integer.MAX_VALUE, last);
            target.set(end, neighbour);
            end += band.bit(neighbour);
            finished -= unfinished.bit(neighbour);
        }
        offsets.getAndAdd(vertex + 1L, end - begin);
        degrees.getAndAdd(vertex, (int) (end - begin + finished));
        return end;
    }
}
