package dev.vane.converter.table.guess;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Objects to what has two fields at the start of each row and still is no edge list. */
final class OtherShapes {
    static final int WIDEST_USUAL_TABLE = 4;
    static final String TRANSPOSED =
            "its few long rows seem to hold an edge in each column; save it transposed, with an edge in each row";

    static final String CUT_APART =
            "the delimiter cuts ids in brackets or quotes apart; save them with a tab between the ids";

    private static final int ROWS_PAST_CHANCE = 20;
    private static final String GROUPED = "(0|[1-9]\\d{0,2}(,\\d{3}){0,6})";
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
        String shape = findShape();
        return shape.isEmpty() ? findOddFields() : Optional.of(Cause.FORMAT.doubt(shape));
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
        } else if (hasSplitThousands()) {
            return "its commas seem to be thousands separators and delimiters at once; save the ids without separators";
        }
        Predicate<Row> hasCutId = row -> isCutApart(row.field(ends.index(0))) || isCutApart(row.field(ends.index(1)));
        return Row.most(body, hasCutId) ? CUT_APART : "";
    }

    /** The lines of the sample that start with #, after its first row. */
    private Stream<String> innerComments() {
        String text = new String(sample.text().bytes(), 0, sample.text().length(), ISO_8859_1);
        return text.contains("#")
                ? text.lines().filter(line -> line.startsWith("#")).map(String::strip)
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
        if (body.size() > WIDEST_USUAL_TABLE || width <= 2 * WIDEST_USUAL_TABLE || ragged) {
            return false;
        }
        List<String> cells = body.get(body.size() - 1).fields().subList(1, width - 1);
        Column last = Column.of(cells);
        boolean alike = last.isWhole() || (!last.isUnique() && cells.stream().noneMatch(Row::isNumeric));
        return alike
                && !cells.get(0).isEmpty()
                && (ends.names().isEmpty() || sample.rows().get(0).isNumeric(2));
    }

    private Finding lackOfFields() {
        IntPredicate splits = letter ->
                Row.all(body, row -> Row.parse(row.field(0), (char) letter).width() == 2);
        Choice[] delimiters = "-_/~^=+&>"
                .chars()
                .filter(splits)
                .mapToObj(letter -> Choice.of("--delimiter", (char) letter, "that letter separates the ids"))
                .toArray(Choice[]::new);
        return Cause.FORMAT.refusal("each row has only one field, so this is no plain edge list", delimiters);
    }

    static boolean isCutApart(String id) {
        return id.chars().map(Punctuation::depthChange).sum() != 0
                || (id.startsWith("'") && !id.endsWith("'"))
                || (id.startsWith("<") && !id.endsWith(">"));
    }

    /** Such as 1,000,3,000. */
    private boolean hasSplitThousands() {
        if (sample.dialect().delimiter() != ',' || (width == 2 && !ragged)) {
            return false;
        }
        Predicate<Row> shortAndLong = row ->
                row.width() == 4 && Math.max(row.field(0).length(), row.field(2).length()) < 3;
        boolean telling = Row.any(
                        body,
                        row -> row.fields().stream().anyMatch(field -> field.length() == 3 && field.startsWith("0")))
                || (body.size() > WIDEST_USUAL_TABLE && Row.all(body, shortAndLong));
        return telling && Row.all(body, row -> String.join(",", row.fields()).matches(GROUPED + "," + GROUPED));
    }

    /** Whether one of the first two columns has several numbers in a field, and the other just one. */
    private boolean holdsNumberLists(int column) {
        Column cells = Column.of(body, column);
        return (ragged ? !cells.isWhole() : cells.isText())
                && Column.of(body, 1 - column).isWhole()
                && Row.most(body, row -> NUMBERS.matcher(row.field(column)).matches())
                && !Delimiters.haveThousands(
                        body.stream().map(row -> row.field(column)).toList());
    }

    private boolean holdsNameLists() {
        List<Row> lists =
                body.stream().filter(row -> row.field(1).indexOf(',') > 0).toList();
        Column first = Column.of(lists.isEmpty() ? lists : body, 0);
        int telling = Row.count(lists, row -> first.has(row.field(1).split(",", 2)[0]));
        return first.isText()
                && 2 * telling > Math.min(body.size() / 2, 2 * WIDEST_USUAL_TABLE)
                && !Row.any(body, row -> row.field(0).contains(","));
    }

    static Finding listsInFields(String evidence) {
        return Cause.LISTS.doubt(
                evidence + "; if they are lists, save an edge in each row",
                Cause.LISTS.accepted("each field is one name"));
    }

    /** Lists with weights or inside a field. */
    private Optional<Finding> findOddFields() {
        if (sample.rows().size() > 1
                && Row.all(sample.rows(), row -> row.trimmed().width() == 1)) {
            return Optional.of(lackOfFields());
        } else if (!options.columns().isEmpty()) {
            return Optional.empty();
        } else if (ends.index(1) == 1 && ragged && holdsNumberLists(1)) {
            return Optional.of(Cause.LISTS.doubt("this looks like adjacency lists with weights" + NoGraph.SAVE));
        } else if (ends.index(1) == 1 && (holdsNumberLists(0) || holdsNumberLists(1) || holdsNameLists())) {
            return Optional.of(listsInFields("its fields hold several ids each, as adjacency lists do"));
        }
        boolean bare = sample.dialect().delimiter() == RowSplitter.BLANKS
                && ends.names().isEmpty();
        return bare ? findLooseWords() : Optional.empty();
    }

    /** Prose, sets of vertices, and names that their blanks cut apart. */
    private Optional<Finding> findLooseWords() {
        Choice firstTwo = Choice.of("--columns", "1,2", "the first two fields are the ids");
        String advice = "; if its names have blanks, save it with a tab between the ids";
        if (!ragged && body.size() > 1) {
            Predicate<String> isWord = field -> Character.isLetter((field + " ").charAt(0));
            boolean cut = width > 3
                    && Row.all(body, row -> row.fields().stream().limit(4).allMatch(isWord));
            return Optional.of(Cause.COLUMNS.doubt("its rows start with four words" + advice, firstTwo))
                    .filter(doubt -> cut);
        }
        Predicate<Row> isLong =
                row -> row.width() > WIDEST_USUAL_TABLE && row.isNumeric(2) && row.isNumeric(row.width() - 1);
        if ((ends.index(1) != 1 && ragged) || !Row.any(body, row -> isWordy(row) || (ragged && isLong.test(row)))) {
            return Optional.empty();
        }
        String message = "its rows differ in their number of fields, so this is no plain edge list" + advice;
        return body.size() >= ROWS_PAST_CHANCE && Column.of(body, 0).isUnique() && options.format() == null
                ? Optional.of(Cause.LISTS.doubt(message, ListShape.AS_LISTS, firstTwo))
                : Optional.of(Cause.LISTS.doubt(message, firstTwo));
    }

    private static boolean isWordy(Row row) {
        return row.width() > 2 && !row.isAnnotated() && !(row.isNumeric(0) && row.isNumeric(1)) && !row.isNumeric(2);
    }
}
