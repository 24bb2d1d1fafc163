package dev.vane.engine.verify;

import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.VertexNames;
import java.nio.charset.StandardCharsets;

/** Words the verifier's findings, with vertices under the names that the user knows. */
record Findings(String graph, boolean isMultigraph, VertexNames names, String orientation) {
    private static final int SHOWN_BYTES = 60;

    JobException malformed(String finding) {
        return JobException.badInput(
                graph + ": not " + (isMultigraph ? "an undirected multigraph" : "a simple undirected graph") + ": "
                        + finding + "; make it again");
    }

    JobException wrong(String finding) {
        return JobException.wrongResult(orientation + ": wrong: " + finding);
    }

    void requireClaim(String what, long found, long claimed) {
        if (found != claimed) {
            throw wrong(what + " is " + found + ", but it claims " + claimed);
        }
    }

    String name(int vertex) {
        byte[] utf8 = names.of(vertex);
        String name = new String(utf8, 0, Math.min(SHOWN_BYTES, utf8.length), StandardCharsets.UTF_8);
        return names instanceof VertexNames.Text ? "'" + name.replace('\n', ' ') + "'" : name;
    }
}
