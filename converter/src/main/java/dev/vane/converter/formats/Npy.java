package dev.vane.converter.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.converter.ids.EdgeBuffer;
import dev.vane.converter.ids.EdgeStore;
import dev.vane.converter.ids.EndWriter;
import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.reading.Cause;
import dev.vane.converter.reading.Format;
import dev.vane.converter.reading.ReadOptions;
import dev.vane.converter.reading.Reading;
import dev.vane.converter.reading.Source;
import dev.vane.converter.table.parse.NameDecoder;
import dev.vane.engine.memory.Arena;
import java.util.function.Consumer;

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
        read(new NpyArray(source.input()), false, reading);
    }

    /** In a square array, the edges are the columns if it is {@code calledEdgeIndex}, and else the rows. */
    static void read(NpyArray array, boolean calledEdgeIndex, Reading reading) {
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
        if (edgeInEachRow != array.isColumnMajor()) {
            readIds(array, 2 * edges, store, tokens -> {
                reading.named().spaces().ends().sample(tokens.tokens());
                store.add(tokens);
            });
        } else {
            readIds(array, edges, store, new EndWriter(store, first, 0)::write);
            readIds(array, edges, store, new EndWriter(store, first, 1)::write);
        }
        array.requireEnd();
        reading.named().count(edges, 0, 0);
        reading.named().declareEdges(edges);
        reading.named().trustSpelling();
    }

    private static void readIds(NpyArray array, long count, EdgeStore store, Consumer<EdgeBuffer> target) {
        try (Arena arena = store.job().newArena()) {
            EdgeBuffer tokens = new EdgeBuffer(arena);
            IdEncoder ids = new IdEncoder(store.table(), tokens);
            for (long left = count; left > 0; left -= BUFFERED_IDS) {
                encode(array, (int) Math.min(left, BUFFERED_IDS), ids, new NameDecoder(ids));
                ids.flush();
                target.accept(tokens);
            }
            store.span().add(ids.takeSpan());
        }
    }

    private static void encode(NpyArray array, int count, IdEncoder ids, NameDecoder names) {
        boolean text = array.isText();
        for (int index = 0; index < count; index++) {
            long id = text ? 0 : array.nextNumber();
            if (text || (id < 0 && array.isUnsigned())) {
                encode(text ? array.nextText() : Long.toUnsignedString(id), array, names);
            } else {
                ids.number(id);
            }
        }
    }

    private static void encode(String name, NpyArray array, NameDecoder names) {
        if (name.isEmpty()) {
            throw array.error("an id is empty");
        }
        byte[] bytes = name.getBytes(UTF_8);
        names.hold(0, bytes, bytes.length, array::error);
        names.add(0);
    }
}
