package dev.vane.converter;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** A seeded table with the two ends of a graph among other columns, of the kinds that published tables have. */
final class WideTable {
    private static final int[] VERTICES = {15, 40, 300, 5000, 200_000};

    private final Random random;
    private final int vertices;
    private final List<int[]> edges = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final boolean headed;
    private final List<Integer> ends;

    private record Field(String name, IntFunction<Object> cell) {}

    WideTable(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        vertices = VERTICES[random.nextInt(VERTICES.length)];
        headed = random.nextInt(3) > 0;
        drawEdges();
        IntFunction<Object> ids = ids();
        String[] names = pick(
                        "source target",
                        "from to",
                        "gene1 gene2",
                        "lender borrower",
                        "who whom",
                        "pickup_dock return_dock")
                .split(" ", -1);
        Field first = new Field(names[0], row -> ids.apply(edges.get(row)[0]));
        Field second = new Field(names[1], row -> ids.apply(edges.get(row)[1]));
        for (int left = random.nextInt(headed ? 3 : 2); left > 0; left--) {
            fields.add(headed && random.nextBoolean() ? value() : leadingValue());
        }
        fields.add(first);
        if (random.nextInt(6) == 0) {
            fields.add(headed ? value() : kind());
        }
        fields.add(second);
        ends = List.of(fields.indexOf(first) + 1, fields.size());
        for (int left = random.nextInt(3); left > 0; left--) {
            fields.add(value());
        }
        if (random.nextInt(5) == 0) {
            int kinds = 2 + random.nextInt(20);
            for (int end = 0; end < 2; end++) {
                int side = end;
                fields.add(new Field(names[end] + "_town", row -> word(edges.get(row)[side] % kinds + 500_000)));
            }
        }
    }

    /** From 1. */
    List<Integer> ends() {
        return ends;
    }

    String text() {
        StringBuilder text = new StringBuilder();
        for (int row = headed ? -1 : 0; row < edges.size(); row++) {
            int at = row;
            text.append(fields.stream()
                    .map(field -> at < 0 ? field.name() : field.cell().apply(at).toString())
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    /** Even or heavy-tailed; in no order, or sorted by one end or both. */
    private void drawEdges() {
        boolean skewed = random.nextBoolean();
        IntSupplier vertex =
                () -> (int) (random.nextInt(skewed ? 1 + random.nextInt(vertices) : vertices) * 7919L % vertices);
        int order = random.nextInt(3);
        int count = Math.min(1500, vertices * (2 + random.nextInt(3)));
        Set<List<Integer>> seen = new HashSet<>();
        while (edges.size() < count) {
            // A sorted table is the start of a longer one.
            int first = order > 0 && count < vertices ? random.nextInt(count / 4) : vertex.getAsInt();
            int second = vertex.getAsInt();
            if (first != second && seen.add(List.of(first, second))) {
                edges.add(new int[] {first, second});
            }
        }
        if (order > 0) {
            edges.sort(Comparator.comparingInt((int[] edge) -> edge[0])
                    .thenComparingInt(edge -> order == 2 ? edge[1] : 0));
        }
    }

    private IntFunction<Object> ids() {
        return switch (random.nextInt(5)) {
            case 0, 1 -> vertex -> vertex + 1;
            case 2 -> vertex -> 37L * vertex + vertex * 7919L % 31;
            case 3 -> vertex -> "K" + vertex;
            default -> WideTable::word;
        };
    }

    /** Even without a header, these may stand before the ends. */
    private Field leadingValue() {
        return switch (random.nextInt(7)) {
            case 0 -> new Field(pick("id", "entry"), row -> row + 1);
            case 1 -> new Field(pick("tx", "key"), row -> Long.toHexString(random.nextLong()));
            case 2 -> new Field(pick("time", "seen"), row -> 1_600_000_000 + 61 * row);
            case 3 -> new Field(pick("date", "began"), row -> LocalDate.ofEpochDay(19_000 + row / 9));
            case 4 -> new Field(pick("year", "term"), row -> 1990 + random.nextInt(30));
            case 5 -> new Field(pick("layer", "tick"), row -> 1 + 3 * row / edges.size());
            default -> kind();
        };
    }

    private Field kind() {
        return new Field(pick("type", "channel"), row -> pick("wire", "card", "cash"));
    }

    private Field value() {
        return switch (random.nextInt(6)) {
            case 0 -> new Field(pick("weight", "stars"), row -> 1 + random.nextInt(5));
            case 1 -> new Field(pick("count", "calls"), row -> 100 / (1 + random.nextInt(100)));
            case 2 -> new Field(pick("amount", "rent"), row -> 400 + random.nextInt(40_000));
            case 3 -> new Field(pick("score", "p"), row -> "0." + random.nextInt(100) + "1");
            case 4 ->
                new Field(
                        pick("note", "remark"),
                        row -> pick("old", "new", "seen") + " " + pick("road", "path", "way") + " again");
            default -> leadingValue();
        };
    }

    private static String word(int number) {
        StringBuilder word = new StringBuilder("X");
        for (int rest = number + 400; rest > 0; rest /= 20) {
            word.append("bcdfghjklmnpqrstvwxz".charAt(rest % 20)).append("aeiou".charAt(rest % 5));
        }
        return word.toString();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
