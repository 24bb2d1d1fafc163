package dev.vane.converter.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.Vertices;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.scratch.Spool;
import dev.vane.engine.assign.AssignSolver;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.JobTable;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.run.Job;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Makes a {@link JobTable} of what has been read. Each name is a server, but one that only a job's cell of today has is drained. */
final class JobNumbering {
    private static final long UNLISTED = -1;
    private static final int GRAIN = 1 << 14;

    final JobTable table;
    final VertexNames names;

    private final JobInput input;
    private final JobRows jobs;
    private final Spool ids;
    private final int firstToken;
    private final Job job;

    JobNumbering(JobInput input, boolean hasServerTable, Arena arena) {
        this.input = input;
        jobs = input.jobs;
        EdgeStore store = input.reading.store();
        ids = store.spool();
        job = store.job();
        Vertices servers = input.reading.vertices();
        names = servers.names();
        firstToken = servers.firstToken();
        if (jobs.count() + servers.count() > JobTable.MAX_SIZE) {
            throw input.reading.error(Assigning.TOO_MANY);
        }
        int width = jobs.nameColumns();
        long bytes = Integer.BYTES * jobs.count() * jobs.wanted().size()
                + 2L * Long.BYTES * servers.count()
                + AssignSolver.leastBytes(
                        jobs.count(), width, jobs.candidates(), servers.count(), jobs.keeps(), job.threads());
        ids.makeRoom(bytes);
        job.memory().require(bytes);
        table = new JobTable(
                width,
                arena.rawInts(jobs.count() * width),
                jobs.keeps() ? arena.rawInts(jobs.count()) : null,
                arena.longs(servers.count()),
                arena.longs(servers.count()));
        long jobPairs = jobs.count() * jobs.idsPerRow() / 2;
        ids.scan("numbering servers", jobPairs, this::takeJobs);
        if (hasServerTable) {
            takeServers(jobPairs);
        } else {
            job.workers().forRanges(table.candidates().length(), GRAIN, this::makeServers);
        }
        ids.truncate(0);
    }

    private void takeJobs(long firstPair, LongArray pairs) {
        IntArray tokens = pairs.asBytes().ints(0, 2 * pairs.length());
        IntArray today = table.today();
        int idsPerRow = jobs.idsPerRow();
        long row = 2 * firstPair / idsPerRow;
        int place = (int) (2 * firstPair % idsPerRow);
        for (long index = 0; index < tokens.length(); index++) {
            int server = tokens.get(index) - firstToken;
            if (place < table.width()) {
                table.candidates().set(row * table.width() + place, server);
            } else if (place == table.width() && today != null) {
                today.set(row, jobs.isHomeless(row) ? JobTable.NOWHERE : server);
            }
            if (++place == idsPerRow) {
                place = 0;
                row++;
            }
        }
    }

    /** Writing only where it must, so that threads do not take the cache lines from each other. */
    private void makeServers(int worker, long from, long to) {
        for (long cell = from; cell < to; cell++) {
            if (table.isDrained(table.candidates().get(cell))) {
                table.capacities().set(table.candidates().get(cell), 1);
            }
        }
    }

    private void takeServers(long firstPair) {
        ServerRows rows = input.servers;
        table.capacities().fill(0, table.serverCount(), UNLISTED);
        for (long row = 0; row < rows.count(); ) {
            LongArray pairs = ids.from(0, firstPair + row);
            for (long index = 0; index < pairs.length(); index++, row++) {
                int server = (int) pairs.get(index) - firstToken;
                if (table.capacities().get(server) != UNLISTED) {
                    throw JobException.badInput(rows.whereIs(row) + ": the server " + quoted(server)
                            + " is listed twice; keep one of its rows");
                }
                table.capacities().set(server, rows.capacity(row));
                table.loads().set(server, rows.load(row));
            }
        }
        LongAccumulator firstBad = new LongAccumulator(Math::min, Long.MAX_VALUE);
        job.workers().forRanges(table.jobCount(), GRAIN, (worker, from, to) -> {
            for (long row = from; row < to; row++) {
                if (!isServed(row)) {
                    firstBad.accumulate(row);
                }
            }
        });
        if (firstBad.get() < table.jobCount()) {
            throw JobException.badInput(jobs.whereIs(firstBad.get()) + ": " + explain(firstBad.get()));
        }
        for (int server = 0; server < table.serverCount(); server++) {
            table.capacities().set(server, Math.max(0, table.capacities().get(server)));
        }
    }

    /** Whether all its candidates are listed, and not all are drained. */
    private boolean isServed(long row) {
        long any = 0;
        for (int index = 0; index < table.width(); index++) {
            any |= table.capacities().get(table.candidate(row, index));
        }
        return any > 0;
    }

    private String explain(long row) {
        int[] candidates = IntStream.range(0, table.width())
                .map(index -> table.candidate(row, index))
                .distinct()
                .toArray();
        for (int server : candidates) {
            if (table.capacities().get(server) == UNLISTED) {
                return "the candidate " + quoted(server)
                        + " is not in the table of servers; add it there, with the capacity 0 if it is to take no job";
            }
        }
        return "no server can take this job, since its candidates "
                + IntStream.of(candidates).mapToObj(this::quoted).collect(Collectors.joining(", "))
                + " have the capacity 0; give it another, or remove the row";
    }

    private String quoted(int server) {
        return Cursor.quoteText(new String(names.of(server), UTF_8));
    }

    /** Those of their own table, or else the candidates. */
    long serverCount() {
        return input.servers.count() > 0
                ? input.servers.count()
                : LongStream.range(0, table.serverCount())
                        .map(table.capacities()::get)
                        .sum();
    }
}
