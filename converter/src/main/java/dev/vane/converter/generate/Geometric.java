package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource.Sink;
import dev.vane.engine.error.JobException;

/**
 * Random points in the unit square, joined when they are closer than a radius.
 *
 * <p>The square is cut into strips about as high as the radius, and those into tiles of about a thousand points. Each
 * tile gets an equal share of the points, so its ids are known and it can be drawn alone. Ids run along the strips.
 */
final class Geometric implements RuleGraph.Rule {
    private static final int POINTS_PER_TILE = 1024;

    /** Bounds the points of a tile, which are on the heap. */
    private static final int MAX_EDGES_PER_VERTEX = 1000;

    private final int vertices;
    private final double radius;
    private final int strips;
    private final int tilesPerStrip;
    private final Dice dice;

    /** Points from left to right, with consecutive ids. */
    private static final class Tile {
        final int firstId;
        final double[] x;
        final double[] y;

        Tile(int firstId, int points) {
            this.firstId = firstId;
            x = new double[points];
            y = new double[points];
        }
    }

    private Geometric(int vertices, long edges, Dice dice) {
        this.vertices = vertices;
        this.dice = dice;
        radius = Math.sqrt(2.0 * edges / (Math.PI * vertices * vertices));
        strips = (int) Math.max(1, Math.min(1 / radius, Math.sqrt(vertices)));
        tilesPerStrip = Math.min(strips, vertices / strips / POINTS_PER_TILE + 1);
    }

    /** The edges that the radius of the DIMACS graphs gives, 0.55 sqrt(ln n / n). */
    static long defaultEdges(int vertices) {
        return (long) (vertices * Math.PI / 2 * 0.55 * 0.55 * StrictMath.log(vertices));
    }

    /** The graph would have {@code edges} edges on average if the square had no border. */
    static RuleGraph graph(int vertices, long edges, Dice dice) {
        if (edges > (long) MAX_EDGES_PER_VERTEX * vertices) {
            throw JobException.usage("rgg has at most " + MAX_EDGES_PER_VERTEX + " edges per vertex, not " + edges
                    + " on " + vertices + "; lower --edges or raise --vertices");
        }
        Geometric rule = new Geometric(vertices, edges, dice);
        long margin = (long) (8 * Math.sqrt((double) edges));
        return new RuleGraph(vertices, rule.tileCount(), edges + margin, rule);
    }

    @Override
    public void apply(long index, Sink sink) {
        int strip = (int) (index / tilesPerStrip);
        int column = (int) (index % tilesPerStrip);
        Tile own = draw(strip, column);
        join(own, own, sink);
        if (column > 0) {
            join(own, draw(strip, column - 1), sink);
        }
        for (int above = Math.max(0, column - 1); strip > 0 && above < Math.min(tilesPerStrip, column + 2); above++) {
            join(own, draw(strip - 1, above), sink);
        }
    }

    /** Joins each point to the near ones with a lower id, in a window that slides over the other tile. */
    private void join(Tile own, Tile other, Sink sink) {
        int windowStart = 0;
        for (int point = 0; point < own.x.length; point++) {
            int end = Math.min(other.x.length, own.firstId + point - other.firstId);
            while (windowStart < end && other.x[windowStart] < own.x[point] - radius) {
                windowStart++;
            }
            for (int near = windowStart; near < end && other.x[near] < own.x[point] + radius; near++) {
                double across = other.x[near] - own.x[point];
                double down = other.y[near] - own.y[point];
                if (across * across + down * down < radius * radius) {
                    sink.edge(own.firstId + point, other.firstId + near);
                }
            }
        }
    }

    /** Exponential gaps, scaled to fill the tile, are sorted uniform points. */
    private Tile draw(int strip, int column) {
        long index = (long) strip * tilesPerStrip + column;
        Tile tile = new Tile(firstId(index), firstId(index + 1) - firstId(index));
        Dice own = dice.fork(index);
        double position = gap(own, -1);
        for (int point = 0; point < tile.x.length; point++) {
            tile.x[point] = position;
            position += gap(own, 2L * point);
        }
        for (int point = 0; point < tile.x.length; point++) {
            tile.x[point] = (column + tile.x[point] / position) / tilesPerStrip;
            tile.y[point] = (strip + own.fraction(2L * point + 1)) / strips;
        }
        return tile;
    }

    /** StrictMath gives the same bits on every machine. */
    private static double gap(Dice dice, long index) {
        return -StrictMath.log(1 - dice.fraction(index));
    }

    private int firstId(long tile) {
        return (int) (tile * vertices / tileCount());
    }

    private long tileCount() {
        return (long) strips * tilesPerStrip;
    }
}
