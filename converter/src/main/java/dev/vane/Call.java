package dev.vane;

import dev.vane.engine.error.JobException;
import dev.vane.engine.error.Report;
import dev.vane.engine.memory.JvmFlags;
import dev.vane.engine.parallel.StopSignal;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One long call of the API. It has workers of its own, since they obey only the thread that made them. Each report of
 * progress is also a place to stop, which is how the paper's algorithms and the text readers are cancelled.
 */
final class Call implements Progress {
    private final Thread caller = Thread.currentThread();
    private final ProgressListener listener;
    private final StopSignal stop;
    private volatile @Nullable RuntimeException listenerFailure;
    private boolean interrupted;
    private String phase = "starting";
    private long done;
    private long total = UNKNOWN;

    private Call(ProgressListener listener, StopSignal stop) {
        this.listener = listener;
        this.stop = stop;
    }

    static <T> T run(Options options, Function<Job, T> work) {
        return run(options, new Lifetime("the call", () -> {}), work);
    }

    /** Keeps the owner's memory alive during the work, and stops the work if the owner is closed. */
    static <T> T run(Options options, Lifetime owner, Function<Job, T> work) {
        int ticket = owner.enter();
        try (Workers workers = new Workers(options.values.threads)) {
            Call call = new Call(options.values.listener, workers.stopSignal());
            return call.watch(
                    new Job(workers, options.newBudget(), call, options.values.machine), options, owner, work);
        } finally {
            owner.leave(ticket);
        }
    }

    static void perform(Options options, Lifetime owner, Consumer<Job> work) {
        run(options, owner, job -> {
            work.accept(job);
            return job;
        });
    }

    private <T> T watch(Job job, Options options, Lifetime owner, Function<Job, T> work) {
        Runnable request = stop::request;
        options.values.cancellation.add(request);
        owner.closing().add(request);
        try {
            JvmFlags.require();
            stopIfAsked();
            return work.apply(job);
        } catch (RuntimeException failure) {
            throw explain(failure, options, owner);
        } finally {
            options.values.cancellation.remove(request);
            owner.closing().remove(request);
            if (interrupted) {
                caller.interrupt();
            }
        }
    }

    /** A stop can surface as another failure: an interrupt closes channels, and a decompressor blames its input. */
    private RuntimeException explain(RuntimeException failure, Options options, Lifetime owner) {
        RuntimeException fromListener = listenerFailure;
        if (fromListener != null) {
            return fromListener;
        }
        owner.requireOpen();
        // A solver that has stopped by itself can fail only for a reason of its own, such as an unwritable checkpoint.
        if (!isStop(failure) && stop.isIgnored()) {
            return Failures.translate(failure);
        }
        Report known = failure instanceof JobException stopped ? stopped.report() : null;
        if (interrupted || caller.isInterrupted()) {
            return new StoppedException("the call was interrupted", known);
        } else if (options.values.cancellation.isCancelled()) {
            return new StoppedException("the call was cancelled", known);
        }

        return Failures.translate(failure);
    }

    private static boolean isStop(RuntimeException failure) {
        return failure instanceof JobException known && known.kind() == JobException.Kind.STOPPED;
    }

    @Override
    public synchronized void phase(String name, long steps) {
        phase = name;
        total = steps;
        done = 0;
        advance(0);
    }

    @Override
    public synchronized void advance(long steps) {
        done += steps;
        tell(() -> listener.progress(phase, done, total));
    }

    @Override
    public synchronized void warn(String message) {
        tell(() -> listener.warning(InJava.message(message)));
    }

    private void tell(Runnable news) {
        stopIfAsked();
        try {
            news.run();
        } catch (RuntimeException failure) {
            listenerFailure = failure;
            stop.request();
            throw failure;
        }
        stopIfAsked();
    }

    private void stopIfAsked() {
        if (caller.isInterrupted()) {
            stop.request();
            // The flag is put back when the call ends. Until then it would close the file of a checkpoint.
            if (caller.equals(Thread.currentThread())) {
                interrupted = Thread.interrupted();
            }
        }
        stop.check();
    }
}
