package dev.vane.cli.bench;

import dev.vane.engine.algorithms.Configuration;

/** One cell of the table: a graph and a configuration, with the threads that this uses. */
record Pairing(Instance instance, Configuration configuration, int threads) {
    RunRow.Key key(int repetition) {
        return new RunRow.Key(instance.hash(), configuration.toString(), threads, repetition);
    }

    @Override
    public String toString() {
        return configuration + " on " + instance.name();
    }
}
