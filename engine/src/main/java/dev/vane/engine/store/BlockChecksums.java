package dev.vane.engine.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * One kind of CRC for each block of a section whose bytes come in any order. A CRC is a remainder of polynomials. So that of
 * a block is the sum of those of its pieces, each multiplied by x once for every bit that follows the piece.
 */
final class BlockChecksums {
    /** With the coefficient of x^0 in the highest bit, as in the CRCs themselves. */
    private static final int X_TO_THE_8 = 1 << 23;

    private final Supplier<Checksum> kind;
    private final int polynomial;
    private int[] sums = new int[1];

    /** The byte of each block up to which its sum has been multiplied. */
    private int[] ends = new int[1];

    private BlockChecksums(Supplier<Checksum> kind, int polynomial) {
        this.kind = kind;
        this.polynomial = polynomial;
    }

    static BlockChecksums crc32c() {
        return new BlockChecksums(CRC32C::new, 0x82F6_3B78);
    }

    static BlockChecksums crc32() {
        return new BlockChecksums(CRC32::new, 0xEDB8_8320);
    }

    /** Takes a piece that lies within one block. Any thread may call it. */
    void add(ByteBuffer piece, long position) {
        Checksum crc = kind.get();
        crc.update(piece.duplicate());
        add(
                (int) (position / ContainerLayout.BLOCK),
                (int) crc.getValue(),
                (int) (position % ContainerLayout.BLOCK) + piece.remaining());
    }

    private synchronized void add(int block, int crc, int end) {
        if (block >= sums.length) {
            sums = Arrays.copyOf(sums, block + block / 2 + 1);
            ends = Arrays.copyOf(ends, sums.length);
        }
        int furthest = Math.max(end, ends[block]);
        sums[block] = followedBy(sums[block], furthest - ends[block]) ^ followedBy(crc, furthest - end);
        ends[block] = furthest;
    }

    private int followedBy(int crc, int bytes) {
        int product = crc;
        for (int left = bytes, power = X_TO_THE_8;
                left != 0 && product != 0;
                left >>>= 1, power = times(power, power)) {
            product = (left & 1) == 0 ? product : times(product, power);
        }
        return product;
    }

    private int times(int first, int second) {
        int product = 0;
        for (int rest = first, term = second; rest != 0; rest <<= 1) {
            product ^= rest < 0 ? term : 0;
            term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : polynomial);
        }
        return product;
    }

    /** Those of a section of this length, little-endian. */
    synchronized byte[] toBytes(long length) {
        int blocks = (int) ContainerLayout.blocksIn(length);
        byte[] bytes = new byte[blocks * Integer.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(sums, 0, blocks);
        return bytes;
    }
}
