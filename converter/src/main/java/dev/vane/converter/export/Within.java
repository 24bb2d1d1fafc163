package dev.vane.converter.export;

import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.DensestSubgraph;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a graph that an export is restricted to, as {@code --within} names it.
 *
 * @param least the least core number or layer, or the number of a block. Null for the highest
 */
public record Within(Basis basis, @Nullable BigDecimal least) {
    private static final int GRAIN = 1 << 16;

    /** What the part is taken from. */
    public enum Basis {
        WITNESS,
        BLOCK,
        CORE,
        LAYER
    }

    public static Within parse(String text) {
        if (text.equals("witness")) {
            return new Within(Basis.WITNESS, null);
        } else if (!text.matches("(core|layer)=max|(layer|block)=\\d{1,10}|core=\\d+(\\.\\d+)?([eE][+-]?\\d{1,3})?")) {
            throw JobException.usage(
                    "--within cannot be '" + text
                            + "'; give witness, block=N, core=K or layer=K, where K is a whole number or max, or for weights a decimal");
        }
        String[] words = text.split("=", -1);
        return new Within(
                Basis.valueOf(words[0].toUpperCase(Locale.ROOT)),
                words[1].equals("max") ? null : new BigDecimal(words[1]));
    }

    public boolean needsResult() {
        return basis != Basis.CORE;
    }

    /** Refuses a result from which this part cannot be taken. */
    void require(@Nullable Solution result, List<DensestSubgraph> blocks) {
        if (basis == Basis.LAYER && (result == null || result.layers() == null)) {
            throw JobException.usage("--within layer=K needs an orientation that was made with --balanced");
        } else if (basis == Basis.WITNESS && result == null) {
            throw JobException.usage("--within witness needs an orientation or a densest subgraph beside the graph");
        } else if (basis == Basis.BLOCK && (leastIn(WeightUnit.ONE) < 1 || leastIn(WeightUnit.ONE) > blocks.size())) {
            throw JobException.usage(
                    blocks.isEmpty()
                            ? "--within block=N needs the file of 'vane densest --blocks K' beside the graph"
                            : "there is no block " + least + "; they are counted from 1 to " + blocks.size());
        }
    }

    private long leastIn(WeightUnit unit) {
        BigDecimal count = unit.countIn(Objects.requireNonNull(least)).setScale(0, RoundingMode.CEILING);
        return count.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValueExact();
    }

    /** The graph must have been checked. The {@code unit} is that of its weights, if it has any. */
    BitArray members(
            Csr graph,
            @Nullable WeightUnit unit,
            @Nullable Solution result,
            List<DensestSubgraph> blocks,
            Job job,
            Arena target) {
        if (basis == Basis.WITNESS) {
            return Objects.requireNonNull(result).witness().members();
        } else if (basis == Basis.BLOCK) {
            return blocks.get((int) leastIn(WeightUnit.ONE) - 1).set().members();
        } else if (basis == Basis.LAYER) {
            Solution balanced = Objects.requireNonNull(result);
            return select(
                    Objects.requireNonNull(balanced.layers()).numbers(),
                    balanced.maxOutDegree(),
                    layer -> layer,
                    WeightUnit.ONE,
                    job,
                    target);
        }
        try (Arena arena = job.newArena()) {
            CoreNumbers cores = CoreSolver.solve(graph, job, Trace.silent(job.workers()), arena);
            int highest = cores.degeneracy();
            arena.free(cores.order());
            return select(cores.numbers(), highest, cores::valueOf, unit == null ? WeightUnit.ONE : unit, job, target);
        }
    }

    /** The {@code values} rise with the numbers. */
    private BitArray select(
            IntArray numbers, int highest, IntToLongFunction values, WeightUnit unit, Job job, Arena target) {
        long wanted = least == null ? values.applyAsLong(highest) : leastIn(unit);
        if (wanted > values.applyAsLong(highest)) {
            job.progress()
                    .warn("the highest " + (basis == Basis.CORE ? "core number" : "layer") + " is "
                            + unit.times(values.applyAsLong(highest)).toPlainString() + ", so this part is empty");
        }
        int below = (int) IntStream.rangeClosed(0, highest)
                        .takeWhile(number -> values.applyAsLong(number) < wanted)
                        .count()
                - 1;
        BitArray members = target.rawBits(numbers.length());
        job.workers().forRanges(numbers.length(), GRAIN, (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                members.setWord(first >>> 6, numbers.above(first, (int) Math.min(Long.SIZE, to - first), below));
            }
        });
        return members;
    }
}
