package dev.vane.engine.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void everyIndexIsVisitedOnce(int count) {
        try (Workers workers = new Workers(count)) {
            for (int length = 0; length < 200; length++) {
                int[] visits = new int[length];
                workers.forRanges(length, 7, (worker, from, to) -> {
                    IntStream.range((int) from, (int) to).forEach(index -> visits[index]++);
                });
                assertThat(IntStream.of(visits).allMatch(times -> times == 1)).isTrue();
            }
            assertThat(workers.sumRanges(5L << 32, 1L << 30, (worker, from, to) -> to - from))
                    .isEqualTo(5L << 32);
        }
    }

    @Test
    void eachWorkerHasItsOwnNumberAndThread() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Set<Integer> numbers = ConcurrentHashMap.newKeySet();
        try (Workers workers = new Workers(4)) {
            workers.onFirst(workers.count(), worker -> {
                threads.add(Thread.currentThread());
                numbers.add(worker);
            });
        }
        assertThat(threads).hasSize(4).contains(Thread.currentThread());
        assertThat(numbers).containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aFailureIsRethrownAfterAllHaveLeftAndIsThenForgotten(int culprit) {
        InternalError fault = new InternalError("fault");
        AtomicInteger left = new AtomicInteger();
        try (Workers workers = new Workers(3)) {
            assertThatThrownBy(() -> workers.onFirst(workers.count(), worker -> {
                        if (worker == culprit) {
                            throw fault;
                        }
                        while (!workers.failed()) {
                            Thread.onSpinWait();
                        }
                        left.incrementAndGet();
                    }))
                    .isSameAs(fault);
            assertThat(left).hasValue(2);
            assertThat(workers.sumRanges(100, 1, (worker, from, to) -> 1)).isEqualTo(100);
        }
    }

    @Test
    void nestedUseAndUseAfterCloseThrowInsteadOfHanging() {
        Workers workers = new Workers(2);
        assertThatIllegalStateException()
                .isThrownBy(
                        () -> workers.onFirst(workers.count(), outer -> workers.onFirst(workers.count(), inner -> {})));
        workers.close();
        assertThatIllegalStateException().isThrownBy(() -> workers.onFirst(workers.count(), worker -> {}));
    }
}
