package dev.vane.converter.jobs;

import dev.vane.converter.export.ExportFormat;
import dev.vane.converter.export.ExportTarget;
import dev.vane.converter.export.RowTexts;
import dev.vane.converter.export.Sheet;
import dev.vane.converter.reading.Finding;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.Placement;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.run.Job;
import java.util.List;

/** A checked answer for a table of jobs, with what it takes to write it. It holds memory and scratch until it is closed. */
public final class Assigned implements AutoCloseable {
    static final String COLUMN = "assigned";

    public final Placement placement;
    public final VertexNames names;
    public final Report report;
    public final List<Finding> warnings;

    private final JobInput input;
    private final Arena arena;

    Assigned(
            Placement placement,
            VertexNames names,
            Report report,
            List<Finding> warnings,
            JobInput input,
            Arena arena) {
        this.placement = placement;
        this.names = names;
        this.report = report;
        this.warnings = warnings;
        this.input = input;
        this.arena = arena;
    }

    /** Writes each job's server, beside its row where both tables are text, and commits the target. */
    public void write(ExportFormat format, ExportTarget target, Job job) {
        RowTexts rows = format.isText() ? input.texts() : null;
        format.write(
                Sheet.of(
                        COLUMN,
                        placement.servers(),
                        rows,
                        names,
                        placement.witness().length()),
                List.of(),
                target,
                job);
    }

    /** Likewise the servers of the witness. */
    public void writeWitness(ExportFormat format, ExportTarget target, Job job) {
        BitArray witness = placement.witness();
        try (Arena own = job.newArena()) {
            IntArray members = own.rawInts(placement.witnessServers());
            for (long index = 0, server = -1; index < members.length(); index++) {
                server = witness.nextSet(server + 1, witness.length());
                members.set(index, (int) server);
            }
            format.write(Sheet.of("server", members, null, names, witness.length()), List.of(), target, job);
        }
    }

    @Override
    public void close() {
        arena.close();
        input.close();
    }
}
