package dev.vane.converter.generate;

import dev.vane.converter.build.EdgeSource.Sink;

/** Random graphs without a geometry. Each is built on ranks, the densest part first, and then given scattered ids. */
final class Networks {
    private static final int MIN_COMMUNITY = 256;
    private static final int COMMUNITY_PER_DENSITY = 16;

    private static final double GIANT_HUB_SHARE = 0.92;
    private static final double SECOND_HUB_CHANCE = 0.05;
    private static final int VERTICES_PER_LONE_PAIR = 42;
    private static final int VERTICES_PER_SMALL_HUB = 100;
    private static final int HUB_CORE_DRAWS = 49;

    private static final double CHAIN_BREAK_CHANCE = 0.02;
    private static final double BRANCH_CHANCE = 0.08;
    private static final int MAX_REPEAT_VERTICES = 1024;
    private static final int REPEAT_DRAWS = 8;

    private Networks() {}

    /** Both ends of each edge are uniform. One roll is enough for the two. */
    static RuleGraph uniform(int vertices, long edges, Dice dice) {
        return RuleGraph.perEdge(vertices, edges, (draw, sink) -> {
            long bits = dice.roll(draw);
            sink.edge(Dice.scale(bits, vertices), Dice.scale(bits * vertices, vertices));
        });
    }

    /**
     * Members grow less active with their rank. Half of their edges stay in their community, a block of consecutive
     * ids, and half go to popular members anywhere.
     */
    static RuleGraph social(int vertices, long edges, Dice dice) {
        int size = (int) Math.min(vertices, Math.max(MIN_COMMUNITY, COMMUNITY_PER_DENSITY * edges / vertices));
        int wholeCommunities = vertices / size;
        Permutation places = new Permutation(wholeCommunities, dice.fork(-1));
        RuleGraph byRank = RuleGraph.perEdge(vertices, edges, (draw, sink) -> {
            int member = Math.min(dice.below(3 * draw, vertices), dice.below(3 * draw + 1, vertices));
            if (draw % 2 == 0) {
                int first = member - member % size;
                sink.edge(member, first + dice.below(3 * draw + 2, Math.min(size, vertices - first)));
            } else {
                sink.edge(member, dice.popularBelow(3 * draw + 2, vertices));
            }
        });
        return byRank.renamed(
                rank -> rank / size < wholeCommunities ? places.apply(rank / size) * size + rank % size : rank);
    }

    /** Internet traffic: one giant star, smaller stars, many lone pairs, and a core among the hubs. */
    static RuleGraph hubs(int vertices, Dice dice) {
        int core = (int) Math.sqrt(vertices);
        int hubs = Math.max(core, vertices / VERTICES_PER_SMALL_HUB);
        int firstLone = vertices - vertices / VERTICES_PER_LONE_PAIR * 2;
        double edgesPerVertex = 1 + SECOND_HUB_CHANCE + (double) HUB_CORE_DRAWS * core / vertices;
        RuleGraph byRank = RuleGraph.perVertex(vertices, edgesPerVertex, (vertex, sink) -> {
            Dice own = dice.fork(vertex);
            if (vertex < core) {
                for (int draw = 0; draw < HUB_CORE_DRAWS; draw++) {
                    sink.edge(own.popularBelow(2L * draw, core), own.below(2L * draw + 1, core));
                }
            } else if (vertex < firstLone) {
                linkToHubs(vertex, hubs, own, sink);
            } else if ((vertex - firstLone) % 2 == 1) {
                sink.edge(vertex, vertex - 1);
            }
        });
        return byRank.shuffled(dice.fork(-1));
    }

    private static void linkToHubs(int host, int hubs, Dice own, Sink sink) {
        sink.edge(host, own.fraction(0) < GIANT_HUB_SHARE ? 0 : own.popularBelow(1, hubs));
        if (own.fraction(2) < SECOND_HUB_CHANCE) {
            sink.edge(host, own.popularBelow(3, hubs));
        }
    }

    /** A genome's k-mers: chains that now and then break or branch, and a small tangle of repeats. */
    static RuleGraph kmer(int vertices, Dice dice) {
        int repeats = Math.min(MAX_REPEAT_VERTICES, (int) Math.sqrt(vertices));
        double edgesPerVertex = 1 + BRANCH_CHANCE + (REPEAT_DRAWS + 1.0) * repeats / vertices;
        RuleGraph byRank = RuleGraph.perVertex(vertices, edgesPerVertex, (vertex, sink) -> {
            Dice own = dice.fork(vertex);
            if (vertex > 0 && own.fraction(0) >= CHAIN_BREAK_CHANCE) {
                sink.edge(vertex, vertex - 1);
            }
            if (own.fraction(1) < BRANCH_CHANCE) {
                sink.edge(vertex, own.below(2, vertices));
            }
            for (int draw = 0; vertex < repeats && draw < REPEAT_DRAWS; draw++) {
                sink.edge(vertex, own.below(3L + draw, repeats));
            }
        });
        return byRank.shuffled(dice.fork(-1));
    }
}
