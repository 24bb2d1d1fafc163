package dev.vane.spark.input;

import java.io.Serializable;

/**
 * Some rows of an edge table. Edges travel in arrays, since an object for each would cost more than all the work on it.
 *
 * @param ends two ids for each row; a vertex without an edge is a loop
 */
@SuppressWarnings("ArrayRecordComponent")
public record Batch(long[] ends, Tally tally) implements Serializable {}
