package dev.vane.converter.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a folder or an archive that say more about the graph in it, which is known only at the end. */
public final class Companions {
    /** What such a file holds. */
    public enum Kind {
        /** A row for each vertex: nodes.csv, or the .v of Graphalytics. */
        VERTICES,
        /** The Open Graph Benchmark's. */
        VERTEX_COUNT,
        EDGE_COUNT,
        PROPERTIES,
        /** The {@code _metadata} of a Parquet folder. */
        PART_LIST
    }

    private static final String PART_LIST = "_metadata";
    private static final String TABLE = "(?:[-_]?list)?\\.(?:csv|tsv|txt|parquet)";
    private static final Pattern VERTEX_LIST = Pattern.compile("(|.*[-_./])(?:nodes?|vertices|vertex)" + TABLE);
    private static final Pattern EDGE_LIST = Pattern.compile("(|.*[-_./])(?:edges?|links|relationships)" + TABLE);
    private static final Pattern COUNTS = Pattern.compile("(|.*/)num-(node|edge)-list\\.csv");
    private static final Pattern OGB = Pattern.compile("(|.*/)raw/(edge\\.csv|data\\.npz)");

    private final Map<String, List<Supplier<Input>>> tables = new HashMap<>();
    private final Stash stash;
    private String graph = "";
    private int kept;

    Companions(Stash stash) {
        this.stash = stash;
    }

    private static String plain(String table) {
        return Codec.withoutSuffix(Parts.asFile(table).toLowerCase(Locale.ROOT));
    }

    static boolean isVertexList(String table) {
        return !isDescription(table)
                && (VERTEX_LIST.matcher(plain(table)).matches() || plain(table).endsWith(".v"));
    }

    /** Whether it only describes a graph, and cannot be one. */
    static boolean isDescription(String table) {
        return table.endsWith(".properties")
                || Input.baseName(table).equals(PART_LIST)
                || COUNTS.matcher(plain(table)).matches();
    }

    /** Whether the edges of some layout have this name. */
    static boolean isEdgeList(String table) {
        return !isDescription(table)
                && (EDGE_LIST.matcher(plain(table)).matches()
                        || OGB.matcher(plain(table)).matches());
    }

    Supplier<Input> keep(String table, Input content) {
        if (++kept > Folder.MAX_FILES) {
            throw content.error("more than " + Folder.MAX_FILES + " files lie beside the graph; unpack it first");
        }
        Supplier<Input> file = stash.keep(content);
        tables.computeIfAbsent(table, absent -> new ArrayList<>()).add(file);
        return file;
    }

    Optional<Input> open(String path) {
        return Optional.ofNullable(tables.get(path)).map(files -> files.get(0).get());
    }

    void belongTo(String table) {
        graph = table;
    }

    /** Whether the graph's name and companions are those of a published layout, which has other files too. */
    boolean explainAll() {
        return OGB.matcher(plain(graph)).matches()
                || has(Kind.VERTEX_COUNT)
                || (plain(graph).endsWith(".e") && has(Kind.VERTICES));
    }

    boolean lackVertexCount() {
        return plain(graph).matches("(|.*/)raw/edge\\.csv") && !has(Kind.VERTEX_COUNT);
    }

    public boolean has(Kind kind) {
        return find(kind).isPresent();
    }

    /** Shows the reader the unpacked file of that kind, or its parts, or nothing. */
    public void read(Kind kind, Consumer<Input> reader) {
        for (Supplier<Input> file : find(kind).map(tables::get).orElse(List.of())) {
            try (Input packed = file.get();
                    Input input = packed.decompressed()) {
                reader.accept(input);
            }
        }
    }

    /** Of several that would fit, none is taken. */
    Optional<String> find(Kind kind) {
        List<String> found = tables.keySet().stream()
                .filter(table -> !table.equals(graph) && fits(kind, plain(table), plain(graph)))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** The path of a table in parts is that of their folder, with ".csv" added unless it has a suffix. */
    private static boolean listsPartsOf(String edges, String name) {
        if (edges.equals(".csv") && name.equals(PART_LIST)) {
            return true;
        }
        return Stream.of(edges, edges.replaceFirst("(?<=.)\\.csv$", ""))
                .anyMatch(folder -> name.equals(folder + "/" + PART_LIST));
    }

    private static boolean fits(Kind kind, String name, String edges) {
        String folder = edges.substring(0, edges.lastIndexOf('/') + 1);
        Matcher list = VERTEX_LIST.matcher(name);
        Matcher pair = EDGE_LIST.matcher(edges);
        return switch (kind) {
            case VERTICES ->
                edges.endsWith(".e")
                        ? name.equals(Whereabouts.withSuffix(edges, "v"))
                        : list.matches()
                                && !isDescription(name)
                                && list.group(1).equals(pair.matches() ? pair.group(1) : folder);
            case VERTEX_COUNT -> edges.equals(folder + "edge.csv") && name.equals(folder + "num-node-list.csv");
            case EDGE_COUNT -> edges.equals(folder + "edge.csv") && name.equals(folder + "num-edge-list.csv");
            case PART_LIST -> listsPartsOf(edges, name);
            case PROPERTIES -> edges.endsWith(".e") && name.equals(Whereabouts.withSuffix(edges, "properties"));
        };
    }
}
