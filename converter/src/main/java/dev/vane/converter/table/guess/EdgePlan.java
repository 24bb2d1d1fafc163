package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.WeightColumn;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.converter.table.Totals;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For a table with an edge in each row, whether it is text, Parquet or a data frame's sample. */
public final class EdgePlan {
    private final TableSample sample;
    private final ReadOptions options;
    private final List<Finding> findings = new ArrayList<>();
    private final Heading heading;
    private final List<Row> body;
    private final Column firstEnds;
    private final @Nullable CountLine countLine;
    private final Table table;
    private final IdColumns columns;
    private final @Nullable WeightColumn weights;

    /** It follows the {@code earlier} part's columns where it can. */
    public EdgePlan(
            TableSample sample,
            ReadOptions options,
            IdColumns earlier,
            @Nullable WeightColumn earlierWeights,
            boolean mayHaveCountLine) {
        this.sample = sample;
        this.options = options;
        heading = new Heading(
                sample, options, options.columns().isEmpty() ? earlier.names() : options.columns(), findings);
        body = heading.body();
        int width = body.isEmpty() ? heading.header().width() : Row.usualWidth(body);
        // The header may be in a file of its own, and a short part cannot show what a longer one has.
        boolean follows = heading.headerRows() == 0
                && earlier.width() == width
                && width > 0
                && options.columns().isEmpty();
        weights = options.weight() == null || width == 0 ? null : findWeights(options.weight(), width, earlierWeights);
        columns = follows ? earlier : ownColumns(earlier, width);
        int first = columns.index(0);
        int second = columns.index(1);
        if (weights != null && (weights.place() == first || weights.place() == second)) {
            findings.add(
                    0,
                    Cause.COLUMNS.refusal(
                            "the column of the weights is one of the ends; name three different columns with --columns and --weight"));
        }
        // The columns are beside the point in what is no edge list.
        new OtherShapes(sample, heading, columns, options).find().ifPresent(shape -> findings.add(0, shape));
        heading.doubtAboutFirstRow(first, second, true)
                .filter(doubt -> !follows)
                .ifPresent(findings::add);
        List<Row> above = sample.rows().subList(0, heading.headerRows());
        countLine = mayHaveCountLine && first + second == 1
                ? CountLine.atopOf(body, above, sample.dialect(), options)
                : null;
        List<Row> edges = body.subList(countLine == null ? 0 : 1, body.size());
        firstEnds = Column.of(edges, first);
        Column secondEnds = Column.of(edges, second);
        List<Boolean> numeric = List.of(isNumeric(firstEnds, secondEnds), isNumeric(secondEnds, firstEnds));
        int extras = usualExtras(Math.max(first, second) + 1, numeric.get(1));
        List<String> header = heading.lastRow().fields();
        table = new Table(sample.dialect(), first, second, evenWidth(body), header, numeric, extras, false);
        new SampleReview(edges, ColumnNames.of(heading.header()), firstEnds, secondEnds)
                .review(columns, sample.whole(), options, findings);
        // A row of weight 0 is no edge.
        findings.removeIf(finding -> weights != null && finding.cause() == Cause.ZEROS);
    }

    /** A part without a header has them where the one before it has. KONECT and other rows of three have their value last. */
    private @Nullable WeightColumn findWeights(String wanted, int width, @Nullable WeightColumn earlier) {
        Row header = heading.header();
        long number = Header.number(wanted);
        boolean isKonect =
                sample.comments().first().stream().anyMatch(comment -> comment.matches("%\\s*(a?sym|bip)\\b.*"));
        int[] places = number > 0
                ? new int[] {(int) Math.min(number - 1, width)}
                : header.width() > 0 && !isKonect
                        ? NamedPlan.placesOf(wanted, header)
                        : earlier != null
                                ? new int[] {earlier.place()}
                                : wanted.equalsIgnoreCase(ReadOptions.VALUE) && (width == 3 || isKonect)
                                        ? new int[] {2}
                                        : new int[0];
        if (places.length != 1 || places[0] >= width || width < 3) {
            String finding =
                    places.length > 1 ? "several columns are called " : "beside the two ends, it has no column ";
            findings.add(
                    0,
                    Cause.COLUMNS.refusal(finding + Cursor.quoteText(wanted) + " for the weights; its first row is "
                            + (header.width() > 0 ? header : body.get(0)).quoted()
                            + ", and --weight also takes a number from 1"));
            return null;
        }
        Stream<String> cells = body.stream().map(row -> Cursor.decoded(row.field(places[0])));
        return WeightColumn.of(
                places[0],
                Math.max(width, header.width()),
                cells,
                sample.dialect().delimiter(),
                options);
    }

    /** Null without the option, or without a row. */
    public @Nullable WeightColumn weights() {
        return weights;
    }

    /** A column that the sample has no value for is like the other. */
    private static boolean isNumeric(Column ends, Column others) {
        return (ends.filled() > 0 ? ends : others).usualKind() == Column.Kind.WHOLE;
    }

    private IdColumns ownColumns(IdColumns earlier, int width) {
        Row header = heading.header();
        int[] ends = options.columns().isEmpty() ? ColumnNames.find(earlier.names(), header) : statedEnds(header);
        ends = ends.length == 2
                ? ends
                : new ColumnJudge(body, header, width, weights == null ? -1 : weights.place())
                        .choose(earlier, options, findings);
        return header.field(ends[0]).isEmpty() || header.field(ends[1]).isEmpty()
                ? IdColumns.unnamed(ends[0], ends[1], width)
                : ColumnNames.idColumns(header, ends[0], ends[1], width);
    }

    private int[] statedEnds(Row header) {
        long most = sample.headed() ? header.width() : TextInput.MAX_LINE_BYTES;
        int[] numbered = options.columns().stream()
                .mapToLong(Header::number)
                .filter(number -> number > 0 && number <= most)
                .mapToInt(number -> (int) number - 1)
                .toArray();
        int[] ends = numbered.length == 2 ? numbered : ColumnNames.find(options.columns(), header);
        if (ends.length < 2 && !sample.rows().isEmpty()) {
            findings.add(
                    Cause.COLUMNS.refusal("no header row has the columns " + String.join(" and ", options.columns())
                            + "; the first row is " + sample.rows().get(0).quoted()));
        }
        return ends;
    }

    public TablePlan plan() {
        return new TablePlan(table, heading.headerRows() + (countLine == null ? 0 : 1), findings, this::review);
    }

    /** Its width is 0 if the table has neither a header nor a row. */
    public IdColumns columns() {
        return columns;
    }

    /** The first row, if only the rest can tell whether it is an edge. It is among the skipped rows. */
    public @Nullable CountLine countLine() {
        return countLine;
    }

    /** What to say of the first edge if no other edge turns out to touch it. */
    public Optional<Finding> doubtAboutFirstRow() {
        return heading.doubtAboutFirstRow(table.first(), table.second(), false)
                .filter(doubt -> columns.names().isEmpty());
    }

    private List<Finding> review(Totals totals) {
        RowReview rows = new RowReview(sample, table, options);
        List<Finding> found = rows.of(totals);
        long uneven = totals.firstLongRow >= 0 || !firstEnds.isUnique() ? totals.firstLongRow : totals.firstShortRow;
        boolean hasLoneId = totals.firstLoneId >= 0 && !options.skipIncomplete();
        if (hasLoneId && (totals.whole || uneven >= 0)) {
            found.add(explainLoneId(totals, rows));
        } else if (!hasLoneId && uneven >= 0 && options.format() == null) {
            String message =
                    "its rows are of uneven length, as line " + uneven + " shows, so they may be adjacency lists";
            found.add(Cause.LISTS.doubt(message, asLists(), table.asEdges()));
        }
        if (totals.whole && totals.sumRows == 1) {
            found.add(Table.SUM_ROW);
        }
        if (totals.whole
                && totals.bareMarks == 1
                && firstEnds.isRising()
                && !table.numeric().get(1)
                && heading.headerRows() == 0) {
            found.add(Cause.FORMAT.doubt(
                    "this may be the Trivial Graph Format; if so, keep only the rows after the line with #",
                    Cause.FORMAT.accepted("every row is an edge")));
        }
        return found;
    }

    private Choice asLists() {
        return table.second() == 2
                ? Choice.of("--format", "sif", "a vertex, a relation and its targets in each row")
                : ListShape.AS_LISTS;
    }

    /** The advice must fit what the file has shown, since the wrong option would give a wrong graph. */
    private Finding explainLoneId(Totals totals, RowReview rows) {
        String line = "line " + totals.firstLoneId + ": ";
        String alone = line + "the id " + totals.loneId
                + " stands alone and other rows have more than two, as in adjacency lists";
        if (rows.lateLists(totals).isPresent()) {
            return Cause.LISTS.refusal(alone + "; save it with one delimiter between all ids");
        } else if ((firstEnds.isUnique() || table.second() == 2) && (totals.firstLongRow >= 0 || table.extras() > 0)) {
            return Cause.LISTS.refusal(alone, asLists(), Missing.SKIP);
        }
        String found = line + table.incomplete("only " + totals.loneId);
        return table.dialect().delimiter() == '\t' && totals.loneId.matches("'\\d+ +\\d+'")
                ? Cause.FORMAT.refusal(found, Choice.of("--delimiter", "blank", "blanks separate the ids, as tabs do"))
                : Missing.end(found);
    }

    /** Leaves out the last row, which may be cut, and a first of several, which may be a count line. */
    private static int evenWidth(List<Row> body) {
        List<Row> inner = body.subList(body.size() > 2 ? 1 : 0, Math.max(0, body.size() - 1));
        int width = Row.usualWidth(inner);
        return !Row.any(inner, row -> row.width() != width || row.field(2).startsWith("{")) ? width : 0;
    }

    /** Negative if the fields after the ids are known not to be further ids. */
    private int usualExtras(int after, boolean numeric) {
        boolean named = heading.header().width() > after
                || (heading.header().width() == 0 && !columns.names().isEmpty());
        if (named || !options.columns().isEmpty() || weights != null) {
            return -1;
        }

        List<Row> trimmed = body.stream().map(Row::trimmed).toList();
        int width = Row.usualWidth(trimmed);
        if (after == 2 && width > 2 && evenWidth(trimmed) > 0 && !firstEnds.isUnique()) {
            return -1;
        }
        for (int column = after; column < Math.min(width, after + OtherShapes.WIDEST_USUAL_TABLE); column++) {
            Column extra = Column.of(trimmed, column);
            if (numeric ? !extra.isWhole() : !extra.isText() || Row.most(body, Row::isAnnotated)) {
                return -1;
            }
        }
        return Math.max(0, width - after);
    }
}
