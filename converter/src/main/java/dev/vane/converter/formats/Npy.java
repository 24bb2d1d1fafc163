package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.EndWriter;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.ids.IncompleteRows;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.parse.NameDecoder;
import dev.vane.engine.memory.Arena;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/** A NumPy array with an edge in each row or in each column. */
final class Npy extends Format {
    private static final int BUFFERED_IDS = 1 << 14;

    Npy() {
        super("npy", "A NumPy array of the shape (m, 2) or (2, m)", Trait.TABLE, Trait.EDGE_ROWS);
    }

    @Override
    public boolean isMarked(Source source) {
        return source.input().has(0, NpyArray.MAGIC);
    }

    @Override
    public void read(Source source, Reading reading) {
        read(new NpyArray(source.input()), false, OptionalLong.empty(), reading);
    }

    /** In a square array, the edges are the columns if it is {@code calledEdgeIndex}, and else the rows. Only rows that lie in one piece may have {@code missing} ends. */
    static void read(NpyArray array, boolean calledEdgeIndex, OptionalLong missing, Reading reading) {
        long edges = array.requireIds(true) / 2;
        if (!array.hasShape(2) || (array.size(0) != 2 && array.size(1) != 2)) {
            throw array.error("its shape is " + array.shapeText() + ", but edges have the shape (m, 2) or (2, m)");
        } else if (edges == 2 && !calledEdgeIndex) {
            reading.note(Cause.FORMAT.doubt(
                    "its shape is (2, 2), so its rows or its columns may be the edges; if the columns are, save it transposed",
                    Cause.FORMAT.accepted("each row is an edge")));
        }
        if (!reading.options().columns().isEmpty()) {
            reading.note(ReadOptions.unused("--columns", "an array"));
        } else if (reading.options().describesTable()) {
            reading.warn(Cause.UNUSED_OPTION, "--delimiter and --header-rows have no effect on an array");
        }

        boolean edgeInEachRow = array.size(1) == 2 && !(calledEdgeIndex && array.size(0) == 2);
        EdgeStore store = reading.store();
        long first = store.size();
        Rows rows = new Rows(array, missing, reading.options().byRows());
        if (edgeInEachRow != array.isColumnMajor()) {
            rows.read(2 * edges, store, (tokens, incomplete) -> {
                reading.named().spaces().ends().sample(tokens.tokens());
                store.reserve(tokens, incomplete);
                store.fillEnds(tokens);
            });
        } else if (missing.isPresent()) {
            throw array.error("it has a missing_id, but its ends lie in two runs; save it in the other order");
        } else {
            for (int end = 0; end < 2; end++) {
                EndWriter writer = new EndWriter(store, first, end);
                rows.read(edges, store, (tokens, incomplete) -> writer.write(tokens));
            }
        }
        array.requireEnd();
        reading.named().count(edges - rows.incomplete, rows.lone, rows.incomplete);
        reading.named().declareEdges(edges);
        reading.named().trustSpelling();
    }

    private static final class Rows {
        private final NpyArray array;
        private final OptionalLong missing;
        private final boolean notesGaps;
        long incomplete;
        long lone;

        Rows(NpyArray array, OptionalLong missing, boolean notesGaps) {
            this.array = array;
            this.missing = missing;
            this.notesGaps = notesGaps;
        }

        void read(long count, EdgeStore store, BiConsumer<EdgeBuffer, IncompleteRows> target) {
            try (Arena arena = store.job().newArena()) {
                EdgeBuffer tokens = new EdgeBuffer(arena);
                IdEncoder ids = new IdEncoder(store.table(), tokens);
                for (long left = count; left > 0; left -= BUFFERED_IDS) {
                    encode((int) Math.min(left, BUFFERED_IDS), ids, new NameDecoder(ids));
                    ids.flush();
                    target.accept(tokens, ids.incomplete());
                }
                store.span().add(ids.takeSpan());
            }
        }

        private void encode(int count, IdEncoder ids, NameDecoder names) {
            boolean text = array.isText();
            for (int index = 0; index < count; index++) {
                if (text) {
                    add(array.nextText(), names);
                } else if (missing.isEmpty()) {
                    add(array.nextNumber(), ids, names);
                } else if (index % 2 == 0) {
                    addRow(array.nextNumber(), array.nextNumber(), ids, names);
                }
            }
        }

        private void addRow(long first, long second, IdEncoder ids, NameDecoder names) {
            boolean hasFirst = first != missing.getAsLong();
            boolean hasSecond = second != missing.getAsLong();
            incomplete += hasFirst && hasSecond ? 0 : 1;
            if (hasFirst != hasSecond) {
                ids.beginLone(hasFirst ? 0 : 1);
                lone++;
            }
            if (hasFirst || hasSecond) {
                add(hasFirst ? first : second, ids, names);
                add(hasSecond ? second : first, ids, names);
            } else if (notesGaps) {
                ids.addGap();
            }
        }

        private void add(long id, IdEncoder ids, NameDecoder names) {
            if (id < 0 && array.isUnsigned()) {
                add(Long.toUnsignedString(id), names);
            } else {
                ids.number(id);
            }
        }

        private void add(String name, NameDecoder names) {
            if (name.isEmpty()) {
                throw array.error("an id is empty");
            }
            byte[] bytes = name.getBytes(UTF_8);
            names.hold(0, bytes, bytes.length, array::error);
            names.add(0);
        }
    }
}
