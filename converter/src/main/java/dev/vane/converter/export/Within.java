package dev.vane.converter.export;

import dev.vane.engine.cores.CoreSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Trace;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The part of a graph that an export is restricted to, as {@code --within} names it. */
public record Within(Basis basis, int least) {
    private static final int HIGHEST = -1;
    private static final int GRAIN = 1 << 16;

    /** What the part is taken from. */
    public enum Basis {
        WITNESS,
        CORE,
        LAYER
    }

    public static Within parse(String text) {
        if (text.equals("witness")) {
            return new Within(Basis.WITNESS, 0);
        }
        Matcher words = Pattern.compile("(core|layer)=(max|\\d{1,10})").matcher(text);
        if (!words.matches()) {
            throw JobException.usage("--within cannot be '" + text
                    + "'; give witness, core=K or layer=K, where K is a whole number or max");
        }
        return new Within(
                words.group(1).equals("core") ? Basis.CORE : Basis.LAYER,
                words.group(2).equals("max")
                        ? HIGHEST
                        : (int) Math.min(Integer.MAX_VALUE, Long.parseLong(words.group(2))));
    }

    public boolean needsResult() {
        return basis != Basis.CORE;
    }

    /** Refuses a result from which this part cannot be taken. */
    void require(@Nullable Solution result) {
        if (basis == Basis.LAYER && (result == null || result.layers() == null)) {
            throw JobException.usage("--within layer=K needs an orientation that was made with --balanced");
        } else if (basis == Basis.WITNESS && result == null) {
            throw JobException.usage("--within witness needs an orientation or a densest subgraph beside the graph");
        }
    }

    /** The graph must have been checked. */
    BitArray members(Csr graph, @Nullable Solution result, Job job, Arena target) {
        if (basis == Basis.WITNESS) {
            return Objects.requireNonNull(result).witness().members();
        } else if (basis == Basis.LAYER) {
            Solution balanced = Objects.requireNonNull(result);
            return select(Objects.requireNonNull(balanced.layers()).numbers(), balanced.maxOutDegree(), job, target);
        }
        try (Arena arena = job.newArena()) {
            CoreNumbers cores = CoreSolver.solve(graph, job, Trace.silent(job.workers()), arena);
            int highest = cores.degeneracy();
            arena.free(cores.order());
            return select(cores.numbers(), highest, job, target);
        }
    }

    private BitArray select(IntArray numbers, int highest, Job job, Arena target) {
        if (least > highest) {
            job.progress()
                    .warn("the highest " + (basis == Basis.CORE ? "core number" : "layer") + " is " + highest
                            + ", so this part is empty");
        }
        int below = (least == HIGHEST ? highest : least) - 1;
        BitArray members = target.rawBits(numbers.length());
        job.workers().forRanges(numbers.length(), GRAIN, (worker, from, to) -> {
            for (long first = from; first < to; first += Long.SIZE) {
                members.setWord(first >>> 6, numbers.above(first, (int) Math.min(Long.SIZE, to - first), below));
            }
        });
        return members;
    }
}
