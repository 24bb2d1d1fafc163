package dev.vane.converter.export;

import dev.vane.converter.formats.NpyPairs;
import dev.vane.converter.formats.Parquet;
import dev.vane.converter.input.CellSink;
import dev.vane.converter.input.Cursor;
import dev.vane.converter.input.Input;
import dev.vane.converter.input.Inputs;
import dev.vane.converter.input.LineException;
import dev.vane.converter.input.TextInput;
import dev.vane.converter.parquet.ParquetPairs;
import dev.vane.converter.table.RowSplitter;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.CoreNumbers;
import dev.vane.engine.graph.VertexNames;
import dev.vane.engine.graph.WeightUnit;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.LongArray;
import dev.vane.engine.questions.Answer;
import dev.vane.engine.run.Job;
import dev.vane.engine.store.GraphFile;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Reads the table that {@code vane cores} writes, as text, CSV, a NumPy array or Parquet. */
public final class CoreReader implements Inputs.Receiver, CellSink {
    private static final int BLOCK_BYTES = 1 << 18;
    private static final int ROWS_BETWEEN_STOPS = 1 << 16;
    private static final int NOT_YET = -1;

    /** For the pages of a Parquet file. */
    private static final long PAGE_BYTES = 4 << 20;

    private final VertexLookup lookup;
    private final CoreNumbers cores;
    /** That of the numbers as they are written. */
    private final WeightUnit unit;

    private final String source;
    private final Path scratch;
    private final Job job;
    private final CsvNames csv;
    private long rows;
    private int rank = -1;

    /** That of the row whose number comes next. */
    private int vertex = NOT_YET;

    private CoreReader(VertexLookup lookup, CoreNumbers cores, WeightUnit unit, String source, Path scratch, Job job) {
        this.unit = unit;
        this.lookup = lookup;
        this.cores = cores;
        this.source = source;
        this.scratch = scratch;
        this.job = job;
        csv = new CsvNames(source);
    }

    /** Each vertex has one row; whether its number and place are right is for the verifier to find. */
    public static Answer.CoreOrder read(
            Path path, GraphFile graph, boolean ignoresWeights, Path scratch, Job job, Arena result) {
        long size = Inputs.sizeOf(path);
        int vertices = graph.graph().vertexCount();
        // The verifier's places follow the index of names.
        long index = Math.max((long) Integer.BYTES * vertices, VertexLookup.bytesFor(graph.names(), vertices));
        WeightUnit unit = ignoresWeights ? null : graph.weightUnit();
        job.memory().require((unit == null ? 2L : 4L) * Integer.BYTES * vertices + index + PAGE_BYTES);
        CoreNumbers cores = new CoreNumbers(
                result.rawInts(vertices), result.rawInts(vertices), unit == null ? null : result.rawLongs(vertices));
        cores.numbers().fill(0, vertices, NOT_YET);
        try (Arena arena = job.newArena()) {
            // The Python package's table has places for names, and counts units of weight; see ExportFormat.
            boolean hasPlaces = path.toString().endsWith(".places");
            VertexNames names = hasPlaces ? new VertexNames.Range(0) : graph.names();
            VertexLookup lookup = new VertexLookup(names, vertices, job, arena);
            CoreReader reader = new CoreReader(
                    lookup, cores, unit == null || hasPlaces ? WeightUnit.ONE : unit, path.toString(), scratch, job);
            job.progress().phase("reading core numbers", size);
            return new Answer.CoreOrder(reader.csv.judge(() -> reader.readAll(path)), unit, path.toString());
        }
    }

    private CoreNumbers readAll(Path path) {
        new Inputs(null, this, scratch).read(path, job.progress()::advance);
        long vertices = cores.order().length();
        if (rows < vertices) {
            throw JobException.wrongResult(
                    path + ": wrong: it has " + rows + " rows, but the graph has " + vertices + " vertices");
        }
        return cores;
    }

    @Override
    public void read(Input input) {
        if (NpyPairs.isArray(input)) {
            NpyPairs.read(input, this);
        } else if (Parquet.isParquet(input)) {
            ParquetPairs.read(input, this, scratch, job);
        } else {
            readLines(new TextInput(input, null));
        }
    }

    private void readLines(TextInput text) {
        boolean isCsv = CsvNames.skipHeader(text, List.of(CoreSheet.VERTEX, CoreSheet.CORE));
        RowSplitter cells = CsvNames.newSplitter();
        Unescaper names = new Unescaper(lookup);
        Cursor block = new Cursor();
        long firstLine = text.line();
        try {
            do {
                text.nextBlock(block, BLOCK_BYTES, isCsv ? cells::afterLastRow : TextInput::afterLastLine);
                for (; block.hasMore(); block.nextLine()) {
                    if (isCsv && !block.atLineEnd()) {
                        readCsvRow(block, cells);
                    } else if (!block.atLineEnd()) {
                        int start = block.position();
                        block.skipToLineEnd();
                        readLine(block.bytes(), start, block.position(), names);
                    }
                }
                firstLine += block.lines();
            } while (!block.isLast());
        } catch (LineException unreadable) {
            throw unreadable.at(text, firstLine);
        }
    }

    private void readCsvRow(Cursor row, RowSplitter cells) {
        if (!cells.beginRow(row) || !cells.nextField(row)) {
            throw malformed();
        }
        int found = csv.find(cells, lookup);
        if (!cells.nextField(row) || !row.atLineEnd()) {
            throw malformed();
        }
        takeVertex(found);
        text(cells.field(), 0, cells.length());
    }

    private void readLine(byte[] line, int from, int to, Unescaper names) {
        int tab = to - 1;
        while (tab >= from && line[tab] != '\t') {
            tab--;
        }
        if (tab < from) {
            throw malformed();
        }
        takeVertex(names.find(line, from, tab));
        text(line, tab + 1, to);
    }

    @Override
    public void number(long value) {
        if (vertex == NOT_YET) {
            takeVertex(lookup.find(value));
        } else if (unit.isOne()) {
            takeNumber(value);
        } else {
            takeNumber(BigDecimal.valueOf(value));
        }
    }

    private void takeNumber(BigDecimal written) {
        BigDecimal count = unit.countIn(written).stripTrailingZeros();
        takeNumber(
                count.scale() > 0 || count.abs().compareTo(BigDecimal.valueOf(WeightUnit.MAX_TOTAL)) > 0
                        ? -1
                        : count.longValueExact());
    }

    private void takeNumber(long value) {
        LongArray levels = cores.levels();
        if (value < 0 || (levels == null && value > Integer.MAX_VALUE)) {
            throw wrong("has a number that no vertex can have");
        } else if (levels != null && (rank < 0 || levels.get(rank) != value)) {
            levels.set(++rank, value);
        }
        cores.numbers().set(vertex, levels == null ? (int) value : rank);
        cores.order().set(rows++, vertex);
        vertex = NOT_YET;
        if (rows % ROWS_BETWEEN_STOPS == 0) {
            job.workers().stopSignal().check();
        }
    }

    @Override
    public void text(byte[] bytes, int from, int to) {
        if (vertex == NOT_YET) {
            takeVertex(lookup.find(bytes, from, to));
            return;
        }
        try {
            String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
            if (cores.levels() != null) {
                takeNumber(new BigDecimal(text));
            } else {
                takeNumber(Long.parseLong(text));
            }
        } catch (NumberFormatException noNumber) {
            throw malformed();
        }
    }

    private void takeVertex(int found) {
        if (found == VertexLookup.UNKNOWN) {
            throw wrong("names no vertex of the graph");
        } else if (cores.numbers().get(found) != NOT_YET) {
            throw wrong("names the same vertex as an earlier one");
        }
        vertex = found;
    }

    private JobException wrong(String finding) {
        return JobException.wrongResult(source + ": wrong: row " + (rows + 1) + " " + finding);
    }

    private JobException malformed() {
        return JobException.badInput(source + ": row " + (rows + 1) + " is not a vertex and "
                + (cores.levels() == null ? "a whole number" : "a number")
                + "; give the table as 'vane cores' wrote it");
    }

    @Override
    public void warn(String message) {
        job.progress().warn(message);
    }
}
