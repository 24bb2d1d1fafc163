package dev.vane.converter.reading;

import dev.vane.converter.ids.Weight;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Place;
import java.util.stream.Stream;

/**
 * Where a table has its weights, and how it writes them.
 *
 * @param place counted from 0
 * @param mostFields of a row; more would be the trace of a decimal comma
 * @param mark the decimal one
 * @param isSure false if a cell such as 1.250 or 1,250 is in doubt, since no sampled one shows the mark and it has not the usual one
 */
public record WeightColumn(int place, int mostFields, char mark, boolean isSure) {
    /** By its first cells. Programs write a point, and spreadsheets that write a comma use semicolons. */
    public static WeightColumn of(int place, int width, Stream<String> cells, char delimiter, ReadOptions options) {
        char shown = cells.map(cell -> Weight.markShownBy(cell.strip()))
                .filter(mark -> mark != 0)
                .findFirst()
                .orElse('\0');
        return new WeightColumn(
                place,
                delimiter == ',' ? width : Integer.MAX_VALUE,
                shown != 0 ? shown : delimiter == ';' ? ',' : '.',
                shown != 0 || options.accepted().contains(Cause.SPELLING));
    }

    /** False if the cell needs {@link #parse}. */
    public boolean parsePlain(Weight weight, byte[] text, int from, int to) {
        return weight.parsePlain(text, from, to, mark);
    }

    public void parse(Weight weight, String cell, Place row) {
        char doubtful = Weight.doubtfulMark(cell.strip());
        if (!isSure && doubtful != 0 && doubtful != mark) {
            throw Cause.SPELLING
                    .doubt(
                            "the weight " + Cursor.quoteText(cell)
                                    + " may have three decimals or count thousands; if it has decimals, write them after '"
                                    + mark + "'",
                            Cause.SPELLING.accepted("it counts thousands"))
                    .at(row);
        }
        weight.parse(cell, mark, row);
    }
}
