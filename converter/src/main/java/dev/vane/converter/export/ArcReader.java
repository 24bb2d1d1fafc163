package dev.vane.converter.export;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.GraphFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads an orientation from text or CSV, as {@code export --as edges} writes it. Workers take blocks of lines in turn. */
public final class ArcReader implements Inputs.Receiver {
    private static final int BLOCK_BYTES = 1 << 18;

    /** More could not be fed from one stream, and their blocks are on the heap. */
    private static final int MAX_WORKERS = 16;

    private final Csr graph;
    private final VertexLookup lookup;
    private final BitArray tails;
    private final Job job;
    private final CsvNames csv;
    private long nextLine;

    private ArcReader(Csr graph, VertexLookup lookup, BitArray tails, CsvNames csv, Job job) {
        this.graph = graph;
        this.lookup = lookup;
        this.tails = tails;
        this.csv = csv;
        this.job = job;
    }

    /**
     * Gives the verifier one bit per slot of the graph, set for each arc, and returns its answer. Every arc is an edge and occurs
     * once; whether every edge has exactly one arc is for it to find. The file may be compressed, and "-" is standard input.
     */
    public static <T> T read(Path path, GraphFile graph, Path scratch, Job job, Function<BitArray, T> verifier) {
        long size = Inputs.sizeOf(path);
        long index = VertexLookup.bytesFor(graph.names(), graph.graph().vertexCount());
        job.memory().require(BitArray.bytesFor(graph.graph().slotCount()) + index);
        CsvNames csv = new CsvNames(path.toString());
        try (Arena result = job.newArena()) {
            BitArray tails = result.bits(graph.graph().slotCount());
            return csv.judge(() -> {
                try (Arena arena = job.newArena()) {
                    job.progress().phase("indexing names", Progress.UNKNOWN);
                    VertexLookup lookup =
                            new VertexLookup(graph.names(), graph.graph().vertexCount(), job, arena);
                    job.progress().phase("reading arcs", size);
                    new Inputs(null, new ArcReader(graph.graph(), lookup, tails, csv, job), scratch)
                            .read(path, job.progress()::advance);
                }
                return verifier.apply(tails);
            });
        }
    }

    @Override
    public void read(Input input) {
        TextInput text = new TextInput(input, null);
        Optional<List<String>> header = skipCsvHeader(text);
        nextLine = text.line();
        job.workers().forRanges(Math.min(MAX_WORKERS, job.threads()), 1, (worker, from, to) -> {
            ArcParser parser = new ArcParser(graph, lookup, tails, input.label());
            RowSplitter cells = CsvNames.newSplitter();
            Cursor block = new Cursor();
            do {
                long firstLine = next(text, block, header.isPresent() ? cells::afterLastRow : TextInput::afterLastLine);
                try {
                    if (header.isPresent()) {
                        parser.parseCsv(block, firstLine, cells, csv);
                    } else {
                        parser.parse(block, firstLine);
                    }
                } catch (LineException openQuote) {
                    throw openQuote.at(text, firstLine);
                }
            } while (!block.isLast() && !job.workers().failed());
        });
        if (header.isPresent() && isMissingArc(header.get())) {
            String columns = String.join(",", header.get());
            throw text.error(
                    1,
                    "'" + columns
                            + "' may be the column names, or the one arc that is missing; if it is that arc, put another line "
                            + columns + " above it");
        }
    }

    private static Optional<List<String>> skipCsvHeader(TextInput text) {
        for (ExportKind kind : List.of(ExportKind.EDGES, ExportKind.EDGELIST)) {
            if (CsvNames.skipHeader(text, kind.nameColumns)) {
                return Optional.of(kind.nameColumns);
            }
        }
        return Optional.empty();
    }

    /** Whether exactly one arc is missing, and it joins the vertices with these names. */
    private boolean isMissingArc(List<String> ends) {
        int[] vertices = ends.stream()
                .map(name -> name.getBytes(StandardCharsets.US_ASCII))
                .mapToInt(name -> lookup.find(name, 0, name.length))
                .toArray();
        if (vertices[0] == VertexLookup.UNKNOWN || vertices[1] == VertexLookup.UNKNOWN) {
            return false;
        }
        long copies = 0;
        long arcs = 0;
        for (int end = 0; end < 2; end++) {
            long first = graph.slotFrom(vertices[end], vertices[1 - end]);
            long last = graph.slotFrom(vertices[end], vertices[1 - end] + 1);
            copies = last - first;
            arcs += tails.count(first, last);
        }
        return arcs == copies - 1 && tails.count(0, graph.slotCount()) == graph.edgeCount() - 1;
    }

    /** Fills the block with whole rows, and returns the number of its first line. */
    private synchronized long next(TextInput text, Cursor block, TextInput.Cutter cutter) {
        long firstLine = nextLine;
        try {
            text.nextBlock(block, BLOCK_BYTES, cutter);
        } catch (LineException tooLong) {
            throw tooLong.at(text, firstLine);
        }
        while (block.hasMore()) {
            block.nextLine();
        }
        nextLine += block.lines();
        block.rewind();
        return firstLine;
    }

    @Override
    public void warn(String message) {
        job.progress().warn(message);
    }
}
