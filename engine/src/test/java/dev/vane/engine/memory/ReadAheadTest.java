package dev.vane.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadAheadTest {
    private static final long LENGTH = (10L << 30) + 12_345;
    private static final int PIECE = 128 << 10;

    /** A page cache in pieces, of which a fault brings in a given number. */
    private static final class FakeDisk implements ReadAhead.Disk {
        final BitSet cached = new BitSet();
        final ReadAhead readAhead = new ReadAhead(LENGTH, this);
        int piecesPerFault = 1;
        long faults;
        long loaded;
        long counts;

        void sweep(int stride) {
            for (int piece = 0; (long) piece * PIECE < LENGTH; piece++) {
                readAhead.approach((long) piece * PIECE);
                if (piece % stride == 0 && !cached.get(piece)) {
                    faults++;
                    cached.set(piece, piece + piecesPerFault);
                }
            }
        }

        @Override
        public long faults() {
            counts++;
            return faults;
        }

        @Override
        public void load(long from, long to) {
            assertThat(to).isLessThanOrEqualTo(LENGTH);
            loaded += to - from;
            cached.set((int) (from / PIECE), (int) (to / PIECE));
        }
    }

    private final FakeDisk disk = new FakeDisk();

    @Test
    void everySweepOfAColdFileIsReadInBulkAndOnce() {
        for (int sweeps = 1; sweeps <= 3; sweeps++) {
            disk.cached.clear();
            disk.sweep(1);
            assertThat(disk.faults).isLessThan(sweeps * LENGTH / PIECE / 25);
            assertThat(disk.loaded).isLessThanOrEqualTo(sweeps * LENGTH);
        }
    }

    @Test
    void aCachedFileIsLeftAloneAndRarelyAskedAbout() {
        disk.cached.set(0, (int) (LENGTH / PIECE) + 1);
        disk.sweep(1);
        assertThat(disk.loaded).isZero();
        assertThat(disk.counts).isLessThan(50);
    }

    @Test
    void aDeviceThatReadsFarAheadIsLeftAlone() {
        disk.piecesPerFault = 32;
        disk.sweep(1);
        assertThat(disk.loaded).isZero();
    }

    @Test
    void aSweepThatReadsLittleIsLeftAlone() {
        disk.sweep(10);
        assertThat(disk.loaded).isZero();
    }

    @Test
    void loadingPastTheEndOrAfterClosingIsNoError(@TempDir Path folder) throws IOException {
        PageLoader loader = new PageLoader(Files.write(folder.resolve("file"), new byte[5 << 20]));
        assertThatNoException().isThrownBy(() -> loader.load(0, LENGTH));
        loader.close();
        assertThatNoException().isThrownBy(() -> loader.load(0, LENGTH));
    }

    @Test
    void aChannelThatAnInterruptHasClosedIsOpenedAgain(@TempDir Path folder) throws IOException {
        PageLoader loader = new PageLoader(Files.write(folder.resolve("file"), new byte[100]));
        Thread.currentThread().interrupt();
        assertThatIOException().isThrownBy(loader.channel()::size);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(loader.channel().size()).isEqualTo(100);
        loader.close();
        assertThat(loader.channel().isOpen()).isFalse();
    }

    @Test
    void faultsAreFoundWhateverTheProgramIsCalled() {
        assertThat(PageLoader.majorFaultsIn("71 (a) b 2) S 1 71 71 0 -1 4194560 9051 3 417 5 20 6\n"))
                .isEqualTo(417);
        assertThat(PageLoader.majorFaultsIn("")).isZero();
    }
}
