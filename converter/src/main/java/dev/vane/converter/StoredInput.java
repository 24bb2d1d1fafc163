package dev.vane.converter;

import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.engine.error.JobException;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import java.util.ArrayList;
import java.util.List;

/** A graph file that is given where text could be. It has been read already, so reading options cannot change it. */
public final class StoredInput {
    private static final String KIND = "a graph file that is converted already";

    private StoredInput() {}

    /** Stops at an option that asks for another graph, and warns of the others, which it returns. A simple graph {@code hasAllRows} if none was merged or dropped. */
    public static List<Finding> check(GraphFile file, boolean hasAllRows, ReadOptions options, Job job) {

        List<Finding> findings =
                new ArrayList<>(options.unusedOn(KIND, file.graph().vertexCount(), false));
        if (options.weight() != null && file.weightUnit() == null) {
            findings.add(ReadOptions.unused("--weight", KIND));
        }
        if (options.dropZeros()) {
            findings.add(ReadOptions.unused("--drop-zeros", KIND));
        }
        if (options.multigraph() && !file.graph().isMultigraph() && !hasAllRows) {
            findings.add(ReadOptions.unused("--multigraph", KIND));
        }
        if (options.format() != null || options.member() != null || options.encoding() != null) {
            findings.add(Cause.UNUSED_OPTION.warning("--format, --member and --encoding have no effect on " + KIND));
        }
        for (Finding finding : findings) {
            if (finding.stops(options) || options.refuses(finding)) {
                throw JobException.inDoubt(finding.toDoubt().at(file.path().toString()));
            }
            job.progress().warn(file.path() + ": " + finding.message());
        }
        return findings;
    }
}
