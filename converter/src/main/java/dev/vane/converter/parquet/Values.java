package dev.vane.converter.parquet;

import dev.vane.converter.ids.IdEncoder;
import dev.vane.converter.input.Place;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.format.Encoding;
import org.jspecify.annotations.Nullable;

/** Decodes the values of one column's pages. The last one stays here, as a number or as bytes. */
final class Values {
    private final Leaf leaf;
    private final Place place;
    private final Arena arena;
    private IntArray entryStarts;
    private ByteBuffer dictionary = ByteBuffer.allocate(0);
    private int entries;
    private long number;
    private byte[] bytes = new byte[Long.SIZE];
    private int length;

    Values(Leaf leaf, Place place, Arena arena) {
        this.leaf = leaf;
        this.place = place;
        this.arena = arena;
        entryStarts = arena.rawInts(0);
    }

    /** A value of four bytes has its sign extended. */
    long number() {
        return number;
    }

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    void setDictionary(ByteBuffer page, int count) {
        dictionary = page;
        entries = Objects.checkIndex(count, page.remaining() / (leaf.width() > 0 ? leaf.width() : Integer.BYTES) + 1);
        if (leaf.width() == 0) {
            entryStarts =
                    arena.resize(entryStarts, (long) count * Integer.BYTES).ints(0, count);
            for (int entry = 0, at = 0; entry < count; entry++) {
                entryStarts.set(entry, at);
                at += Integer.BYTES + page.getInt(at);
            }
        }
    }

    /** Each run of the result decodes the page's next value. */
    Runnable decoderOf(ByteBuffer page, Encoding encoding) {
        length = 0;
        return switch (encoding) {
            case PLAIN -> () -> page.position(readPlain(page, page.position()));
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> lookingUp(new Numbers.Runs(page, page.get()));
            case DELTA_BINARY_PACKED -> adding(new Numbers.Deltas(page));
            case DELTA_LENGTH_BYTE_ARRAY -> joining(null, Numbers.Deltas.before(page), page);
            case DELTA_BYTE_ARRAY -> joining(Numbers.Deltas.before(page), Numbers.Deltas.before(page), page);
            case BYTE_STREAM_SPLIT -> gathering(page.slice());
            default -> throw new Damage.Finding("ids cannot have the encoding " + encoding);
        };
    }

    /** Returns where the next value starts. */
    private int readPlain(ByteBuffer page, int at) {
        if (!leaf.holdsBytes()) {
            number = leaf.width() == Long.BYTES ? page.getLong(at) : page.getInt(at);
            return at + leaf.width();
        }
        int start = leaf.width() > 0 ? at : at + Integer.BYTES;
        readBytes(page, start, 0, leaf.width() > 0 ? leaf.width() : page.getInt(at));
        return start + length;
    }

    private void readBytes(ByteBuffer page, int at, int kept, int count) {
        Objects.checkFromIndexSize(at, count, page.limit());
        setLength((long) kept + count);
        page.get(at, bytes, kept, count);
    }

    private void setLength(long wanted) {
        if (wanted > IdEncoder.MAX_NAME_BYTES) {
            throw place.error("an id has " + wanted + " bytes, but the limit is " + IdEncoder.MAX_NAME_BYTES);
        }
        length = (int) wanted;
        bytes = length > bytes.length ? Arrays.copyOf(bytes, 2 * length) : bytes;
    }

    private Runnable lookingUp(Numbers.Runs indices) {
        return () -> {
            int entry = Objects.checkIndex(indices.next(), entries);
            readPlain(dictionary, leaf.width() > 0 ? entry * leaf.width() : entryStarts.get(entry));
        };
    }

    private Runnable adding(Numbers.Deltas deltas) {
        requireThat(!leaf.holdsBytes());
        return () -> number = leaf.width() == Long.BYTES ? deltas.next() : (int) deltas.next();
    }

    /** Each value keeps a prefix of the last one, if there are {@code prefixes}. */
    private Runnable joining(Numbers.@Nullable Deltas prefixes, Numbers.Deltas suffixes, ByteBuffer page) {
        requireThat(leaf.holdsBytes());
        return () -> {
            int kept = prefixes == null ? 0 : Objects.checkIndex((int) prefixes.next(), length + 1);
            readBytes(page, page.position(), kept, (int) suffixes.next());
            page.position(page.position() + length - kept);
        };
    }

    /** The page has all first bytes, then all second bytes, and so on. */
    private Runnable gathering(ByteBuffer page) {
        requireThat(leaf.width() > 0);
        setLength(leaf.width());
        int count = page.limit() / leaf.width();
        ByteBuffer value = ByteBuffer.allocate(leaf.width()).order(ByteOrder.LITTLE_ENDIAN);
        page.limit(count * leaf.width());
        return () -> {
            int index = Objects.checkIndex(page.position(), count);
            for (int stream = 0; stream < leaf.width(); stream++) {
                value.put(stream, page.get(stream * count + index));
            }
            page.position(index + 1);
            readPlain(value, 0);
        };
    }

    private static void requireThat(boolean encodingFits) {
        if (!encodingFits) {
            throw new Damage.Finding("a page's encoding does not fit its type");
        }
    }
}
