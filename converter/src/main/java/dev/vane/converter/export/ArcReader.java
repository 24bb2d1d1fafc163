package dev.vane.converter.export;

import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.BitArray;
import dev.vane.engine.run.Job;
import dev.vane.engine.run.Progress;
import dev.vane.engine.store.GraphFile;
import java.nio.file.Path;

/** Reads an orientation from text, as {@code export --as edges} writes it. Workers take blocks of lines in turn. */
public final class ArcReader implements Inputs.Receiver {
    private static final int BLOCK_BYTES = 1 << 18;

    /** More could not be fed from one stream, and their blocks are on the heap. */
    private static final int MAX_WORKERS = 16;

    private final Csr graph;
    private final VertexLookup lookup;
    private final BitArray tails;
    private final Job job;
    private long nextLine;

    private ArcReader(Csr graph, VertexLookup lookup, BitArray tails, Job job) {
        this.graph = graph;
        this.lookup = lookup;
        this.tails = tails;
        this.job = job;
    }

    /**
     * Returns one bit per slot of a checked graph, set for each arc. Every arc is an edge and occurs once; whether every
     * edge has exactly one arc is for the verifier to find. The file may be compressed, and "-" is standard input.
     */
    public static BitArray read(Path path, GraphFile graph, Path scratch, Job job, Arena result) {
        long size = Inputs.sizeOf(path);
        long index = VertexLookup.bytesFor(graph.names(), graph.graph().vertexCount());
        job.memory().require(BitArray.bytesFor(graph.graph().slotCount()) + index);
        BitArray tails = result.bits(graph.graph().slotCount());
        try (Arena arena = job.newArena()) {
            job.progress().phase("indexing names", Progress.UNKNOWN);
            VertexLookup lookup = new VertexLookup(graph.names(), graph.graph().vertexCount(), job, arena);
            job.progress().phase("reading arcs", size);
            new Inputs(null, new ArcReader(graph.graph(), lookup, tails, job), scratch)
                    .read(path, job.progress()::advance);
        }
        return tails;
    }

    @Override
    public void read(Input input) {
        TextInput text = new TextInput(input, null);
        nextLine = text.line();
        job.workers().forRanges(Math.min(MAX_WORKERS, job.threads()), 1, (worker, from, to) -> {
            ArcParser parser = new ArcParser(graph, lookup, tails, input.label());
            Cursor block = new Cursor();
            do {
                parser.parse(block, next(text, block));
            } while (!block.isLast() && !job.workers().failed());
        });
    }

    /** Fills the block with whole lines, and returns the number of the first. */
    private synchronized long next(TextInput text, Cursor block) {
        long firstLine = nextLine;
        try {
            text.nextBlock(block, BLOCK_BYTES, TextInput::afterLastLine);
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
    public boolean forget() {
        return false;
    }

    @Override
    public void warn(String message) {
        job.progress().warn(message);
    }
}
