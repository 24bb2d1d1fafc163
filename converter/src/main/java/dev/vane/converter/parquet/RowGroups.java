package dev.vane.converter.parquet;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.reading.Backlog;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.scratch.Journal;
import dev.vane.converter.scratch.Resumable;
import dev.vane.engine.run.Job;
import java.util.ArrayList;
import java.util.List;

/** Reads the row groups of some Parquet files, each on a thread of its own. They reach the store in any order. */
final class RowGroups implements Backlog {
    private final List<ParquetRows> files = new ArrayList<>();
    private final Reading reading;
    private final EdgeStore store;
    private final Journal journal;
    private final Job job;

    RowGroups(Reading reading) {
        this.reading = reading;
        store = reading.store();
        journal = reading.journal();
        job = store.job();
    }

    void add(ParquetRows file) {
        files.add(file);
    }

    @Override
    public int size() {
        return files.size();
    }

    @Override
    public void finish() {
        String key = journal.nextKey();
        Resumable state = ledger -> {
            store.keep(ledger);
            files.forEach(file -> file.keep(ledger));
        };
        journal.recall(key, state);
        for (long groups;
                (groups = files.stream().mapToLong(ParquetRows::groupsLeft).sum()) > 0; ) {
            long threads = Math.min(groups, threads());
            journal.untilDue(() -> job.workers().forRanges(threads, 1, (worker, from, to) -> work()));
            journal.note(key, state);
            journal.pause();
        }
        files.forEach(ParquetRows::end);
    }

    private long threads() {
        long bytes = files.stream().mapToLong(ParquetRows::bytesPerThread).max().orElse(1);
        store.makeRoom(Math.min(bytes, job.memory().limit() / 4));
        return reading.options().byRows()
                ? 1
                : Math.max(1, Math.min(job.threads(), job.memory().available() / 4 / bytes));
    }

    private void work() {
        for (ParquetRows file : files) {
            if (!file.readGroups()) {
                return;
            }
        }
    }

    @Override
    public void close() {
        files.forEach(ParquetRows::close);
    }
}
