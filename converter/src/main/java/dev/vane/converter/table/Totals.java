package dev.vane.converter.table;

import dev.vane.converter.ids.IdSpan;

/** What the parsers of one table have met. Each keeps totals of its own for a block, and adds them in its turn. */
final class Totals {
    final IdSpan ids = new IdSpan();
    final Trend firstEnds = new Trend();
    final Trend secondEnds = new Trend();
    final long[] separators = new long[2];
    long edges;
    long loneVertices;
    long incompleteRows;
    long sumRows;
    long lines;
    long lists;
    long longestList;
    long graphs;
    boolean legacyEncoding;

    /** Whether second ids past the sample look like lists. Set once all are added. */
    boolean lateLists;

    /** Comments that have a letter right after their mark, and those of them that are split as the rows are. */
    long suspectComments;

    long commentsLikeRows;
    long bareMarks;

    /** Examples, or empty. */
    String markedId = "";

    String missingName = "";

    /** Counted from the first line of these totals, or negative. */
    long firstLongRow = -1;

    long firstShortRow = -1;
    long firstLoneId = -1;
    String loneId = "";

    void add(Totals later) {
        ids.add(later.ids);
        firstEnds.add(later.firstEnds);
        secondEnds.add(later.secondEnds);
        separators[0] |= later.separators[0];
        separators[1] |= later.separators[1];
        edges += later.edges;
        sumRows += later.sumRows;
        lists += later.lists;
        longestList = Math.max(longestList, later.longestList);
        graphs += later.graphs;
        loneVertices += later.loneVertices;
        incompleteRows += later.incompleteRows;
        legacyEncoding |= later.legacyEncoding;
        suspectComments += later.suspectComments;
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
