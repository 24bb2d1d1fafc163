package dev.vane.converter.table;

import dev.vane.converter.ids.EndCounts;
import dev.vane.converter.ids.IdSpan;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.scratch.Ledger;
import dev.vane.converter.scratch.Resumable;

/** What the parsers of one table have met. Each keeps totals of its own for a block, and adds them in its turn. */
public final class Totals implements Resumable {
    /** The letters that have a bit each in {@link #separators}. */
    public static final String SEPARATORS = " ,;";

    public final IdSpan ids = new IdSpan();
    public final Trend firstEnds = new Trend();

    public final EndCounts ends = new EndCounts();
    public final long[] separators = new long[2];
    public long edges;
    public long loneVertices;
    public long incompleteRows;
    public long sumRows;
    public long lines;
    public long lists;
    public long longestList;
    public long graphs;

    /** Lines inside quotes that look like rows. */
    public long swallowedRows;

    public long firstSwallowing = -1;

    /** Quoted fields whose lines look like no rows. Where they are common, a few others do by chance. */
    public long textsOfSeveralLines;

    /** Comments that have a letter right after their mark, and are split as the rows are. */
    public long commentsLikeRows;

    public long bareMarks;

    /** Examples, or empty. */
    public String markedId = "";

    public String missingName = "";

    /** Counted from the first line of these totals, or negative. */
    public long firstLongRow = -1;

    public long firstShortRow = -1;
    public long firstLoneId = -1;
    public String loneId = "";

    public boolean emptyEnds;
    public boolean repeatsHeader;

    /** Whether the table has no further rows. */
    public boolean whole;

    public void add(Totals later) {
        ids.add(later.ids);
        firstEnds.add(later.firstEnds);

        separators[0] |= later.separators[0];
        separators[1] |= later.separators[1];
        ends.add(later.ends);
        swallowedRows += later.swallowedRows;
        textsOfSeveralLines += later.textsOfSeveralLines;
        firstSwallowing = earlier(firstSwallowing, later.firstSwallowing);
        edges += later.edges;
        sumRows += later.sumRows;
        lists += later.lists;
        longestList = Math.max(longestList, later.longestList);
        graphs += later.graphs;
        emptyEnds |= later.emptyEnds;
        repeatsHeader |= later.repeatsHeader;
        loneVertices += later.loneVertices;
        incompleteRows += later.incompleteRows;

        commentsLikeRows += later.commentsLikeRows;
        bareMarks += later.bareMarks;
        markedId = markedId.isEmpty() ? later.markedId : markedId;
        missingName = missingName.isEmpty() ? later.missingName : missingName;
        loneId = loneId.isEmpty() ? later.loneId : loneId;
        firstLongRow = earlier(firstLongRow, later.firstLongRow);
        firstShortRow = earlier(firstShortRow, later.firstShortRow);
        firstLoneId = earlier(firstLoneId, later.firstLoneId);
        lines += later.lines;
    }

    /** Makes them a part of the graph. With {@code countsEnds}, they also say whether its columns may be two id spaces. */
    public void addTo(Reading reading, boolean countsEnds) {
        whole = true;
        reading.store().span().add(ids);
        reading.named().count(edges, loneVertices, incompleteRows);
        if (countsEnds) {
            reading.named().spaces().ends().add(ends);
        }
    }

    @Override
    public void keep(Ledger ledger) {
        ids.keep(ledger);
        firstEnds.keep(ledger);
        ends.keep(ledger);
        separators[0] = ledger.number(separators[0]);
        separators[1] = ledger.number(separators[1]);
        edges = ledger.number(edges);
        loneVertices = ledger.number(loneVertices);
        incompleteRows = ledger.number(incompleteRows);
        sumRows = ledger.number(sumRows);
        lines = ledger.number(lines);
        lists = ledger.number(lists);
        longestList = ledger.number(longestList);
        graphs = ledger.number(graphs);
        swallowedRows = ledger.number(swallowedRows);
        firstSwallowing = ledger.number(firstSwallowing);
        textsOfSeveralLines = ledger.number(textsOfSeveralLines);
        commentsLikeRows = ledger.number(commentsLikeRows);
        bareMarks = ledger.number(bareMarks);
        markedId = ledger.text(markedId);
        missingName = ledger.text(missingName);
        firstLongRow = ledger.number(firstLongRow);
        firstShortRow = ledger.number(firstShortRow);
        firstLoneId = ledger.number(firstLoneId);
        loneId = ledger.text(loneId);
        emptyEnds = ledger.flag(emptyEnds);
        repeatsHeader = ledger.flag(repeatsHeader);
    }

    private long earlier(long own, long later) {
        return own >= 0 || later < 0 ? own : lines + later;
    }
}
