package dev.vane.converter.table.guess;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.IdColumns;
import dev.vane.converter.reading.NoGraph;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.error.Choice;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Objects to what has two fields at the start of each row and still is no edge list. */
final class OtherShapes {
    static final int WIDEST_USUAL_TABLE = 4;
    static final String TRANSPOSED =
            "its few long rows seem to hold an edge in each column; save it transposed, with an edge in each row";

    static final String CUT_APART =
            "the delimiter cuts ids in brackets or quotes apart; save them with a tab between the ids";

    private static final int ROWS_PAST_CHANCE = 20;
    private static final Pattern NUMBERS = Pattern.compile("[\\d.\\[-]++[\\s,;:|(][\\d\\s,;:|.()\\[\\]-]*+");

    private final ReadOptions options;
    private final TableSample sample;
    private final IdColumns ends;
    private final boolean headed;
    private final List<Row> body;
    private final int width;
    private final boolean ragged;

    OtherShapes(TableSample sample, Heading heading, IdColumns ends, ReadOptions options) {
        this.options = options;
        this.sample = sample;
        this.ends = ends;
        headed = heading.headerRows() > 0;
        body = heading.body();
        width = Row.usualWidth(body);
        ragged = Row.count(body, row -> row.width() != width) > 0;
    }

    Optional<Finding> find() {
        if (body.isEmpty() || sample.headed()) {
            return Optional.empty();
        }
        return Optional.of(findShape())
                .filter(shape -> !shape.isEmpty())
                .map(Cause.FORMAT::doubt)
                .or(this::findOddFields);
    }

    private String findShape() {
        if (sample.hasSuffix().test("tgf") || isTgf()) {
            return "this is the Trivial Graph Format" + NoGraph.SAVE;
        } else if (sample.hasSuffix().test("lgl") || isLgl()) {
            return "this is an LGL file" + NoGraph.SAVE;
        } else if (options.columns().isEmpty() && DenseMatrix.fits(body, sample.whole(), headed)) {
            return "this looks like a dense adjacency matrix" + NoGraph.SAVE;
        } else if (options.columns().isEmpty() && isTransposed()) {
            return TRANSPOSED;
        } else if (2
                        * Row.count(
                                body,
                                row -> isCutApart(row.field(ends.index(0))) || isCutApart(row.field(ends.index(1))))
                > body.size()) {
            return CUT_APART;
        }
        return hasSplitThousands()
                ? "its commas seem to be thousands separators and delimiters at once; save the ids without separators"
                : "";
    }

    /** The lines of the sample that start with #, after its first row. */
    private Stream<String> innerComments() {
        Cursor text = sample.text();
        return Cursor.contains(text.bytes(), 0, text.length(), '#')
                ? new String(text.bytes(), 0, text.length(), ISO_8859_1)
                        .lines()
                        .filter(line -> line.startsWith("#"))
                        .map(String::strip)
                : Stream.of();
    }

    /** Vertices with labels, a line with #, and then the edges between them. */
    private boolean isTgf() {
        Predicate<Row> endsInVertex = row -> Column.of(sample.rows(), 0).has(row.field(1));
        return innerComments().toList().equals(List.of("#"))
                && !endsInVertex.test(sample.rows().get(0))
                && endsInVertex.test(body.get(body.size() - 1));
    }

    /** A comment names a vertex, and each row below it a neighbour and perhaps a weight. */
    private boolean isLgl() {
        if (width > 2 || !sample.comments().last().matches("# \\S+")) {
            return false;
        }
        Column neighbours = Column.of(sample.rows(), 0);
        return innerComments().allMatch(text -> text.matches("# \\S+"))
                && innerComments().anyMatch(text -> neighbours.has(text.substring(2)));
    }

    /** Such as PyTorch's edge_index. */
    private boolean isTransposed() {
        if (body.size() > WIDEST_USUAL_TABLE
                || width <= 2 * WIDEST_USUAL_TABLE
                || Row.count(body, row -> row.width() != width || row.field(1).isEmpty()) > 0) {
            return false;
        }
        Column last = Column.of(body.get(body.size() - 1).fields().subList(1, width - 1));
        return (ends.names().isEmpty() || sample.rows().get(0).isNumeric(2))
                && (last.isWhole()
                        || (!last.isUnique() && last.values().stream().noneMatch(value -> value.whole)));
    }

    private Finding lackOfFields() {
        Choice[] delimiters = "-_/~^=+&>"
                .chars()
                .filter(letter -> Row.count(
                                body,
                                row -> Row.parse(row.field(0), (char) letter).width() == 2)
                        == body.size())
                .mapToObj(letter -> Choice.of("--delimiter", (char) letter, "that letter separates the ids"))
                .toArray(Choice[]::new);
        return Cause.FORMAT.refusal(
                "each row has only one field" + (delimiters.length == 0 ? ", so this is no edge list" : ""),
                delimiters);
    }

    static boolean isCutApart(String id) {
        return id.chars().map(Punctuation::depthChange).sum() != 0
                || (id.startsWith("'") && !id.endsWith("'"))
                || (id.startsWith("<") && !id.endsWith(">"));
    }

    /** Such as 1,000,3,000. */
    private boolean hasSplitThousands() {
        if (sample.dialect().delimiter() != ',' || Row.count(body, row -> row.width() > 2) == 0) {
            return false;
        }
        for (Row row : body) {
            if (!String.join(",", row.fields())
                    .matches("(0|[1-9]\\d{0,2}(,\\d{3}){0,6}),(0|[1-9]\\d{0,2}(,\\d{3}){0,6})")) {
                return false;
            }
        }
        boolean zeroFirst =
                Row.count(body, row -> row.fields().stream().anyMatch(field -> field.matches("0\\d\\d"))) > 0;
        boolean shortAndLong = Row.count(
                        body,
                        row -> row.width() == 4
                                && row.field(0).length() < 3
                                && row.field(2).length() < 3)
                == body.size();
        return zeroFirst || (shortAndLong && body.size() > WIDEST_USUAL_TABLE);
    }

    /** Whether one of the first two columns has several numbers in a field, and the other just one. */
    private boolean holdsNumberLists(int column) {
        List<String> fields = body.stream().map(row -> row.field(column)).toList();
        return Column.of(body, 1 - column).isWhole()
                && (ragged ? !Column.of(fields).isWhole() : Column.of(fields).isText())
                && !Delimiters.haveThousands(fields)
                && 2
                                * fields.stream()
                                        .filter(field -> NUMBERS.matcher(field).matches())
                                        .count()
                        > body.size();
    }

    private boolean holdsNameLists() {
        if (Row.count(body, row -> row.field(1).indexOf(',') > 0) == 0
                || Row.count(body, row -> row.field(0).contains(",")) > 0) {
            return false;
        }
        Column first = Column.of(body, 0);
        int lists = Row.count(
                body,
                row -> row.field(1).indexOf(',') > 0 && first.has(row.field(1).split(",", 2)[0]));
        return first.isText() && 2 * lists > Math.min(body.size() / 2, 2 * WIDEST_USUAL_TABLE);
    }

    static Finding listsInFields(String evidence) {
        return Cause.LISTS.doubt(
                evidence + "; if they are lists, save an edge in each row",
                Cause.LISTS.accepted("each field is one name"));
    }

    /** Prose, sets of vertices, lists with weights or inside a field, and names that their blanks cut apart. */
    private Optional<Finding> findOddFields() {

        if (Row.count(sample.rows(), row -> row.trimmed().width() > 1) == 0
                && sample.rows().size() > 1) {
            return Optional.of(lackOfFields());
        } else if (!options.columns().isEmpty()) {
            return Optional.empty();
        } else if (ends.index(1) == 1 && ragged && holdsNumberLists(1)) {
            return Optional.of(Cause.LISTS.doubt("this looks like adjacency lists with weights" + NoGraph.SAVE));
        } else if (ends.index(1) == 1 && (holdsNumberLists(0) || holdsNumberLists(1) || holdsNameLists())) {
            return Optional.of(listsInFields("its fields hold several ids each, as adjacency lists do"));
        } else if (sample.dialect().delimiter() != RowSplitter.BLANKS
                || headed
                || !ends.names().isEmpty()) {
            return Optional.empty();
        }
        Choice firstTwo = Choice.of("--columns", "1,2", "the first two fields are the ids");
        if (!ragged && body.size() > 1) {
            return Row.count(body, row -> IntStream.range(0, 4).allMatch(column -> isWord(row.field(column))))
                            < body.size()
                    ? Optional.empty()
                    : Optional.of(Cause.COLUMNS.doubt(
                            "its rows start with four words, so its names may have blanks that cut them apart; if so, save it with a tab between the ids",
                            firstTwo));
        }
        int numbers = Row.count(
                body,
                row -> row.width() > WIDEST_USUAL_TABLE
                        && !row.isAnnotated()
                        && row.isNumeric(2)
                        && row.isNumeric(row.width() - 1));
        if ((ends.index(1) != 1 && body.size() > 1)
                || (Row.count(body, OtherShapes::isWordy) == 0 && !(ragged && numbers > 0))) {
            return Optional.empty();
        }
        boolean mayBeLists =
                Column.of(body, 0).isUnique() && body.size() >= ROWS_PAST_CHANCE && options.format() == null;
        return Optional.of(Cause.LISTS.doubt(
                "its rows differ in their number of fields, so this is no plain edge list; if its names have blanks, save it with a tab between the ids",
                mayBeLists ? new Choice[] {ListShape.AS_LISTS, firstTwo} : new Choice[] {firstTwo}));
    }

    private static boolean isWord(String field) {
        return !field.isEmpty() && Character.isLetter(field.charAt(0));
    }

    private static boolean isWordy(Row row) {
        return row.width() > 2 && !row.isAnnotated() && !(row.isNumeric(0) && row.isNumeric(1)) && !row.isNumeric(2);
    }
}
