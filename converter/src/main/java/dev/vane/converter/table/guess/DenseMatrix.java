package dev.vane.converter.table.guess;

import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises a matrix with a cell for every pair of vertices, with or without labels and weights. */
final class DenseMatrix {
    private static final Pattern ZERO = Pattern.compile("(?i)0?([.,]0*)?(e\\+0+)?|false");
    private static final Pattern ONE = Pattern.compile("(?i)1([.,]0*)?(e\\+0+)?|true");
    private static final Pattern OTHER_CELL = Pattern.compile("(?i)true|false|inf|-");

    private DenseMatrix() {}

    static boolean isZero(String cell) {
        return !cell.isEmpty()
                && (cell.charAt(0) == '0' || cell.length() == "false".length())
                && ZERO.matcher(cell).matches();
    }

    /** The rows are {@code whole} if the file has no others. */
    static boolean fits(List<Row> body, boolean whole, boolean hasHeader) {
        int widest = body.stream().mapToInt(Row::width).max().orElse(0);
        boolean wide = widest > OtherShapes.WIDEST_USUAL_TABLE;
        if (widest < 3 || (!wide && body.size() > widest)) {
            return false;
        }
        Row top = body.get(0);
        boolean headed = body.size() > 2
                && (!top.isNumeric(1)
                        || top.width() == widest - 1
                        || Column.of(top.fields()).isRising());
        List<Row> rows = headed ? body.subList(1, body.size()) : body;
        int labels = rows.size() > 2 && Column.of(rows, 0).isUnique() ? 1 : 0;
        int zeros = 0;
        int ones = 0;
        int cells = 0;
        boolean zeroDiagonal = rows.size() > 2;
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            zeroDiagonal &= ZERO.matcher(row.field(index + labels)).matches() && index + labels < row.width();
            for (String cell : row.fields().subList(labels, row.width())) {
                if (!Row.isNumeric(cell)
                        && !Missing.is(cell)
                        && !OTHER_CELL.matcher(cell).matches()) {
                    return false;
                }
                zeros += ZERO.matcher(cell).matches() ? 1 : 0;
                ones += ONE.matcher(cell).matches() ? 1 : 0;
                cells++;
            }
        }
        boolean square = whole ? rows.size() == widest - labels : rows.size() <= widest;
        boolean binary = zeros + ones == cells;
        if (!wide) {
            return square && binary && (labels == 0 || headed || hasHeader || zeroDiagonal);
        }
        return (binary && (square || whole || labels == 0)) || (square && (zeroDiagonal || 2 * zeros > cells));
    }
}
