package dev.vane.converter.scratch;

import dev.vane.engine.checkpoint.Checkpoint;
import dev.vane.engine.parallel.StopSignal;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives a conversion its scratch files and, with a checkpoint, keeps its work. A resumed run takes the same way as the first, from the
 * start. Each long loop on it {@linkplain #recall recalls} how far it has come, works until a pause {@linkplain #isDue is due}, and then
 * {@linkplain #note notes} its state. Work without notes is simply done again.
 */
public final class Journal implements AutoCloseable {
    private final Path scratch;
    private final Job job;
    private final StopSignal stop;
    private final @Nullable CheckpointFolder folder;
    private final Duration interval;
    private final OptionalLong deadline;
    private final boolean isResumed;
    private Runnable beforeSaving = () -> {};
    private long savedAt = System.nanoTime();
    private boolean hasNews;
    private int keys;

    private Journal(
            Path scratch, @Nullable CheckpointFolder folder, Duration interval, OptionalLong deadline, Job job) {
        this.scratch = scratch;
        this.folder = folder;
        this.interval = interval;
        this.deadline = deadline;
        this.job = job;
        stop = job.workers().stopSignal();
        isResumed = folder != null && !folder.notes.isEmpty();
    }

    /** One that keeps nothing. */
    public static Journal none(Path scratch, Job job) {
        return new Journal(scratch, null, Duration.ZERO, OptionalLong.empty(), job);
    }

    /** The deadline counts only once a run has got further than the one before, so that a series of runs comes to an end. */
    public static Journal of(Checkpoint checkpoint, String fingerprint, OptionalLong deadline, Path scratch, Job job) {
        return new Journal(
                scratch,
                new CheckpointFolder(checkpoint.path(), fingerprint, job),
                checkpoint.interval(),
                deadline,
                job);
    }

    /** For when the graph file is safe, or the work is of no use. */
    public static void delete(Checkpoint checkpoint) {
        CheckpointFolder.delete(checkpoint.path());
    }

    public Job job() {
        return job;
    }

    /** For files that no checkpoint keeps. */
    public Path scratch() {
        return scratch;
    }

    /** Where {@link #file} puts its files. */
    public Path folder() {
        return folder == null ? scratch : folder.path();
    }

    public boolean isKept() {
        return folder != null;
    }

    public boolean isResumed() {
        return isResumed;
    }

    public boolean hasSaved() {
        return folder != null && folder.hasState();
    }

    /** The same for the same loop in each run. */
    public String nextKey() {
        return "input." + keys++;
    }

    /** False if nothing was noted under this key. */
    public boolean recall(String key, Resumable work) {
        String note = folder == null ? null : folder.notes.get(key);
        if (note != null) {
            Ledger.read(note, work);
        }
        return note != null;
    }

    public void note(String key, Resumable work) {
        if (folder != null) {
            folder.notes.put(key, Ledger.write(work));
            hasNews = true;
        }
    }

    /** A choice that all runs must make alike: the first run's, or else this one. */
    public int settle(String key, int choice) {
        int[] settled = {choice};
        Resumable number = ledger -> settled[0] = ledger.number(settled[0]);
        if (!recall(key, number)) {
            note(key, number);
        }
        return settled[0];
    }

    /** The caller gives it back with {@link #drop}. */
    public ScratchFile file(String name) {
        return folder == null ? new ScratchFile(scratch) : folder.file(name);
    }

    /** Lets the output live in the checkpoint, as the file of this name. */
    public void house(AtomicFile output, String name) {
        if (folder != null) {
            output.continueIn(folder.pathOf(name));
        }
    }

    /** Says that the notes so far rely on these bytes of a file. Such a range may only grow. */
    public void noteRange(String range, String file, long start, long length) {
        if (folder != null) {
            folder.want(range, file, start, length);
        }
    }

    /** The same for the start of a file. */
    public void noteLength(String file, long length) {
        noteRange(file, file, 0, length);
    }

    /** The length of a range, or of a file's start, in the last saved state. */
    public long savedLength(String range) {
        return folder == null ? 0 : folder.savedLength(range);
    }

    /** Gives up a file that later notes will not rely on. Returns whether its room is only free after a {@link #save}. */
    public boolean drop(String name, ScratchFile file) {
        if (folder == null) {
            file.close();
        }
        return folder != null && folder.drop(name);
    }

    /** For what is too dear to note each time. */
    public void beforeSaving(Runnable noting) {
        beforeSaving = noting;
    }

    /** Forgets all work. */
    public void clear() {
        if (folder != null) {
            folder.clear();
        }
        keys = 0;
    }

    /** Any thread calls this for work that the next note will have. */
    public void gotFurther() {
        deadline.ifPresent(stop::setDeadline);
    }

    /** Whether the workers should finish what they have begun, and take no more. */
    public boolean isDue() {
        return stop.isDue()
                || (folder != null
                        && Duration.ofNanos(System.nanoTime() - savedAt).compareTo(interval) >= 0);
    }

    /** Runs work that heeds {@link #isDue}, and so is not stopped halfway. */
    public void untilDue(Runnable work) {
        stop.ignoreDuring(work);
    }

    /** For the last step, of which nothing can be noted: a stop in it would lose more time than it saves. */
    public void runToTheEnd() {
        if (folder != null) {
            stop.ignoreFromNowOn();
        }
    }

    /** Saves the notes if that is due, and then throws if the job should stop. */
    public void pause() {
        if (!stop.isDue() && isDue()) {
            saveOrWarn();
        }
        stop.check();
    }

    public void saveOrWarn() {
        Checkpoint.saveOrWarn(this::save, job.progress());
    }

    public void save() {
        try {
            if (folder != null && hasNews) {
                stop.ignoreDuring(beforeSaving);
                stop.ignoreDuring(folder::save);
                hasNews = false;
            }
        } finally {
            savedAt = System.nanoTime();
        }
    }

    @Override
    public void close() {
        if (folder != null) {
            folder.close();
        }
    }
}
