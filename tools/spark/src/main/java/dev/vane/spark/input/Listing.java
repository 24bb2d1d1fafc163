package dev.vane.spark.input;

import dev.vane.converter.input.Parts;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Finding;
import dev.vane.engine.error.Choice;
import dev.vane.engine.error.JobException;
import dev.vane.spark.cluster.Locations;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds the files that a file, a folder or a pattern stands for, and refuses a folder that is not a whole table. */
final class Listing {
    private static final Choice ALL = Cause.MEMBER.accepted("the edges of all files that are there");

    private final FileSystem files;
    private final Parts parts = new Parts();

    /** By their paths inside the folder. */
    private final SortedMap<String, FileStatus> visible = new TreeMap<>();

    private Listing(FileSystem files) {
        this.files = files;
    }

    static List<TableFile> of(String input, Configuration hadoop, Consumer<Finding> doubts) {
        Path path = Locations.of(input, hadoop);
        try {
            FileSystem files = path.getFileSystem(hadoop);
            FileStatus[] matches =
                    files.exists(path) ? new FileStatus[] {files.getFileStatus(path)} : matchesOf(path, files);
            // Checksum files are wanted here, since they show that a part is missing.
            FileSystem raw = files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
            List<FileStatus> found = new ArrayList<>();
            for (FileStatus match : matches) {
                found.addAll(match.isDirectory() ? new Listing(raw).partsIn(match.getPath(), doubts) : List.of(match));
            }
            return found.stream()
                    .map(file -> new TableFile(file.getPath().toUri(), file.getLen()))
                    .toList();
        } catch (IOException failure) {
            throw JobException.io(input, "read", failure);
        }
    }

    /** The file in which a folder of Parquet lists the rows of its parts, if the input is such a folder. */
    static @Nullable TableFile partListOf(String input, Configuration hadoop) {
        Path list = new Path(Locations.of(input, hadoop), "_metadata");
        try {
            FileStatus file = list.getFileSystem(hadoop).getFileStatus(list);
            return new TableFile(file.getPath().toUri(), file.getLen());
        } catch (FileNotFoundException | ParentNotDirectoryException absent) {
            return null;
        } catch (IOException failure) {
            throw JobException.io(input, "read", failure);
        }
    }

    private static FileStatus[] matchesOf(Path pattern, FileSystem files) throws IOException {
        FileStatus[] matches = files.globStatus(pattern, match -> !isHidden(match));
        if (matches == null || matches.length == 0) {
            throw new NoSuchFileException(pattern.toString());
        }
        return matches;
    }

    /** As for Spark, to which {@code _day=1} is a partition. */
    static boolean isHidden(Path path) {
        String name = path.getName();
        return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
    }

    private List<FileStatus> partsIn(Path folder, Consumer<Finding> doubts) throws IOException {
        visit(folder, "");
        String label = Locations.label(folder);
        Map<String, String> examples = new TreeMap<>();
        for (String name : visible.keySet()) {
            examples.putIfAbsent(Parts.tableOf(name).replaceAll("\\d", ""), name);
        }
        for (String name : examples.isEmpty() ? List.of("") : examples.values()) {
            parts.doubt(Parts.tableOf(name))
                    .ifPresent(gap -> doubts.accept(Cause.MEMBER.doubt(label + ": " + gap, ALL)));
        }
        if (examples.isEmpty()) {
            throw JobException.badInput(label + ": it is empty: there are no part files in it");
        } else if (examples.size() > 1) {
            doubts.accept(Cause.MEMBER.doubt(
                    label + ": its files may be several tables, with names as unlike as "
                            + String.join(
                                    " and ", examples.values().stream().limit(2).toList())
                            + "; if they are, name the files of the edges alone",
                    ALL));
        }
        return List.copyOf(visible.values());
    }

    private void visit(Path folder, String prefix) throws IOException {
        for (FileStatus entry : files.listStatus(folder)) {
            String name = prefix + entry.getPath().getName() + (entry.isDirectory() ? "/" : "");
            parts.note(name);
            boolean shown = !isHidden(entry.getPath());
            if (shown && entry.isDirectory()) {
                visit(entry.getPath(), name);
            } else if (shown) {
                visible.put(name, entry);
            }
        }
    }
}
