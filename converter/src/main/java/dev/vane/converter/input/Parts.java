package dev.vane.converter.input;

import dev.vane.engine.error.Choice;
import dev.vane.engine.error.Doubt;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows the part files in which Spark, Hadoop and their like write one table, and the signs that some are missing. */
public final class Parts {
    static final String CODE = "member";
    /** The first group is what the names of one table's parts start with. */
    private static final List<Pattern> NAMES = Stream.of(
                    "(part[-_.])(?:[mr]-)?\\d+(?:[-_.].*)?",
                    "(.*-)\\d{5}-of-\\d{5}(?:[-.].*)?",
                    "(.*[-_])0{6}\\d{6}(?:\\..*)?",
                    "(data_)\\d+(?:_\\d+)*(?:\\.\\w+)?\\.parquet",
                    "(0)\\d{5}_\\d+(?:_copy_\\d+)?(?:\\..*)?",
                    "()(?:\\p{XDigit}{8,}(?:[-_]\\p{XDigit}+){0,6}|\\d+)\\.parquet",
                    "(.+[-_])(?:header|part\\d+)\\.csv(?:\\.\\w+)?")
            .map(Pattern::compile)
            .toList();

    private static final Pattern PARTITION = Pattern.compile("(?<=^|/)([^/=]+=)[^/]*/");
    private static final Pattern HIDDEN_FOLDER = Pattern.compile("(?:^|/)(?:_|\\.[^./])[^/]*/");
    private static final Pattern COUNTED = Pattern.compile(".*-\\d{5}-of-(\\d{5})[^/]*");
    private static final Pattern CHECKSUM = Pattern.compile("(.*/|)\\.([^/]+)\\.crc");
    private static final Pattern UNFINISHED = Pattern.compile(
            "(?:^|/)(_temporary/|\\.(?:spark|hive)-staging[^/]*/|[^/]*(?:\\._COPYING_|\\.inprogress[^/]*)$)");
    private static final Pattern LOGGED =
            Pattern.compile("(?:^|/)(_delta_log/|_spark_metadata/|\\.hoodie/|metadata/[^/]*\\.metadata\\.json$)");

    /** Each part whose checksum has been seen and not itself, or the other way round. */
    private final Map<String, Boolean> unpaired = new HashMap<>();

    private final Map<String, Integer> lacking = new HashMap<>();
    private String finding = "";

    /** A pattern for {@code --member} that all parts of this file's table match, or the path if it is no part. */
    public static String tableOf(String path) {
        int nameAt = path.lastIndexOf('/') + 1;
        for (Pattern kind : NAMES) {
            Matcher name = kind.matcher(path.substring(nameAt));
            if (name.matches() && !path.endsWith(".crc")) {
                return PARTITION.matcher(path.substring(0, nameAt)).replaceAll("$1*/") + name.group(1) + "*";
            }
        }
        return path;
    }

    static boolean isPattern(String table) {
        return table.endsWith("*");
    }

    /** The path that the table would have as one file: out/edges.csv for out/edges/day=1/part-0.csv. */
    static String asFile(String table) {
        if (!isPattern(table)) {
            return table;
        }
        String name = table.replaceAll("[^/=]+=\\*/", "").replaceFirst("(^|/)(part.|data_|0|)\\*$|.\\*$", "");
        return name.matches(".*\\.(csv|tsv|txt|parquet)") ? name : name + ".csv";
    }

    /** Such folders hold attempts and logs, and are no part of the table. */
    static boolean isInHiddenFolder(String path) {
        return HIDDEN_FOLDER.matcher(path).find();
    }

    /** Takes every file and folder. */
    public void note(String path) {
        Matcher unfinished = UNFINISHED.matcher(path);
        Matcher logged = LOGGED.matcher(path);
        Matcher checksum = CHECKSUM.matcher(path);
        Matcher counted = COUNTED.matcher(path);
        if (unfinished.find()) {
            finding = "it holds " + unfinished.group(1) + ", so it is still being written or its job has failed; wait"
                    + " for the job, or run it again";
        } else if (logged.find()) {
            finding = "it holds " + logged.group(1) + ", a log that says which parts count; write the table as plain"
                    + " Parquet";
        } else if (checksum.matches()) {
            pair(checksum.group(1) + checksum.group(2), true);
        } else if (!Input.baseName(path).startsWith(".")) {
            pair(path, false);
            if (counted.matches()) {
                lacking.merge(tableOf(path), Integer.parseInt(counted.group(1)) - 1, (left, all) -> left - 1);
            }
        }
    }

    private void pair(String path, boolean byChecksum) {
        // An archive may be of any size, and the heap is not.
        if (isPattern(tableOf(path)) && unpaired.remove(path) == null && unpaired.size() < Folder.MAX_FILES) {
            unpaired.put(path, byChecksum);
        }
    }

    /** Takes what {@link #doubt} has found. */
    public static Doubt doubtAbout(String gap) {
        return new Doubt(CODE, gap, List.of(Choice.of("--accept", CODE, "all parts that are there, and no others")));
    }

    /** Why this table may not be whole. */
    public Optional<String> doubt(String table) {
        if (!finding.isEmpty()) {
            return Optional.of(finding);
        } else if (lacking.getOrDefault(table, 0) > 0) {
            return Optional.of(lacking.get(table) + " of the parts " + table + " are missing; copy it again");
        }
        return unpaired.entrySet().stream()
                .filter(part -> part.getValue() && unpaired.size() < Folder.MAX_FILES)
                .map(Map.Entry::getKey)
                .filter(path -> tableOf(path).equals(table))
                .min(Comparator.naturalOrder())
                .map(path -> path + " is missing, though its .crc file is there; copy it again");
    }
}
