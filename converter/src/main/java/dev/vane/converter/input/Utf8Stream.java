package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Text in another encoding, as UTF-8. */
final class Utf8Stream extends BulkStream {
    private final Input input;
    private final Charset charset;
    private final Reader reader;
    private final char[] letters = new char[1 << 13];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    private Utf8Stream(Input input, Charset charset) {
        this.input = input;
        this.charset = charset;
        this.reader = new InputStreamReader(input.stream(), charset.newDecoder());
    }

    /** The input itself, unless it is marked or stated to be in another encoding. */
    static Input decoded(Input input, @Nullable Charset stated) {
        Charset charset = input.has(0, TextInput.BYTE_ORDER_MARK)
                ? UTF_8
                : wideCharset(input).orElse(stated);
        if (charset == null || charset.equals(UTF_8)) {
            return input;
        }
        return input.decoded(input.fileName(), new Utf8Stream(input, charset));
    }

    private static Optional<Charset> wideCharset(Input input) {
        if (input.has(0, "\377\376\0\0") || input.has(0, "\0\0\376\377")) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (input.has(0, "\377\376") || input.has(0, "\376\377")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        // Without a mark, UTF-16 shows in the zero halves of its digits, separators and line ends.
        byte[] head = input.head();
        int[] zeros = new int[2];
        for (int index = 0; index < head.length; index++) {
            zeros[index & 1] += head[index] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= head.length / 8 || Math.min(zeros[0], zeros[1]) > head.length / 32) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    @Override
    public int read(byte[] target, int from, int count) throws IOException {
        if (!encoded.hasRemaining() && !refill()) {
            return -1;
        }
        int read = Math.min(count, encoded.remaining());
        encoded.get(target, from, read);
        return read;
    }

    private boolean refill() throws IOException {
        try {
            int count = reader.read(letters, 0, letters.length - 1);
            if (count < 0) {
                return false;
            }
            if (Character.isHighSurrogate(letters[count - 1])) {
                letters[count++] = (char) reader.read();
            }
            encoded = ByteBuffer.wrap(new String(letters, 0, count).getBytes(UTF_8));
            return true;
        } catch (CharacterCodingException failure) {
            throw input.error("it is cut short or is not " + charset + " text; copy it again, or see --encoding");
        }
    }
}
