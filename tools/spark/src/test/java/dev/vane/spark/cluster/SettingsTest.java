package dev.vane.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vane.engine.memory.MemoryLimit;
import dev.vane.spark.LocalSpark;
import dev.vane.spark.rounds.Capacity;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final MemoryLimit NODE = new MemoryLimit(10L << 30, "this machine has", "use one with {} MiB");

    @ParameterizedTest
    @CsvSource(textBlock = """
            local,  spark.submit.deployMode=client,                                          1792
            yarn,   spark.submit.deployMode=client,                                          1792
            yarn,   spark.submit.deployMode=cluster,                                         128
            yarn,   spark.submit.deployMode=cluster spark.driver.memory=30g,                 2048
            yarn,   spark.submit.deployMode=cluster spark.driver.memoryOverhead=1536,        1024
            k8s://a, spark.kubernetes.submitInDriver=true spark.driver.memoryOverhead=3g,    2048
            k8s://a, spark.submit.deployMode=cluster spark.driver.memoryOverheadFactor=0.75, 512
            """)
    void theDefaultBudgetFitsBesideTheHeap(String master, String settings, long mebibytes) {
        assertThat(limitOf(master, settings).defaultBudget()).isEqualTo(mebibytes << 20);
    }

    @Test
    void aContainerIsToldToRaiseItsOverhead() {
        assertThat(limitOf("yarn", "spark.submit.deployMode=cluster").adviceFor(1L << 30))
                .endsWith("only 384 MiB, so give spark-submit --conf spark.driver.memoryOverhead=1536m");
    }

    private static MemoryLimit limitOf(String master, String settings) {
        Map<String, String> conf = Stream.of(settings.split(" ", -1))
                .map(setting -> setting.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return DriverMemory.limitOf(Cluster.confOf(master, conf), NODE, 8L << 30);
    }

    @ParameterizedTest
    @ValueSource(longs = {80, 128, 1000, 64_000})
    void theDefaultCoreFitsTheBudget(long mebibytes) {
        Capacity capacity = Capacity.ofNode(mebibytes << 20, false, LocalSpark.SCRATCH);

        assertThat(capacity.edges()).isGreaterThan(1_000_000);
        assertThat(capacity.leastMemory(8)).isLessThanOrEqualTo(mebibytes << 20);
    }

    @Test
    void resultsThatAreTooLargeGetAdviceThatHelps() {
        assertThat(
                        SparkFailures.translate(
                                new SparkException(
                                        "Total size of serialized results of 9 tasks (2 GiB) is bigger than spark.driver.maxResultSize")))
                .hasMessageContaining("--conf spark.driver.maxResultSize=")
                .hasMessageNotContaining("smaller");
    }

    @Test
    void aSparkThatCannotRunTheJobIsNamedAsSuch() {
        assertThatThrownBy(() -> SparkVersions.require("3.4.4")).hasMessageContaining("Spark 3.5 to");
        assertThatCode(() -> SparkVersions.require("3.5.0-amzn-1")).doesNotThrowAnyException();
        assertThat(SparkFailures.translate(new SparkException("Job aborted", new NoSuchMethodError("builder()"))))
                .hasMessageContainingAll("lacks", "builder()", "Spark 3.5 to");
    }
}
