package dev.vane.converter.table;

/** The letters that start the rows of a text in which each row is a graph, a vertex or an edge. */
public final class Tags {
    public static final String VERTEX = "vnVN";
    public static final String EDGE = "eaudEA";
    public static final String OTHER = "tcT";

    private Tags() {}
}
