package dev.vane.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OracleTest {
    @Test
    void bothMethodsAgree() {
        for (long seed = 0; seed < 300; seed++) {
            SmallGraph graph = Shapes.random(seed, 12);
            assertThat(Oracle.byMaximumFlow(graph)).as("%s", graph).isEqualTo(Oracle.byBruteForce(graph));
        }
    }

    @Test
    void givesTheValuesKnownFromTheory() {
        assertThat(Oracle.pseudoarboricity(Shapes.noEdges(20))).isZero();
        assertThat(Oracle.pseudoarboricity(Shapes.star(50))).isEqualTo(1);
        assertThat(Oracle.pseudoarboricity(Shapes.clique(20))).isEqualTo(10);
        assertThat(Oracle.pseudoarboricity(Shapes.torus(5, 6))).isEqualTo(2);
        assertThat(Oracle.pseudoarboricity(Shapes.triangulatedMesh(8, 8, 1))).isEqualTo(3);
        assertThat(Oracle.pseudoarboricity(Shapes.integerDensity(40, 4))).isEqualTo(4);
        assertThat(Oracle.pseudoarboricity(Shapes.justAboveInteger(40, 4))).isEqualTo(5);
    }
}
