package dev.vane.engine.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.vane.engine.error.JobException;
import dev.vane.engine.testing.WithJob;
import java.util.BitSet;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest extends WithJob {
    private static final int LENGTH = 131;

    /** Any kind of array, seen as one of numbers that fit {@code mask}. */
    private record View(LongUnaryOperator get, BiConsumer<Long, Long> set, long mask) {}

    private View allocate(String kind) {
        ByteArray bytes = arena.bytes(LENGTH);
        IntArray ints = arena.ints(LENGTH);
        LongArray longs = arena.longs(LENGTH);
        BitArray bits = arena.bits(LENGTH);
        return switch (kind) {
            case "bytes" -> new View(bytes::getUnsigned, (at, value) -> bytes.set(at, value.byteValue()), 0xFF);
            case "ints" -> new View(ints::get, (at, value) -> ints.set(at, value.intValue()), Integer.MAX_VALUE);
            case "longs" -> new View(longs::get, longs::set, -1);
            default -> new View(bits::bit, (at, value) -> put(bits, at, value == 1), 1);
        };
    }

    private static void put(BitArray bits, long index, boolean value) {
        if (value) {
            bits.set(index);
        } else {
            bits.unset(index);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes", "ints", "longs", "bits"})
    void behavesLikeAnArrayOnTheHeap(String kind) {
        View view = allocate(kind);
        long[] model = new long[LENGTH];
        Random random = new Random(1);
        for (int step = 0; step < 3000; step++) {
            int index = random.nextInt(LENGTH);
            assertThat(view.get.applyAsLong(index)).isEqualTo(model[index]);
            model[index] = random.nextLong() & view.mask;
            view.set.accept((long) index, model[index]);
        }
        for (long outside : new long[] {-1, LENGTH, 1L << 32}) {
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.get.applyAsLong(outside));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> view.set.accept(outside, 0L));
        }
    }

    @Test
    void bitsAreCountedAndFoundInEveryRange() {
        BitSet model = BitSet.valueOf(new long[] {new Random(2).nextLong(), 0, 0b101});
        BitArray bits = arena.bits(LENGTH);
        model.stream().forEach(bits::set);
        for (int from = 0; from <= LENGTH; from++) {
            for (int to = from; to <= LENGTH; to++) {
                BitSet range = model.get(from, to);
                assertThat(bits.count(from, to)).isEqualTo(range.cardinality());
                assertThat(bits.nextSet(from, to)).isEqualTo(range.isEmpty() ? to : from + range.nextSetBit(0));
            }
        }
    }

    @Test
    void atomicUpdatesLoseNothing() {
        int count = 100_000;
        BitArray bits = arena.bits(count);
        IntArray ints = arena.ints(1);
        LongArray wins = arena.longs(1);
        job.workers().onFirst(job.workers().count(), worker -> {
            for (int index = 0; index < count; index++) {
                ints.getAndAdd(0, 1);
                wins.getAndAdd(0, bits.setAtomically(index) ? 1 : 0);
            }
        });
        assertThat(ints.get(0)).isEqualTo(2 * count);
        assertThat(wins.get(0)).isEqualTo(count);
    }

    @Test
    void slicesShareMemoryAndCopiesMayOverlap() {
        IntArray ints = arena.ints(6);
        ints.slice(1, 2).fill(0, 2, 7);
        ints.copyTo(0, ints, 2, 4);
        int[] found = new int[6];
        ints.buffer(0, 6 * Integer.BYTES).asIntBuffer().get(found);
        assertThat(found).containsExactly(0, 7, 0, 7, 7, 0);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> ints.slice(5, 2));
    }

    @Test
    void listsKeepTheirValuesWhileTheyGrow() {
        IntList ints = new IntList(arena);
        LongList longs = new LongList(arena);
        for (int value = 0; value < 5000; value++) {
            ints.add(value);
            longs.add((long) value << 32);
        }
        for (int value = 4999; value >= 0; value--) {
            assertThat(ints.removeLast()).isEqualTo(value);
            assertThat(longs.removeLast()).isEqualTo((long) value << 32);
        }
    }

    @Test
    void theBudgetCountsWhatIsHeldAndRefusesMore() {
        MemoryBudget budget = new MemoryBudget(1000);
        try (Arena limited = new Arena(budget, job.workers())) {
            LongArray longs = limited.longs(100);
            assertThat(assertThrows(JobException.class, () -> limited.bytes(201))
                            .kind())
                    .isEqualTo(JobException.Kind.OUT_OF_MEMORY);
            limited.free(longs);
            assertThatIllegalArgumentException().isThrownBy(() -> limited.free(longs));
            limited.bytes(300);
            assertThat(budget.available()).isEqualTo(700);
        }
        assertThat(budget.available()).isEqualTo(1000);
        assertThat(budget.peak()).isEqualTo(800);
    }

    @Test
    void anAllocationThatTheSystemRefusesIsNoCrash() {
        assertThat(assertThrows(JobException.class, () -> arena.rawBytes(1L << 60))
                        .kind())
                .isEqualTo(JobException.Kind.OUT_OF_MEMORY);
        assertThat(job.memory().available()).isEqualTo(job.memory().limit());
    }
}
