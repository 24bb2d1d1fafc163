package dev.vane;

import dev.vane.converter.export.CoreReader;
import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.Sheet;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.questions.Answer.CoreOrder;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/**
 * The core numbers of a {@link Graph}, held outside the heap until they or the graph are closed. A vertex's number is the
 * highest k for which it lies in a subgraph with no degree below k.
 */
public final class Cores implements AutoCloseable {
    private final Held<CoreOrder> held;
    private final CoreNumbers cores;
    private final WeightUnit unit;

    Cores(Held<CoreOrder> held) {
        this.held = held;
        cores = held.answer.cores();
        unit = Objects.requireNonNullElse(held.answer.unit(), WeightUnit.ONE);
    }

    /**
     * Reads a table that {@link #export} or {@code vane cores} has written. What it claims is believed until {@link #verify}.
     *
     * @throws VaneException if the file is missing or malformed, or does not have one row for each vertex
     */
    public static Cores load(Graph graph, Path table, Options options) {
        return new Cores(Held.read(
                graph,
                (job, arena) -> CoreReader.read(
                        table, graph.file, options.values.ignoresWeights, options.scratch(), job, arena),
                options));
    }

    /**
     * Checks the numbers and their order with code that shares nothing with the solver.
     *
     * @throws VaneException if one is wrong
     */
    public void verify(Options options) {
        held.verify(options);
    }

    /** {@return the report of the command, with values as in {@link Graph#report}} One that was loaded has only its claims. */
    public Map<String, Object> report() {
        return held.report;
    }

    /** {@return the highest core number} With weights, it throws if that is no int. */
    public int degeneracy() {
        return held.lifetime.reading(() -> intOf(cores.degeneracy()));
    }

    /** {@return the vertex's core number} With weights, it throws if that is no int. */
    public int coreNumber(int vertex) {
        return held.lifetime.reading(() -> intOf(cores.numbers().get(held.graph.checkVertex(vertex))));
    }

    private int intOf(int number) {
        return cores.levels() == null
                ? number
                : unit.times(cores.valueOf(number)).intValueExact();
    }

    /** {@return the vertex's core number in a graph with weights, or in any other} It is the most weight that each member of a set around it has inside that set. */
    public BigDecimal coreWeight(int vertex) {
        return held.lifetime.reading(
                () -> unit.times(cores.valueOf(cores.numbers().get(held.graph.checkVertex(vertex)))));
    }

    /**
     * {@return the vertex at this place, from 0, of a degeneracy order} The numbers ascend along it, and no vertex has more
     * later neighbours than its number.
     */
    public int vertexAt(int place) {
        return read(cores.order(), place);
    }

    /** Writes the table of {@code vane cores}. The target's name chooses the compression, CSV, Parquet or NumPy. */
    public void export(Path target, Options options) {
        held.perform(options, job -> {
            ExportFormat format = ExportFormat.of(target);
            held.graph.export(
                    null,
                    target,
                    (sources, output) -> format.write(Sheet.of(held.answer, held.graph.names), sources, output, job));
        });
    }

    private int read(IntArray array, int index) {
        return held.lifetime.reading(() -> array.get(held.graph.checkVertex(index)));
    }

    /** Frees the memory once no call uses it, and leaves the graph open. Closing again does nothing. */
    @Override
    public void close() {
        held.lifetime.close();
    }
}
