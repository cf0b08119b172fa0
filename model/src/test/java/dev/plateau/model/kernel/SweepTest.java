package dev.plateau.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One cell with up to three blocks, whose neighbours run from common to rare and whose gains span 100 dB. */
class SweepTest {
    private static final int CELLS = 24;

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void vectorEqualsScalarToTheBit(int seed) {
        Sweeps vector = randomCell(seed, true);
        Sweeps scalar = randomCell(seed, false);

        assertThat(sums(vector.slopes)).containsExactly(sums(scalar.slopes));
        assertThat(sums(vector.loads)).containsExactly(sums(scalar.loads));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTunedLogarithmAndSumsAgreeWithTheLibrarys(int seed) {
        Sweeps sweeps = randomCell(seed, true);
        double[] plain = sums(sweeps.wide());

        assertThat(sums(sweeps.loads)[0]).isCloseTo(plain[0], withinPercentage(1e-11));
        double[] single = sums(sweeps.slopes);
        for (int index = 0; index < plain.length; index++) {
            assertThat(single[index]).isCloseTo(plain[index], withinPercentage(1e-4));
        }
    }

    @Test
    void compiledVectorCodeStillGivesTheSameBits() {
        VectorWarmUp.await();

        seeds().forEach(this::vectorEqualsScalarToTheBit);
    }

    private static double[] sums(Sweep sweep) {
        RowSums row = sweep.row;
        row.load = 0;
        row.pressure = 0;
        Arrays.fill(row.gradient, 0);
        sweep.run();
        double[] sums = new double[2 + CELLS];
        sums[0] = row.load;
        sums[1] = row.pressure;
        System.arraycopy(row.gradient, 0, sums, 2, CELLS);
        return sums;
    }

    private static Sweeps randomCell(int seed, boolean vector) {
        Random random = new Random(seed * 7919L);
        SampleLog log = new SampleLog(new int[CELLS]);
        for (int samples = 1 + random.nextInt(seed % 3 == 0 ? 1400 : 60); samples > 0; samples--) {
            int[] cells = IntStream.range(0, CELLS)
                    .filter(cell -> random.nextInt(CELLS) >= cell)
                    .toArray();
            float[] gains = new float[cells.length];
            for (int link = 0; link < gains.length; link++) {
                gains[link] = (float) Math.pow(10, -5 - 10 * random.nextDouble());
            }
            log.add(1000 * random.nextFloat(), cells, gains, 0, cells.length);
        }
        Sweeps sweeps = new Sweeps(CELLS, vector);
        sweeps.row.links = LinkPacker.pack(CELLS, List.of(log), 1)[0];
        sweeps.row.powerMw = Math.pow(10, 8 * random.nextDouble());
        sweeps.row.noiseMw = 6e-12;
        Arrays.setAll(sweeps.row.radiatedMw, slot -> 400 * random.nextDouble());
        return sweeps;
    }
}
