package dev.vane.converter.generate;

import dev.vane.engine.error.Labels;
import java.util.Locale;

/** The kinds of graph that can be generated. */
public enum Family {
    GRID,
    ROAD,
    RGG,
    URAND,
    KRON,
    SOCIAL,
    HUBS,
    KMER,
    MESH,
    DUAL,
    STENCIL,
    PATH,
    CYCLE,
    CLIQUE_CHAIN,
    DENSE_SPOTS,
    TORUS,
    BIPARTITE,
    NESTED_CORES;

    private static final long GRAPH500_EDGES_PER_VERTEX = 16;
    private static final long SOCIAL_EDGES_PER_VERTEX = 15;

    public static Family named(String name) {
        return Labels.find(values(), name, "family");
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    int minVertices() {
        return switch (this) {
            case BIPARTITE -> 2;
            case CYCLE -> 3;
            case TORUS -> 5;
            default -> 1;
        };
    }

    /** False where the number of vertices decides the number of edges. */
    boolean takesEdgeCount() {
        return switch (this) {
            case RGG, URAND, KRON, SOCIAL, BIPARTITE -> true;
            default -> false;
        };
    }

    long maxEdges(int vertices) {
        return this == BIPARTITE ? (long) vertices * vertices / 4 : vertices * (vertices - 1L) / 2;
    }

    long defaultEdges(int vertices) {
        return switch (this) {
            case RGG -> Geometric.defaultEdges(vertices);
            case URAND, KRON -> GRAPH500_EDGES_PER_VERTEX * vertices;
            case SOCIAL -> SOCIAL_EDGES_PER_VERTEX * vertices;
            default -> maxEdges(vertices);
        };
    }

    RuleGraph graph(int vertices, long edges, Dice dice) {
        return switch (this) {
            case GRID -> Lattices.grid(vertices);
            case ROAD -> Lattices.road(vertices, dice);
            case RGG -> Geometric.graph(vertices, edges, dice);
            case URAND -> Networks.uniform(vertices, edges, dice);
            case KRON -> Kronecker.graph(vertices, edges, dice);
            case SOCIAL -> Networks.social(vertices, edges, dice);
            case HUBS -> Networks.hubs(vertices, dice);
            case KMER -> Networks.kmer(vertices, dice);
            case MESH -> Lattices.mesh(vertices, dice);
            case DUAL -> Lattices.dual(vertices, dice);
            case STENCIL -> Lattices.stencil(vertices);
            case PATH -> WorstCases.path(vertices);
            case CYCLE -> WorstCases.cycle(vertices);
            case CLIQUE_CHAIN -> WorstCases.cliqueChain(vertices);
            case DENSE_SPOTS -> WorstCases.denseSpots(vertices);
            case TORUS -> Lattices.torus(vertices);
            case BIPARTITE -> WorstCases.bipartite(vertices, edges);
            case NESTED_CORES -> WorstCases.nestedCores(vertices, dice);
        };
    }
}
