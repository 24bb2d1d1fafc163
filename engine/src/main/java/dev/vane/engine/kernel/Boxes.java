package dev.vane.engine.kernel;

/**
 * Cuts the vertices into ranges of ids, called <em>boxes</em>, that cost about the same to work on. A thread takes a
 * box at a time and may then change its vertices without atomic operations. Boxes begin at multiples of 64, so that no
 * two share a word of a vertex set, and their number is a power of two.
 */
public final class Boxes {
    private static final int MOST = 1024;

    /** The table from ids to boxes has at most so many entries, so that it stays in the fastest cache. */
    private static final int GRANULES = 1 << 13;

    /** What is kept for so many vertices fits the cache of one core. */
    private static final int CACHED_VERTICES = 1 << 15;

    private final int shift;
    private final char[] byGranule;
    private final int[] firstVertices;

    /** At most {@code limit} of them, and for one thread no more than the cache calls for. */
    Boxes(Workspace space, long limit) {
        int vertices = space.graph.vertexCount();
        int useful = space.job.workers().sharing() == 1 ? vertices / CACHED_VERTICES : vertices / Long.SIZE;
        int count = Integer.highestOneBit((int) Math.max(1, Math.min(limit, Math.min(MOST, useful))));
        int granules = Math.min(GRANULES, 32 * count);
        shift = Math.max(6, Integer.SIZE - Integer.numberOfLeadingZeros((vertices - 1) / granules));
        byGranule = new char[((vertices - 1) >>> shift) + 1];
        firstVertices = new int[count + 1];
        long costPerBox = space.costBelow(vertices) / count + 1;
        int box = 0;
        for (int granule = 0; granule < byGranule.length; granule++) {
            for (long due = space.costBelow(granule << shift) / costPerBox; box < due; ) {
                firstVertices[++box] = granule << shift;
            }
            byGranule[granule] = (char) box;
        }
        while (box < count) {
            firstVertices[++box] = vertices;
        }
    }

    public int count() {
        return firstVertices.length - 1;
    }

    public int of(int vertex) {
        return byGranule[vertex >>> shift];
    }

    /** For {@link #count}, the number of vertices. A box may be empty. */
    public int firstVertex(int box) {
        return firstVertices[box];
    }
}
