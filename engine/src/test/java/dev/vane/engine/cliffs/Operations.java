package dev.vane.engine.cliffs;

import static dev.vane.engine.cliffs.Composition.oneOf;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Ways to make one kind of graph from others. */
final class Operations {
    /** A power joins a vertex's neighbours only to so many that follow in its list, or a hub would make a clique. */
    private static final int POWER_REACH = 3;

    private Operations() {}

    static Composition draw(Composition inner, Supplier<Composition> another, SplittableRandom random) {
        return switch (random.nextInt(11)) {
            case 0, 1 -> shuffle(inner);
            case 2 -> sortByDegree(inner, random.nextBoolean());
            case 3 -> subdivide(inner, oneOf(random, 1, 3, 40));
            case 4 -> power(inner);
            case 5 -> product(inner, oneOf(random, 2, 5, 30), random.nextBoolean());
            case 6 -> lift(inner, oneOf(random, 2, 8, 100));
            case 7 -> join(inner, another.get(), oneOf(random, 2, 50, 90), oneOf(random, 0, 1, 100));
            case 8 -> thinOut(inner, oneOf(random, 50, 90, 99));
            default -> tighten(inner, oneOf(random, 0, 1, 100));
        };
    }

    private static Composition named(String operation, Composition inner, Composition.Maker maker) {
        return new Composition(inner.name() + " > " + operation, maker);
    }

    static int[] permutation(int count, SplittableRandom random) {
        int[] names = new int[count];
        for (int index = 0; index < count; index++) {
            int other = random.nextInt(index + 1);
            names[index] = names[other];
            names[other] = index;
        }
        return names;
    }

    private static Composition shuffle(Composition inner) {
        return named("shuffle", inner, (edges, random) -> {
            Sketch graph = inner.make(edges, random);
            int[] names = permutation(graph.vertices, random);
            return graph.renamed(vertex -> names[vertex]);
        });
    }

    private static Composition sortByDegree(Composition inner, boolean rising) {
        return named(rising ? "degrees rising" : "degrees falling", inner, (edges, random) -> {
            Sketch graph = inner.make(edges, random);
            Sketch.Lists lists = graph.lists();
            long[] order = IntStream.range(0, graph.vertices)
                    .mapToLong(vertex -> ((rising ? 1L : -1L) * lists.degree(vertex)) << Integer.SIZE | vertex)
                    .toArray();
            Arrays.sort(order);
            int[] names = new int[graph.vertices];
            for (int place = 0; place < order.length; place++) {
                names[(int) order[place]] = place;
            }
            return graph.renamed(vertex -> names[vertex]);
        });
    }

    private static Composition subdivide(Composition inner, int stops) {
        return named("subdivide " + stops, inner, (edges, random) -> {
            Sketch graph = inner.make(edges / (stops + 1.0), random);
            Sketch result = new Sketch(graph.vertices + (long) stops * graph.edges());
            int[] next = {graph.vertices};
            graph.forEach((first, second) -> {
                for (int stop = 0; stop < stops; stop++) {
                    result.edge(stop == 0 ? first : next[0] - 1, next[0]++);
                }
                result.edge(next[0] - 1, second);
            });
            return result;
        });
    }

    private static Composition power(Composition inner) {
        return named("power", inner, (edges, random) -> {
            Sketch graph = inner.make(edges / (POWER_REACH + 1.0), random);
            Sketch.Lists lists = graph.lists();
            for (int vertex = 0; vertex < graph.vertices; vertex++) {
                int end = lists.offsets()[vertex + 1];
                for (int slot = lists.offsets()[vertex]; slot < end; slot++) {
                    for (int other = slot + 1; other < Math.min(end, slot + 1 + POWER_REACH); other++) {
                        graph.edge(lists.neighbours()[slot], lists.neighbours()[other]);
                    }
                }
            }
            return graph;
        });
    }

    /** The Cartesian product with a path, numbered layer by layer or with the copies of a vertex together. */
    private static Composition product(Composition inner, int layers, boolean byLayer) {
        return named("product " + layers + (byLayer ? " by layer" : ""), inner, (edges, random) -> {
            Sketch graph = inner.make(edges / (1.3 * layers), random);
            Sketch result = new Sketch((long) graph.vertices * layers);
            int across = byLayer ? graph.vertices : 1;
            int along = byLayer ? 1 : layers;
            for (int layer = 0; layer < layers; layer++) {
                int shift = layer * across;
                graph.forEach((first, second) -> result.edge(first * along + shift, second * along + shift));
                for (int vertex = 0; layer > 0 && vertex < graph.vertices; vertex++) {
                    result.edge(vertex * along + shift - across, vertex * along + shift);
                }
            }
            return result;
        });
    }

    private static Composition lift(Composition inner, int copies) {
        return named(
                "lift " + copies,
                inner,
                (edges, random) -> lifted(inner.make((double) edges / copies, random), copies, random));
    }

    /** Each edge joins the copies of its ends by a random rotation. */
    static Sketch lifted(Sketch graph, int copies, SplittableRandom random) {
        Sketch result = new Sketch((long) graph.vertices * copies);
        graph.forEach((first, second) -> {
            int turn = random.nextInt(copies);
            for (int copy = 0; copy < copies; copy++) {
                result.edge(first * copies + copy, second * copies + (copy + turn) % copies);
            }
        });
        return result;
    }

    /** The first has so many percent of the edges, and there are so many bridges for a thousand edges. */
    private static Composition join(Composition inner, Composition other, int percent, int bridges) {
        return named("join " + percent + "% by " + bridges + " (" + other.name() + ")", inner, (edges, random) -> {
            Sketch low = inner.make(edges * (percent / 100.0), random);
            Sketch high = other.make(edges * (1 - percent / 100.0), random);
            Sketch result = new Sketch((long) low.vertices + high.vertices);
            low.forEach(result::edge);
            high.forEach((first, second) -> result.edge(low.vertices + first, low.vertices + second));
            for (long bridge = 0; bridge <= (long) edges * bridges / 1000; bridge++) {
                result.edge(random.nextInt(low.vertices), low.vertices + random.nextInt(high.vertices));
            }
            return result;
        });
    }

    private static Composition thinOut(Composition inner, int percent) {
        return named("keep " + percent + "%", inner, (edges, random) -> {
            Sketch graph = inner.make(edges * 100.0 / percent, random);
            return withEdges(graph, (long) graph.edges() * percent / 100, random);
        });
    }

    /** Brings the density to just below the nearest whole number, with so many free places for 10,000 vertices. */
    private static Composition tighten(Composition inner, int room) {
        return named("tighten " + room, inner, (edges, random) -> {
            Sketch graph = inner.make(edges, random);
            double density = graph.lists().offsets()[graph.vertices] / 2.0 / graph.vertices;
            long places = Math.max(1, Math.round(density)) * graph.vertices;
            return withEdges(graph, places - 1 - (long) graph.vertices * room / 10_000, random);
        });
    }

    /** Drops edges at random, or adds some between vertices that are two steps apart. */
    private static Sketch withEdges(Sketch graph, long wanted, SplittableRandom random) {
        Sketch.Lists lists = graph.lists();
        Sketch result = new Sketch(graph.vertices);
        int left = lists.offsets()[graph.vertices] / 2;
        for (int vertex = 0; vertex < graph.vertices; vertex++) {
            for (int slot = lists.offsets()[vertex]; slot < lists.offsets()[vertex + 1]; slot++) {
                if (lists.neighbours()[slot] > vertex && random.nextInt(left--) < wanted - result.edges()) {
                    result.edge(vertex, lists.neighbours()[slot]);
                }
            }
        }
        for (long tries = 0; result.edges() < wanted && tries < 4 * wanted; tries++) {
            int start = random.nextInt(graph.vertices);
            int end = anyNeighbour(lists, anyNeighbour(lists, start, random), random);
            if (Arrays.binarySearch(lists.neighbours(), lists.offsets()[start], lists.offsets()[start + 1], end) < 0) {
                result.edge(start, end);
            }
        }
        return result;
    }

    private static int anyNeighbour(Sketch.Lists lists, int vertex, SplittableRandom random) {
        return lists.degree(vertex) == 0
                ? vertex
                : lists.neighbours()[lists.offsets()[vertex] + random.nextInt(lists.degree(vertex))];
    }
}
