package dev.vane.converter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.build.BuildSummary;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.converter.reading.Layout;
import dev.vane.engine.error.Report;
import dev.vane.engine.graph.WeightUnit;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a conversion reports. It can be kept as a note on the graph file, so that a skipped run reports it too. */
public record ConversionReport(Layout layout, List<Long> counts, String hash, List<Finding> warnings) {
    private static final List<String> COUNTS =
            List.of("vertices", "edges", "loops_dropped", "repeats_merged", "zeros_dropped", "incomplete_rows");
    private static final int NOTE_FIELDS = 7;

    /** Extended attributes have room for a few thousand bytes. */
    private static final int LONGEST_NAME = 80;

    public static ConversionReport of(Conversion done) {
        BuildSummary graph = done.graph();
        Layout layout = done.layout();
        return new ConversionReport(
                new Layout(
                        layout.format(),
                        layout.columns(),
                        shortened(layout.columnNames()),
                        shortened(layout.firstEdge())),
                Stream.concat(
                                Stream.of(
                                        (long) graph.vertices(),
                                        graph.edges(),
                                        graph.loops(),
                                        graph.repeats(),
                                        done.zeros(),
                                        done.incompleteRows()),
                                done.weights().stream())
                        .toList(),
                graph.hash().toString(),
                done.warnings());
    }

    private static List<String> shortened(List<String> names) {
        return names.stream()
                .map(name -> name.codePointCount(0, name.length()) <= LONGEST_NAME
                        ? name
                        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "...")
                .toList();
    }

    /** Empty for anything but a note of this version, since another may have read the input differently. */
    public static Optional<ConversionReport> ofNote(String note) {
        List<List<String>> fields = Stream.of(note.split(" ", -1))
                .map(field -> field.isEmpty() ? List.<String>of() : List.of(field.split(",", -1)))
                .toList();
        if (fields.size() != NOTE_FIELDS
                || !List.of(COUNTS.size(), COUNTS.size() + 2)
                        .contains(fields.get(4).size())) {
            return Optional.empty();
        }
        try {
            Layout layout = new Layout(
                    String.join("", fields.get(0)),
                    fields.get(1).stream().map(Integer::valueOf).toList(),
                    fields.get(2).stream()
                            .map(name -> URLDecoder.decode(name, UTF_8))
                            .toList(),
                    fields.get(3).stream()
                            .map(name -> URLDecoder.decode(name, UTF_8))
                            .toList());
            return Optional.of(new ConversionReport(
                    layout,
                    fields.get(4).stream().map(Long::valueOf).toList(),
                    String.join("", fields.get(5)),
                    fields.get(6).stream().map(ConversionReport::warningOf).toList()));
        } catch (IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    public String toNote() {
        return String.join(
                " ",
                layout.format(),
                joined(layout.columns()),
                joined(layout.columnNames()),
                joined(layout.firstEdge()),
                joined(counts),
                hash,
                joined(warnings.stream()
                        .map(warning -> warning.cause() + " " + warning.count() + " " + warning.message())
                        .toList()));
    }

    private static Finding warningOf(String note) {
        String[] words = URLDecoder.decode(note, UTF_8).split(" ", 3);
        if (words.length < 3) {
            throw new IllegalArgumentException(note);
        }
        return Cause.valueOf(words[0]).warning(words[2]).times(Long.parseLong(words[1]));
    }

    private static String joined(List<?> values) {
        return values.stream()
                .map(value -> URLEncoder.encode(value.toString(), UTF_8))
                .collect(Collectors.joining(","));
    }

    public boolean keptAllRows(String graphHash) {
        return hash.equals(graphHash)
                && counts.get(COUNTS.indexOf("loops_dropped")) + counts.get(COUNTS.indexOf("repeats_merged")) == 0;
    }

    public Report toReport() {
        Report report = new Report().add("format", layout.format());
        for (int index = 0; index < COUNTS.size(); index++) {
            report.add(COUNTS.get(index), counts.get(index));
        }
        return addLayout(report.add("graph_hash", hash));
    }

    /** Adds to another command's report the rows that were dropped, and the layout. */
    public Report addTo(Report report) {
        for (String key : List.of("loops_dropped", "repeats_merged")) {
            report.add(key, counts.get(COUNTS.indexOf(key)));
        }
        return addLayout(report);
    }

    /** Adds the unit of any weights, and what the input was read as: in one line for people, and in parts for programs. */
    private Report addLayout(Report report) {
        if (counts.size() > COUNTS.size()) {
            report.add("weight_unit", new WeightUnit(counts.get(COUNTS.size()).intValue()).times(1))
                    .add("weights_rounded", counts.get(COUNTS.size() + 1));
        }
        List<String> edge = layout.firstEdge();
        return report.add("read_as", layout.describe())
                .addJsonOnly("format", layout.format())
                .addJsonOnly("columns", layout.columns().isEmpty() ? null : layout.columns())
                .addJsonOnly("first_edge", edge.isEmpty() ? null : edge)
                .addJsonOnly("warnings", Finding.reportsOf(warnings));
    }
}
