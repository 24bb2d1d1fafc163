package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vane.engine.error.JobException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Text whose first lines are read one by one and whose rest is handed out in blocks. A line ends at LF, CRLF or CR.
 * Strings from here hold one character for each byte.
 */
public final class TextInput {
    public static final int MAX_LINE_BYTES = 1 << 20;
    public static final String BYTE_ORDER_MARK = "\357\273\277";

    /** Old Windows programs end a file with this byte. */
    public static final int DOS_END = 0x1A;

    /** A line of the greatest length can be cut off within so many bytes. */
    static final int LONGEST_UNCUT = MAX_LINE_BYTES + 3;

    private static final int SAMPLE_BYTES = 1 << 16;

    /** Finds the last place at which a block may end, or returns {@code from} if there is none. */
    @FunctionalInterface
    public interface Cutter {
        int cut(byte[] bytes, int from, int to);
    }

    private final Input input;
    private byte[] buffer = new byte[1 << 12];
    private int start;
    private int end;
    private boolean ended;
    private long line = 1;
    private long fetched;

    public TextInput(Input bytes, @Nullable Charset encoding) {
        input = bytes.asUtf8(encoding);
        while (fill(3) >= 3 && new String(buffer, start, 3, ISO_8859_1).equals(BYTE_ORDER_MARK)) {
            start += 3;
        }
    }

    public Input input() {
        return input;
    }

    /** The number of the line that is read next. */
    public long line() {
        return line;
    }

    /** Buffers that many bytes unless the input ends first, and returns how many are buffered. */
    private int fill(int wanted) {
        while (end - start < wanted && !ended) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
            if (end == buffer.length) {
                buffer = Arrays.copyOf(buffer, Math.min(wanted, 4 * buffer.length));
            }
            int asked = Math.min(buffer.length, Math.max(wanted, 1 << 12)) - end;
            int read = input.read(buffer, end, asked);
            end += read;
            fetched += read;
            ended = read < asked;
        }
        return end - start;
    }

    /** The next line, trimmed and still unread, or null at the end. Of a very long line it is the start. */
    public @Nullable String peekLine() {
        int length = lineLength(SAMPLE_BYTES);
        return fill(1) == 0 ? null : new String(buffer, start, length, ISO_8859_1).trim();
    }

    public void skipLine() {
        int length = lineLength(MAX_LINE_BYTES + 1);
        if (length > MAX_LINE_BYTES) {
            throw error("the line is longer than 1 MiB; is this a graph?");
        }
        int buffered = fill(length + 2);
        boolean crlf = buffered >= length + 2 && buffer[start + length] == '\r' && buffer[start + length + 1] == '\n';
        start += Math.min(buffered, length + (crlf ? 2 : 1));
        line++;
    }

    private int lineLength(int most) {
        int length = 0;
        while (length < most && fill(length + 1) > length && !isLineEnd(buffer[start + length])) {
            if (start + ++length == end) {
                fill(2 * length);
            }
        }
        return length;
    }

    public static boolean isLineEnd(int letter) {
        return letter == '\n' || letter == '\r';
    }

    /** The start of the unread text, which may stop in the middle of a line. */
    public Cursor sample() {
        int length = Math.min(SAMPLE_BYTES, fill(SAMPLE_BYTES + 1));
        Cursor sample = new Cursor();
        sample.load(buffer, start, length, length == end - start);
        return sample;
    }

    /** Ends the reading of this text. */
    public UnreadText unread() {
        fill(SAMPLE_BYTES + 1);
        return new UnreadText(
                input,
                fetched - (end - start),
                ByteBuffer.wrap(buffer, start, end - start).slice(),
                ended);
    }

    /**
     * Moves about {@code blockBytes} into the cursor, or none at the end.
     *
     * @throws LineException if a line is too long
     */
    public void nextBlock(Cursor block, int blockBytes, Cutter cutter) {
        for (int size = blockBytes; ; size = Math.min(LONGEST_UNCUT, 2 * size)) {
            boolean last = fill(size + 1) <= size;
            int length = last ? end - start : cutter.cut(buffer, start, start + size) - start;
            if (last || length > 0) {
                block.load(buffer, start, length, last);
                start += length;
                return;
            } else if (size >= LONGEST_UNCUT) {
                throw tooLong();
            }
        }
    }

    static LineException tooLong() {
        return new LineException(0, "the line is longer than 1 MiB, or a quote in it is never closed", null);
    }

    /** A {@link Cutter} for whole lines. It does not cut after a last CR, which an LF may follow. */
    public static int afterLastLine(byte[] bytes, int from, int to) {
        int cut = bytes[to - 1] == '\r' ? to - 1 : to;
        while (cut > from && !isLineEnd(bytes[cut - 1])) {
            cut--;
        }
        return cut;
    }

    /** A {@link Cutter} for lines of any length, which are cut after a blank. */
    public static int afterLastWord(byte[] bytes, int from, int to) {
        int cut = afterLastLine(bytes, from, to);
        if (cut == from) {
            cut = to;
            while (cut > from && !Cursor.isBlank(bytes[cut - 1])) {
                cut--;
            }
        }
        return cut;
    }

    /** An error in the line that is read next. */
    public JobException error(String finding) {
        return error(line, finding);
    }

    public JobException error(long lineNumber, String finding) {
        return input.error("line " + lineNumber + ": " + finding);
    }
}
