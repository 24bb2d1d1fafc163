package dev.vane.converter.input;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.vane.engine.error.VaneException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The kinds of compression. Each library is named in a class of its own, so that it is loaded only when needed. */
enum Codec {
    GZIP,
    BZIP2,
    XZ,
    ZSTD;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final Set<String> SUFFIXES = Set.of("gz", "gzip", "bgz", "bz2", "xz", "zst", "zstd");

    static Optional<Codec> of(Input input) {
        if (input.has(0, "\037\213")) {
            return Optional.of(GZIP);
        } else if (input.has(0, "BZh") && (input.has(4, "1AY&SY") || input.has(4, "\027rE8P"))) {
            return Optional.of(BZIP2);
        } else if (input.has(0, "\3757zXZ\0")) {
            return Optional.of(XZ);
        }
        // The second is the skippable frame that pzstd writes first.
        return input.has(0, "(\265/\375") || input.has(1, "*M\030") ? Optional.of(ZSTD) : Optional.empty();
    }

    static String withoutSuffix(String fileName) {
        return SUFFIXES.contains(Input.suffixOf(fileName))
                ? fileName.substring(0, fileName.lastIndexOf('.'))
                : fileName;
    }

    Input open(Input packed) {
        InputStream bytes = new BufferedInputStream(packed.stream(), BUFFER_BYTES);
        try {
            InputStream unpacked =
                    switch (this) {
                        case GZIP -> Gzip.open(bytes);
                        case BZIP2 -> Bzip2.open(bytes);
                        case XZ -> Xz.open(packed, bytes);
                        case ZSTD -> Zstd.open(packed, bytes);
                    };
            return new Input(packed.label(), withoutSuffix(packed.fileName()), Input.UNKNOWN_SIZE, unpacked);
        } catch (IOException | RuntimeException failure) {
            throw packed.damaged(failure);
        }
    }

    /** Not the JDK's reader, which takes a damaged or late second member for the end of the file. */
    private static final class Gzip {
        static InputStream open(InputStream bytes) throws IOException {
            return GzipCompressorInputStream.builder()
                    .setInputStream(bytes)
                    .setDecompressConcatenated(true)
                    .get();
        }
    }

    private static final class Bzip2 {
        static InputStream open(InputStream bytes) throws IOException {
            return new BZip2CompressorInputStream(bytes, true);
        }
    }

    private static final class Zstd {
        private static final int LARGEST_WINDOW_BITS = 31;

        static InputStream open(Input packed, InputStream bytes) throws IOException {
            try {
                return new ZstdInputStreamNoFinalizer(bytes).setLongMax(LARGEST_WINDOW_BITS);
            } catch (LinkageError failure) {
                throw new VaneException(
                        VaneException.Kind.IO,
                        packed.label() + ": cannot load the zstd library; pipe the file through 'zstd -dc'",
                        failure);
            }
        }
    }
}
