package dev.vane.spark.input;

import dev.vane.converter.input.BulkStream;
import dev.vane.converter.input.Input;
import dev.vane.engine.error.JobException;
import dev.vane.spark.cluster.Locations;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** One file of a table, on any of Hadoop's file systems. */
record TableFile(URI address, long size) implements Serializable {
    Path path() {
        return new Path(address);
    }

    /** What messages call it. */
    String label() {
        return Locations.label(path());
    }

    /** All of it, unpacked. */
    Input open(Configuration hadoop) {
        Input raw = open(0, size, hadoop);
        // Vane's decoders are the stricter ones about a cut file. These formats are Hadoop's own.
        if (!raw.hasSuffix("snappy", "lz4", "deflate")) {
            return raw.decompressed();
        }
        CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(path());
        try {
            raw.close();
            return Input.of(label(), codec.createInputStream(bytes(0, size, hadoop)));
        } catch (IOException failure) {
            throw JobException.io(label(), "read", failure);
        }
    }

    /** The bytes from {@code start} up to {@code end}, as they are stored. */
    Input open(long start, long end, Configuration hadoop) {
        return Input.of(start == 0 ? label() : label() + ", from byte " + start, bytes(start, end, hadoop));
    }

    private InputStream bytes(long start, long end, Configuration hadoop) {
        try {
            FSDataInputStream stream = path().getFileSystem(hadoop).open(path());
            stream.seek(start);
            return new Stretch(stream, end - start);
        } catch (IOException failure) {
            throw JobException.io(label(), "read", failure);
        }
    }

    private final class Stretch extends BulkStream {
        private final InputStream stream;
        private long left;

        Stretch(InputStream stream, long length) {
            this.stream = stream;
            left = length;
        }

        @Override
        public int read(byte[] target, int from, int count) {
            if (left == 0) {
                return -1;
            }
            try {
                int read = stream.read(target, from, (int) Math.min(count, left));
                if (read < 0) {
                    throw new IOException("it has become shorter");
                }
                left -= read;
                return read;
            } catch (IOException failure) {
                throw JobException.io(label(), "read", failure);
            }
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }
}
