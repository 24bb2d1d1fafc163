package dev.vane.converter.input;

import java.io.IOException;
import java.io.InputStream;

/** A stream that only needs to say how it reads many bytes. */
public abstract class BulkStream extends InputStream {
    @Override
    public abstract int read(byte[] target, int from, int count) throws IOException;

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }
}
