package dev.vane.converter.reading;

import java.util.List;

/**
 * What an input was read as, so that its user can see a misreading at a glance.
 *
 * @param columns the two id columns of a table, from 1, or none
 * @param columnNames what its header calls them, or none
 * @param firstEdge the names of two vertices, or none in a graph without edges
 */
public record Layout(String format, List<Integer> columns, List<String> columnNames, List<String> firstEdge) {
    /** In one line, for people. */
    public String describe() {
        return format
                + (columns.isEmpty() ? "" : ", columns " + column(0) + " and " + column(1))
                + (firstEdge.isEmpty() ? ", no edge" : ", first edge " + firstEdge.get(0) + " -- " + firstEdge.get(1));
    }

    private String column(int end) {
        return columns.get(end) + (columnNames.isEmpty() ? "" : " (" + columnNames.get(end) + ")");
    }
}
