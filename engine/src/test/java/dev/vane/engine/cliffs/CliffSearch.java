package dev.vane.engine.cliffs;

import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.parallel.Workers;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.AtomicFile;
import dev.vane.engine.store.GraphFile;
import dev.vane.engine.store.GraphWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The program behind {@code tools/dev/find-cliffs}, which has checked the arguments and describes them. */
public final class CliffSearch {
    static final double MOST_GROWTH_WITH_SIZE = 3;

    private static final double MOST_SLOWDOWN = 1.5;
    private static final int RANKS = 10;

    private CliffSearch() {}

    /** The task, the first seed, their number, the edges, a file to save the first graph in or nothing, and graph files. */
    public static void main(String[] arguments) {
        Task task = Task.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        long firstSeed = Long.parseLong(arguments[1]);
        int edges = Integer.parseInt(arguments[3]);
        Map<String, Sketch> samples = load(List.of(arguments).subList(5, arguments.length));
        if (!arguments[4].isEmpty()) {
            save(Composition.draw(firstSeed, samples).make(edges, new SplittableRandom(firstSeed)), arguments[4]);
            return;
        }
        List<Finding> findings = new ArrayList<>();
        for (long seed = firstSeed; seed < firstSeed + Long.parseLong(arguments[2]); seed++) {
            Composition composition = Composition.draw(seed, samples);
            System.err.printf("%d: %s: ", seed, composition.name());
            try {
                findings.add(measure(seed, composition, edges, task));
                System.err.println(figures(findings.get(findings.size() - 1)));
            } catch (Composition.Oversized tooLarge) {
                System.err.println("left out, since it cannot be made this small");
            }
        }
        rank("Slots read for each edge", findings, Finding::work);
        rank("Joins", findings, Finding::joins);
        rank("Work for each edge at ten times the size", findings, Finding::growthWithSize);
        rank("Work on 64 threads against one", findings, Finding::growthWithThreads);
        rank("Time on two threads against one", findings, Finding::slowdownOnTwoThreads);
        long growing = findings.stream()
                .filter(finding -> finding.growthWithSize() > MOST_GROWTH_WITH_SIZE)
                .count();
        long slowed = findings.stream()
                .filter(finding -> finding.slowdownOnTwoThreads() > MOST_SLOWDOWN)
                .count();
        System.out.printf(
                "Of %d compositions, %d have more than %s times the work for each edge at ten times the size, and %d are"
                        + " more than %s times slower on two threads.%n",
                findings.size(), growing, MOST_GROWTH_WITH_SIZE, slowed, MOST_SLOWDOWN);
        System.exit(growing + slowed == 0 ? 0 : 1);
    }

    /** A slow spell of the machine, or the JIT, must strike twice to make a cliff. */
    private static Finding measure(long seed, Composition composition, int edges, Task task) {
        Finding first = Finding.of(seed, composition, edges, task);
        return first.slowdownOnTwoThreads() > MOST_SLOWDOWN ? Finding.of(seed, composition, edges, task) : first;
    }

    private static Map<String, Sketch> load(List<String> files) {
        Map<String, Sketch> samples = new TreeMap<>();
        for (String name : files) {
            try (GraphFile file = GraphFile.open(Path.of(name))) {
                samples.put(file.path().getFileName().toString().replace(".csr", ""), Sketch.of(file.graph()));
            }
        }
        return samples;
    }

    private static void save(Sketch graph, String path) {
        try (Job job = Job.of(1);
                Arena arena = job.newArena();
                AtomicFile file = new AtomicFile(Path.of(path))) {
            GraphWriter.write(file, graph.toCsr(arena), new VertexNames.Range(0), new Workers(1));
            file.commit();
        }
    }

    private static void rank(String title, List<Finding> findings, ToDoubleFunction<Finding> measure) {
        System.out.printf("%s:%n", title);
        findings.stream()
                .sorted(Comparator.comparingDouble(measure).reversed())
                .limit(RANKS)
                .forEach(finding -> System.out.printf(
                        Locale.ROOT,
                        "%8.2f  seed %d: %s: %s%n",
                        measure.applyAsDouble(finding),
                        finding.seed(),
                        finding.name(),
                        figures(finding)));
        System.out.println();
    }

    private static String figures(Finding finding) {
        List<Finding.Cost> large = finding.large();
        return String.format(
                Locale.ROOT,
                "work %.1f small, %.1f/%.1f/%.1f large; %.2f/%.2f s",
                finding.small().get(1).work(),
                large.get(0).work(),
                large.get(1).work(),
                large.get(2).work(),
                large.get(0).seconds(),
                large.get(1).seconds());
    }
}
