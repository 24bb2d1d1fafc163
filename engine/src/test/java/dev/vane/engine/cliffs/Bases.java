package dev.vane.engine.cliffs;

import static dev.vane.engine.cliffs.Composition.oneOf;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The graphs from which compositions start. */
final class Bases {
    private Bases() {}

    static Composition draw(SplittableRandom random, Map<String, Sketch> samples) {
        return switch (random.nextInt(samples.isEmpty() ? 8 : 10)) {
            case 0 -> uniform(oneOf(random, 1, 2, 4, 16, 60), random.nextBoolean());
            case 1, 2 -> mesh(oneOf(random, 2, 2, 3), random.nextBoolean(), random.nextBoolean());
            case 3 -> path(oneOf(random, 1, 1, 2, 5, 40), random.nextBoolean());
            case 4 -> cliques(oneOf(random, 4, 12, 80, 0), random.nextBoolean());
            case 5 -> threshold(random.nextBoolean());
            case 6 -> stars(oneOf(random, 1, 3, 50));
            case 7 -> heavyTailed(oneOf(random, 2, 8, 30), oneOf(random, 2, 3, 5), random.nextBoolean());
            default -> sample(List.copyOf(samples.entrySet()).get(random.nextInt(samples.size())));
        };
    }

    private static Composition uniform(int density, boolean regular) {
        return new Composition((regular ? "regular " : "random ") + density, (edges, random) -> {
            Sketch graph = new Sketch(edges / density + 2L);
            for (int round = 0; round < density; round++) {
                int[] partners = Operations.permutation(graph.vertices, random);
                for (int partner = 0; partner < graph.vertices; partner++) {
                    graph.edge(
                            regular ? partner : random.nextInt(graph.vertices),
                            regular ? partners[partner] : random.nextInt(graph.vertices));
                }
            }
            return graph;
        });
    }

    /** A lattice; with {@code diagonals}, each cell of its first two axes has a random one. */
    private static Composition mesh(int axes, boolean diagonals, boolean wraps) {
        String name = (wraps ? "torus " : "mesh ") + axes + (diagonals ? "d of triangles" : "d");
        return new Composition(name, (edges, random) -> {
            int side = 2 + (int) Math.pow((double) edges / (diagonals ? axes + 1 : axes), 1.0 / axes);
            Sketch graph = new Sketch((long) Math.pow(side, axes));
            for (int vertex = 0; vertex < graph.vertices; vertex++) {
                for (int stride = 1; stride < graph.vertices; stride *= side) {
                    if (wraps || step(vertex, stride, side) > vertex) {
                        graph.edge(vertex, step(vertex, stride, side));
                    }
                }
                int right = step(vertex, 1, side);
                int below = step(vertex, side, side);
                if (diagonals && (wraps || Math.min(right, below) > vertex)) {
                    boolean falling = random.nextBoolean();
                    graph.edge(falling ? vertex : right, falling ? step(right, side, side) : below);
                }
            }
            return graph;
        });
    }

    private static int step(int vertex, int stride, int side) {
        return vertex / stride % side == side - 1 ? vertex - (side - 1) * stride : vertex + stride;
    }

    /** Each vertex is joined to so many that follow it. */
    private static Composition path(int reach, boolean closed) {
        return new Composition((closed ? "cycle " : "path ") + reach, (edges, random) -> {
            Sketch graph = new Sketch(edges / reach + 2L);
            for (int vertex = 0; vertex < graph.vertices; vertex++) {
                for (int next = vertex + 1; next <= vertex + reach && (closed || next < graph.vertices); next++) {
                    graph.edge(vertex, next % graph.vertices);
                }
            }
            return graph;
        });
    }

    /** The size 0 stands for a single clique. Those that overlap have random members and sizes. */
    private static Composition cliques(int size, boolean overlap) {
        String name = size == 0 ? "clique" : (overlap ? "overlapping cliques " : "cliques ") + size;
        return new Composition(name, (edges, random) -> {
            int most = size == 0 ? (int) Math.sqrt(2.0 * edges) : size;
            boolean scattered = overlap && size > 0;
            int count = Math.max(1, 2 * edges / (most * (most - 1)));
            Sketch graph = new Sketch((long) count * most / (scattered ? 2 : 1));
            for (int clique = 0; clique < count; clique++) {
                int[] members = new int[scattered ? 2 + random.nextInt(most * 8 / 5) : most];
                for (int member = 0; member < members.length; member++) {
                    members[member] = scattered ? random.nextInt(graph.vertices) : clique * most + member;
                    for (int other = 0; other < member; other++) {
                        graph.edge(members[other], members[member]);
                    }
                }
            }
            return graph;
        });
    }

    /** Each vertex is joined to all before it or to none; or else to those whose ids make a large sum with its own. */
    private static Composition threshold(boolean nested) {
        return new Composition(nested ? "nested" : "threshold", (edges, random) -> {
            Sketch graph = new Sketch((long) (2 * Math.sqrt(edges)));
            for (int vertex = 0; vertex < graph.vertices; vertex++) {
                int first = nested ? graph.vertices - vertex : random.nextBoolean() ? 0 : vertex;
                for (int other = first; other < vertex; other++) {
                    graph.edge(other, vertex);
                }
            }
            return graph;
        });
    }

    /** Every other vertex is joined to all hubs. */
    private static Composition stars(int hubs) {
        return new Composition("stars " + hubs, (edges, random) -> {
            Sketch graph = new Sketch(hubs + edges / hubs + 1L);
            for (int edge = 0; edge < edges; edge++) {
                graph.edge(edge % hubs, hubs + edge / hubs);
            }
            return graph;
        });
    }

    private static Composition heavyTailed(int density, int skew, boolean twoSided) {
        return new Composition((twoSided ? "ratings " : "heavy-tailed ") + density + " " + skew, (edges, random) -> {
            int count = edges / density + 20;
            int items = twoSided ? count / 20 : 0;
            Sketch graph = new Sketch((long) count + items);
            for (int edge = 0; edge < edges; edge++) {
                double popular = Math.pow(random.nextDouble(), skew);
                graph.edge((int) (count * Math.pow(random.nextDouble(), 2)), (int)
                        (twoSided ? count + items * popular : count * popular));
            }
            return graph;
        });
    }

    /** A lift of the graph, or for a smaller size the part among its first vertices. */
    private static Composition sample(Map.Entry<String, Sketch> sample) {
        Sketch whole = sample.getValue();
        return new Composition(sample.getKey(), (edges, random) -> {
            if (edges >= whole.edges()) {
                return Operations.lifted(whole, Math.round((float) edges / (float) whole.edges()), random);
            }
            IntStream.Builder higherEnds = IntStream.builder();
            whole.forEach((first, second) -> higherEnds.add(Math.max(first, second)));
            Sketch part = new Sketch(higherEnds.build().sorted().toArray()[edges] + 1L);
            whole.forEach((first, second) -> {
                if (Math.max(first, second) < part.vertices) {
                    part.edge(first, second);
                }
            });
            return part;
        });
    }
}
