package dev.vane.cli.bench;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of the rows file. */
record RunRow(String graph, Key key, Outcome outcome) {
    static final String HEADER =
            "graph\tgraph_hash\talgorithm\tthreads\trepetition\tstatus\tsolve_seconds\tmax_out_degree\tlower_bound";

    private static final Pattern TEXT = Pattern.compile(
            "(.*)\t(\\p{XDigit}+)\t([^\t]+)\t(\\d{1,9})\t(\\d{1,9})\t([^\t]*(?:\t[^\t]*){3})", Pattern.DOTALL);

    /** What makes two runs the same run. */
    record Key(String graphHash, String algorithm, int threads, int repetition) {}

    static Optional<RunRow> parse(String line) {
        Matcher fields = TEXT.matcher(line);
        if (!fields.matches()) {
            return Optional.empty();
        }
        Key key = new Key(
                fields.group(2), fields.group(3), Integer.parseInt(fields.group(4)), Integer.parseInt(fields.group(5)));
        return Outcome.parse(fields.group(6)).map(outcome -> new RunRow(fields.group(1), key, outcome));
    }

    @Override
    public String toString() {
        return graph + "\t" + key.graphHash() + "\t" + key.algorithm() + "\t" + key.threads() + "\t" + key.repetition()
                + "\t" + outcome;
    }
}
