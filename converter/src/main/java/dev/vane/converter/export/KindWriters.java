package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The {@link KindWriter} of each kind of export. */
final class KindWriters {
    /** Matrix Market and METIS know vertices only by their position, from 1. */
    private static final VertexNames POSITIONS = new VertexNames.Range(1);

    private KindWriters() {}

    /** A kind that is a table goes to the {@code cells}. */
    static KindWriter of(
            ExportKind kind,
            Selection shown,
            VertexNames names,
            @Nullable Solution result,
            Cells cells,
            OutputBuffer out) {
        Csr graph = shown.graph();
        NameWriter positions = NameWriter.escaping(POSITIONS, out);
        return switch (kind) {
            case EDGES -> new Arcs(shown, cells, '\t', "", out);
            case WITNESS ->
                new Members(shown, Objects.requireNonNull(result).witness().members(), cells);
            case OUT_DEGREES -> new Counts(shown, shown::slotsOf, cells);
            case LAYERS ->
                new Counts(
                        shown,
                        Objects.requireNonNull(Objects.requireNonNull(result).layers())
                                .numbers()::get,
                        cells);
            case PSEUDOFORESTS -> new Pseudoforests(shown, cells);
            case DIRECTED_MTX -> new Arcs(shown, positions, ' ', banner(graph, "general"), out);
            case TAILS -> throw new IllegalArgumentException("tails need the rows of a table; see exportTails");
            case MTX -> new LowerTriangle(graph, out);
            case METIS -> new Metis(graph, out);
            case EDGELIST ->
                cells instanceof NameWriter
                        ? new EdgeList(shown, NameWriter.quoting(names, out), out)
                        : new Pairs(shown, cells);
            case BINARY_UU -> new BinaryUu(graph, out);
            case VERTICES -> new Members(shown, null, cells);
        };
    }

    private static String banner(Csr graph, String symmetry) {
        return "%%MatrixMarket matrix coordinate pattern " + symmetry + "\n" + graph.vertexCount() + " "
                + graph.vertexCount() + " " + graph.edgeCount() + "\n";
    }

    /** The first of these slots that names a vertex above {@code vertex}, or {@code to}. Of its loops' slots, half count. */
    private static long firstHigher(Csr graph, int vertex, long from, long to) {
        if (graph.hasLoops()) {
            return Math.min(to, Math.max(from, graph.slotFrom(vertex, vertex) + graph.loopsAt(vertex)));
        }
        long slot = from;
        while (slot < to && graph.neighbour(slot) < vertex) {
            slot++;
        }
        return slot;
    }

    private record Arcs(Selection shown, Cells names, char gap, String start, OutputBuffer out) implements KindWriter {
        @Override
        public void header() {
            out.ascii(start);
            names.header(shown.edges(), 2);
        }

        @Override
        public void slots(int vertex, long from, long to) {
            writePairs(shown, vertex, from, to, gap, names);
        }
    }

    private static void writePairs(Selection shown, int vertex, long from, long to, char gap, Cells names) {
        names.fetch(shown.graph(), shown.slots(), from, to);
        for (long slot = shown.nextSlot(from, to); slot < to; slot = shown.nextSlot(slot + 1, to)) {
            names.write(vertex, gap);
            names.write(shown.graph().neighbour(slot), '\n');
        }
    }

    /** Lists all that are shown if there is no {@code set}. */
    private record Members(Selection shown, @Nullable BitArray set, Cells names) implements KindWriter {
        @Override
        public void header() {
            long rows = set == null ? shown.vertices() : 0;
            for (long word = 0; set != null && word < set.wordCount(); word++) {
                rows += Long.bitCount(set.word(word)
                        & (shown.members() == null ? -1 : shown.members().word(word)));
            }
            names.header(rows, 1);
        }

        @Override
        public void open(int vertex) {
            if (set == null || set.get(vertex)) {
                names.write(vertex, '\n');
            }
        }
    }

    /** Each vertex with a number. */
    private record Counts(Selection shown, IntToLongFunction number, Cells names) implements KindWriter {
        @Override
        public void header() {
            names.header(shown.vertices(), 2);
        }

        @Override
        public void open(int vertex) {
            names.write(vertex, '\t');
            names.count(number.applyAsLong(vertex), '\n');
        }
    }

    /** A vertex's i-th out-edge is in class i. No vertex leaves a class twice, so each component has one cycle at most. */
    private static final class Pseudoforests implements KindWriter {
        private final Selection shown;
        private final Cells names;

        // Kept between chunks, so that a hub's earlier out-edges are not counted again for each.
        private long countedTo;
        private long rank;

        Pseudoforests(Selection shown, Cells names) {
            this.shown = shown;
            this.names = names;
        }

        @Override
        public void header() {
            names.header(shown.edges(), 3);
        }

        @Override
        public void slots(int vertex, long from, long to) {
            long begin = shown.graph().begin(vertex);
            rank = countedTo > begin ? rank + shown.slotsIn(countedTo, from) : shown.slotsIn(begin, from);
            names.fetch(shown.graph(), shown.slots(), from, to);
            for (long slot = shown.nextSlot(from, to); slot < to; slot = shown.nextSlot(slot + 1, to)) {
                names.write(vertex, '\t');
                names.write(shown.graph().neighbour(slot), '\t');
                names.count(rank++, '\n');
            }
            countedTo = to;
        }
    }

    /** Column by column, as in the SuiteSparse collection. */
    private record LowerTriangle(Csr graph, OutputBuffer out) implements KindWriter {
        @Override
        public void header() {
            out.ascii(banner(graph, "symmetric"));
        }

        @Override
        public void slots(int vertex, long from, long to) {
            for (long slot = firstHigher(graph, vertex, from, to); slot < to; slot++) {
                out.decimal(graph.neighbour(slot) + 1L);
                out.put(' ');
                out.decimal(vertex + 1L);
                out.put('\n');
            }
        }
    }

    private record Metis(Csr graph, OutputBuffer out) implements KindWriter {
        @Override
        public void header() {
            out.ascii(graph.vertexCount() + " " + graph.edgeCount() + "\n");
        }

        @Override
        public void slots(int vertex, long from, long to) {
            long begin = graph.begin(vertex);
            for (long slot = from; slot < to; slot++) {
                if (slot > begin) {
                    out.put(' ');
                }
                out.decimal(graph.neighbour(slot) + 1L);
            }
        }

        @Override
        public void close(int vertex) {
            out.put('\n');
        }
    }

    /** Other programs skip the comments, which let {@code convert} restore the same graph without guessing. */
    private record EdgeList(Selection shown, NameWriter names, OutputBuffer out) implements KindWriter {
        @Override
        public void header() {
            out.ascii("# Vane edge list: " + shown.vertices() + " vertices, " + shown.edges() + " edges\n");
        }

        @Override
        public void open(int vertex) {
            long end = shown.graph().end(vertex);
            if (shown.nextSlot(shown.graph().begin(vertex), end) == end) {
                out.ascii("# vertex\t");
                names.write(vertex, '\n');
            }
        }

        @Override
        public void slots(int vertex, long from, long to) {
            writePairs(shown, vertex, firstHigher(shown.graph(), vertex, from, to), to, '\t', names);
        }
    }

    /** Each edge once, from its lower end. */
    private record Pairs(Selection shown, Cells names) implements KindWriter {
        @Override
        public void header() {
            names.header(shown.edges(), 2);
        }

        @Override
        public void slots(int vertex, long from, long to) {
            writePairs(shown, vertex, firstHigher(shown.graph(), vertex, from, to), to, '\t', names);
        }
    }

    private record BinaryUu(Csr graph, OutputBuffer out) implements KindWriter {
        private static final long VERSION = 2;

        @Override
        public void header() {
            out.bigEndianLong(VERSION);
            out.bigEndianLong(Long.BYTES);
            out.bigEndianLong(graph.vertexCount());
        }

        @Override
        public void open(int vertex) {
            long end = graph.end(vertex);
            out.bigEndianInt((int) (end - firstHigher(graph, vertex, graph.begin(vertex), end)));
        }

        @Override
        public void slots(int vertex, long from, long to) {
            for (long slot = firstHigher(graph, vertex, from, to); slot < to; slot++) {
                out.bigEndianInt(graph.neighbour(slot));
            }
        }
    }
}
