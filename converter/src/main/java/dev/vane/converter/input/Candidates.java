package dev.vane.converter.input;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The tables of a folder or an archive that may be its graph. A table is one file, or parts. */
final class Candidates {
    private static final int LISTED = 8;

    private final Map<String, MemberRank> likeliest = new LinkedHashMap<>();
    private final Set<String> best = new LinkedHashSet<>();
    private MemberRank bestRank = MemberRank.LITTER;

    /**
     * Whether a file of this table is to be read. A table that is better than all before it is read only if {@code
     * makeWay} agrees.
     */
    boolean offer(String table, MemberRank rank, BooleanSupplier makeWay) {
        if (rank == MemberRank.LITTER) {
            return false;
        }
        likeliest.put(table, rank);
        if (likeliest.size() > LISTED + 1) {
            likeliest.values().remove(Collections.min(likeliest.values()));
        }
        if (rank.compareTo(bestRank) > 0 && makeWay.getAsBoolean()) {
            bestRank = rank;
            best.clear();
        }
        if (rank.compareTo(bestRank) >= 0 && best.size() <= LISTED) {
            // An archive may have two versions of a file, which are no parts.
            best.add(best.contains(table) && !Parts.isPattern(table) ? table + " (again)" : table);
        }
        return best.size() == 1 && best.contains(table);
    }

    /** The first of the best, or empty text. */
    String chosen() {
        return best.isEmpty() ? "" : best.iterator().next();
    }

    /** The tables among which the user has to choose, if there are several. A name like edges.csv is not enough. */
    List<String> rivals(Companions companions) {
        if (best.size() > 1
                || bestRank != MemberRank.EDGE_LIST
                || companions.explainAll()
                || companions.has(Companions.Kind.VERTICES)) {
            return List.copyOf(best);
        }
        return likeliest.keySet().stream()
                .filter(table -> MemberRank.GRAPH.compareTo(likeliest.get(table)) <= 0)
                .toList();
    }

    /** A suffix such as .txt says too little against a file of an unknown kind, which may be the graph as well. */
    List<String> lesserRivals(Companions companions) {
        if (bestRank != MemberRank.GRAPH
                || !Codec.withoutSuffix(chosen()).matches("(?i).*\\.(txt|csv|tsv)")
                || !leaveOthers(companions)) {
            return List.of();
        }
        Stream<String> unknown =
                likeliest.keySet().stream().filter(table -> likeliest.get(table) == MemberRank.UNKNOWN);
        return Stream.concat(best.stream(), unknown).toList();
    }

    /** Whether other data lies beside the graph. */
    boolean leaveOthers(Companions companions) {
        int explained = companions.has(Companions.Kind.VERTICES) ? 2 : 1;
        return likeliest.size() > explained && bestRank != MemberRank.SUITE_SPARSE && !companions.explainAll();
    }

    static void note(List<String> paths, String path) {
        if (paths.size() <= LISTED && !paths.contains(path)) {
            paths.add(path);
        }
    }

    static String listed(List<String> paths) {
        return String.join(", ", paths.subList(0, Math.min(LISTED, paths.size())))
                + (paths.size() > LISTED ? ", ..." : "");
    }
}
