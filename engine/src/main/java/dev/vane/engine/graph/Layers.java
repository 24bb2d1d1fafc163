package dev.vane.engine.graph;

import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.math.BigInteger;

/**
 * The layers of a balanced orientation.
 *
 * @param numbers each vertex's layer
 * @param table a row for each layer that occurs, in ascending order: its number, its vertices, and how many of those have as
 *     many out-edges as the number. The others have one less.
 */
public record Layers(IntArray numbers, LongArray table) {
    public static final int ROW_LENGTH = 3;

    public int rows() {
        return (int) (table.length() / ROW_LENGTH);
    }

    public long number(int row) {
        return table.get((long) ROW_LENGTH * row);
    }

    public long vertices(int row) {
        return table.get((long) ROW_LENGTH * row + 1);
    }

    /** How many numbers above 0 occur. */
    public int count() {
        return rows() > 0 && number(0) == 0 ? rows() - 1 : rows();
    }

    /** 0 in a graph without edges. */
    public long topVertices() {
        return count() == 0 ? 0 : vertices(rows() - 1);
    }

    /** Of the out-degrees. In a multigraph it may pass 64 bits. */
    public BigInteger sumOfSquares() {
        BigInteger sum = BigInteger.ZERO;
        for (int row = 0; row < rows(); row++) {
            long full = table.get((long) ROW_LENGTH * row + 2);
            sum = sum.add(squares(number(row), full)).add(squares(number(row) - 1, vertices(row) - full));
        }
        return sum;
    }

    private static BigInteger squares(long outDegree, long vertices) {
        return BigInteger.valueOf(outDegree).pow(2).multiply(BigInteger.valueOf(vertices));
    }
}
