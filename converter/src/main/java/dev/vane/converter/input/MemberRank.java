package dev.vane.converter.input;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How likely a member of an archive is to be its graph, from least to most. */
enum MemberRank {
    LITTER,
    VERTEX_TABLE,
    UNKNOWN,
    GRAPH,
    EDGE_LIST,
    SUITE_SPARSE;

    private static final Pattern NO_DATA = Pattern.compile(
            "\\..*|thumbs\\.db|desktop\\.ini"
                    + "|.*\\.(html?|md|rst|cff|pdf|png|jpe?g|svg|json|xml|rels|properties|offsets|obl|bib|crc|md5|md5sums|csr|orient|densest|sha\\d*|py|sh)");

    /** Graphs have such names too: citations.csv, license_edges.txt. */
    private static final Pattern DOCUMENT =
            Pattern.compile("(_|read_me|licen[sc]e|copying|citation|changelog).*|.*readme.*");

    private static final Pattern KONECT_METADATA = Pattern.compile("(meta|ent)\\..*");
    private static final Pattern GRAPH_NAME = Pattern.compile(
            "out\\..*|.*\\.(mtx|mm|graph|mgraph|metis|edges|edgelist|el|wel|e|txt|csv|tsv|gr|col|clq|dimacs|stp|adj"
                    + "|npy|npz|parquet|adjlist|sif|graph-txt|sg|wsg|seq|32|konect|zip|tar|tgz)");
    private static final Pattern SUITE_SPARSE_PATH = Pattern.compile("(?:.*/)?([^/]+)/\\1(_[^/]*)?\\.mtx");
    private static final Pattern VERTEX_NAME = Pattern.compile("(nodes?|vertices|vertex)(_?list)?\\.\\w+");
    private static final Pattern VERTEX_HEADER = Pattern.compile(
            "(?i)\\W*\\w{0,20}id\"?[,;|\\t]\"?(name|label|title|year|date|description|abstract)\"?[,;|\\t\\r\\n]");

    static MemberRank of(String path, String table, Input content) {
        String name = Codec.withoutSuffix(Input.baseName(path));
        Matcher suiteSparse = SUITE_SPARSE_PATH.matcher(path);
        boolean graphName = GRAPH_NAME.matcher(name).matches();
        if (path.contains("__MACOSX/") || Companions.isDescription(table)) {
            return LITTER;
        } else if (Parts.isPattern(table)) {
            return NO_DATA.matcher(name).matches() || Parts.isInHiddenFolder(path) ? LITTER : ofParts(table);
        } else if (suiteSparse.matches() && suiteSparse.group(2) == null) {
            return SUITE_SPARSE;
        } else if (NO_DATA.matcher(name).matches()
                || (KONECT_METADATA.matcher(name).matches() && !graphName)
                || (DOCUMENT.matcher(name).matches() && !mayHoldData(name, content))) {
            return LITTER;
        } else if (VERTEX_NAME.matcher(name).matches()
                || VERTEX_HEADER.matcher(content.headText()).lookingAt()) {
            return VERTEX_TABLE;
        }
        return Companions.isEdgeList(table) ? EDGE_LIST : graphName ? GRAPH : UNKNOWN;
    }

    private static MemberRank ofParts(String table) {
        return Companions.isEdgeList(table) ? EDGE_LIST : Companions.isVertexList(table) ? VERTEX_TABLE : GRAPH;
    }

    /** Only a name that a document could have as a whole needs content that is rows and not prose. */
    private static boolean mayHoldData(String name, Input content) {
        if (name.contains(".") && !name.endsWith(".txt") && !name.contains("readme")) {
            return GRAPH_NAME.matcher(name).matches() || Codec.of(content).isPresent();
        }
        List<String> rows = content.headText()
                .lines()
                .filter(line -> line.matches("\\s*[^\\s#%].*"))
                .toList();
        List<String> whole = rows.subList(0, Math.max(0, rows.size() - 1));
        Stream<Integer> widths = whole.stream().map(row -> row.strip().split("[\\s,;|]+").length);
        boolean table = whole.size() > 1 && widths.distinct().count() == 1;
        boolean numbers = rows.size() > 1 && String.join("", rows).matches("[\\d\\s,]+");
        return table || numbers || Codec.of(content).isPresent();
    }
}
