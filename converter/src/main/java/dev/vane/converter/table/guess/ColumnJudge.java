package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.guess.ColumnPair.Candidate;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Finds the two columns that hold the ends. Each pair gets one score, from the columns' content, their names and their
 * places. The best pair wins only if it has no rival.
 */
final class ColumnJudge {
    /** Only so many of the first are judged, and those that are called like an end. */
    static final int FIRST_COLUMNS = 40;

    private static final int PAIRED_COLUMNS = 20;
    private static final int OFFERED_PAIRS = 4;
    private static final int ROWS_PAST_CHANCE = 8;
    private static final double CLEAR_LEAD = 2;

    /** A column at this fitness or below is hardly an end. */
    private static final double UNFIT = -3;

    private final List<Row> body;
    private final Row header;
    private final boolean headed;
    private final List<Candidate> candidates = new ArrayList<>();

    /** Those against which little speaks. */
    private final List<Candidate> leading = new ArrayList<>();

    /** From the highest score down. */
    private final List<ColumnPair> pairs = new ArrayList<>();

    private final ColumnPair best;

    /** The header may be empty. The column at the place of the {@code weights}, if any, is no end. */
    ColumnJudge(List<Row> body, Row header, int width, int weights) {
        this.body = body;
        this.header = header;
        ColumnNames names = ColumnNames.of(header);
        headed = !names.all().stream().allMatch(ColumnName::isPlaceholder);
        // In uneven rows and among attributes in braces, a place in the row is no column.
        int odd = Math.max(2 * Row.count(body, Row::isAnnotated), 4 * Row.count(body, row -> row.width() != width));
        int columns = header.width() > 2 || odd <= body.size() || weights >= 0 ? Math.max(2, width) : 2;
        for (int place = 0; place < columns; place++) {
            ColumnName name = headed ? names.at(place) : ColumnName.NONE;
            if (isJudged(place, name) && place != weights) {
                Column cells = Column.of(body, place);
                add(new Candidate(place, cells, name, fitness(cells, name)));
            }
        }
        candidates.sort(Comparator.comparingDouble(
                column -> -column.fitness() - Math.abs(2 * column.name().role())));
        candidates
                .subList(Math.min(PAIRED_COLUMNS, candidates.size()), candidates.size())
                .clear();
        for (Candidate left : candidates) {
            candidates.stream()
                    .filter(right -> left.place() < right.place())
                    .forEach(right -> pairs.add(score(left, right)));
        }
        pairs.sort(Comparator.comparingDouble(pair -> pair.right().place() / 1e6 - pair.score()));
        best = pairs.stream()
                .filter(pair -> pair.isFinerThan(pairs.get(0)))
                .findFirst()
                .orElse(pairs.get(0));
    }

    static boolean isJudged(int place, ColumnName name) {
        return place < FIRST_COLUMNS || name.role() != 0;
    }

    private void add(Candidate column) {
        candidates.add(column);
        boolean respells = leading.size() == 1 && spells(leading.get(0), column) && spells(column, leading.get(0));
        if (column.fitness() - (column.place() == 0 ? numbering(column) : 0) > UNFIT && !respells) {
            leading.add(column);
        }
    }

    private static double fitness(Column cells, ColumnName name) {
        double gaps = cells.filled() == cells.rows() ? 0 : 3 - 2.5 * cells.filled() / cells.rows();
        double few = cells.hasFewValues() && !cells.isGrouped() ? 1.5 : 0;
        double content = cells.holdsMeasures() ? 6 : cells.holdsTimestamps() ? 3 : few + (cells.min() < 0 ? 2 : 0);
        return -(name.isValue() ? 3.5 : 0) - gaps - content;
    }

    private ColumnPair score(Candidate left, Candidate right) {
        Kinship kinship = new Kinship(left.cells(), right.cells());
        boolean span = left.place() > 1
                && kinship.isOrdered()
                && left.name().isLimit()
                && right.name().isLimit();
        double loops = kinship.loopShare() > 2.0 / 3 && body.size() > 2 ? 8 : kinship.loopShare() > 0.05 ? 2 : 0;
        boolean follows =
                spells(left, right) || spells(right, left) || (right.cells().distinct() == 1 && body.size() > 1);
        double flaws =
                loops + (follows ? 4 : 0) + numbering(left) + (right.place() > 1 || headed ? numbering(right) : 0);
        double content = left.fitness() + right.fitness() + Math.min(span ? 1 : 7, kinship.points()) - flaws;
        double called = span ? 1 : left.name().pointsWith(right.name());
        double placed =
                (right.place() == left.place() + 1 ? 1 : 0) + lead(left, right) + (kinship.isSortKey() ? 1.5 : 0);
        // The few first ends at the start of a sorted table meet each partner once, and a layer or a kind does not.
        boolean label = kinship.repeats() > 0.02
                && (left.cells().hasFewValues() || right.cells().hasFewValues());
        double repeats = 1.5 * kinship.repeats() + (label ? 1.5 : 0);
        return new ColumnPair(left, right, kinship, content, content + called + placed - repeats);
    }

    /** Whether the other column follows from the {@code key}, as a name does from an id. */
    private boolean spells(Candidate key, Candidate other) {
        return Kinship.agreements(key.cells(), other.cells()) >= Math.max(3, body.size() / 5);
    }

    /** pandas and R leave the column that names the rows unnamed. Without a header, a tree's children may rise too. */
    private double numbering(Candidate first) {
        if (first.place() == 0
                && header.width() > 2
                && header.field(0).isEmpty()
                && first.cells().isUnique()) {
            return 6;
        }
        boolean calledId = first.cells().isUnique() && first.name().words().equals(List.of("id"));
        return first.cells().isRising() ? (headed ? 3 : 2) : (calledId ? 1 : 0);
    }

    /** The ends mostly come first, and all the more where no header tells otherwise and only numbers follow. */
    private double lead(Candidate left, Candidate right) {
        boolean first = leading.size() > 1
                && leading.get(0).place() == left.place()
                && leading.get(1).place() == right.place();
        boolean wordsFollow = leading.size() > 2 && leading.get(2).cells().usualKind() == Column.Kind.TEXT;
        return first ? (headed || wordsFollow ? 1.5 : 2.5) : 0;
    }

    /** The places of the ends. Unless they are clear, it takes those of the {@code earlier} part or adds a doubt. */
    int[] choose(IdColumns earlier, ReadOptions options, List<Finding> findings) {
        boolean declared =
                best.left().name().isDeclaredEnd() && best.right().name().isDeclaredEnd();
        boolean weak = !body.isEmpty() && !declared && isWeak();
        List<ColumnPair> offered = new ArrayList<>(List.of(best));
        pairs.stream()
                .filter(pair -> !declared
                        && !(best.has(pair.left()) && best.has(pair.right()))
                        && (weak || isRival(pair))
                        && !pair.describes(best))
                .forEach(offered::add);
        for (ColumnPair pair : header.width() == 0 ? offered : List.<ColumnPair>of()) {
            if (earlier.numbers()
                    .equals(List.of(pair.left().place() + 1, pair.right().place() + 1))) {
                return pair.places();
            }
        }
        if (weak || offered.size() > 1) {
            Stream<ColumnPair> alike = pairs.stream()
                    .filter(pair -> pair.kinship().points() > 1 && pair.content() > 0 && !pair.describes(best));
            Stream<Choice> choices = Stream.concat(offered.stream(), alike)
                    .distinct()
                    .limit(OFFERED_PAIRS)
                    .map(pair -> pair.toChoice(header, body));
            Stream<Choice> lists =
                    Stream.of(ListShape.AS_LISTS).filter(choice -> options.format() == null && mayBeLists());
            findings.add(Cause.COLUMNS.doubt(
                    explain(weak, offered), Stream.concat(choices, lists).toArray(Choice[]::new)));
        }
        return best.places();
    }

    /** Ids such as 0704.0001 look like fractions, but fill both columns. */
    private boolean isWeak() {
        boolean twoColumns = pairs.size() == 1;
        boolean alike = best.left().cells().kind() == Column.Kind.FRACTION
                && best.right().cells().kind() == Column.Kind.FRACTION;
        boolean values = Stream.of(best.left(), best.right())
                .anyMatch(end -> end.cells().holdsMeasures() || end.name().isValue());
        boolean excused = best.kinship().points() >= Kinship.SURE || (twoColumns && (alike || best.isCalledEnds()));
        return (values && !excused) || (!twoColumns && best.score() < 0);
    }

    /** Neither names nor places outweigh sure content, and content does not silence names that say "ends". */
    private boolean isRival(ColumnPair pair) {
        boolean sure = body.size() >= ROWS_PAST_CHANCE && pair.content() >= Math.max(Kinship.SURE, best.content() - 1);
        if (pair.score() > best.score() - CLEAR_LEAD || (sure && pair.content() >= best.content() + 1.5)) {
            return true;
        } else if (!pair.isApartFrom(best)) {
            return sure && isThirdEnd(best.has(pair.left()) ? pair.right() : pair.left(), ColumnPair::content);
        }
        boolean unseenEnds = pair.isCalledEnds() && pair.left().cells().filled() == 0;
        boolean comesFirst = lead(pair.left(), pair.right()) > 0 && pair.content() >= 1;
        return sure
                || (pair.isCalledEnds() && pair.content() >= 1.5)
                || (!best.isCalledEnds() && (unseenEnds || comesFirst));
    }

    private boolean isThirdEnd(Candidate third, ToDoubleFunction<ColumnPair> likeness) {
        Stream<ColumnPair> withAnEnd = pairs.stream().filter(pair -> pair.has(third) && !pair.isApartFrom(best));
        return !best.has(third)
                && withAnEnd
                                .filter(pair -> likeness.applyAsDouble(pair) >= Kinship.SURE)
                                .count()
                        == 2;
    }

    private boolean mayBeLists() {
        Column heads = Column.of(body, 0);
        return header.width() == 0
                && heads.isUnique()
                && Column.of(body, Row.usualWidth(body) - 1).matches(heads);
    }

    private String explain(boolean weak, List<ColumnPair> offered) {
        boolean apart = offered.stream().anyMatch(best::isApartFrom);
        String hint = apart ? "; if several columns together make each end, save them as one name" : "";
        if (weak) {
            return "no two columns look like the ends; if both ends stand in one column, split it" + hint;
        }
        return (offered.size() == 2 ? "two" : "several") + " pairs of columns could be the ends"
                + (candidates.stream()
                                .anyMatch(third ->
                                        isThirdEnd(third, pair -> pair.kinship().points()))
                        ? ", since more than two columns name the same things; if each row is a job with these candidates, use 'vane assign'"
                        : hint);
    }
}
