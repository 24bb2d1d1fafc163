package dev.vane.engine.kernel;

import dev.vane.engine.run.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An object for each worker, made when it first asks. Workers that never get work cost nothing. */
public final class PerWorker<T> {
    private final Supplier<T> maker;
    private final @Nullable Object[] byWorker;
    private final List<T> made = new ArrayList<>();

    public PerWorker(Job job, Supplier<T> maker) {
        this.maker = maker;
        byWorker = new Object[job.threads()];
    }

    @SuppressWarnings("unchecked")
    public T of(int worker) {
        Object own = byWorker[worker];
        return own != null ? (T) own : make(worker);
    }

    private synchronized T make(int worker) {
        T own = maker.get();
        byWorker[worker] = own;
        made.add(own);
        return own;
    }

    /** Those made so far. */
    public List<T> all() {
        return made;
    }
}
