package dev.vane.converter.table.parse;

import dev.vane.converter.ids.IdSink;
import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.reading.Comments;
import dev.vane.converter.reading.Header;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.WeightColumn;
import dev.vane.converter.table.Missing;
import dev.vane.converter.table.Row;
import dev.vane.converter.table.Table;
import dev.vane.converter.table.TablePlan;
import org.jspecify.annotations.Nullable;

/** Parses rows of an edge list. Most take the short cut of {@link PlainRows}. */
public final class EdgeListParser extends RowParser {
    private static final int UNEVEN_ROWS_TO_JUDGE = 1000;

    private final PlainRows plain;
    private final @Nullable WeightColumn weights;
    private final Weight weight = new Weight();

    /** As in the table, until enough uneven rows have been seen. */
    private int extras;

    private int unevenRows;

    /** Unless it {@code expectsTexts}, each text reaches the sink while the cursor is in its row. */
    public EdgeListParser(Table table, ReadOptions options, IdSink ids, boolean expectsTexts) {
        this(table, null, options, ids, expectsTexts);
    }

    private EdgeListParser(
            Table table, @Nullable WeightColumn weights, ReadOptions options, IdSink ids, boolean expectsTexts) {
        super(table, options, ids);
        this.weights = weights;
        plain = new PlainRows(table, weights, names, ids, expectsTexts);
        extras = table.extras();
    }

    public static TableParser.Kind of(TablePlan plan, @Nullable WeightColumn weights) {
        return TableParser.Kind.of(
                plan, (table, options, ids) -> new EdgeListParser(table, weights, options, ids, true));
    }

    @Override
    public void parseRows(Cursor block) {
        while (block.hasMore()) {
            if (!plain.pass(block, extras)) {
                parseFields(block);
                block.nextLine();
            }
        }
    }

    private void parseFields(Cursor row) {
        if (!splitter.beginRow(row)) {
            parseComment(row);
            return;
        }
        int column = 0;
        int heldEnds = 0;
        int headerWords = 0;
        int extraFields = 0;
        boolean empty = true;
        boolean surplusId = false;
        String missing = "";
        String weightCell = "";
        int lastFilled = 0;
        for (; splitter.nextField(row); column++) {
            int end = column == table.first() ? 0 : column == table.second() ? 1 : -1;
            if (splitter.spansLines()) {
                noteSwallowed(row);
            }
            if (splitter.length() == 0) {
                continue;
            } else if (weights != null && column == weights.place()) {
                weightCell = splitter.text();
                extraFields++;
            } else if (end >= 0 && isMissing(end)) {
                missing = splitter.text();
            } else if (end >= 0) {
                hold(end, row);
                heldEnds |= 1 << end;
                headerWords += isHeaderWord(column) ? 1 : 0;
            } else if (column > table.lastColumn() && extraFields++ == extras) {
                surplusId = couldBeId();
            } else if (column == 0
                    && splitter.length() == Table.TOTAL.length()
                    && splitter.text().equalsIgnoreCase(Table.TOTAL)) {
                totals.sumRows++;
            }
            empty = false;
            lastFilled = column;
        }
        if (empty && column > 1) {
            addGap();
            return;
        } else if (empty || headerWords == 2) {
            totals.repeatsHeader |= !empty;
            ids.addOtherLine();
            return;
        } else if (!row.hasMore() && column < Math.max(table.width(), table.lastColumn() + 1)) {
            throw row.error(Reading.CUT_LINE);
        } else if (heldEnds != 3) {
            takeIncomplete(row, heldEnds, heldEnds == 1 && extraFields == 0 && missing.isEmpty(), missing);
            return;
        } else if (extras >= 0 && extraFields != extras) {
            noteUneven(row, surplusId, extraFields < extras);
        }
        if (weights != null) {
            if (lastFilled >= weights.mostFields()) {
                throw row.error(
                        "it has more fields than the other rows, as after a decimal comma; put such a weight in double quotes");
            }
            weights.parse(weight, Cursor.decoded(weightCell), row);
            ids.weigh(0, weight);
        }
        names.add(0);
        names.add(1);
    }

    private void noteSwallowed(Cursor row) {
        String field = splitter.text();
        int rows = table.own() ? 0 : table.rowsInside(field);
        totals.swallowedRows += rows;
        totals.textsOfSeveralLines += rows == 0 ? 1 : 0;
        if (rows > 0 && totals.firstSwallowing < 0) {
            totals.firstSwallowing = row.lines() - (field + ".").lines().count() + 1;
        }
    }

    private boolean couldBeId() {
        String field = splitter.text();
        return table.numeric().get(1)
                ? Header.number(field) >= 0
                : !Row.isNumeric(field) && "{[#%".indexOf(field.charAt(0)) < 0;
    }

    private void noteUneven(Cursor row, boolean longer, boolean shorter) {
        totals.firstLongRow = longer && totals.firstLongRow < 0 ? row.lines() : totals.firstLongRow;
        totals.firstShortRow = shorter && totals.firstShortRow < 0 ? row.lines() : totals.firstShortRow;
        // Such rows take the slow way, and more of them would show nothing new.
        extras = longer || ++unevenRows == UNEVEN_ROWS_TO_JUDGE ? -1 : extras;
    }

    private void takeIncomplete(Cursor row, int heldEnds, boolean alone, String missing) {
        int end = heldEnds / 2;
        if (alone && table.extras() >= 0) {
            // The rest of the file must show whether this is an adjacency list without neighbours.
            totals.loneId = totals.firstLoneId < 0 ? names.quoted(end) : totals.loneId;
            totals.firstLoneId = totals.firstLoneId < 0 ? row.lines() : totals.firstLoneId;
        } else if (!options.skipIncomplete()) {
            String found =
                    !missing.isEmpty() ? Cursor.quote(missing) : heldEnds == 0 ? "none" : "only " + names.quoted(end);
            throw Missing.end(table.incomplete(found)).at(row);
        }
        totals.emptyEnds |= missing.isEmpty();
        totals.incompleteRows++;
        if (heldEnds != 0) {
            addLone(end);
        } else {
            addGap();
        }
    }

    private void addGap() {
        if (options.byRows()) {
            ids.addGap();
        }
    }

    private boolean isHeaderWord(int column) {
        String word = column < table.header().size() ? table.header().get(column) : "";
        return word.length() == splitter.length() && !Character.isDigit(word.charAt(0)) && word.equals(splitter.text());
    }

    private void parseComment(Cursor row) {
        ids.addOtherLine();
        if (table.own() && !options.byRows() && row.skip(Comments.LONE_VERTEX) && splitter.nextField(row)) {
            hold(0, row);
            addLone(0);
        } else {
            noteComment(row);
        }
    }
}
