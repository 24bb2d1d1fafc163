package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vane.engine.error.JobException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Bytes with a name and a look ahead. A failure of the file itself has already become a {@link JobException} in
 * {@link RawStream}, so whatever else a stream throws comes from unpacking and means damage.
 */
public final class Input implements AutoCloseable {
    public static final long UNKNOWN_SIZE = -1;

    static final int HEAD_BYTES = 1024;
    private static final int PROPERTIES_BYTES = 1 << 16;

    private final String label;
    private final String fileName;
    private final long size;
    private final InputStream source;
    private final byte[] head = new byte[HEAD_BYTES];
    private int headLength = -1;
    private int headRead;
    private boolean ended;
    private Whereabouts whereabouts = Whereabouts.NOWHERE;
    private @Nullable Supplier<Input> reopening;
    private LongSupplier unpackerBytes = () -> 0;

    /** What this one is made from, if it has to close that. */
    private @Nullable Input owned;

    Input(String label, String fileName, long size, InputStream source) {
        this.label = label;
        this.fileName = fileName;
        this.size = size;
        this.source = source;
    }

    /** A stream that was opened elsewhere. Its failures must be {@link JobException}s, or they count as damage. */
    public static Input of(String label, InputStream source) {
        return new Input(label, baseName(label), UNKNOWN_SIZE, source);
    }

    /** This input with one compression undone, or itself if it has none. */
    public Input decompressed() {
        return Codec.of(this).map(codec -> codec.open(this)).orElse(this);
    }

    /** This text in UTF-8. It is in what its byte-order mark says, or else as {@code stated}. */
    public Input asUtf8(@Nullable Charset stated) {
        Charset charset = has(0, TextInput.BYTE_ORDER_MARK)
                ? UTF_8
                : has(0, "\377\376\0\0") || has(0, "\0\0\376\377")
                        ? Charset.forName("UTF-32")
                        : has(0, "\377\376") || has(0, "\376\377") ? StandardCharsets.UTF_16 : stated;
        if (charset == null || charset.equals(UTF_8)) {
            return this;
        }
        try {
            Reader letters = new InputStreamReader(stream(), charset.newDecoder());
            InputStream bytes = ReaderInputStream.builder()
                    .setReader(letters)
                    .setCharset(UTF_8)
                    .get();
            return decoded(fileName, bytes).madeFrom(this, again -> again.asUtf8(stated), () -> 0);
        } catch (IOException failure) {
            throw damaged(failure);
        }
    }

    Input reopenedBy(Supplier<Input> opening) {
        reopening = opening;
        return this;
    }

    /** Says which step has made this input from another, and what memory that holds. */
    Input madeFrom(Input outer, UnaryOperator<Input> step, LongSupplier heldBytes) {
        unpackerBytes = () -> outer.unpackerBytes() + heldBytes.getAsLong();
        return !outer.canReopen()
                ? this
                : reopenedBy(() -> {
                    Input again = outer.reopen();
                    try {
                        Input inner = step.apply(again);
                        inner.owned = again;
                        return inner;
                    } catch (RuntimeException failure) {
                        again.close();
                        throw failure;
                    }
                });
    }

    /** True for a file of its own, packed or not. */
    boolean canReopen() {
        return reopening != null;
    }

    /** The same bytes from their start, even after this input is closed. */
    Input reopen() {
        return Objects.requireNonNull(reopening).get();
    }

    /** About what its unpacking holds outside the budget, once it has begun. */
    long unpackerBytes() {
        return unpackerBytes.getAsLong();
    }

    Input at(Whereabouts place) {
        whereabouts = place;
        return this;
    }

    public Whereabouts whereabouts() {
        return whereabouts;
    }

    /** What this input holds once it is unpacked or decoded. */
    public Input decoded(String name, InputStream content) {
        return new Input(label, name, UNKNOWN_SIZE, content).at(whereabouts.withoutFile());
    }

    /** A file of this archive. */
    Input member(String path, long bytes, InputStream content) {
        return new Input(label + "(" + path + ")", baseName(path), bytes, content);
    }

    /** What messages call this input. */
    public String label() {
        return label;
    }

    /** The name in lower case, without folders and without the suffixes of the compression that was undone. */
    public String fileName() {
        return fileName;
    }

    public boolean hasSuffix(String... suffixes) {
        return Arrays.asList(suffixes).contains(suffixOf(fileName));
    }

    static String suffixOf(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1);
    }

    static String baseName(String path) {
        return path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }

    public long size() {
        return size;
    }

    /** The first kilobyte, which can still be read afterwards. */
    public byte[] head() {
        if (headLength < 0) {
            headLength = readSource(head, 0, head.length);
        }
        return Arrays.copyOf(head, headLength);
    }

    /** The head with one character for each byte. */
    String headText() {
        return new String(head(), ISO_8859_1);
    }

    /** Whether the bytes at this offset of the head are these Latin-1 characters. */
    public boolean has(int offset, String magic) {
        return headText().startsWith(magic, offset);
    }

    /** Whether the head has no control characters but those of lines and tabs. */
    public boolean startsAsText() {
        return headText().matches("[\\s\\P{Cntrl}]*");
    }

    /** Reads the input as a Java properties file. */
    public Properties properties() {
        Properties properties = new Properties();
        try {
            properties.load(new ByteArrayInputStream(stream().readNBytes(PROPERTIES_BYTES)));
        } catch (IOException | IllegalArgumentException failure) {
            throw error("this properties file is damaged; download or copy it again");
        }
        return properties;
    }

    /** Reads fewer than {@code count} bytes only at the end. */
    public int read(byte[] target, int from, int count) {
        if (headLength < 0) {
            head();
        }
        int early = Math.min(count, headLength - headRead);
        System.arraycopy(head, headRead, target, from, early);
        headRead += early;
        return early + readSource(target, from + early, count - early);
    }

    private int readSource(byte[] target, int from, int count) {
        if (ended) {
            return 0;
        }
        try {
            int read = source.readNBytes(target, from, count);
            ended = read < count;
            return read;
        } catch (IOException | RuntimeException failure) {
            throw damaged(failure);
        }
    }

    /** Reads to the end, where a compressed stream has its checksum. */
    void skipRest() {
        byte[] sink = new byte[1 << 13];
        while (!ended) {
            read(sink, 0, sink.length);
        }
    }

    /** The unread bytes. Closing the stream leaves this input open. */
    InputStream stream() {
        return new BulkStream() {
            @Override
            public int read(byte[] target, int from, int count) {
                int read = Input.this.read(target, from, count);
                return read == 0 && count > 0 ? -1 : read;
            }
        };
    }

    public JobException error(String finding) {
        return JobException.badInput(label + ": " + finding);
    }

    JobException damaged(Exception failure) {
        if (failure instanceof JobException known) {
            return known;
        } else if (failure instanceof CharacterCodingException) {
            return error(
                    "it is cut short, or not in the encoding that its mark or --encoding names; copy it again, or give another --encoding");
        }
        String reason = failure instanceof EOFException || failure.getMessage() == null
                ? "it ends too early"
                : failure.getMessage();
        return new JobException(
                JobException.Kind.BAD_INPUT,
                label + ": the packed data is cut short or damaged (" + reason + "); download or copy it again",
                failure);
    }

    @Override
    public void close() {
        Input outer = owned;
        try (outer) {
            source.close();
        } catch (IOException failure) {
            throw JobException.io(label, "close", failure);
        }
    }
}
