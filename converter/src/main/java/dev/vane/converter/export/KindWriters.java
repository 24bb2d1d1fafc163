package dev.vane.converter.export;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.graph.Solution;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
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
            WeightUnit unit,
            Cells cells,
            OutputBuffer out) {
        Csr graph = shown.graph();
        NameWriter positions = NameWriter.escaping(POSITIONS, out);
        return switch (kind) {
            case EDGES -> Pairs.table(shown, false, unit, cells);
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
            case DIRECTED_MTX ->
                new Pairs(shown, false, unit, positions, ' ', () -> out.ascii(banner(graph, unit, "general")));
            case TAILS, BLOCKS -> throw new IllegalArgumentException("tails need the rows of a table; see exportTails");
            case MTX -> new LowerTriangle(graph, unit, out);
            case METIS -> new Metis(graph, out);
            case EDGELIST ->
                cells.getClass() == NameWriter.class
                        ? new EdgeList(shown, unit, NameWriter.quoting(names, out), out)
                        : Pairs.table(shown, true, unit, cells);
            case BINARY_UU -> new BinaryUu(graph, out);
            case VERTICES -> new Members(shown, null, cells);
        };
    }

    static KindWriter counts(Selection shown, IntToLongFunction number, Cells cells) {
        return new Counts(shown, number, cells);
    }

    private static String banner(Csr graph, WeightUnit unit, String symmetry) {
        String field = !graph.isWeighted() ? "pattern " : unit.isOne() ? "integer " : "real ";
        return "%%MatrixMarket matrix coordinate " + field + symmetry + "\n" + graph.vertexCount() + " "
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

    /** A row for each slot that is shown, or for each edge from its lower end. */
    private static class Pairs implements KindWriter {
        final Selection shown;
        final Cells names;
        private final boolean onlyUpwards;
        private final Runnable header;
        private final ArcBatch batch;

        Pairs(Selection shown, boolean onlyUpwards, WeightUnit unit, Cells names, char gap, Runnable header) {
            this.shown = shown;
            this.names = names;
            this.onlyUpwards = onlyUpwards;
            this.header = header;
            batch = new ArcBatch(shown, (tails, heads, weights, count) -> {
                if (!shown.graph().isWeighted()) {
                    names.pairs(tails, heads, count, gap);
                    return;
                }
                names.fetch(heads, count);
                for (int row = 0; row < count; row++) {
                    names.write(tails[row], gap);
                    names.write(heads[row], gap);
                    names.weight(weights[row], unit, '\n');
                }
            });
        }

        static Pairs table(Selection shown, boolean onlyUpwards, WeightUnit unit, Cells names) {
            return new Pairs(
                    shown,
                    onlyUpwards,
                    unit,
                    names,
                    '\t',
                    () -> names.header(shown.edges(), shown.graph().isWeighted() ? 3 : 2));
        }

        @Override
        public void header() {
            header.run();
        }

        @Override
        public void slots(int vertex, long from, long to) {
            batch.add(vertex, onlyUpwards ? firstHigher(shown.graph(), vertex, from, to) : from, to);
        }

        @Override
        public void flush() {
            batch.flush();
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

        private final ArcBatch batch;

        // Kept between chunks, so that a hub's earlier out-edges are not counted again for each.
        private long countedTo;
        private long rank;
        private int lastTail = -1;

        Pseudoforests(Selection shown, Cells names) {
            this.shown = shown;
            this.names = names;
            batch = new ArcBatch(shown, (tails, heads, weights, count) -> write(tails, heads, count));
        }

        @Override
        public void header() {
            names.header(shown.edges(), 3);
        }

        @Override
        public void slots(int vertex, long from, long to) {
            long begin = shown.graph().begin(vertex);
            if (from > begin) {
                // The first list of a chunk, so no row waits.
                rank = vertex == lastTail ? rank + shown.slotsIn(countedTo, from) : shown.slotsIn(begin, from);
                lastTail = vertex;
            }
            batch.add(vertex, from, to);
            countedTo = to;
        }

        private void write(int[] tails, int[] heads, int count) {
            names.fetch(heads, count);
            for (int row = 0; row < count; row++) {
                rank = tails[row] == lastTail ? rank : 0;
                lastTail = tails[row];
                names.write(tails[row], '\t');
                names.write(heads[row], '\t');
                names.count(rank++, '\n');
            }
        }

        @Override
        public void flush() {
            batch.flush();
        }
    }

    /** Column by column, as in the SuiteSparse collection. */
    private record LowerTriangle(Csr graph, WeightUnit unit, OutputBuffer out) implements KindWriter {
        @Override
        public void header() {
            out.ascii(banner(graph, unit, "symmetric"));
        }

        @Override
        public void slots(int vertex, long from, long to) {
            for (long slot = firstHigher(graph, vertex, from, to); slot < to; slot++) {
                out.decimal(graph.neighbour(slot) + 1L);
                out.put(' ');
                out.decimal(vertex + 1L);
                if (graph.isWeighted()) {
                    out.put(' ');
                    out.weight(graph.weight(slot), unit);
                }
                out.put('\n');
            }
        }
    }

    private record Metis(Csr graph, OutputBuffer out) implements KindWriter {
        @Override
        public void header() {
            out.ascii(graph.vertexCount() + " " + graph.edgeCount() + (graph.isWeighted() ? " 1\n" : "\n"));
        }

        @Override
        public void slots(int vertex, long from, long to) {
            long begin = graph.begin(vertex);
            for (long slot = from; slot < to; slot++) {
                if (slot > begin) {
                    out.put(' ');
                }
                out.decimal(graph.neighbour(slot) + 1L);
                if (graph.isWeighted()) {
                    out.put(' ');
                    out.decimal(graph.weight(slot));
                }
            }
        }

        @Override
        public void close(int vertex) {
            out.put('\n');
        }
    }

    /** Other programs skip the comments, which let {@code convert} restore the same graph without guessing. */
    private static final class EdgeList extends Pairs {
        private final OutputBuffer out;

        EdgeList(Selection shown, WeightUnit unit, NameWriter names, OutputBuffer out) {
            super(
                    shown,
                    true,
                    unit,
                    names,
                    '\t',
                    () -> out.ascii(
                            "# Vane edge list: " + shown.vertices() + " vertices, " + shown.edges() + " edges\n"));
            this.out = out;
        }

        @Override
        public void open(int vertex) {
            long end = shown.graph().end(vertex);
            if (shown.nextSlot(shown.graph().begin(vertex), end) == end) {
                flush();
                out.ascii("# vertex\t");
                names.write(vertex, '\n');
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
