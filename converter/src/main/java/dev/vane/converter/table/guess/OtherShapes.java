package dev.vane.converter.table.guess;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.NoGraph;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.table.Punctuation;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.RowSplitter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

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
    private final Heading heading;
    private final List<Row> body;
    private final int width;

    private OtherShapes(TableSample sample, Heading heading, ReadOptions options) {
        this.options = options;
        this.sample = sample;
        this.heading = heading;
        this.body = heading.body();
        this.width = Row.usualWidth(body);
    }

    static Optional<Finding> of(TableSample sample, Heading heading, ReadOptions options) {
        OtherShapes shapes = new OtherShapes(sample, heading, options);
        String finding = shapes.body.isEmpty() || sample.headed() ? "" : shapes.find();
        return finding.isEmpty() ? Optional.empty() : Optional.of(Cause.FORMAT.objection(finding));
    }

    private String find() {
        if (sample.hasSuffix().test("tgf") || isTgf()) {
            return "this is the Trivial Graph Format" + NoGraph.SAVE;
        } else if (sample.hasSuffix().test("lgl") || isLgl()) {
            return "this is an LGL file" + NoGraph.SAVE;
        } else if (DenseMatrix.fits(body, sample.whole(), heading.headerRows() > 0)) {
            return "this looks like a dense adjacency matrix" + NoGraph.SAVE;
        } else if (isTransposed()) {
            return TRANSPOSED;
        } else if (Row.count(sample.rows(), row -> row.trimmed().width() > 1) == 0
                && sample.rows().size() > 1) {
            return "each row has only one field" + adviceOnDelimiter();
        } else if (2 * Row.count(body, this::hasSplitId) > body.size()) {
            return CUT_APART;
        } else if (hasSplitThousands()) {
            return "its commas seem to be thousands separators and delimiters at once; save the ids without separators";
        }
        return options.columns().isEmpty() && heading.second() == 1 ? findUnevenRows() : "";
    }

    /** The comments among the rows, by the number of rows before each. */
    private Map<Integer, String> innerComments() {
        Map<Integer, String> comments = new LinkedHashMap<>();
        Cursor text = sample.text();
        int row = 0;
        for (text.rewind(); text.hasMore() && row < sample.rows().size(); text.nextLine()) {
            if (text.peek() == '#') {
                comments.put(row, (text.word() + " " + text.word() + " " + text.word()).strip());
            }
            row += sample.rows().get(row).linesToEnd() == text.lines() + 1 ? 1 : 0;
        }
        return comments;
    }

    /** Vertices with labels, a line with #, and then the edges between them. */
    private boolean isTgf() {
        Map<Integer, String> comments = innerComments();
        if (comments.size() != 1 || !comments.containsValue("#")) {
            return false;
        }
        List<Row> rows = sample.rows();
        int split = comments.keySet().iterator().next();
        Column vertices = Column.of(rows.subList(0, split), 0);
        Column labels = Column.of(rows.subList(0, split), 1);
        List<Row> edges = rows.subList(split, rows.size());
        return vertices.isUnique()
                && 2 * labels.shared(vertices) <= labels.distinct()
                && Row.count(edges, row -> vertices.has(row.field(0)) && vertices.has(row.field(1))) == edges.size();
    }

    /** A comment names a vertex, and each row below it a neighbour and perhaps a weight. */
    private boolean isLgl() {
        List<String> comments = List.copyOf(innerComments().values());
        if (width > 2
                || !sample.comments().last().matches("# \\S+")
                || !comments.stream().allMatch(text -> text.matches("# \\S+"))) {
            return false;
        }
        Column neighbours = Column.of(sample.rows(), 0);
        Column weights = Column.of(sample.rows(), 1);
        long named = comments.stream()
                .filter(text -> neighbours.has(text.substring(2)))
                .count();
        boolean unlike = weights.kind() != neighbours.kind() || 4 * weights.distinct() < neighbours.distinct();
        return !comments.isEmpty() && !weights.isText() && (width == 1 || (unlike && named > 0));
    }

    /** Such as PyTorch's edge_index. */
    private boolean isTransposed() {
        if (body.size() > WIDEST_USUAL_TABLE
                || width <= 2 * WIDEST_USUAL_TABLE
                || Row.count(body, row -> row.width() != width || row.field(1).isEmpty()) > 0) {
            return false;
        }
        Column last = Column.of(body.get(body.size() - 1).fields().subList(1, width - 1));
        return (!heading.isNamed() || heading.header().isNumeric(2)) && (last.isWhole() || !last.isUnique());
    }

    private String adviceOnDelimiter() {
        for (char candidate : "-_/~^=+&>".toCharArray()) {
            if (Row.count(body, row -> Row.parse(row.field(0), candidate).width() == 2) == body.size()) {
                return "; give --delimiter '" + candidate + "' if that separates the ids";
            }
        }
        return ", so this is no edge list";
    }

    private boolean hasSplitId(Row row) {
        return isCutApart(row.field(heading.first())) || isCutApart(row.field(heading.second()));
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
    static boolean holdsNumberLists(List<Row> body, int column) {
        List<String> fields = body.stream().map(row -> row.field(column)).toList();
        return Column.of(body, 1 - column).isWhole()
                && Column.of(fields).isText()
                && !Delimiters.haveThousands(fields)
                && 2
                                * fields.stream()
                                        .filter(field -> NUMBERS.matcher(field).matches())
                                        .count()
                        > body.size();
    }

    /** Prose, sets of vertices and lists with weights. */
    private String findUnevenRows() {
        boolean ragged = Row.count(body, row -> row.width() != width) > 0;
        if (ragged && holdsNumberLists(body, 1)) {
            return "this looks like adjacency lists with weights" + NoGraph.SAVE;
        } else if (sample.dialect().delimiter() != RowSplitter.BLANKS
                || heading.isNamed()
                || (!ragged && body.size() > 1)) {
            return "";
        }
        int numbers = Row.count(
                body,
                row -> row.width() > WIDEST_USUAL_TABLE
                        && !row.isAnnotated()
                        && row.isNumeric(2)
                        && row.isNumeric(row.width() - 1));
        if (Row.count(body, OtherShapes::isWordy) == 0 && !(ragged && numbers > 0)) {
            return "";
        }
        Column first = Column.of(body, 0);
        Column second = Column.of(body, 1);
        String advice = "; save it with one edge in each row, and a tab between the ids";
        if (first.isText() && second.matches(first) && ColumnChoice.isApart(Column.of(body, 2), first, second)) {
            advice = "; give --columns 1,2 if the first two fields are the ids";
        } else if (first.isText() && first.isUnique() && body.size() >= ROWS_PAST_CHANCE) {
            advice = "; give --format adjlist if each is a vertex and its neighbours";
        }
        return "its rows differ in their number of fields, as adjacency lists do, so this is no plain edge list"
                + advice;
    }

    static boolean isWordy(Row row) {
        return row.width() > 2 && !row.isAnnotated() && !(row.isNumeric(0) && row.isNumeric(1)) && !row.isNumeric(2);
    }
}
