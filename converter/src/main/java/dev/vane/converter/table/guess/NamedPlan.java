package dev.vane.converter.table.guess;

import dev.vane.converter.ids.Spellings;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Dialect;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import dev.vane.engine.error.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** For a text table whose columns the user has named. What is left to decide is where its rows begin, and whether they mean what they seem to. */
public final class NamedPlan {
    private static final Pattern LIST = Pattern.compile("(?s).+[,;|].+");

    private final TableSample sample;
    private final List<Finding> findings = new ArrayList<>();
    private final Heading heading;
    private final List<Row> body;
    private final int width;

    /** A header has the {@code names}. If there are none, it is found as in an edge list. */
    public NamedPlan(TableSample sample, List<String> names, ReadOptions options) {
        this.sample = sample;
        heading = new Heading(sample, options, names, findings);
        body = heading.body();
        width = header().width() > 0
                ? header().width()
                : body.stream().mapToInt(Row::width).max().orElse(0);
    }

    /** Empty if there is none. */
    public Row header() {
        return heading.header();
    }

    /** To show where no header was found. */
    public Row firstRow() {
        return body.isEmpty() ? Row.EMPTY : body.get(0);
    }

    public int width() {
        return width;
    }

    /** The places in a header that have this name, in any case. */
    public static int[] placesOf(String name, Row header) {
        return IntStream.range(0, header.width())
                .filter(place -> ColumnNames.unmarked(Cursor.decoded(header.field(place)))
                        .equals(ColumnNames.unmarked(name)))
                .toArray();
    }

    /** For these columns of names. With {@code byNumber}, no name has shown which row is the header. */
    public TablePlan plan(int[] columns, boolean byNumber, ReadOptions options) {
        List<String> cells = cellsOf(body, columns).toList();
        boolean numeric = !cells.isEmpty() && Column.of(cells).usualKind() == Column.Kind.WHOLE;
        Table table = new Table(
                sample.dialect(),
                columns[0],
                columns[columns.length - 1],
                width,
                heading.lastRow().fields(),
                List.of(numeric, numeric),
                -1,
                false);
        if (byNumber && options.headerRows() == null) {
            doubtAboutHeader(columns).ifPresent(findings::add);
        }
        if (heading.headerRows() == 0 && sample.comments().first().stream().anyMatch(this::looksLikeRow)) {
            findings.add(rowOrComment());
        }
        Spellings.findSlip(cells.stream())
                .ifPresent(slip ->
                        findings.add(Cause.SPELLING.doubt(slip, Cause.SPELLING.accepted("each spelling is a server"))));
        if (2 * cells.stream().filter(LIST.asMatchPredicate()).count() > cells.size()) {
            findings.add(Cause.LISTS.doubt(
                    "cells such as "
                            + Cursor.quote(cells.stream()
                                    .filter(LIST.asMatchPredicate())
                                    .findFirst()
                                    .orElseThrow())
                            + " may list several servers; if they do, give each a column of its own",
                    Cause.LISTS.accepted("each cell is one name")));
        }
        return new TablePlan(table, heading.headerRows(), findings, totals -> List.of());
    }

    private static Stream<String> cellsOf(List<Row> rows, int[] columns) {
        return rows.stream()
                .flatMap(row -> IntStream.of(columns).mapToObj(row::field))
                .filter(cell -> !Missing.is(cell));
    }

    /** A row with one filled cell may be a title in an edge list, but here it may be a job too. */
    private Optional<Finding> doubtAboutHeader(int[] columns) {
        if (heading.headerRows() > (header().width() > 0 ? 1 : 0)) {
            return Optional.of(Cause.HEADER.doubt(
                    "the row " + sample.rows().get(0).quoted() + " may stand above the table, or be a job",
                    Choice.of(
                            "--header-rows",
                            heading.headerRows(),
                            "the jobs begin below " + heading.lastRow().quoted()),
                    Choice.of("--header-rows", 1, "only that row is no job"),
                    Choice.of("--header-rows", 0, "every row is a job")));
        }
        Set<String> later = cellsOf(body.subList(Math.min(1, body.size()), body.size()), columns)
                .collect(Collectors.toSet());
        boolean isApart =
                cellsOf(body.subList(0, Math.min(1, body.size())), columns).noneMatch(later::contains);
        return heading.doubtAboutFirstRow(columns[0], columns[columns.length - 1], !isApart)
                .map(doubt -> Cause.HEADER.doubt(
                        "the row " + body.get(0).quoted() + " may name the columns, or be a job",
                        Choice.of("--header-rows", 1, "that row is a header"),
                        Choice.of("--header-rows", 0, "that row is a job")));
    }

    /** The last comment may be the header. */
    private boolean looksLikeRow(String comment) {
        return looksLikeRow(comment, sample.dialect(), width)
                && !(header().width() > 0
                        && !body.isEmpty()
                        && comment.equals(sample.comments().last()));
    }

    public static boolean looksLikeRow(String comment, Dialect dialect, int width) {
        return comment.matches(".[^\\s#%!].*")
                && Row.parse(comment, dialect.delimiter()).width() >= width;
    }

    public static Finding rowOrComment() {
        return Cause.COMMENTS.doubt(
                "rows that start with # or % may be comments, but one has the fields of the other rows",
                Choice.of("--marked-ids", "they are rows, unless a blank follows the mark"),
                Cause.COMMENTS.accepted("they are comments"));
    }
}
