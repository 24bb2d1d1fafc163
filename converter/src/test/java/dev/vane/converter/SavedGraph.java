package dev.vane.converter;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded random graph, written in a random combination of the ways in which users save theirs. */
final class SavedGraph {
    private static final int[] SIZES = {12, 30, 200, 1500, 9000};

    private enum Style {
        PLAIN(""),
        WEIGHTS(""),
        WEIGHTS_AND_TIMES(""),
        ROW_NUMBERS("row number"),
        TIME_FIRST("time"),
        RELATION("relation"),
        CONSTANT("constant|relation|label"),
        TAGGED(""),
        BRACKETS("brackets"),
        TERMINATOR(""),
        THOUSANDS("thousands"),
        HASHTAGS("#"),
        INCOMPLETE("missing"),
        LISTS("adjacency|uneven"),
        MARKED_LISTS("adjacency"),
        SIF("relation|triples"),
        NUMBERED_ROWS("adjacency|uneven"),
        MATRIX("matrix"),
        TRANSPOSED("transposed");

        final String cause;

        Style(String cause) {
            this.cause = cause;
        }
    }

    private final Random random;
    private final Style style;
    private final List<int[]> pairs = new ArrayList<>();
    private final String[] names;
    private final Set<String> vertices = new HashSet<>();
    private final List<String> lines = new ArrayList<>();
    private final boolean textIds;
    private final String between;

    SavedGraph(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        style = Style.values()[(int) (seed % Style.values().length)];
        names = new String[SIZES[random.nextInt(style == Style.MATRIX ? 3 : SIZES.length)]];
        textIds = style == Style.HASHTAGS
                || (random.nextInt(3) == 0
                        && !Set.of(Style.THOUSANDS, Style.NUMBERED_ROWS, Style.INCOMPLETE)
                                .contains(style));
        between = pick(" ", "\t", ",", ";", "|");
        nameVertices();
        drawEdges();
        write();
    }

    String text() {
        return String.join("\n", lines) + "\n";
    }

    Set<String> vertices() {
        return vertices;
    }

    Set<List<String>> edges() {
        return pairs.stream()
                .map(pair -> Converted.edge(names[pair[0]], names[pair[1]]))
                .collect(Collectors.toSet());
    }

    boolean isClean() {
        return Set.of(Style.PLAIN, Style.WEIGHTS, Style.WEIGHTS_AND_TIMES).contains(style);
    }

    boolean isCause(String message) {
        return !style.cause.isEmpty()
                && Pattern.compile(style.cause).matcher(message).find();
    }

    @Override
    public String toString() {
        String start = String.join("\\n", lines.subList(0, Math.min(4, lines.size())));
        return style + " of " + names.length + " '" + start.substring(0, Math.min(100, start.length())) + "'";
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void nameVertices() {
        int first = style == Style.NUMBERED_ROWS ? 0 : random.nextInt(2);
        boolean words = random.nextBoolean();
        int stride = style == Style.THOUSANDS ? 1037 : style != Style.NUMBERED_ROWS && random.nextInt(4) == 0 ? 17 : 1;
        for (int vertex = 0; vertex < names.length; vertex++) {
            int id = first + stride * vertex;
            String text = words
                    ? "w"
                            + Integer.toString(id + 900, 26)
                                    .chars()
                                    .mapToObj(digit -> Character.toString('a' + Character.digit(digit, 26)))
                                    .collect(Collectors.joining())
                    : "n" + id;
            names[vertex] = style == Style.THOUSANDS
                    ? String.format(Locale.US, "%,d", id)
                    : (style == Style.HASHTAGS && vertex % 3 == 2 ? "#" : "") + (textIds ? text : id);
        }
    }

    /** Random, nearest-neighbour or heavy-tailed, and half of the time after a path that fills the sample. */
    private void drawEdges() {
        int kind = random.nextInt(3);
        int path = random.nextBoolean() && !isClean() && names.length > 2000 ? 1200 : 0;
        Set<List<Integer>> seen = new HashSet<>();
        for (int vertex = 0; vertex < names.length; vertex++) {
            for (int left = vertex < path ? 1 : kind == 0 ? 3 : 1 + random.nextInt(6); left > 0; left--) {
                int reach = kind == 2 ? 1 + random.nextInt(names.length - path) : names.length - path;
                int other = vertex < path ? vertex + 1 : path + random.nextInt(reach);
                if (other != vertex && seen.add(List.of(Math.min(vertex, other), Math.max(vertex, other)))) {
                    pairs.add(new int[] {vertex, other});
                }
            }
        }
        if (path == 0 && random.nextBoolean()) {
            Collections.shuffle(pairs, random);
        }
        pairs.forEach(pair -> vertices.addAll(List.of(names[pair[0]], names[pair[1]])));
    }

    private void write() {
        String relation = pick("->", "pp", "knows");
        boolean epoch = random.nextBoolean();
        boolean fractions = random.nextBoolean();
        IntFunction<String> time = row -> epoch
                ? "" + (1_600_000_000 + 61 * row)
                : Instant.ofEpochSecond(1_600_000_000 + 61L * row).toString();
        Supplier<String> weight = () -> fractions ? "0." + random.nextInt(1000) : "" + (1 + random.nextInt(100));
        boolean header = random.nextBoolean() || (isClean() && textIds);
        switch (style) {
            case PLAIN -> table(header ? "source target" : "", (row, ends) -> ends);
            case WEIGHTS -> table(header ? "from to weight" : "", (row, ends) -> ends + " " + weight.get());
            case WEIGHTS_AND_TIMES ->
                table(header ? "src dst w time" : "", (row, ends) -> ends + " " + weight.get() + " " + time.apply(row));
            case ROW_NUMBERS ->
                table(
                        header ? pick("id u v", "index node1 node2", "edge_id who whom") : "",
                        (row, ends) -> row + " " + ends);
            case TIME_FIRST ->
                table(
                        header ? pick("time a b", "date Person1Id Person2Id") : "",
                        (row, ends) -> time.apply(row) + " " + ends);
            case RELATION ->
                table(
                        header ? pick("head relation tail", ":START_ID :TYPE :END_ID", "subject predicate object") : "",
                        (row, ends) -> ends.replace(" ", " rel_" + pick("a", "b", "c") + " "));
            case CONSTANT ->
                table(
                        "",
                        header
                                ? (row, ends) -> ends.replace(" ", " " + relation + " ")
                                : (row, ends) -> "edge " + ends);
            case TAGGED -> writeTagged(header);
            case BRACKETS -> writeBrackets(pick("()", "[]", "{}"), pick("", ","), textIds && header ? "'" : "");
            case TERMINATOR ->
                pairs.forEach(pair -> lines.add(names[pair[0]] + between.replace(";", " -> ") + names[pair[1]] + ";"));
            case THOUSANDS, HASHTAGS -> table(header ? "source target" : "", (row, ends) -> ends);
            case INCOMPLETE ->
                writeIncomplete(header, between.equals(" ") ? "NA" : pick("", "NA", "NULL", "\\N", "#N/A"));
            case LISTS -> writeLists(between, between, "", "", header && !between.isBlank());
            case MARKED_LISTS -> writeMarkedLists(random.nextInt(6));
            case SIF -> writeLists("\tpp\t", "\t", "", "", false);
            case NUMBERED_ROWS -> writeNumberedRows();
            case MATRIX -> writeMatrix(header, fractions ? "%.1f" : "%.0f");
            case TRANSPOSED ->
                IntStream.range(0, 2)
                        .forEach(end -> lines.add(
                                pairs.stream().map(pair -> names[pair[end]]).collect(Collectors.joining(between))));
        }
    }

    /** Both arguments have blanks between their fields. */
    private void table(String header, BiFunction<Integer, String, String> row) {
        if (!header.isEmpty()) {
            lines.add(header.replace(" ", between));
        }
        for (int index = 0; index < pairs.size(); index++) {
            lines.add(row.apply(index, names[pairs.get(index)[0]] + " " + names[pairs.get(index)[1]])
                    .replace(" ", between));
        }
    }

    private void writeTagged(boolean counted) {
        if (counted) {
            lines.add("t " + names.length + " " + pairs.size());
        }
        Arrays.stream(names).forEach(name -> lines.add("v " + name + " " + random.nextInt(3)));
        pairs.forEach(pair -> lines.add("e " + names[pair[0]] + " " + names[pair[1]]));
        vertices.addAll(List.of(names));
    }

    private void writeBrackets(String brackets, String end, String quote) {
        for (int[] pair : pairs) {
            lines.add(brackets.charAt(0) + quote + names[pair[0]] + quote + ", " + quote + names[pair[1]] + quote
                    + brackets.charAt(1) + end);
        }
    }

    private void writeIncomplete(boolean header, String missing) {
        table(header ? "source target" : "", (row, ends) -> ends);
        boolean second = random.nextBoolean();
        lines.add(
                Math.max(header || missing.isEmpty() ? 1 : 0, random.nextInt(3) * lines.size() / 2),
                second ? "777777" + between + missing : missing + between + "777777");
        vertices.add("777777");
    }

    private List<List<String>> neighbours(boolean bothWays) {
        List<TreeSet<Integer>> lists =
                Stream.generate(TreeSet<Integer>::new).limit(names.length).toList();
        for (int[] pair : pairs) {
            lists.get(pair[0]).add(pair[1]);
            if (bothWays) {
                lists.get(pair[1]).add(pair[0]);
            }
        }
        vertices.addAll(List.of(names));
        return lists.stream()
                .map(list -> list.stream().map(vertex -> names[vertex]).toList())
                .toList();
    }

    private void writeMarkedLists(int kind) {
        switch (kind) {
            case 0 -> writeLists(": ", " ", "", "", false);
            case 1 -> writeLists("\t", ",", "", "", false);
            case 2 -> writeLists(" -> ", ", ", "", "", false);
            case 3 -> writeLists(": ", ", ", "[", "]", false);
            case 4 -> writeLists(",", ", ", "\"[", "]\"", false);
            default -> writeLists(":", ",", "", "", false);
        }
    }

    private void writeLists(String mark, String delimiter, String open, String close, boolean padded) {
        List<List<String>> lists = neighbours(random.nextBoolean());
        int widest = lists.stream().mapToInt(List::size).max().orElseThrow();
        for (int vertex = 0; vertex < names.length; vertex++) {
            List<String> list = lists.get(vertex);
            boolean bare = list.isEmpty() && style != Style.MARKED_LISTS;
            lines.add(names[vertex]
                    + (bare ? "" : mark + open + String.join(delimiter, list) + close)
                    + delimiter.repeat(padded ? widest - list.size() : 0));
        }
        if (random.nextInt(4) == 0) {
            Collections.shuffle(lines, random);
        }
    }

    private void writeNumberedRows() {
        lines.add("" + names.length);
        neighbours(random.nextBoolean()).forEach(list -> lines.add(String.join(" ", list)));
    }

    private void writeMatrix(boolean labelled, String cell) {
        List<List<String>> lists = neighbours(true);
        if (labelled) {
            lines.add(between + String.join(between, names));
        }
        String[] cells = {String.format(Locale.ROOT, cell, 0.0), String.format(Locale.ROOT, cell, 1.0)};
        for (int vertex = 0; vertex < names.length; vertex++) {
            List<String> list = lists.get(vertex);
            lines.add((labelled ? names[vertex] + between : "")
                    + Arrays.stream(names)
                            .map(name -> cells[list.contains(name) ? 1 : 0])
                            .collect(Collectors.joining(between)));
        }
    }
}
