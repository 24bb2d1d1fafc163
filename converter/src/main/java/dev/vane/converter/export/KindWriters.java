package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.memory.BitArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@link KindWriter} of each kind of export. */
final class KindWriters {
    /** Matrix Market and METIS know vertices only by their position, from 1. */
    private static final VertexNames POSITIONS = new VertexNames.Range(1);

    private KindWriters() {}

    /** A kind that is a table goes to the {@code cells}. */
    static KindWriter of(
            ExportKind kind, Csr graph, VertexNames names, @Nullable Solution result, Cells cells, OutputBuffer out) {
        NameWriter positions = NameWriter.escaping(POSITIONS, out);
        return switch (kind) {
            case EDGES -> new Arcs(graph, tailsOf(result), cells, '\t', "", out);
            case WITNESS ->
                new Vertices(graph, Objects.requireNonNull(result).witness().members(), cells);
            case OUT_DEGREES -> new OutDegrees(graph, tailsOf(result), cells);
            case PSEUDOFORESTS -> new Pseudoforests(graph, tailsOf(result), cells);
            case DIRECTED_MTX -> new Arcs(graph, tailsOf(result), positions, ' ', banner(graph, "general"), out);
            case TAILS -> throw new IllegalArgumentException("tails need the rows of a table; see exportTails");
            case MTX -> new LowerTriangle(graph, out);
            case METIS -> new Metis(graph, out);
            case EDGELIST ->
                cells instanceof NameWriter
                        ? new EdgeList(graph, NameWriter.quoting(names, out), out)
                        : new Pairs(graph, cells);
            case BINARY_UU -> new BinaryUu(graph, out);
            case VERTICES -> new Vertices(graph, null, cells);
        };
    }

    private static BitArray tailsOf(@Nullable Solution result) {
        return Objects.requireNonNull(result).tails();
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

    private record Arcs(Csr graph, BitArray tails, Cells names, char gap, String start, OutputBuffer out)
            implements KindWriter {
        @Override
        public void header() {
            out.ascii(start);
            names.header(graph.edgeCount(), 2);
        }

        @Override
        public void slots(int vertex, long from, long to) {
            names.fetch(graph, tails, from, to);
            for (long slot = tails.nextSet(from, to); slot < to; slot = tails.nextSet(slot + 1, to)) {
                names.write(vertex, gap);
                names.write(graph.neighbour(slot), '\n');
            }
        }
    }

    /** Lists all vertices if there are no {@code members}. */
    private record Vertices(Csr graph, @Nullable BitArray members, Cells names) implements KindWriter {
        @Override
        public void header() {
            names.header(members == null ? graph.vertexCount() : members.count(0, graph.vertexCount()), 1);
        }

        @Override
        public void open(int vertex) {
            if (members == null || members.get(vertex)) {
                names.write(vertex, '\n');
            }
        }
    }

    private record OutDegrees(Csr graph, BitArray tails, Cells names) implements KindWriter {
        @Override
        public void header() {
            names.header(graph.vertexCount(), 2);
        }

        @Override
        public void open(int vertex) {
            names.write(vertex, '\t');
            names.count(tails.count(graph.begin(vertex), graph.end(vertex)), '\n');
        }
    }

    /** A vertex's i-th out-edge is in class i. No vertex leaves a class twice, so each component has one cycle at most. */
    private static final class Pseudoforests implements KindWriter {
        private final Csr graph;
        private final BitArray tails;
        private final Cells names;

        // Kept between chunks, so that a hub's earlier out-edges are not counted again for each.
        private long countedTo;
        private long rank;

        Pseudoforests(Csr graph, BitArray tails, Cells names) {
            this.graph = graph;
            this.tails = tails;
            this.names = names;
        }

        @Override
        public void header() {
            names.header(graph.edgeCount(), 3);
        }

        @Override
        public void slots(int vertex, long from, long to) {
            long begin = graph.begin(vertex);
            rank = countedTo > begin ? rank + tails.count(countedTo, from) : tails.count(begin, from);
            names.fetch(graph, tails, from, to);
            for (long slot = tails.nextSet(from, to); slot < to; slot = tails.nextSet(slot + 1, to)) {
                names.write(vertex, '\t');
                names.write(graph.neighbour(slot), '\t');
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
    private record EdgeList(Csr graph, NameWriter names, OutputBuffer out) implements KindWriter {
        @Override
        public void header() {
            out.ascii("# Vane edge list: " + graph.vertexCount() + " vertices, " + graph.edgeCount() + " edges\n");
        }

        @Override
        public void open(int vertex) {
            if (graph.degree(vertex) == 0) {
                out.ascii("# vertex\t");
                names.write(vertex, '\n');
            }
        }

        @Override
        public void slots(int vertex, long from, long to) {
            Pairs.write(graph, vertex, from, to, names);
        }
    }

    /** Each edge once, from its lower end. */
    private record Pairs(Csr graph, Cells names) implements KindWriter {
        @Override
        public void header() {
            names.header(graph.edgeCount(), 2);
        }

        @Override
        public void slots(int vertex, long from, long to) {
            write(graph, vertex, from, to, names);
        }

        static void write(Csr graph, int vertex, long from, long to, Cells names) {
            long firstHigher = firstHigher(graph, vertex, from, to);
            names.fetch(graph, null, firstHigher, to);
            for (long slot = firstHigher; slot < to; slot++) {
                names.write(vertex, '\t');
                names.write(graph.neighbour(slot), '\n');
            }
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
