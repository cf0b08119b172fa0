package dev.plateau.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Cell;
import dev.plateau.model.Network;
import dev.plateau.model.algebra.Vectors;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SketchTest {
    private static final int CELLS = 6;
    private static final double POWER_DBM = 40;
    private static final double POWER_MW = 10_000;

    /** A sketch puts one imaginary sample in each cell, so it loses nothing of a network that has no more. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aSketchOfOneSampleACellIsTheLoadMapFarFromItsPoint(int seed) {
        Random random = new Random(seed);
        Network network = oneSampleACell(random);
        double[] loads = random.doubles(CELLS, 0.2, 1).toArray();
        Part part = network.kernel(network.powersDbm(), loads, 1).parts().get(0);
        Sketch sketch = new Sketch(part, tangent(part, Vectors.filled(CELLS, 1), loads), loads);
        double[] powerRatios = Vectors.exp(random.doubles(CELLS, -3, 0).toArray());
        double[] otherLoads = random.doubles(CELLS, 0.2, 1).toArray();

        Linearisation sketched = sketch.linearise(powerRatios, otherLoads);

        Linearisation exact = tangent(part, powerRatios, otherLoads);
        assertThat(sketched.logLoad()).containsExactly(exact.logLoad(), within(1e-4));
        assertThat(sketched.ownSlope()).containsExactly(exact.ownSlope(), within(1e-4));
        assertThat(sketched.noiseSlope()).containsExactly(exact.noiseSlope(), within(1e-4));
        assertThat(sketched.coupling().values())
                .containsExactly(exact.coupling().values(), within(1e-4f));
    }

    private static Linearisation tangent(Part part, double[] powerRatios, double[] loads) {
        Linearisation tangent = part.newLinearisation();
        part.linearise(Vectors.product(powerRatios, Vectors.filled(CELLS, POWER_MW)), loads, tangent);
        return tangent;
    }

    private static Network oneSampleACell(Random random) {
        List<Cell> cells = IntStream.range(0, CELLS)
                .mapToObj(cell -> Cell.builder("C" + cell, 100, 180, POWER_DBM).build())
                .toList();
        Network.Builder builder = Network.builder(cells);
        for (int home = 0; home < CELLS; home++) {
            int serving = home;
            int[] heard = IntStream.range(0, CELLS)
                    .map(link -> (serving + link) % CELLS)
                    .toArray();
            double[] gainsDb = random.doubles(CELLS, -140, -125).toArray();
            gainsDb[0] = -120;
            builder.addSample(10_000, heard, gainsDb);
        }
        return builder.build();
    }
}
