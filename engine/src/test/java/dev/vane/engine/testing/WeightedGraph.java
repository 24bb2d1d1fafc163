package dev.vane.engine.testing;

import dev.vane.engine.graph.Csr;
import dev.vane.engine.memory.Arena;
import dev.vane.engine.memory.IntArray;
import dev.vane.engine.memory.LongArray;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A small graph as a matrix of weights, and its answers by plain methods that share nothing with the solvers. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WeightedGraph(long[][] weights) {
    /** Weights are equal, small, or spread over all sizes up to the {@code heaviest}. */
    public static WeightedGraph random(Random random, int vertices, long heaviest) {
        long[][] weights = new long[vertices][vertices];
        int style = random.nextInt(4);
        int reach = random.nextBoolean() ? vertices : 3;
        for (int count = random.nextInt(1 + vertices * (1 + random.nextInt(6))); count > 0; count--) {
            int one = random.nextInt(vertices);
            int other = (one + random.nextInt(reach)) % vertices;
            long weight =
                    switch (style) {
                        case 0 -> heaviest;
                        case 1 -> Math.max(1, heaviest - random.nextInt(3));
                        case 2 -> 1 + random.nextLong(heaviest);
                        default -> (long) Math.pow((double) heaviest, random.nextDouble());
                    };
            weights[one][other] = weights[other][one] = one == other ? 0 : weight;
        }
        return new WeightedGraph(weights);
    }

    public Csr toCsr(Arena arena) {
        long slots = Stream.of(weights)
                .flatMapToLong(LongStream::of)
                .filter(weight -> weight > 0)
                .count();
        LongArray offsets = arena.longs(weights.length + 1);
        IntArray neighbours = arena.rawInts(slots);
        LongArray units = arena.rawLongs(slots);
        for (int vertex = 0, slot = 0; vertex < weights.length; offsets.set(++vertex, slot)) {
            for (int other = 0; other < weights.length; other++) {
                if (weights[vertex][other] > 0) {
                    neighbours.set(slot, other);
                    units.set(slot++, weights[vertex][other]);
                }
            }
        }
        return new Csr(offsets, neighbours).weighted(units);
    }

    public long weightOf(BitSet set) {
        return set.stream().mapToLong(vertex -> strengthIn(set, vertex)).sum() / 2;
    }

    private long strengthIn(BitSet set, int vertex) {
        return set.stream().mapToLong(other -> weights[vertex][other]).sum();
    }

    public List<BitSet> blocks(int wanted) {
        List<BitSet> blocks = new ArrayList<>();
        BitSet rest = new BitSet();
        rest.set(0, weights.length);
        while (blocks.size() < wanted && weightOf(rest) > 0) {
            BitSet set = rest;
            for (BitSet before = null; !set.equals(before); ) {
                before = set;
                set = largestBestIn(set);
            }
            blocks.add((BitSet) set.clone());
            rest.andNot((BitSet) set.clone());
        }
        return blocks;
    }

    /** The largest subset with the most weight above the set's own density, by Goldberg's cut. */
    private BitSet largestBestIn(BitSet set) {
        int source = weights.length;
        int sink = source + 1;
        BigInteger size = BigInteger.valueOf(set.cardinality());
        BigInteger[][] room = new BigInteger[sink + 1][sink + 1];
        Stream.of(room).forEach(row -> Arrays.fill(row, BigInteger.ZERO));
        set.stream().forEach(vertex -> {
            set.stream()
                    .forEach(other -> room[vertex][other] = size.multiply(BigInteger.valueOf(weights[vertex][other])));
            room[source][vertex] = size.multiply(BigInteger.valueOf(strengthIn(set, vertex)));
            room[vertex][sink] = BigInteger.valueOf(2 * weightOf(set));
        });
        while (true) {
            int[] next = new int[sink + 1];
            Arrays.fill(next, -1);
            next[sink] = sink;
            for (ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(sink)); !queue.isEmpty(); queue.pop()) {
                for (int vertex = 0; vertex <= source; vertex++) {
                    if (next[vertex] < 0 && room[vertex][queue.peek()].signum() > 0) {
                        next[vertex] = queue.peek();
                        queue.add(vertex);
                    }
                }
            }
            if (next[source] < 0) {
                return set.stream().filter(vertex -> next[vertex] < 0).collect(BitSet::new, BitSet::set, BitSet::or);
            }
            int[] path =
                    IntStream.iterate(source, at -> at != sink, at -> next[at]).toArray();
            BigInteger amount = IntStream.of(path)
                    .mapToObj(at -> room[at][next[at]])
                    .min(BigInteger::compareTo)
                    .orElseThrow();
            for (int at : path) {
                room[at][next[at]] = room[at][next[at]].subtract(amount);
                room[next[at]][at] = room[next[at]][at].add(amount);
            }
        }
    }

    public long[] coreNumbers() {
        long[] numbers = new long[weights.length];
        BitSet rest = new BitSet();
        rest.set(0, weights.length);
        for (long level = 0; !rest.isEmpty(); ) {
            int weakest = rest.stream()
                    .boxed()
                    .min(Comparator.comparingLong(vertex -> strengthIn(rest, vertex)))
                    .orElseThrow();
            numbers[weakest] = level = Math.max(level, strengthIn(rest, weakest));
            rest.clear(weakest);
        }
        return numbers;
    }
}
