package dev.plateau.model.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.plateau.model.Cell;
import dev.plateau.model.LoadCost;
import dev.plateau.model.Network;
import dev.plateau.model.Periods;
import dev.plateau.model.RateCurve;
import dev.plateau.model.Relations;
import dev.plateau.model.Settings;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
    private static final int CELLS = 6;
    private static final LoadCost SQUARES = (cell, period, load) -> load * load;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void vectorEqualsScalarToTheBit(int seed) {
        Evaluator evaluator = random(seed, Lanes.WIDTH).at(settings(seed), 3);

        assertThat(sums(evaluator, true)).containsExactly(sums(evaluator, false));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 18})
    void slopesAgreeWithDifferencesOfTheCost(int periodCount) {
        Evaluator evaluator = random(periodCount, periodCount);
        Settings settings = settings(periodCount);
        EdgeShortfall edge = new EdgeShortfall(evaluator, EdgeShortfall.Level.SINR, 5, new int[CELLS]);
        Slopes slopes = evaluator
                .at(settings, 3)
                .slopes(SQUARES, 0, List.of(sum -> edge.addSlopes(evaluator, 0.5, new double[] {1}, sum)));

        for (int cell = 0; cell < CELLS; cell++) {
            double byPower = slopes.byPowerDb[cell] + slopes.byClaimDb[cell];
            assertThat(byPower)
                    .isCloseTo(difference(evaluator, edge, settings, cell, 1, 0), within(1e-3 * periodCount));
            assertThat(slopes.byClaimDb[cell])
                    .isCloseTo(difference(evaluator, edge, settings, cell, 0, 1), within(1e-3 * periodCount));
        }
        assertThat(Arrays.stream(slopes.byClaimDb).map(Math::abs).max().orElseThrow())
                .isGreaterThan(0.01 * periodCount);
    }

    /** Two cells whose users hear both alike have finite loads up to a demand of 1 / ln 2 bit/s in each hertz. */
    @ParameterizedTest
    @ValueSource(doubles = {0.9, 0.99, 1.004})
    void loadsNearTheMostTrafficTakeFewPasses(double shareOfMost) {

        double demandKbps = shareOfMost * 18_000 / Math.log(2);
        Network pair = Network.builder(List.of(
                        Cell.builder("A", 100, 180, 46).build(),
                        Cell.builder("B", 100, 180, 46).build()))
                .addSample(demandKbps, new int[] {0, 1}, new double[] {-100, -100})
                .addSample(demandKbps, new int[] {1, 0}, new double[] {-100, -100})
                .build();
        double noiseShare = Math.pow(10, (-174 + 10 * Math.log10(180e3) + 9 - (46 - 20 - 100)) / 10);
        double expected = 1;
        for (int pass = 0; pass < 100_000 && expected < Evaluator.RUNAWAY_LOAD; pass++) {
            expected = Math.min(Evaluator.RUNAWAY_LOAD, shareOfMost / Math.log1p(1 / (expected + noiseShare)));
        }
        Effort effort = new Effort();

        double[][] loads = new Evaluator(Demand.of(pair), HandoverRule.fixed(pair), 1)
                .countedIn(effort)
                .loads(1e-5);

        assertThat(loads[0][0]).isCloseTo(expected, within(2e-4 * expected));
        assertThat(effort.cellPeriods() / 2).as("passes").isLessThan(200);
    }

    private static double difference(
            Evaluator evaluator, EdgeShortfall edge, Settings at, int cell, double power, double offset) {
        double difference = 0;
        for (double stepDb : new double[] {0.02, -0.02}) {
            double[] powersDbm = at.powersDbm();
            double[] offsetsDb = at.offsetsDb();
            powersDbm[cell] += power * stepDb;
            offsetsDb[cell] += offset * stepDb;
            double[][] loads =
                    evaluator.at(Settings.of(powersDbm, offsetsDb), 3).loads(1e-7);
            double squares = Arrays.stream(loads)
                    .flatMapToDouble(Arrays::stream)
                    .map(load -> load * load)
                    .sum();
            difference += (squares + edge.valuesDb(evaluator, 0.5)[0]) / (2 * stepDb);
        }
        return difference;
    }

    private static double[] sums(Evaluator evaluator, boolean vector) {
        Lanes lanes = new Lanes(evaluator.demand.periods(), Lanes.WIDTH, RateCurve.SHANNON);
        Random random = new Random(1);
        for (int at = 0; at < lanes.radiatedMw.length; at++) {
            lanes.radiatedMw[at] = 400 * random.nextFloat();
        }
        LaneSweep sweep = LaneWarmUp.sweep(evaluator.assignment, lanes, vector);
        sweep.backgroundCells = new int[] {0, 1, 3};
        sweep.backgroundGains = new float[] {1e-14f, 3e-14f, 2e-15f};
        sweep.noiseMw = 1e-12f;
        Arrays.fill(sweep.prices, 0.3f);
        sweep.topNats = 2;
        sweep.sum(2, 400, true);
        sweep.blame(lanes.harms, evaluator.assignment.gains.gains, sweep.backgroundGains);
        return IntStream.range(0, sweep.totals.length + lanes.harms.length)
                .mapToDouble(at -> at < sweep.totals.length ? sweep.totals[at] : lanes.harms[at - sweep.totals.length])
                .toArray();
    }

    private static Settings settings(int seed) {
        Random random = new Random(seed + 100);
        return Settings.of(
                random.doubles(CELLS, 42, 46).toArray(),
                random.doubles(CELLS, -2, 2).toArray());
    }

    /** Cells with background, a rate curve and borders that follow, and with more samples than one chunk holds. */
    private static Evaluator random(int seed, int periodCount) {
        Random random = new Random(seed);
        Network.Builder builder = Network.builder(IntStream.range(0, CELLS)
                .mapToObj(cell -> Cell.builder("C" + cell, 100, 180, 46).build())
                .toList());
        for (int sample = 0; sample < 150 * CELLS; sample++) {
            int home = sample % CELLS;
            int[] cells = IntStream.range(0, 1 + random.nextInt(4))
                    .map(step -> (home + step) % CELLS)
                    .toArray();
            double[] gainsDb = random.doubles(cells.length, -130, -112).toArray();
            gainsDb[0] = -112;
            builder.addSample(1, cells, gainsDb);
        }
        int[][] heard = IntStream.range(0, CELLS)
                .mapToObj(cell -> new int[] {(cell + 5) % CELLS})
                .toArray(int[][]::new);
        float[][] gains = new float[CELLS][];
        Arrays.fill(gains, new float[] {3e-13f});
        Network network = builder.build().withBackground(heard, gains).withRateCurve(new RateCurve(0.8, 3.5, 0.1));
        OffsetDateTime start = OffsetDateTime.parse("2026-01-05T00:00Z");
        Periods.Builder periods = Periods.builder(
                IntStream.range(0, periodCount).mapToObj(start::plusHours).toList(), CELLS);
        for (int at = 0; at < periodCount * CELLS; at++) {
            periods.trafficKbps(at / CELLS, at % CELLS, 10_000 + 15_000 * random.nextDouble());
        }
        boolean[] all = new boolean[CELLS];
        Arrays.fill(all, true);
        HandoverRule rule = new HandoverRule(network, all, new boolean[CELLS], 0, Relations.ALL);
        return new Evaluator(PeriodDemand.of(Demand.of(network), periods.build(), load -> false), rule, 2);
    }
}
