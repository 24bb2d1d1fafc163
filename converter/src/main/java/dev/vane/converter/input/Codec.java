package dev.vane.converter.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.vane.engine.error.JobException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The kinds of compression. Each library is named in a class of its own, so that it is loaded only when needed. */
public enum Codec {
    GZIP,
    BZIP2,
    XZ,
    ZSTD;

    private static final String LEAST_ZSTD_JNI = "1.4.9";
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

    /** Its library is the one that a program which uses Vane may replace, and has a part that is unpacked to a file. */
    public static JobException withoutZstd(LinkageError cause) {
        boolean isOtherVersion =
                cause instanceof IncompatibleClassChangeError || cause.getCause() instanceof ClassNotFoundException;
        String advice = isOtherVersion
                ? "it needs com.github.luben:zstd-jni " + LEAST_ZSTD_JNI + " or later"
                : "it is unpacked to " + System.getProperty("java.io.tmpdir")
                        + ", which must be writable and not mounted noexec; let TMPDIR, or in a"
                        + " program of your own java.io.tmpdir, name such a folder";
        return new JobException(JobException.Kind.IO, "cannot load the zstd library: " + advice, cause);
    }

    static String withoutSuffix(String fileName) {
        return SUFFIXES.contains(Input.suffixOf(fileName))
                ? fileName.substring(0, fileName.lastIndexOf('.'))
                : fileName;
    }

    Input open(Input packed) {
        try {
            InputStream unpacked =
                    switch (this) {
                        case GZIP -> new Gzip(packed);
                        case BZIP2 -> new Bzip2(packed);
                        case XZ -> new Xz(packed);
                        case ZSTD -> Zstd.of(packed);
                    };
            LongSupplier held = unpacked instanceof Members members ? members.heldBytes() : Zstd.windowOf(packed);
            return packed.decoded(withoutSuffix(packed.fileName()), unpacked).madeFrom(packed, this::open, held);
        } catch (IOException | RuntimeException failure) {
            throw packed.damaged(failure);
        }
    }

    /** Not the JDK's reader, which takes a damaged or late second member for the end of the file. */
    private static final class Gzip extends Members {
        private static final int BGZIP_HEADER_BYTES = 18;
        private static final int EMPTY_BGZIP_BLOCK_BYTES = 28;

        private boolean needsEndBlock;

        Gzip(Input packed) {
            super(packed);
        }

        @Override
        InputStream open(BufferedInputStream bytes) throws IOException {
            String header = new String(peek(bytes, BGZIP_HEADER_BYTES), ISO_8859_1);
            // bgzip notes each block's size, less one, and marks the end with an empty block.
            needsEndBlock = header.length() == BGZIP_HEADER_BYTES
                    && header.charAt(3) == 4
                    && header.startsWith("BC\2\0", 12)
                    && header.charAt(16) + (header.charAt(17) << Byte.SIZE) + 1 != EMPTY_BGZIP_BLOCK_BYTES;
            return GzipCompressorInputStream.builder().setInputStream(bytes).get();
        }

        @Override
        void checkEnd() throws IOException {
            if (needsEndBlock) {
                throw new IOException("bgzip's end block is missing");
            }
        }
    }

    private static final class Bzip2 extends Members {
        private static final int BYTES_OF_LARGEST_BLOCK = 5 << 20;

        Bzip2(Input packed) {
            super(packed);
        }

        @Override
        InputStream open(BufferedInputStream bytes) throws IOException {
            return new BZip2CompressorInputStream(bytes, false);
        }

        @Override
        LongSupplier heldBytes() {
            return () -> BYTES_OF_LARGEST_BLOCK;
        }
    }

    private static final class Zstd {
        private static final int LARGEST_WINDOW_BITS = 31;

        /** By the first frame's window descriptor. A frame that has none is small, or skipped. */
        static LongSupplier windowOf(Input packed) {
            byte[] head = packed.head();
            boolean described = head.length > 5 && head[0] == '(' && (head[4] & 0x20) == 0;
            long bytes = described ? 1L << (10 + ((head[5] & 0xFF) >> 3)) : 0;
            return () -> bytes;
        }

        static InputStream of(Input packed) throws IOException {
            try {
                InputStream bytes = new BufferedInputStream(packed.stream(), BUFFER_BYTES);
                return new ZstdInputStreamNoFinalizer(bytes).setLongMax(LARGEST_WINDOW_BITS);
            } catch (LinkageError failure) {
                throw withoutZstd(failure);
            }
        }
    }
}
