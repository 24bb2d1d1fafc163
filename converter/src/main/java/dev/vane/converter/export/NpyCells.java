package dev.vane.converter.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.IdEncoder;
import dev.vane.engine.error.JobException;
import dev.vane.engine.graph.VertexNames;

/** Writes a table as a NumPy array: of 64-bit integers, or where the names are text, of strings of one length. */
final class NpyCells implements Cells {
    private static final int ALIGNMENT = 64;
    private static final String MAGIC_AND_VERSION = "\223NUMPY\1\0";
    private static final int MOST_PADDING = 16;
    private static final int LARGE_ARRAY_BYTES = 32 << 20;
    private static final int LETTERS_OF_A_COUNT = 10;
    private static final int LETTERS_OF_A_WEIGHT = 18;

    private final VertexNames names;
    private final NameBatch batch;
    private final int letters;
    private final OutputBuffer out;

    /** The {@code letters} are those that {@link #lettersFor} gives. */
    NpyCells(VertexNames names, int letters, OutputBuffer out) {
        this.names = names;
        batch = new NameBatch(names);
        this.letters = letters;
        this.out = out;
    }

    /** The length of the strings, or 0 for numbers. Refuses an array that would be mostly padding. */
    static int lettersFor(Sheet sheet) {
        if (sheet.hasWeights() && !sheet.unit().isOne()) {
            throw JobException.usage(
                    "a NumPy array has one type, which cannot hold both names and weights with the unit "
                            + sheet.unit().times(1) + "; end the output's name in .parquet or .csv");
        }
        if (!(sheet.names instanceof VertexNames.Text text) || (!sheet.hasNulls() && WideNumbers.areAll(text))) {
            return 0;
        }
        int most = sheet.hasWeights() ? LETTERS_OF_A_WEIGHT : sheet.countColumn.isPresent() ? LETTERS_OF_A_COUNT : 1;
        for (long vertex = 0; vertex + 1 < text.offsets().length(); vertex++) {
            int count = 0;
            for (long at = text.offsets().get(vertex); at < text.offsets().get(vertex + 1); at++) {
                count += (text.utf8().get(at) & 0xC0) == 0x80 ? 0 : 1;
            }
            most = Math.max(most, count);
        }
        long vertices = text.offsets().length() - 1;
        double usual = (double) text.offsets().get(vertices) / (double) Math.max(1, vertices);
        boolean padded = most > MOST_PADDING * Math.max(usual, Long.BYTES)
                && (double) sheet.places * most * Integer.BYTES > LARGE_ARRAY_BYTES;
        if (padded || most > IdEncoder.MAX_NAME_BYTES / Integer.BYTES) {
            throw JobException.usage("a NumPy array would give every name the room of the longest, which has " + most
                    + " letters; end the output's name in .parquet");
        }
        return most;
    }

    @Override
    public void header(long rows, int columns) {
        writeHeader(
                letters > 0 ? "<U" + letters : names instanceof VertexNames.Text ? "<u8" : "<i8",
                rows + (columns == 1 ? "," : ", " + columns),
                out);
    }

    /** The {@code shape} is what stands between the brackets of a Python tuple. */
    static void writeHeader(String type, String shape, OutputBuffer out) {
        String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        int used = MAGIC_AND_VERSION.length() + Short.BYTES + fields.length() + 1;
        String padded = fields + " ".repeat(Math.floorMod(-used, ALIGNMENT)) + "\n";
        out.ascii(MAGIC_AND_VERSION + (char) padded.length() + "\0" + padded);
    }

    @Override
    public void fetch(int[] vertices, int count) {
        batch.gather(vertices, count);
    }

    @Override
    public void write(int vertex, char following) {
        if (names instanceof VertexNames.Range range) {
            out.littleEndian(range.first() + vertex, Long.BYTES);
        } else if (names instanceof VertexNames.Numbers numbers) {
            out.littleEndian(numbers.ids().get(vertex), Long.BYTES);
        } else if (names instanceof VertexNames.Text text && letters == 0) {
            out.littleEndian(WideNumbers.valueOf(text, vertex), Long.BYTES);
        } else if (names instanceof VertexNames.Text text) {
            long start = text.offsets().get(vertex);
            writeText(UTF_8.decode(text.utf8()
                    .buffer(start, (int) (text.offsets().get(vertex + 1L) - start))));
        }
    }

    /** Only among names that are text, or among places. */
    @Override
    public void writeNull(char following) {
        if (letters == 0) {
            out.littleEndian(-1, Long.BYTES);
        } else {
            writeText("");
        }
    }

    @Override
    public void count(long number, char following) {
        if (letters == 0) {
            out.littleEndian(number, Long.BYTES);
        } else {
            writeText(Long.toString(number));
        }
    }

    private void writeText(CharSequence text) {
        for (int place = 0, at = 0; place < letters; place++) {
            int letter = at < text.length() ? Character.codePointAt(text, at) : 0;
            at += Character.charCount(letter);
            out.littleEndian(letter, Integer.BYTES);
        }
    }
}
