package dev.vane.converter.table.guess;

import dev.vane.converter.ids.Spaces;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.table.Row;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the two columns that hold the ends. Each pair gets one score, from the columns' content, their names and their
 * places. The best pair wins only if it has no rival.
 */
final class ColumnJudge {
    /** Later columns are taken to have no names. */
    static final int NAMED_COLUMNS = 1000;

    /** Only so many of the first are judged, and those that are called like an end. */
    private static final int FIRST_COLUMNS = 40;

    private static final int PAIRED_COLUMNS = 20;
    private static final int OFFERED_PAIRS = 4;
    private static final int ROWS_PAST_CHANCE = 8;
    private static final double CLEAR_LEAD = 2;

    /** A column at this fitness or below is hardly an end. */
    private static final double UNFIT = -3;

    private final List<Row> body;
    private final ColumnNames names;
    private final boolean headed;

    /** pandas and R give no name to the column that names the rows. */
    private final boolean indexed;

    private final List<Candidate> candidates = new ArrayList<>();

    /** The first three against which little speaks. */
    private final List<Candidate> leading = new ArrayList<>();

    /** From the best down. */
    private final List<Pair> pairs = new ArrayList<>();

    /** The {@code fitness} is 0 for a column against which nothing speaks, and else less. */
    record Candidate(int place, Column cells, ColumnName name, double fitness) {}

    /** The {@code content} is the part of the score that neither the place nor a fitting name has given. */
    record Pair(Candidate left, Candidate right, Kinship kinship, double content, double score) {
        boolean has(Candidate column) {
            return left.place == column.place || right.place == column.place;
        }

        boolean isApartFrom(Pair other) {
            return !other.has(left) && !other.has(right);
        }

        int values() {
            return left.cells.distinct() + right.cells.distinct();
        }

        /** Whether it only spells those ends in another way or tells of them, as their names or towns do. */
        boolean describes(Pair ends) {
            return follow(left, right, ends) || follow(right, left, ends);
        }

        private static boolean follow(Candidate first, Candidate second, Pair ends) {
            int one = first.place == ends.left.place ? 0 : Kinship.agreements(ends.left.cells, first.cells);
            int other = second.place == ends.right.place ? 0 : Kinship.agreements(ends.right.cells, second.cells);
            return Math.min(one, other) >= 0
                    && (one + other >= 3 || (first.name.adds(ends.left.name) && second.name.adds(ends.right.name)));
        }
    }

    /** The table must be at least two columns wide. */
    ColumnJudge(List<Row> body, ColumnNames header, int width) {
        this.body = body;
        headed = !header.all().stream().allMatch(ColumnName::isPlaceholder);
        names = headed ? header : ColumnNames.NONE;
        indexed = width > 2
                && header.at(0).text().isEmpty()
                && !header.at(1).text().isEmpty();
        for (int place = 0;
                place < Math.min(width, Math.max(FIRST_COLUMNS, names.all().size()));
                place++) {
            if (isJudged(place, names.at(place))) {
                Column cells = Column.of(body, place);
                candidates.add(new Candidate(place, cells, names.at(place), fitness(cells, names.at(place))));
            }
        }
        for (Candidate column : candidates) {
            if (leading.size() < 3
                    && column.fitness - (column.place == 0 ? numbering(column) : 0) > UNFIT
                    && !(leading.size() == 1 && spells(leading.get(0), column) && spells(column, leading.get(0)))) {
                leading.add(column);
            }
        }
        List<Candidate> paired = candidates.stream()
                .sorted(Comparator.comparingDouble(column -> -column.fitness - Math.abs(2 * column.name.role())))
                .limit(PAIRED_COLUMNS)
                .toList();
        for (Candidate left : paired) {
            paired.stream().filter(right -> left.place < right.place).forEach(right -> pairs.add(score(left, right)));
        }
        pairs.sort(Comparator.comparingDouble((Pair pair) -> -pair.score)
                .thenComparingInt(pair -> pair.left.place + pair.right.place));
        // Towns are shared more than their people, but the people are the ends.
        pairs.stream().filter(this::isFinerThanBest).findFirst().ifPresent(finer -> {
            pairs.remove(finer);
            pairs.add(0, finer);
        });
    }

    static boolean isJudged(int place, ColumnName name) {
        return place < FIRST_COLUMNS || name.role() != 0;
    }

    private double fitness(Column cells, ColumnName name) {
        double points = name.isValue() && !name.isDeclaredEnd() ? -3.5 : 0;
        if (body.isEmpty()) {
            return points;
        }
        points += cells.filled() == cells.rows() ? 0 : -3 + 2.5 * cells.filled() / cells.rows();
        if (cells.kind() == Column.Kind.TIME || cells.kind() == Column.Kind.FRACTION) {
            return points - 6;
        } else if (cells.holdsTimestamps()) {
            return points - 3;
        }
        return points
                - (cells.hasFewValues() && !cells.isGrouped() ? 1.5 : 0)
                - (cells.isWhole() && cells.min() < 0 ? 2 : 0);
    }

    private Pair score(Candidate left, Candidate right) {
        Kinship kinship = new Kinship(left.cells, right.cells);
        boolean span = left.place > 1 && kinship.isOrdered() && left.name.isLimit() && right.name.isLimit();
        double kin = body.isEmpty() || left.cells.filled() == 0 || right.cells.filled() == 0 ? 0 : kinship.points();
        double content = left.fitness + right.fitness + (span ? Math.min(1, kin) : kin) - flaws(left, right, kinship);
        double called = span ? 1 : naming(left.name, right.name);
        double placed = (right.place == left.place + 1 ? 1 : 0) + lead(left, right) + (kinship.isSortKey() ? 1.5 : 0);
        double repeats = kinship.repeats();
        // The few first ends at the start of a sorted table meet each partner once, and a layer or a kind does not.
        boolean label = repeats > 0.02 && (left.cells.hasFewValues() || right.cells.hasFewValues());
        return new Pair(left, right, kinship, content, content + called + placed - 1.5 * repeats - (label ? 1.5 : 0));
    }

    /** What speaks against a pair although its columns may be akin. */
    private double flaws(Candidate left, Candidate right, Kinship kinship) {
        boolean constant = right.cells.distinct() == 1 && body.size() > 1;
        return (kinship.isMostlyLoops() ? 8 : kinship.loopShare() > 0.05 ? 2 : 0)
                + (spells(left, right) || spells(right, left) || constant ? 4 : 0)
                + numbering(left);
    }

    /** Whether the other column follows from the {@code key}, as a name does from an id. */
    private boolean spells(Candidate key, Candidate other) {
        return Kinship.agreements(key.cells, other.cells) >= Math.max(3, body.size() / 5);
    }

    /** Without a header, a column that only rises may as well be that of a tree's children. */
    private double numbering(Candidate first) {
        if (indexed && first.place == 0 && first.cells.isUnique()) {
            return 6;
        }
        if (first.cells.isRising()) {
            return headed ? -UNFIT : 2;
        }
        return first.cells.isUnique() && first.name.words().equals(List.of("id")) ? 1 : 0;
    }

    private static double naming(ColumnName left, ColumnName right) {
        double ids = (left.isId() ? 0.75 : 0) + (right.isId() ? 0.75 : 0);
        if (left.isDeclaredEnd() && right.isDeclaredEnd()) {
            return 100;
        } else if (left.isOppositeOf(right)) {
            return ids + 4.5;
        } else if (left.isTwinOf(right) || left.spacesWith(right).compareTo(Spaces.LIKELY_TWO) >= 0) {
            return ids + 3;
        } else if (left.role() * right.role() < 0 || !left.differenceTo(right).isEmpty()) {
            return ids + 2;
        }
        return ids + 0.5 * Math.abs(left.role() + right.role());
    }

    /** The ends mostly come first, and all the more where no header tells otherwise and only numbers follow. */
    private double lead(Candidate left, Candidate right) {
        if (leading.size() < 2 || leading.get(0).place != left.place || leading.get(1).place != right.place) {
            return 0;
        }
        return headed || (leading.size() > 2 && leading.get(2).cells.usualKind() == Column.Kind.TEXT) ? 1.5 : 2.5;
    }

    Pair best() {
        return pairs.get(0);
    }

    /** Whether no pair is clearly better than this one. */
    boolean allows(int first, int second) {
        return Stream.concat(Stream.of(best()), rivals().stream())
                .anyMatch(pair ->
                        pair.left.place == Math.min(first, second) && pair.right.place == Math.max(first, second));
    }

    private List<Pair> rivals() {
        return pairs.stream()
                .skip(1)
                .filter(pair -> isRival(pair) && !pair.describes(best()))
                .toList();
    }

    /** Neither names nor places outweigh sure content, and content does not silence names that say "ends". */
    private boolean isRival(Pair pair) {
        Pair best = best();
        if (best.left.name.isDeclaredEnd() && best.right.name.isDeclaredEnd()) {
            return false;
        }
        boolean apart = pair.isApartFrom(best);
        boolean sure =
                body.size() >= ROWS_PAST_CHANCE && pair.content >= Kinship.SURE && pair.content >= best.content - 1;
        boolean calledEnds = apart
                && pair.left.name.isOppositeOf(pair.right.name)
                && !pair.left.name.isValue()
                && (pair.content >= 2
                        || (pair.left.cells.filled() == 0 && !best.left.name.isOppositeOf(best.right.name)));
        boolean comesFirst = apart
                && lead(pair.left, pair.right) > 0
                && pair.content >= 1
                && !best.left.name.isOppositeOf(best.right.name);
        return pair.score > best.score - CLEAR_LEAD
                || calledEnds
                || comesFirst
                || (sure
                        && (apart
                                || pair.content >= best.content + 1.5
                                || isThirdEnd(best.has(pair.left) ? pair.right : pair.left)));
    }

    private boolean isThirdEnd(Candidate third) {
        return pairs.stream()
                        .filter(pair -> pair.has(third)
                                && (pair.has(best().left) || pair.has(best().right))
                                && pair.content >= Kinship.SURE)
                        .count()
                == 2;
    }

    private boolean isFinerThanBest(Pair pair) {
        Pair best = best();
        boolean calledEnds = best.left.name.isOppositeOf(best.right.name)
                && best.left.name.stem().isEmpty();
        return !calledEnds
                && pair.isApartFrom(best)
                && pair.content >= -1
                && pair.left.cells.usualKind() == pair.right.cells.usualKind()
                && best.describes(pair)
                && pair.values()
                                + ((headed ? best.left.name.adds(pair.left.name) : pair.left.place < best.left.place)
                                        ? 1
                                        : 0)
                        > best.values();
    }

    /** Empty if the best pair is a clear winner. The {@code others} are ways to read the table that take no pair. */
    Optional<Finding> doubt(Row header, List<Choice> others) {
        List<Pair> rivals = rivals();
        Pair best = best();
        boolean unfit = Math.min(best.left.fitness, best.right.fitness) < UNFIT
                && !(pairs.size() == 1 && best.left.name.isOppositeOf(best.right.name))
                && best.kinship.points() < Kinship.SURE
                && !(best.left.cells.kind() == Column.Kind.FRACTION
                        && best.right.cells.kind() == Column.Kind.FRACTION
                        && pairs.size() == 1);
        boolean weak = !body.isEmpty() && (unfit || (pairs.size() > 1 && best.score < 0));
        if (rivals.isEmpty() && !weak) {
            return Optional.empty();
        }
        Stream<Pair> rest = pairs.stream().filter(pair -> weak && !pair.describes(best()));
        List<Pair> offered = Stream.of(Stream.of(best), rivals.stream(), rest)
                .flatMap(some -> some)
                .distinct()
                .limit(OFFERED_PAIRS)
                .toList();
        Choice[] choices = Stream.concat(offered.stream().map(pair -> choiceOf(pair, header)), others.stream())
                .toArray(Choice[]::new);
        return Optional.of(Cause.COLUMNS.doubt(
                weak
                        ? "no two columns look like the ends; if both ends stand in one column, split it"
                        : explain(rivals),
                choices));
    }

    private String explain(List<Pair> rivals) {
        Pair best = best();
        String message = (rivals.size() == 1 ? "two" : "several") + " pairs of columns could be the ends";
        if (candidates.stream().anyMatch(third -> !best.has(third) && isThirdEnd(third))) {
            return message + ", since more than two columns name the same things";
        } else if (rivals.stream().anyMatch(best::isApartFrom)) {
            return message + "; if several columns together make each end, save them as one name";
        }
        return message;
    }

    private Choice choiceOf(Pair pair, Row header) {
        int first = pair.left.place;
        int second = pair.right.place;
        List<String> called =
                List.of(ColumnNames.decoded(header.field(first)), ColumnNames.decoded(header.field(second)));
        boolean byName = Arrays.equals(ColumnNames.find(called, header), new int[] {first, second})
                && called.stream()
                        .allMatch(name -> name.matches("[\\w:]([ -~&&[^,]]*[!-~&&[^,]])?") && !Row.isNumeric(name));
        int shared = pair.kinship.shared();
        return Choice.of(
                "--columns",
                byName ? String.join(",", called) : (first + 1) + "," + (second + 1),
                (shared == 0 ? "no value" : shared == 1 ? "1 value" : shared + " values") + " in both columns"
                        + body.stream()
                                .filter(row -> !row.field(first).isEmpty()
                                        && !row.field(second).isEmpty())
                                .findFirst()
                                .map(row -> "; first edge " + Cursor.quote(row.field(first)) + " -- "
                                        + Cursor.quote(row.field(second)))
                                .orElse(""));
    }
}
