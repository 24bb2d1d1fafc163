package dev.vane.converter.formats;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import java.util.HashSet;
import java.util.Set;

/** WebGraph's text form: the vertex count, and then in the i-th row the successors of vertex i, from 0. */
final class WebGraphText extends Format {
    private static final String COUNT_LINE = "the number of vertices";
    private static final int ROWS_PAST_CHANCE = 8;

    WebGraphText() {
        super("graph-txt", "WebGraph's text form: n, then a row of neighbours for each vertex");
    }

    @Override
    public boolean fits(Source source, Reading reading) {
        long[] count = Header.numbers(source.firstLine());
        return count.length == 1 && (source.input().hasSuffix("graph-txt") || rowsFit(count[0], source.sample()));
    }

    /** Edge lists and adjacency lists also start with a count. The first have even rows, the second count them. */
    private static boolean rowsFit(long vertices, Cursor sample) {
        Set<Integer> widths = new HashSet<>();
        long rows = 0;
        long lastFilledRow = 0;
        long ledByOwnId = 0;
        boolean ascending = true;
        for (sample.nextLine(); sample.hasMore(); sample.nextLine()) {
            int width = 0;
            long previous = -1;
            for (sample.skipBlanks(); !sample.atLineEnd(); sample.skipBlanks(), width++) {
                long id = sample.digits();
                if (id < 0 || id >= vertices || !sample.atWordEnd()) {
                    return false;
                }
                ledByOwnId += width == 0 && (id == rows || id == rows + 1) ? 1 : 0;
                ascending &= id > previous || !sample.hasMore();
                previous = id;
            }
            rows++;
            if (width > 0 && (sample.hasMore() || sample.isLast())) {
                widths.add(width);
                lastFilledRow = rows;
            }
        }
        boolean counted = sample.isLast() ? rows >= vertices - 1 && lastFilledRow <= vertices : rows <= vertices;
        boolean noTable = widths.size() > 2
                || widths.contains(1)
                || (ascending && rows >= ROWS_PAST_CHANCE && !widths.equals(Set.of(2)) && !widths.isEmpty());
        return counted && noTable && ledByOwnId < rows;
    }

    @Override
    public void read(Source source, Reading reading) {
        TextInput text = source.text();
        long[] count = Header.numbers(Header.peek(text, COUNT_LINE));
        if (count.length != 1) {
            throw Header.unexpected(text, COUNT_LINE);
        }
        NumberedRows.Totals found =
                new NumberedRows("WebGraph", new MetisHeader(count[0], 0, 0, 1), 0, reading).read(text);
        if (found.rows() < count[0]) {
            throw reading.cutShort(count[0], found.rows(), "rows of neighbours");
        } else if (found.imbalance() == 0) {
            reading.markMirrored();
        }
    }
}
