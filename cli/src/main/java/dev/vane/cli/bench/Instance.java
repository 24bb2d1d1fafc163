package dev.vane.cli.bench;

import dev.vane.engine.store.GraphFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A graph to run on.
 *
 * @param name what the table calls it, on one line and without tabs
 * @param hash what the rows know it by, so that it may move, and a changed graph is run again
 */
public record Instance(Path path, String name, String hash) {
    /** Opens each file. Copies of one graph count once. */
    public static List<Instance> of(List<Path> paths) {
        Map<String, Instance> byHash = new LinkedHashMap<>();
        List<Path> fileNames = paths.stream().distinct().map(Path::getFileName).toList();
        for (Path path : paths) {
            try (GraphFile file = GraphFile.open(path)) {
                Path shown = Collections.frequency(fileNames, path.getFileName()) == 1 ? path.getFileName() : path;
                String hash = file.hash().toString();
                byHash.putIfAbsent(hash, new Instance(path, shown.toString().replaceAll("\\p{Cntrl}", "?"), hash));
            }
        }
        return List.copyOf(byHash.values());
    }
}
