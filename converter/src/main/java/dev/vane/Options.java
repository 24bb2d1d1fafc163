package dev.vane;

import dev.vane.converter.Converting;
import dev.vane.converter.ReadOption;
import dev.vane.converter.export.Within;
import dev.vane.converter.formats.Formats;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.algorithms.Configuration;
import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.memory.MemoryBudget;
import dev.vane.engine.questions.DensestQuestion;
import dev.vane.engine.questions.Orienting;
import dev.vane.engine.run.Host;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Machine;
import dev.vane.engine.run.Stopwatch;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a long call runs. Options are immutable: each {@code with} method returns a changed copy, or throws
 * {@link IllegalArgumentException}. A call ignores those that do not concern it.
 */
public final class Options {
    /** Changed only before the options that hold it are made. */
    static final class Values implements Cloneable {
        Configuration algorithm = Configuration.parse("auto");

        ReadOptions reading = ReadOptions.DEFAULTS;

        @Nullable
        Checkpoint checkpoint;

        @Nullable
        Checkpoint conversionCheckpoint;

        boolean balanced;
        boolean ignoresWeights;
        int blocks;
        boolean trace;

        @Nullable
        Duration timeLimit;

        @Nullable
        Within within;

        @Nullable
        Path servers;

        @Nullable
        String keep;

        int threads;
        long memory;
        Machine machine = Machine.UNLIMITED;
        ProgressListener listener = (phase, done, total) -> {};
        Cancellation cancellation = new Cancellation();

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    final Values values;

    private Options(Values values) {
        this.values = values;
    }

    /** {@return the defaults of the command line, which follow the limits of a Slurm job or a container} */
    public static Options defaults() {
        Host host = Host.current();
        Values values = new Values();
        values.threads = host.threads();
        values.memory = host.memory().defaultBudget();
        values.machine = new Machine(host.memory().bytes(), host.temporaryFolder());
        return new Options(values);
    }

    /** The algorithm, by its name on the command line. The default is {@code auto}, Vane's own solver. */
    public Options withAlgorithm(String name) {
        return with(copy -> copy.algorithm = Failures.translating(() -> Configuration.parse(name)));
    }

    /**
     * Whether {@link Graph#orient} levels every vertex and not only the fullest, and finds each one's
     * {@linkplain Orientation#layer layer}. Only the default algorithm can do this.
     */
    public Options withBalanced(boolean balanced) {
        return with(copy -> copy.balanced = balanced);
    }

    /** The column with the weights, by its name or its number from 1, or {@code value} for the one that a format has for an edge. */
    public Options withWeight(String column) {
        return withReading(draft -> draft.weight = column);
    }

    /** Whether each edge of a graph with weights counts once. {@link Graph#orient} needs this for such a graph. */
    public Options withIgnoreWeights(boolean ignores) {
        return with(copy -> copy.ignoresWeights = ignores);
    }

    /** How many {@linkplain Densest#blocks blocks} {@link Graph#densest} looks for. */
    public Options withBlocks(int count) {
        return with(copy -> copy.blocks = Failures.translating(() -> DensestQuestion.requireBlocks(count)));
    }

    /**
     * Restricts an export to a set of vertices and the edges inside it.
     *
     * @param part {@code witness}, {@code block=N}, {@code core=K} or {@code layer=K}, where K is a number or {@code max}
     */
    public Options withWithin(String part) {
        return with(copy -> copy.within = Failures.translating(() -> Within.parse(part)));
    }

    /** For {@link Assignment#assign}, a table with the column {@code server}, and {@code capacity} or {@code load} or both. */
    public Options withServers(Path table) {
        return with(copy -> copy.servers = Objects.requireNonNull(table));
    }

    /** For {@link Assignment#assign}, the column with each job's server of today. Of the best answers, it then takes one that moves the fewest jobs. */
    public Options withKeep(String column) {
        return with(copy -> copy.keep = Objects.requireNonNull(column));
    }

    /** The format for {@link Graph#convert}, by its name on the command line. By default the content decides. */
    public Options withFormat(String name) {
        return withReading(draft -> draft.format = Formats.named(name));
    }

    /** The file to read in an archive or a folder. A {@code *} matches any text, and all matches are read as shards. */
    public Options withMember(String name) {
        return withReading(draft -> draft.member = Objects.requireNonNull(name));
    }

    /** The code page of text without a byte-order mark. By default it is UTF-8. */
    public Options withEncoding(Charset encoding) {
        return withReading(draft -> draft.encoding = Objects.requireNonNull(encoding));
    }

    /** The two columns of an edge list that hold the ids, each by its name or its number from 1. */
    public Options withColumns(String first, String second) {
        return withReading(draft -> draft.columns = List.of(first, second));
    }

    /** What separates the fields of an edge list. A space stands for any run of spaces and tabs. */
    public Options withDelimiter(char delimiter) {
        return withReading(draft -> draft.delimiter = delimiter);
    }

    /** The rows of an edge list above its first edge, comments and empty rows aside. */
    public Options withHeaderRows(int rows) {
        return withReading(draft -> draft.headerRows = rows);
    }

    /** The vertices of an edge list are 0 to {@code count - 1}, or 1 to {@code count}, with or without edges. */
    public Options withVertices(int count) {
        return withReading(draft -> draft.vertices = (long) count);
    }

    /** Whether a stored zero in a Matrix Market file is no edge. By default it is one. */
    public Options withDropZeros(boolean drop) {
        return withReading(draft -> draft.dropZeros = drop);
    }

    /** Whether the two columns of an edge list name different vertices, even by equal ids. */
    public Options withBipartite(boolean bipartite) {
        return withReading(draft -> draft.bipartite = bipartite);
    }

    /** Whether a row of an edge list that lacks one end adds the other as a vertex. By default it is an error. */
    public Options withSkipIncomplete(boolean skip) {
        return withReading(draft -> draft.skipIncomplete = skip);
    }

    /** Whether ids in an edge list may start with {@code #} or {@code %}, so that a comment needs a blank after that. */
    public Options withMarkedIds(boolean marked) {
        return withReading(draft -> draft.markedIds = marked);
    }

    /**
     * Whether each row of a table, and each edge of a {@link GraphBuilder}, is an edge of its own, even a repeat or a loop.
     * By default repeats are merged and loops dropped.
     */
    public Options withMultigraph(boolean multigraph) {
        return withReading(draft -> draft.multigraph = multigraph);
    }

    /**
     * Says of doubts with these {@linkplain VaneException#code codes} that the reading which they are about is meant. They
     * are then warnings. The codes add to those of earlier calls.
     */
    public Options withAccept(String... codes) {
        return withReading(draft -> List.of(codes).forEach(draft::accept));
    }

    /** Adds the options of one of the {@linkplain VaneException#choices ways} to read an input that is in doubt. */
    public Options withChoice(ReadChoice choice) {
        return withReading(draft -> ReadOption.apply(choice.choice(), draft));
    }

    /** Whether {@link Graph#convert} refuses an input with {@linkplain Graph#warnings warnings} that are not accepted. */
    public Options withStrict(boolean strict) {
        return withReading(draft -> draft.strict = strict);
    }

    private Options withReading(Consumer<ReadOptions.Draft> change) {
        return with(copy -> copy.reading = Failures.translating(() -> copy.reading.with(change)));
    }

    /**
     * Where {@link Graph#orient} saves its work at this interval, and when it is cancelled. A later call on the same graph
     * goes on from there, and the call that succeeds deletes the file. Only the default algorithm can do this.
     */
    public Options withCheckpoint(Path file, Duration interval) {
        return with(copy -> copy.checkpoint = checkpointOf(file, interval));
    }

    /**
     * The folder in which {@link Graph#convert} saves its work at this interval, and when it is cancelled. A later call with the same
     * files and reading options goes on from there, and the call that succeeds deletes what it has put there.
     */
    public Options withConversionCheckpoint(Path folder, Duration interval) {
        return with(copy -> copy.conversionCheckpoint = checkpointOf(folder, interval));
    }

    private static Checkpoint checkpointOf(Path path, Duration interval) {
        if (interval.isNegative()) {
            throw new IllegalArgumentException("the interval must not be negative, but is " + interval);
        }
        return new Checkpoint(Objects.requireNonNull(path), interval);
    }

    /** How long converting or solving may take before it throws a {@link StoppedException}. With a checkpoint, each call first gets further than the last. */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit must not be negative, but is " + limit);
        }
        return with(copy -> copy.timeLimit = limit);
    }

    /** Whether converting and solving tell the {@linkplain ProgressListener#step listener} of each step, and list all in their report. */
    public Options withTrace(boolean trace) {
        return with(copy -> copy.trace = trace);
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
        Values copy = values.copy();
        change.accept(copy);
        return new Options(copy);
    }

    Stopwatch stopwatch() {
        return new Stopwatch(
                System.nanoTime(),
                values.timeLimit,
                values.trace ? step -> values.listener.step(InJava.report(step)) : null);
    }

    Converting converting(Job job) {
        return Converting.of(values.conversionCheckpoint, stopwatch(), job);
    }

    Orienting orienting() {
        return Failures.translating(() -> new Orienting(values.algorithm, values.balanced, values.checkpoint));
    }

    MemoryBudget newBudget() {
        return new MemoryBudget(values.memory, Host.current().memory());
    }

    Path scratch() {
        return Objects.requireNonNull(values.machine.scratch());
    }
}
