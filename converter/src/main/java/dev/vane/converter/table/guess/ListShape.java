package dev.vane.converter.table.guess;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Recognises a table whose rows each hold a vertex and any number of its neighbours, and makes its plan. */
public final class ListShape {
    static final Choice AS_LISTS = Choice.of("--format", "adjlist", "a vertex and its neighbours in each row");

    private static final int MAX_HEADER_ROWS = 20;
    private static final int ROWS_PAST_CHANCE = 8;
    private static final int FIELDS_OF_A_HUB = 100;

    private final ReadOptions options;
    private final TableSample sample;
    private final int headerRows;
    private final List<Row> body;
    private final Column heads;
    private final Set<Integer> widths = new HashSet<>();

    public ListShape(TableSample sample, ReadOptions options) {
        this.options = options;
        this.sample = sample;
        Integer stated = options.headerRows();
        List<Row> rows = sample.rows();
        headerRows = stated != null ? Math.min(stated, rows.size()) : findHeader(rows);
        body = rows.subList(headerRows, rows.size()).stream().map(Row::trimmed).toList();
        heads = Column.of(body, 0);
        body.forEach(row -> widths.add(row.width()));
    }

    /** Words above numbers, a row that names the columns, and counts above rows that start again from 0 or 1. */
    private static int findHeader(List<Row> rows) {
        int count = 0;
        while (count < Math.min(MAX_HEADER_ROWS, rows.size() / 2)
                && !rows.get(count).isNumeric(0)) {
            count++;
        }
        if (!Column.of(rows.subList(count, rows.size()), 0).isWhole()) {
            return findHeaderAboveNames(rows);
        }
        boolean counts = rows.size() > count + 2
                && rows.get(count).trimmed().width() <= 2
                && Header.number(rows.get(count).field(0)) > 2
                && Header.number(rows.get(count + 1).field(0)) >>> 1 == 0
                && Column.of(rows.subList(count + 1, rows.size()), 0).isRising();
        return count + (counts ? 1 : 0);
    }

    /** A title stands alone in its row like a vertex without neighbours, but is a number or has signs that no id has. */
    private static int findHeaderAboveNames(List<Row> rows) {
        Predicate<Row> odd = row -> row.isNumeric(0) || row.field(0).matches(".*[ =`].*");
        int count = Row.count(rows, odd);
        Predicate<Row> isTitle = row -> odd.test(row) && row.trimmed().width() <= (row.isNumeric(0) ? 2 : 1);
        boolean titles = count < rows.size() / 2 && Row.all(rows.subList(0, count), isTitle);
        count = titles ? count : 0;
        boolean headed = rows.size() > count + 1
                && (ColumnNames.of(rows.get(count)).headLists() || Heading.hasWordsOfHeader(rows, count));
        return count + (headed ? 1 : 0);
    }

    /** Whether the rows can hardly be anything else. Lesser signs become doubts about an edge list. */
    public boolean areAdjacencyLists() {
        Punctuation punctuation = sample.dialect().punctuation();
        boolean marked = !punctuation.headMark().isEmpty();
        if (body.isEmpty()
                || 2 * heads.filled() < body.size()
                || !(marked || heads.isUnique())
                || (!marked && Set.of(1, 2).containsAll(widths))) {
            return false;
        }
        if (marked) {
            // An arrow also stands between the ends of an edge that has a weight.
            boolean arrow = HeadMark.ARROWS.contains(punctuation.headMark())
                    && sample.dialect().delimiter() == RowSplitter.BLANKS;
            return (widths.size() > 1 || punctuation.wrapsList() || (heads.isUnique() && !arrow)) && holdIdsOnly();
        }
        int widest = Collections.max(widths);
        boolean uneven = widths.size() > 2 && (widest > OtherShapes.WIDEST_USUAL_TABLE || widths.contains(1));
        boolean hubs = !sample.whole()
                && widest > FIELDS_OF_A_HUB
                && Column.of(body.get(0).fields()).isUnique()
                && (body.size() == 1 || widths.size() > 1);
        return (areSymmetric()
                        || hubs
                        || (uneven && (heads.isRising() || neighbours(2).matches(heads))))
                && holdIdsOnly();
    }

    private boolean holdIdsOnly() {
        Column later = neighbours(2);
        Column all = neighbours(1);
        boolean names = all.isText() && !heads.isWhole() && !later.isWhole() && later.kind() != Column.Kind.FRACTION;
        return !Row.any(body, row -> row.isAnnotated() && row.field(2).charAt(0) != '#')
                && !Row.any(
                        body, row -> row.fields().contains("") || row.fields().contains("#"))
                && (all.isWhole() || names || all.kind() == Column.Kind.EMPTY);
    }

    /** Whether the rows hold a vertex, a relation and any number of targets. Even ones are read as an edge list. */
    public boolean areInteractions() {
        if (widths.size() < 2
                || widths.contains(2)
                || heads.filled() < body.size()
                || Row.any(body, Row::isAnnotated)) {
            return false;
        }
        Column relations = Column.of(body, 1);
        Column targets = neighbours(2);
        Column further = neighbours(3);
        return relations.usualKind() == Column.Kind.TEXT
                && 2 * relations.distinct() <= body.size()
                && !ColumnNames.of(sample.rows().get(0)).haveEnds()
                && relations.shared(heads) + relations.shared(targets) == 0
                && (heads.shared(targets) > 0 || widths.size() > 3)
                && (further.kind() == Column.Kind.EMPTY || further.shared(heads) > 0 || widths.size() > 3);
    }

    private Column neighbours(int from) {
        List<String> fields = new ArrayList<>();
        body.forEach(row -> fields.addAll(row.fields().subList(Math.min(from, row.width()), row.width())));
        return Column.of(fields);
    }

    /** Whether each edge between two sampled rows is listed in both, and enough are past the second field. */
    private boolean areSymmetric() {
        Map<String, Set<String>> lists = new HashMap<>();
        body.forEach(row -> lists.put(row.field(0), new HashSet<>(row.fields().subList(1, row.width()))));
        int telling = 0;
        for (Row row : body) {
            for (int column = 1; column < row.width(); column++) {
                Set<String> back = lists.get(row.field(column));
                if (back == null ? sample.whole() : !back.contains(row.field(0))) {
                    return false;
                }
                telling += back != null && column > 1 && !row.field(column).equals(row.field(0)) ? 1 : 0;
            }
        }
        return telling >= (sample.whole() ? ROWS_PAST_CHANCE / 2 : ROWS_PAST_CHANCE);
    }

    /** As adjacency lists, whose second field may count the neighbours. */
    public TablePlan ofNeighbours() {
        List<Finding> findings = new ArrayList<>();
        boolean degrees = widths.size() > 1
                && body.size() > 2
                && Row.all(body, row -> Header.number(row.field(1)) == row.width() - 2);
        if (Row.most(body, row -> OtherShapes.isCutApart(row.field(0)))) {
            findings.add(Cause.FORMAT.doubt(OtherShapes.CUT_APART));
        } else if (degrees) {
            findings.add(Cause.LISTS.warning(
                    "the second field of each row counts the others, so it was taken for the degree"));
        } else if (body.size() >= ROWS_PAST_CHANCE && widths.size() > 2 && !areSymmetric()) {
            findOtherNumbers(findings);
        } else if (widths.equals(Set.of(3)) && heads.isRising() && !areSymmetric() && options.format() == null) {
            findings.add(Cause.LISTS.doubt(
                    "its rows may be adjacency lists of two neighbours each, or edges after a row number",
                    AS_LISTS,
                    Choice.of("--columns", "2,3", "an edge after each row number")));
        }
        return plan(degrees ? 2 : 1, findings, this::findOtherShapes);
    }

    /** The totals see a name again only in the next row, so the sample must speak for names. */
    private boolean haveSeveralRows(Totals totals) {
        return !totals.firstEnds.mayBeUnique() || (!heads.isWhole() && !heads.isUnique());
    }

    private Optional<Finding> findOtherShapes(Totals totals) {
        if (totals.lists <= 3
                && totals.edges > FIELDS_OF_A_HUB
                && totals.edges == totals.lists * totals.longestList
                && totals.lists > 1) {
            return Optional.of(Cause.FORMAT.doubt(OtherShapes.TRANSPOSED));
        } else if (widths.size() == 1 && !widths.contains(2) && haveSeveralRows(totals)) {
            return Optional.of(Cause.LISTS.doubt(
                    "its rows look like adjacency lists, but vertices have several, as in an edge list with"
                            + " weights; save it with one delimiter between all fields"));
        }
        return Optional.empty();
    }

    private void findOtherNumbers(List<Finding> findings) {
        for (String end : List.of("-1", "0")) {
            if (!heads.has(end)
                    && Row.all(body, row -> row.field(row.width() - 1).equals(end))) {
                findings.add(Cause.LISTS.doubt(
                        "each of its adjacency lists ends in " + end + ", which seems to be no vertex; remove it",
                        Cause.LISTS.accepted(end + " is a vertex")));
            }
        }
        if (heads.isWhole() && widths.stream().allMatch(width -> width % 2 == 1)) {
            findings.add(Cause.LISTS.doubt(
                    "each row has pairs of numbers after its vertex, as adjacency lists with weights do; save"
                            + " it with one edge in each row",
                    Cause.LISTS.accepted("all of them are neighbours")));
        }
    }

    /** As rows whose neighbours start after a relation. */
    public TablePlan ofInteractions() {
        return plan(2, new ArrayList<>(), totals -> Optional.empty());
    }

    private TablePlan plan(int firstNeighbour, List<Finding> findings, Function<Totals, Optional<Finding>> check) {
        if (options.headerRows() != null) {
            sample.statedHeaderRows(options.headerRows(), findings);
        } else if (headerRows > 0) {
            findings.add(sample.skipped(headerRows));
        }
        if (!options.columns().isEmpty()) {
            findings.add(ReadOptions.unused("--columns", "lists of neighbours"));
        }
        List<Boolean> numeric =
                List.of(heads.isWhole(), neighbours(firstNeighbour).isWhole());
        Table table = Table.ofUnevenRows(sample.dialect(), 0, firstNeighbour, numeric);
        return new RowReview(sample, table, options).plan(headerRows, findings, check);
    }
}
