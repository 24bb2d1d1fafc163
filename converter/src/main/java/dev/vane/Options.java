package dev.vane;

import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.run.Host;
import dev.vane.engine.run.Machine;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a long call runs. Options are immutable: each {@code with} method returns a changed copy, or throws
 * {@link IllegalArgumentException}. A call ignores those that do not concern it.
 */
public final class Options {
    /** Changed only before the options that hold it are made. */
    private static final class Values {
        Configuration algorithm = Configuration.parse("auto");

        @Nullable
        Format format;

        int threads;
        long memory;
        Machine machine = Machine.UNLIMITED;
        ProgressListener listener = (phase, done, total) -> {};
        Cancellation cancellation = new Cancellation();
    }

    private final Values values;

    private Options(Values values) {
        this.values = values;
    }

    /** {@return the defaults of the command line, which follow the limits of a Slurm job or a container} */
    public static Options defaults() {
        Host host = Host.current();
        Values values = new Values();
        values.threads = host.threads();
        values.memory = host.memoryBudget();
        values.machine = new Machine(host.memoryLimit(), host.temporaryFolder());
        return new Options(values);
    }

    /** The algorithm, by its name on the command line. The default is {@code auto}, Vane's own solver. */
    public Options withAlgorithm(String name) {
        return with(copy -> copy.algorithm = Failures.translating(() -> Configuration.parse(name)));
    }

    /** The format for {@link Graph#convert}, by its name on the command line. By default the content decides. */
    public Options withFormat(String name) {
        return with(copy -> copy.format = Failures.translating(() -> Formats.named(name)));
    }

    /** The number of threads, the calling one included. The default is that of the processors available. */
    public Options withThreads(int threads) {
        if (threads < 1 || threads > Host.MAX_THREADS) {
            throw new IllegalArgumentException("threads must be from 1 to " + Host.MAX_THREADS + ", not " + threads);
        }
        return with(copy -> copy.threads = threads);
    }

    /**
     * The bytes of off-heap memory that each call may allocate; mapped files do not count. The default is two thirds of
     * the job's or the machine's limit.
     */
    public Options withMemory(long bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("memory must be positive, not " + bytes);
        }
        return with(copy -> copy.memory = bytes);
    }

    /** The folder for temporary files. The default is {@code TMPDIR}, or else {@code java.io.tmpdir}. */
    public Options withScratch(Path folder) {
        return with(copy -> copy.machine = new Machine(copy.machine.memoryLimit(), Objects.requireNonNull(folder)));
    }

    /** Who hears of progress and warnings. By default nobody does. */
    public Options withProgress(ProgressListener listener) {
        return with(copy -> copy.listener = Objects.requireNonNull(listener));
    }

    /** What can end a call early. Interrupting the calling thread does so too. */
    public Options withCancellation(Cancellation cancellation) {
        return with(copy -> copy.cancellation = Objects.requireNonNull(cancellation));
    }

    private Options with(Consumer<Values> change) {
        Values copy = new Values();
        copy.algorithm = values.algorithm;
        copy.format = values.format;
        copy.threads = values.threads;
        copy.memory = values.memory;
        copy.machine = values.machine;
        copy.listener = values.listener;
        copy.cancellation = values.cancellation;
        change.accept(copy);
        return new Options(copy);
    }

    Configuration algorithm() {
        return values.algorithm;
    }

    ReadOptions reading() {
        return ReadOptions.of(values.format);
    }

    int threads() {
        return values.threads;
    }

    MemoryBudget newBudget() {
        return new MemoryBudget(values.memory);
    }

    Machine machine() {
        return values.machine;
    }

    Path scratch() {
        return Objects.requireNonNull(values.machine.scratch());
    }

    ProgressListener listener() {
        return values.listener;
    }

    Cancellation cancellation() {
        return values.cancellation;
    }
}
