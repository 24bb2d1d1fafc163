package dev.vane.converter.table;

import dev.vane.converter.ids.EndCounts;
import dev.vane.converter.ids.IdSpan;

/** What the parsers of one table have met. Each keeps totals of its own for a block, and adds them in its turn. */
public final class Totals {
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

    private long earlier(long own, long later) {
        return own >= 0 || later < 0 ? own : lines + later;
    }
}
