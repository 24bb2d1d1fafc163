package dev.vane.cli.bench;

import dev.vane.engine.algorithms.Configuration;
import java.time.Duration;
import java.util.List;

/**
 * What is to be measured: every configuration on every graph, so many times.
 *
 * @param threads for the algorithms that use more than one
 */
public record Plan(
        List<Instance> instances, List<Configuration> configurations, int threads, int repetitions, Duration timeout) {
    Pairing pairing(Instance instance, Configuration configuration) {
        return new Pairing(instance, configuration, configuration.algorithm().threads(threads));
    }

    /** In the same order for all tasks of a job array. */
    public List<Pairing> pairings() {
        return instances.stream()
                .flatMap(instance -> configurations.stream().map(configuration -> pairing(instance, configuration)))
                .toList();
    }
}
