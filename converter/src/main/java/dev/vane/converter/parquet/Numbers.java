package dev.vane.converter.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** Parquet's two ways to pack whole numbers into bits. Both throw where the bytes end too early. */
final class Numbers {
    private Numbers() {}

    private static long varint(ByteBuffer bytes) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            value |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    private static long zigzag(ByteBuffer bytes) {
        long folded = varint(bytes);
        return (folded >>> 1) ^ -(folded & 1);
    }

    /** Up to 64 bits, each byte from its lowest bit up. */
    private static long bitsAt(ByteBuffer bytes, long bit, int width) {
        int at = (int) (bit >>> 3);
        int shift = (int) bit & 7;
        if (shift + width < Long.SIZE && bytes.limit() - at >= Long.BYTES) {
            return bytes.getLong(at) >>> shift & ((1L << width) - 1);
        }
        long value = 0;
        for (int done = -shift; done < width && width > 0; done += Byte.SIZE) {
            long next = bytes.get(at++) & 0xFF;
            value |= done < 0 ? next >>> shift : next << done;
        }
        return width == Long.SIZE ? value : value & ((1L << width) - 1);
    }

    /** Passes packed bits, whose padding a writer may have left out, and returns where they start. */
    private static long pass(ByteBuffer bytes, long count) {
        long start = (long) bytes.position() * Byte.SIZE;
        bytes.position(bytes.position() + (int) Math.min(bytes.remaining(), count));
        return start;
    }

    /** Runs of one number, and runs of packed numbers. */
    static final class Runs {
        private final ByteBuffer bytes;
        private final int width;
        private long left;
        private long bit;
        private boolean packed;
        private int repeated;

        Runs(ByteBuffer bytes, int width) {
            this.bytes = bytes;
            this.width = Objects.checkIndex(width, Integer.SIZE + 1);
        }

        int next() {
            while (left == 0) {
                beginRun();
            }
            left--;
            if (!packed) {
                return repeated;
            }
            bit += width;
            return (int) bitsAt(bytes, bit - width, width);
        }

        private void beginRun() {
            long header = varint(bytes) & 0xFFFF_FFFFL;
            packed = (header & 1) == 1;
            left = packed ? (header >>> 1) * Byte.SIZE : header >>> 1;
            bit = pass(bytes, packed ? (header >>> 1) * width : (width + 7) / Byte.SIZE);
            repeated = packed ? 0 : (int) bitsAt(bytes, bit, width);
        }
    }

    /** Differences in blocks, each with its least difference and a width for each of its miniblocks. */
    static final class Deltas {
        private final ByteBuffer bytes;
        private final int miniblocks;
        private final int miniblockSize;
        private final long count;
        private long done;
        private long value;
        private long least;
        private int widthsAt;
        private int miniblock;
        private int left;
        private int width;
        private long bit;

        Deltas(ByteBuffer bytes) {
            this.bytes = bytes;
            int blockSize = Math.toIntExact(varint(bytes));
            miniblocks = Math.toIntExact(varint(bytes));
            miniblockSize = blockSize / miniblocks;
            count = varint(bytes);
            value = zigzag(bytes);
            miniblock = miniblocks;
            if (miniblocks < 0 || miniblockSize <= 0 || miniblockSize % Byte.SIZE != 0) {
                throw new Damage.Finding("a block of differences has an impossible size");
            }
        }

        /** Leaves the buffer behind the numbers, for what follows them. */
        static Deltas before(ByteBuffer bytes) {
            Deltas numbers = new Deltas(bytes.slice().order(ByteOrder.LITTLE_ENDIAN));
            Deltas passed = new Deltas(bytes);
            for (long rest = passed.count - 1; rest > 0; rest -= passed.miniblockSize) {
                passed.beginMiniblock();
            }
            return numbers;
        }

        long next() {
            if (Objects.checkIndex(done++, count) == 0) {
                return value;
            } else if (left == 0) {
                beginMiniblock();
            }
            left--;
            value += least + bitsAt(bytes, bit, width);
            bit += width;
            return value;
        }

        private void beginMiniblock() {
            if (miniblock == miniblocks) {
                least = zigzag(bytes);
                widthsAt = bytes.position();
                bytes.position(widthsAt + miniblocks);
                miniblock = 0;
            }
            width = Objects.checkIndex(bytes.get(widthsAt + miniblock++), Long.SIZE + 1);
            left = miniblockSize;
            bit = pass(bytes, (long) miniblockSize / Byte.SIZE * width);
        }
    }
}
